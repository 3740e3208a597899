// Notifications that may quote a file. Each resolves to the chosen button, and only once the user has dealt with it.
import { window } from "vscode";
import { withoutLinks } from "../../server/src/language/plain-text";

type Show = (text: string, ...buttons: string[]) => Thenable<string | undefined>;

export const showInformation: Show = (text, ...buttons) =>
  window.showInformationMessage(withoutLinks(text), ...buttons);
export const showWarning: Show = (text, ...buttons) => window.showWarningMessage(withoutLinks(text), ...buttons);
export const showError: Show = (text, ...buttons) => window.showErrorMessage(withoutLinks(text), ...buttons);

import { ConfigurationTarget, languages, Uri, window, workspace } from "vscode";
import { DEVICES, findDevice, type Device } from "../../server/src/devices/devices";
import { LANGUAGE } from "./documents";
import { registerCommand, type Session } from "./session";

const SELECT_DEVICE = "trilevel.selectDevice";
const NO_DEVICE = { id: "none", name: "None", description: "Do not check the fit" };

export function activateDevicePicker(session: Session): void {
  const activeUri = (): Uri | undefined => window.activeTextEditor?.document.uri;
  registerCommand(session, SELECT_DEVICE, (uri: unknown) => pickDevice(uri instanceof Uri ? uri : activeUri()));

  const status = languages.createLanguageStatusItem("trilevel.device", { language: LANGUAGE });
  status.name = "Trilevel Device";
  status.command = { command: SELECT_DEVICE, title: "Select Device" };
  const refresh = (): void => void (status.text = deviceOf(activeUri())?.name ?? "No device");
  refresh();
  session.context.subscriptions.push(
    status,
    workspace.onDidChangeConfiguration(refresh),
    window.onDidChangeActiveTextEditor(refresh),
  );
}

/** Asks for a device unless one is set, and tells whether one is set now. */
export async function ensureDevice(uri: Uri): Promise<boolean> {
  if (!deviceOf(uri)) await pickDevice(uri);
  return deviceOf(uri) !== undefined;
}

export function deviceOf(uri: Uri | undefined): Device | undefined {
  return findDevice(String(workspace.getConfiguration("trilevel", uri).get("device")));
}

async function pickDevice(uri: Uri | undefined): Promise<void> {
  const current = deviceOf(uri)?.id ?? NO_DEVICE.id;
  const items = [NO_DEVICE, ...DEVICES].map(({ id, name, description }) => ({
    id,
    label: name,
    description: id === current ? "current" : undefined,
    detail: description,
  }));
  const choice = await window.showQuickPick(items, { placeHolder: "The device to fit, and to minimize for" });
  if (!choice) return;
  // The narrowest setting wins, so that is the one to change. No file is added to the user's project unasked.
  const settings = workspace.getConfiguration("trilevel", uri);
  const { workspaceFolderValue, workspaceValue } = settings.inspect("device") ?? {};
  let target = ConfigurationTarget.Global;
  if (workspaceValue !== undefined) target = ConfigurationTarget.Workspace;
  if (workspaceFolderValue !== undefined) target = ConfigurationTarget.WorkspaceFolder;
  await settings.update("device", choice.id, target);
}

import type { Uri } from "vscode";

/** For a quick pick or the status bar, where `$(name)` would be an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "$\u200b(");
}

export function fileName({ path }: Uri): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

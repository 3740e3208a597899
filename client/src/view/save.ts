import { window, workspace, type Uri } from "vscode";

const NOTICE_MILLISECONDS = 4000;

/** Asks where to save the drawing of a file, and suggests a place beside it. */
export async function saveSvg(svg: string, source: Uri): Promise<void> {
  const beside = source.with({ path: `${source.path.replace(/\.[^./]*$/, "")}.svg` });
  const defaultUri = source.scheme === "untitled" ? undefined : beside;
  const target = await window.showSaveDialog({ defaultUri, filters: { SVG: ["svg"] }, title: "Save the Logic Block" });
  if (!target) return;
  await workspace.fs.writeFile(target, new TextEncoder().encode(svg));
  window.setStatusBarMessage("The logic block was saved.", NOTICE_MILLISECONDS);
}

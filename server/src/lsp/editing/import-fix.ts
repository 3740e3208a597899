import { CodeActionKind, type CancellationToken, type CodeAction } from "vscode-languageserver";
import { foreignFormat, IMPORTS } from "../../formats/imports";
import type { Reading } from "../../formats/imports/imported";
import { quoted } from "../../formats/report";
import { commentOf } from "../../formats/write/new-file";
import type { ServerContext } from "../context";
import { toWorkspaceEdit } from "../convert";
import type { OpenDocument } from "../documents";
import { onWorker } from "../requests";

/** An edit comes with the list of actions, whenever the cursor moves. For more, there is the command. */
const MOST_CHARACTERS = 1_000_000;
/** Of a table that does not show where its inputs end. */
const MOST_SPLITS = 12;

/** For a file that holds another format: an action for each of its readings, which puts the PLA in its place. */
export async function importActions(
  context: ServerContext,
  document: OpenDocument,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { text, design, syntax } = document.pla;
  const from = !design && text.length <= MOST_CHARACTERS && foreignFormat(text, "held.pla");
  if (!from) return [];
  const read = async (reading?: Reading): Promise<CodeAction[]> => {
    const result = await onWorker(context, "import", { text, ...(reading?.options as object) }, token);
    if (result.kind === "error" || (result.kind === "unclear" && reading)) return [];
    if (result.kind === "unclear") {
      const splits = result.columns.map((name, inputs) => ({
        title: `with ${quoted(name)} as the first output`,
        options: { inputs },
      }));
      const actions: CodeAction[] = [];
      for (const each of result.readings ?? splits.slice(1).slice(-MOST_SPLITS)) actions.push(...(await read(each)));
      return actions;
    }
    // An edit shows no message, so the file keeps what the user should hear.
    const said = [...(result.warnings ?? []), ...(result.notes ?? []).filter((note) => !result.text.includes(note))];
    const pla = [...said.map(commentOf), result.text].join("\n").replaceAll("\n", syntax.lineEnd);
    const title = reading ? `Import ${IMPORTS[from].title} ${reading.title}` : `Import ${IMPORTS[from].title}`;
    const edit = toWorkspaceEdit(document, [{ range: { start: 0, end: text.length }, text: pla }], context.client);
    return [{ title, kind: CodeActionKind.QuickFix, edit }];
  };
  return read();
}

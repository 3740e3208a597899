import { QuickPickItemKind, Selection, window, type QuickPickItem, type TextEditor } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { isValidName } from "../../../server/src/formats/names";
import type { ColumnPlace } from "../../../server/src/formats/edits/column-groups";
import type { ListChange } from "../../../server/src/formats/edits/list-edit";
import { ChangeColumnsRequest, ColumnGroupsRequest, type ColumnGroups } from "../../../server/src/lsp/editing/protocol";
import { targetDocument } from "../documents";
import { showWarning } from "../messages";
import { withoutIcons } from "../labels";

type PlaceItem = QuickPickItem & { place?: ColumnPlace };

/** The columns of the active editor, as they were when a command began. */
interface Columns extends ColumnGroups {
  apply(group: number, change: ListChange): Promise<void>;
}

export async function addColumn(client: BaseLanguageClient): Promise<void> {
  const { groups, current, apply } = await readColumns(client);
  const item = (group: number, member: number, side: "before" | "after"): PlaceItem => {
    const { kind, names } = groups[group];
    const place = { group, member: member + Number(side === "after") };
    return { label: withoutIcons(`New ${kind} ${side} ${names[member]}`), place };
  };
  const beside = current
    ? [item(current.group, current.member, "after"), item(current.group, current.member, "before")]
    : [];
  const atEnds = groups.map(({ names }, group) => item(group, names.length - 1, "after"));
  const items = [...beside, ...atEnds.filter(({ label }) => label !== beside[0]?.label)];
  const place = (await window.showQuickPick(items, { title: "Add Column", placeHolder: "Where?" }))?.place;
  if (!place) return;
  const { kind, names } = groups[place.group];
  const name = await window.showInputBox({
    title: "Add Column",
    prompt: `The name of the new ${kind}`,
    validateInput: (typed) => {
      if (!isValidName(typed.trim())) return "A name has no blanks, and no # at its start.";
      return names.includes(typed.trim()) ? `Another ${kind} has this name.` : undefined;
    },
  });
  if (name !== undefined) await apply(place.group, { action: "add", at: place.member, name: name.trim() });
}

export async function removeColumn(client: BaseLanguageClient): Promise<void> {
  const columns = await readColumns(client);
  const place = await chooseColumn(columns, "Remove Column");
  if (place) await columns.apply(place.group, { action: "remove", at: place.member });
}

export async function moveColumn(client: BaseLanguageClient): Promise<void> {
  const columns = await readColumns(client);
  const place = await chooseColumn(columns, "Move Column");
  if (!place) return;
  const { kind, names } = columns.groups[place.group];
  if (names.length === 1) throw new Error(`This is the only ${kind}, and a column stays among its own kind.`);
  const items = names
    .map((name, to) => ({ label: withoutIcons(`${to < place.member ? "Before" : "After"} ${name}`), to }))
    .filter(({ to }) => to !== place.member);
  const choice = await window.showQuickPick(items, {
    title: "Move Column",
    placeHolder: `Where should ${names[place.member]} go?`,
  });
  if (choice) await columns.apply(place.group, { action: "move", at: place.member, to: choice.to });
}

let lastShift = Promise.resolve();

/** Shifts wait for each other, as a held key repeats faster than a large file is rewritten. */
export function shiftColumn(client: BaseLanguageClient, step: number): Promise<void> {
  const shift = async (): Promise<void> => {
    const columns = await readColumns(client);
    const place = await chooseColumn(columns, "Move Column");
    if (place) await columns.apply(place.group, { action: "move", at: place.member, to: place.member + step });
  };
  return (lastShift = lastShift.then(shift, shift));
}

/** The column under the cursor, or else the one that the user picks. */
async function chooseColumn({ groups, current }: Columns, title: string): Promise<ColumnPlace | undefined> {
  if (current) return current;
  const items = groups.flatMap(({ kind, names }, group): PlaceItem[] => [
    { label: `${kind}s`, kind: QuickPickItemKind.Separator },
    ...names.map((name, member) => ({ label: withoutIcons(name), place: { group, member } })),
  ]);
  const placeHolder = "The cursor is on no column that can be changed. Which one?";
  return (await window.showQuickPick(items, { title, placeHolder }))?.place;
}

async function readColumns(client: BaseLanguageClient): Promise<Columns> {
  const { code2ProtocolConverter: toServer, protocol2CodeConverter: fromServer } = client;
  const document = await targetDocument();
  const editor = window.activeTextEditor as TextEditor;
  const cursor = { uri: toServer.asUri(document.uri), position: toServer.asPosition(editor.selection.active) };
  const columns = await client.sendRequest(ColumnGroupsRequest, cursor);
  const { version } = columns;
  const apply = async (group: number, change: ListChange): Promise<void> => {
    const answer = await client.sendRequest(ChangeColumnsRequest, { ...cursor, version, group, change });
    const isApplied =
      document.version === version &&
      (await editor.edit((builder) => {
        for (const { range, newText } of answer.edits) builder.replace(fromServer.asRange(range), newText);
      }));
    if (!isApplied) throw new Error("The file has changed meanwhile. Try again.");
    const position = fromServer.asPosition(answer.cursor);
    editor.selection = new Selection(position, position);
    if (answer.warning) void showWarning(answer.warning);
  };
  return { ...columns, apply };
}

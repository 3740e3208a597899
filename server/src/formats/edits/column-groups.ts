import type { PlaDocument } from "../read";
import type { Signal, Syntax } from "../syntax";
import { columnAt } from "./column-at";
import { nameLists, type NameList } from "./name-lists";

/** Columns among which one can be added or moved. An output of a three-level file is one member with two columns. */
export interface ColumnGroup extends NameList {
  readonly members: readonly Signal[];
}

export interface ColumnPlace {
  /** An index into `columnGroups`. */
  readonly group: number;
  readonly member: number;
}

/** The two state fields of a `.kiss` file must stay alike, so they are no groups. */
export function columnGroups(syntax: Syntax): ColumnGroup[] {
  const outputs = syntax.expanders.map(({ target }) => target.signal);
  return nameLists(syntax)
    .filter(({ kind }) => kind !== "value" || !syntax.layout?.kiss)
    .map((list) => ({ ...list, members: list.kind === "output" && outputs.length > 0 ? outputs : list.signals }));
}

export function columnPlaceAt(document: PlaDocument, offset: number): ColumnPlace | undefined {
  const column = columnAt(document, offset);
  if (column === undefined) return undefined;
  const groups = columnGroups(document.syntax);
  const group = groups.findIndex(
    ({ firstColumn, signals }) => column >= firstColumn && column < firstColumn + signals.length,
  );
  return group < 0 ? undefined : { group, member: (column - groups[group].firstColumn) % groups[group].members.length };
}

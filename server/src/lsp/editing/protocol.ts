// The requests behind the editing commands. The client imports this file. A refusal is an error with a plain message.
import { RequestType, RequestType0, type Position, type Range, type TextEdit } from "vscode-languageserver-protocol";
import type { ExportFormat, ExportOptions, ExportTarget } from "../../formats/exports";
import type { ImportFormat, ImportOptions } from "../../formats/imports";
import type { Imported } from "../../formats/imports/imported";
import type { ColumnPlace } from "../../formats/edits/column-groups";
import type { Equivalence } from "../../jobs/worker/equivalence";
import type { ListChange } from "../../formats/edits/list-edit";

interface Cursor {
  readonly uri: string;
  readonly position: Position;
}

export interface ColumnInSight {
  readonly name: string;
  readonly description: string;
  readonly ranges: readonly Range[];
}

/** The column under the cursor, with its name in the header and its cells within `visible`. */
export const ColumnRequest = new RequestType<Cursor & { visible: readonly Range[] }, ColumnInSight | null, void>(
  "trilevel/column",
);

export interface ColumnGroups {
  readonly version: number;
  readonly groups: readonly { kind: "input" | "value" | "output"; names: readonly string[] }[];
  /** Absent unless the cursor is on a column that can be changed. */
  readonly current?: ColumnPlace;
}

export const ColumnGroupsRequest = new RequestType<Cursor, ColumnGroups, void>("trilevel/columnGroups");

/** Gives the edits, for the client to apply. `version` is that of the groups. */
export const ChangeColumnsRequest = new RequestType<
  Cursor & { version: number; group: number; change: ListChange },
  { edits: TextEdit[]; cursor: Position; warning?: string },
  void
>("trilevel/changeColumns");

/** Gives the text, or for a binary format its bytes in base64. */
export const ExportRequest = new RequestType<{ uri: string; target: ExportTarget } & ExportOptions, string, void>(
  "trilevel/export",
);

/** For every format. The bytes of a binary one come in base64. */
export const ImportRequest = new RequestType<{ text: string; isBase64?: boolean } & ImportOptions, Imported, void>(
  "trilevel/importCsv",
);

export interface Formats {
  readonly exports: readonly (Omit<ExportFormat, "write"> & { target: ExportTarget })[];
  readonly imports: readonly (Pick<ImportFormat, "title" | "extensions"> & { isBinary: boolean })[];
}

/** The tables of formats, for pickers. Importing them would put every reader and writer into the client. */
export const FormatsRequest = new RequestType0<Formats, void>("trilevel/formats");

/** The labels are what the message calls the two files. */
export const CompareRequest = new RequestType<
  { uri: string; label: string; otherText: string; otherLabel: string },
  Equivalence,
  void
>("trilevel/compare");

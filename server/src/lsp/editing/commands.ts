import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import { toBase64 } from "../../formats/bytes";
import { columnAt, columnSpans, describeColumn } from "../../formats/edits/column-at";
import { columnGroups, columnPlaceAt } from "../../formats/edits/column-groups";
import { EXPORT_TARGETS, exportNotes, EXPORTS } from "../../formats/exports";
import { IMPORTS } from "../../formats/imports";
import { pinListLines } from "../../formats/pin-list";
import { requireDesign } from "../../formats/read";
import { withoutLinks } from "../../language/plain-text";
import { Refusal } from "../../logic/limits";
import type { ServerContext } from "../context";
import { toRange, toSpan, toTextEdits } from "../convert";
import type { OpenDocument } from "../documents";
import { answering, onWorker } from "../requests";
import { ChangeColumnsRequest, ColumnGroupsRequest, ColumnRequest } from "./protocol";
import { CompareRequest, ExportRequest, FormatsRequest, ImportRequest } from "./protocol";

export function registerEditingCommands(context: ServerContext): void {
  const { connection, documents } = context;
  const read = (uri: string, version?: number): OpenDocument => {
    const open = documents.read(uri);
    if (!open) throw new Refusal("The file is no longer open.");
    if (version !== undefined && open.version !== version)
      throw new Refusal("The file has changed meanwhile. Try again.");
    return open;
  };

  connection.onRequest(ColumnRequest, ({ uri, position, visible }) => {
    const open = documents.read(uri);
    const column = open && columnAt(open.pla, open.text.offsetAt(position));
    if (!open || column === undefined) return null;
    const parts = visible.map((range) => toSpan(open, range));
    return {
      name: open.pla.syntax.columns[column].signal.name,
      description: describeColumn(open.pla, column),
      ranges: columnSpans(open.pla, column, parts).map((span) => toRange(open, span)),
    };
  });

  connection.onRequest(ColumnGroupsRequest, ({ uri, position }) =>
    answering(() => {
      const { pla, text, version } = read(uri);
      requireDesign(pla);
      const groups = columnGroups(pla.syntax).map(({ kind, members }) => ({
        kind,
        names: members.map(({ name }) => name),
      }));
      return { version, groups, current: columnPlaceAt(pla, text.offsetAt(position)) };
    }),
  );

  connection.onRequest(ChangeColumnsRequest, ({ uri, position, version, group, change }, token) =>
    answering(async () => {
      const open = read(uri, version);
      const request = { text: open.pla.text, group, change, offset: open.text.offsetAt(position) };
      const { edits, cursor, warning } = await onWorker(context, "changeColumns", request, token);
      return { edits: toTextEdits(documents.requireCurrent(open), edits), cursor, warning };
    }),
  );

  connection.onRequest(FormatsRequest, () => ({
    exports: EXPORT_TARGETS.map((target) => ({ ...EXPORTS[target], target, write: undefined })),
    imports: Object.values(IMPORTS).map((format) => {
      return { title: format.title, extensions: format.extensions, isBinary: "readBytes" in format };
    }),
  }));

  connection.onRequest(ExportRequest, ({ uri, ...options }, token) =>
    answering(async () => {
      const { pla } = read(uri);
      const content = await onWorker(context, "export", { ...options, text: pla.text }, token);
      for (const note of exportNotes(requireDesign(pla).design, options.target, pinListLines(pla.syntax))) {
        const message = withoutLinks(note);
        void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
      }
      return typeof content === "string" ? content : toBase64(content);
    }),
  );

  connection.onRequest(ImportRequest, (request, token) => onWorker(context, "import", request, token));

  connection.onRequest(CompareRequest, ({ uri, label, otherText, otherLabel }, token) => {
    const other = { text: otherText, label: otherLabel };
    return answering(() => onWorker(context, "compare", [{ text: read(uri).pla.text, label }, other], token));
  });
}

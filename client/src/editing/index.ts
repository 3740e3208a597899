import { compileForDevice } from "../compile";
import { registerCommand, type Session } from "../session";
import { checkEquivalence } from "./check-equivalence";
import { addColumn, moveColumn, removeColumn, shiftColumn } from "./column-commands";
import { ColumnIndicator } from "./column-indicator";
import { exportFile } from "./export-file";
import { importAny, importCsvFile } from "./import-file";

export function activateEditing(session: Session): void {
  const { client, context } = session;
  context.subscriptions.push(new ColumnIndicator(client));
  registerCommand(session, "trilevel.addColumn", () => addColumn(client));
  registerCommand(session, "trilevel.removeColumn", () => removeColumn(client));
  registerCommand(session, "trilevel.moveColumn", () => moveColumn(client));
  registerCommand(session, "trilevel.moveColumnLeft", () => shiftColumn(client, -1));
  registerCommand(session, "trilevel.moveColumnRight", () => shiftColumn(client, 1));
  registerCommand(session, "trilevel.export", exportFile.bind(undefined, client));
  registerCommand(session, "trilevel.compile", compileForDevice.bind(undefined, client));
  registerCommand(session, "trilevel.import", importAny.bind(undefined, client));
  registerCommand(session, "trilevel.importCsv", importCsvFile.bind(undefined, client));
  registerCommand(session, "trilevel.checkEquivalence", checkEquivalence.bind(undefined, client));
}

import { parse } from "node:path";
import { exportDesign, exportNotes, type ExportTarget } from "../../formats/exports";
import type { ImportOptions } from "../../formats/imports";
import { pinListLines } from "../../formats/pin-list";
import { readPla } from "../../formats/read";
import { errorsAndWarnings } from "../../jobs/findings";
import { EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure, raiseExitCode } from "../failure";
import { readPlaInput } from "../input";
import { prepareOutputBeside } from "../output";
import { tell, tellFindings } from "../terminal";

interface Flags extends ImportOptions {
  readonly to: ExportTarget;
  readonly module?: string;
  readonly forbid?: boolean;
  readonly output?: string;
}

export async function runExport(path: string, { to, module, forbid, output, ...reading }: Flags): Promise<void> {
  if (forbid && to !== "cnf") throw new Failure(EXIT_WRONG_CALL, `--forbid needs --to cnf, not ${to}.`);
  const write = prepareOutputBeside(path, output);
  const document = readPla(await readPlaInput(path, reading), { hints: false });
  const { design } = document;
  tellFindings(path)(errorsAndWarnings(document), 0);
  if (!design) return raiseExitCode(EXIT_NEGATIVE);
  const pinList = pinListLines(document.syntax);
  write(exportDesign(design, to, { moduleName: module ?? (path === "-" ? "pla" : parse(path).name), forbid, pinList }));
  for (const note of exportNotes(design, to, pinList)) tell(note);
}

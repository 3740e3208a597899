import { parse } from "node:path";
import { exportDesign, type ExportTarget } from "../../formats/exports";
import { readPla } from "../../formats/read";
import { errorsAndWarnings } from "../../jobs/findings";
import { EXIT_NEGATIVE, raiseExitCode } from "../failure";
import { readInput } from "../input";
import { prepareOutput } from "../output";
import { tellFindings } from "../terminal";

interface Flags {
  readonly to: ExportTarget;
  readonly module?: string;
  readonly output?: string;
}

export async function runExport(path: string, { to, module, output }: Flags): Promise<void> {
  const document = readPla(await readInput(path), { hints: false });
  const write = prepareOutput(output);
  tellFindings(path)(errorsAndWarnings(document), 0);
  if (!document.design) return raiseExitCode(EXIT_NEGATIVE);
  write(exportDesign(document.design, to, { moduleName: module ?? (path === "-" ? "pla" : parse(path).name) }));
}

import { importText, type ImportOptions } from "../../formats/imports";
import { EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure } from "../failure";
import { readInput } from "../input";
import { prepareOutput } from "../output";
import { displayName } from "../terminal";

export async function runImport(
  path: string,
  { output, ...options }: ImportOptions & { output?: string },
): Promise<void> {
  const { inputs } = options;
  if (inputs !== undefined && !(Number.isInteger(inputs) && inputs > 0)) {
    throw new Failure(EXIT_WRONG_CALL, "--inputs must be a whole number from 1.");
  }
  const imported = importText(await readInput(path), { ...options, fileName: path });
  if (imported.kind === "pla") return prepareOutput(output)(imported.text);
  const name = displayName(path);
  if (imported.kind === "error") throw new Failure(EXIT_NEGATIVE, `${name}:${imported.line}: ${imported.message}`);
  const advice = `Say with --inputs N how many of these columns are inputs: ${imported.columns.join(", ")}`;
  throw new Failure(EXIT_WRONG_CALL, `${name}: ${imported.message} ${advice}`);
}

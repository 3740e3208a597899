import type { ImportOptions } from "../../formats/imports";
import { EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure, raiseExitCode } from "../failure";
import { readPlaInput } from "../input";
import { serialRunner } from "../runner";
import { jsonText, print, tellFindings } from "../terminal";

export async function runVerify(
  specification: string,
  result: string,
  { json, ...reading }: ImportOptions & { json?: boolean },
): Promise<void> {
  if (specification === "-" && result === "-") {
    throw new Failure(EXIT_WRONG_CALL, "Only one of the two files can be standard input.");
  }
  const onFindings = tellFindings(specification, result);
  const texts = [await readPlaInput(specification, reading), await readPlaInput(result, reading)] as const;
  const verdict = await serialRunner(texts).verify(...texts, { onFindings });
  if (!verdict.equal) raiseExitCode(EXIT_NEGATIVE);
  if (json) process.stdout.write(jsonText(verdict));
  else print(verdict.message);
}

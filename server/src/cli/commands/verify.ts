import type { ImportOptions } from "../../formats/imports";
import { EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure, raiseExitCode } from "../failure";
import { readForVerify } from "../input";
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
  const texts = [await readForVerify(specification, reading), await readForVerify(result, reading)] as const;
  const verdict = await serialRunner(texts).verify(...texts, { onFindings, device: reading.device });
  if (!verdict.equal) raiseExitCode(EXIT_NEGATIVE);
  if (json) process.stdout.write(jsonText(verdict));
  else print(verdict.message);
}

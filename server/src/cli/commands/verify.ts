import type { ImportOptions } from "../../formats/imports";
import { withPortsOf } from "../../formats/imports/port-order";
import { isJedec } from "../../formats/jedec/read";
import { readPla } from "../../formats/read";
import { EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure, raiseExitCode } from "../failure";
import { readSource } from "../input";
import { serialRunner } from "../runner";
import { displayName, jsonText, print, tell, tellFindings } from "../terminal";

export async function runVerify(
  specification: string,
  result: string,
  { json, ...reading }: ImportOptions & { json?: boolean },
): Promise<void> {
  if (specification === "-" && result === "-") {
    throw new Failure(EXIT_WRONG_CALL, "Only one of the two files can be standard input.");
  }
  const onFindings = tellFindings(specification, result);
  const paths = [specification, result];
  const sources = [await readSource(specification, reading), await readSource(result, reading)];
  // A sound fuse map stays what it is, since its signals pair up by pin.
  const texts = sources.map(({ text, original }) => (isJedec(original) ? original : text)) as [string, string];
  const unordered = sources.findLastIndex(({ importedFrom }) => importedFrom === "equations");
  const names = unordered >= 0 && readPla(texts[1 - unordered], { hints: false }).design?.names;
  if (names) {
    const paired = withPortsOf(texts[unordered], names);
    texts[unordered] = paired ?? texts[unordered];
    const pairing = paired
      ? "Its signals pair up by name."
      : "warning: Its names are not those of the other file, so signals pair up by position.";
    tell(`${displayName(paths[unordered])}: ${pairing}`);
  }
  const verdict = await serialRunner(texts).verify(...texts, { onFindings, device: reading.device });
  if (!verdict.equal) raiseExitCode(EXIT_NEGATIVE);
  if (json) process.stdout.write(jsonText(verdict));
  else print(verdict.message);
}

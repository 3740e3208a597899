import type { Label, Outline } from "../jobs/worker/outline";
import { asForm } from "../logic/design";
import type { SopForm } from "../logic/form";
import { Refusal } from "../logic/limits";
import { describeSpace } from "../logic/space";
import type { Call } from "./arguments";
import { tellingFindings, type Host, type TableText } from "./host";
import { labelsOf } from "./labels";
import { remarkLines } from "./printing";
import { rowsOfCover, sumText } from "./rows";
import { requestedFlips } from "./subject";

// The verdicts are in Espresso's words, since scripts look for them.

/** `-Dcheck`. */
export async function checkPartition(call: Call, source: TableText, host: Host): Promise<void> {
  const partition = await host.serial.run("partition", { text: source.text }, tellingFindings(host, source));
  const { outline, onMeetsDontCare, offMeetsDontCare, onMeetsOff, leavesPointsOut } = partition;
  const flips = requestedFlips(call, outline);
  const anyOutput = (plain: readonly boolean[], flipped: readonly boolean[]): boolean =>
    plain.some((flag, output) => (flips?.[output] ? flipped[output] : flag));
  const verdict = (meet: boolean, sets: string, ifMeeting = sets): string =>
    meet ? `Some minterm(s) belong to both the ${ifMeeting} !` : `${sets} are disjoint`;
  host.print([
    ...remarkLines(call, outline),
    verdict(anyOutput(onMeetsDontCare, offMeetsDontCare), "ON-SET and DC-SET"),
    verdict(onMeetsOff, "ON-SET and OFF-SET"),
    verdict(anyOutput(offMeetsDontCare, onMeetsDontCare), "DC-SET and OFF-SET", "OFF-SET and DC-SET"),
    leavesPointsOut ? "There are minterms left unspecified !" : "Union of ON-SET, OFF-SET and DC-SET is the universe",
  ]);
}

/** `-Dverify` and `-DPLAverify`: whether the second file agrees with the first wherever that cares. */
export async function compareTables(call: Call, sources: readonly TableText[], host: Host): Promise<boolean> {
  const outlines: Outline[] = [];
  for (const source of sources)
    outlines.push(await host.serial.run("outline", { text: source.text }, tellingFindings(host, source)));
  const [specificationText, written] = sources.map(({ text }) => text);
  const hasSameSizes = describeSpace(outlines[0].space) === describeSpace(outlines[1].space);
  const resultText =
    call.subcommand === "PLAverify" && hasSameSizes ? await inOrderOfNames(outlines, written, host) : written;
  const found = await host.serial.run("setDifferences", { specificationText, resultText }, host.control);
  if (!hasSameSizes) host.warn(found.message);
  const [extra, missing] = call.switches.has("pos")
    ? [found.hasMissing, found.hasExtra]
    : [found.hasExtra, found.hasMissing];
  host.print(
    [
      outlines.flatMap((outline) => remarkLines(call, outline)),
      extra ? "some minterm in F is not covered by Fold u Dold" : [],
      missing ? "some minterm in Fold is not covered by F u Dold" : [],
      found.equal ? "PLA's compared equal" : "PLA comparison failed; the PLA's are not equivalent",
    ].flat(),
  );
  return found.equal;
}

/** The second file, with each column where the first has its name. A list that neither file names stays as it is. */
async function inOrderOfNames(outlines: readonly Outline[], text: string, host: Host): Promise<string> {
  const [wanted, given] = outlines.map(labelsOf);
  if (
    Object.values(wanted)
      .flat(2)
      .every((label) => label === undefined)
  )
    throw new Refusal(
      "-DPLAverify pairs columns by their names, and the first file has none. -Dverify pairs them by position.",
    );
  const inputs = placesOf(wanted.inputs, given.inputs);
  const outputs = placesOf(wanted.outputs, given.outputs);
  const values = wanted.values.map((labels, field) => placesOf(labels, given.values[field]));
  const { space, cover, inverted } = asForm(await host.serial.run("table", { text }, host.control)) as SopForm;
  const moved = (cells: string, places: readonly number[]): string => places.map((place) => cells[place]).join("");
  const rows = rowsOfCover(cover).map((row) => ({
    binary: moved(row.binary, inputs),
    fields: row.fields.map((bits, field) => moved(bits, values[field])),
    outputs: moved(row.outputs, outputs),
  }));
  return sumText({ rows, inverted: outputs.map((place) => inverted[place]) }, space);
}

/** Columns without a name pair up in their order. */
function placesOf(wanted: readonly Label[], given: readonly Label[]): number[] {
  const left: (Label | null)[] = [...given];
  return wanted.map((label) => {
    const place = left.indexOf(label);
    if (place < 0) {
      const lacked = label === undefined ? "column without a name" : `column ${label}`;
      throw new Refusal(`-DPLAverify pairs columns by their names, and the second file lacks the first's ${lacked}.`);
    }
    left[place] = null;
    return place;
  });
}

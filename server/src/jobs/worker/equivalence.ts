import type { SoundDocument } from "../../formats/read";
import { quoted } from "../../formats/report";
import { lossesOnRewrite } from "../../formats/write";
import type { Difference } from "../types";
import { demandAt } from "../../logic/evaluate";
import { compareDesigns, describePoint, hasMovedName } from "./verify";

/** A file, and what to call it. */
type Side = SoundDocument & { readonly label: string };

export interface Equivalence {
  readonly agree: boolean;
  /** Plain text. The counterexample comes last, as it may be long. */
  readonly message: string;
}

/** Either file may be the specification, which the other must agree with wherever it cares. */
export function compareFiles(first: Side, second: Side): Equivalence {
  const both = `${first.label} and ${second.label}`;
  const forward = compareDesigns(first.design, second.design);
  if (!forward.equal && !forward.difference) {
    return {
      agree: false,
      message: `${both} cannot be compared. With the first as the specification: ${forward.message}`,
    };
  }
  const note = hasMovedName(first.design.names, second.design.names)
    ? " Their columns are in different orders, and pair up by position, not by name."
    : "";
  if (![first, second].some((side) => lossesOnRewrite(side).dontCares)) {
    if (!forward.difference) return { agree: true, message: `${both} are equivalent.${note}` };
    return { agree: false, message: `${both} differ.${note} ${describe(first, second, forward.difference).text}` };
  }
  const backward = compareDesigns(second.design, first.design);
  const differences = [forward.difference, backward.difference].flatMap((found) =>
    found ? describe(first, second, found) : [],
  );
  if (differences.length === 0) return { agree: true, message: `${both} agree wherever both care.${note}` };
  if (differences.length === 2) {
    const { text } = differences.find(({ isConflict }) => isConflict) ?? differences[0];
    return { agree: false, message: `${both} differ.${note} ${text}` };
  }
  const [specification, result] = forward.equal ? [first, second] : [second, first];
  const verdict = `${result.label} meets all that ${specification.label} demands, but not the reverse.`;
  return { agree: true, message: `${verdict}${note} ${differences[0].text}` };
}

function describe(first: Side, second: Side, { point, output }: Difference): { text: string; isConflict: boolean } {
  const demands = [first, second].map(({ design }) => demandAt(design.specification, point)[output]);
  const [here, there] = demands.map((demand) => (demand === undefined ? "free" : Number(demand)));
  const { names } = first.design;
  const text = `Output ${quoted(names.outputs[output])} is ${here} in ${first.label} but ${there} in ${second.label}, at ${describePoint(names, point)}.`;
  return { text, isConflict: !demands.includes(undefined) };
}

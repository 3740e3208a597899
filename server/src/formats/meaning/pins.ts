// The `.tt2` files of CUPL and ABEL list a column, and mark it where its pin gets the complement.
import { cloneCover, pushBlankProduct, setFeedsOutput, type Cover } from "../../logic/cover";
import type { Design, Specification } from "../../logic/design";
import { invertOutput } from "../../logic/gate";
import { Refusal } from "../../logic/limits";
import { NamePool } from "../names";
import { quoted, quotedList } from "../report";
import type { Syntax } from "../syntax";

/** Whether a `#$ TOOL` line says that a PLD compiler wrote the file, for its fitter. */
export function isFitterFile({ comments, text }: Pick<Syntax, "comments" | "text">): boolean {
  return comments.some(({ kind, start, end }) => kind === "pragma" && /^#\$\s*TOOL\b/i.test(text.slice(start, end)));
}

/** `phases` has a flag for each output that `.phase` marks 0. */
export function activeLowMarks(outputs: readonly string[], phases: readonly boolean[] = []): Design["activeLow"] {
  const marks = outputs.map((name, output) =>
    /.-$/s.test(name) ? (phases[output] ? "both" : "name") : phases[output] ? "phase" : undefined,
  );
  return marks.some(Boolean) ? marks : undefined;
}

/** For each output, whether `.phase` marks its pin. Absent if it marks none. */
export function phaseMarks({ activeLow = [] }: Design): boolean[] | undefined {
  const marks = activeLow.map((mark) => mark === "phase" || mark === "both");
  return marks.includes(true) ? marks : undefined;
}

/** The design whose outputs are the levels on the pins. Throws `Refusal` for an output with both marks. */
export function atPins(design: Design): Design {
  const { names, specification, activeLow } = design;
  if (!activeLow) return design;
  const twice = activeLow.indexOf("both");
  if (twice >= 0) {
    throw new Refusal(
      `Both its minus and its 0 in .phase say that the pin of ${quoted(names.outputs[twice])} gets the complement, ` +
        "so it is unclear whether that happens once or twice. Remove one of the marks.",
    );
  }
  const pool = new NamePool(names.outputs);
  const outputs = names.outputs.map((name, at) => (activeLow[at] === "name" ? pool.claim(name.slice(0, -1)) : name));
  return { names: { ...names, outputs }, specification: complemented(specification, activeLow.map(Boolean)) };
}

/** What `atPins` does to a design, if anything. */
export function describePins({ names, activeLow }: Design): string[] {
  if (!activeLow) return [];
  const marked = quotedList(names.outputs.filter((_, output) => activeLow[output]));
  return [`The file marks ${marked} active low, so the output here is the pin: the complement of the column.`];
}

/** Complements the flagged outputs of an XOR sum in place. */
export function addConstantTerm(cover: Cover, flags: readonly boolean[]): void {
  const row = flags.includes(true) ? pushBlankProduct(cover) : -1;
  flags.forEach((flag, output) => flag && setFeedsOutput(cover, row, output));
}

function complemented(specification: Specification, flags: readonly boolean[]): Specification {
  switch (specification.kind) {
    case "table":
    case "sop":
      return { ...specification, inverted: specification.inverted.map((flag, output) => flag !== flags[output]) };
    case "esop": {
      const cover = cloneCover(specification.cover);
      addConstantTerm(cover, flags);
      return { ...specification, cover };
    }
    case "three-level":
      return {
        ...specification,
        gates: specification.gates.map((gate, at) => (flags[at] ? invertOutput(gate) : gate)),
      };
    case "equations": {
      const { network } = specification;
      const nodes = [...network.nodes];
      const outputs = network.outputs.map((operand, at) =>
        flags[at] ? nodes.push({ op: "not", operand }) - 1 : operand,
      );
      return { ...specification, network: { ...network, nodes, outputs } };
    }
  }
}

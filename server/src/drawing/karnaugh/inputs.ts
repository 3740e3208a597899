// Which inputs an output's map needs.
import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { allowsValue, concatCovers, createCover, pushProduct, selectOutputs, setFeedsOutput } from "../../logic/cover";
import type { Cover } from "../../logic/cover";
import type { Specification } from "../../logic/design";
import { DiagramStack } from "../../logic/diagram/build";
import { Diagram } from "../../logic/diagram/diagram";
import { staticOrder } from "../../logic/diagram/order";
import { plainSop } from "../../logic/form";
import { isBinary, valueCount, withOutputs } from "../../logic/space";
import type { Drawing } from "../drawing";
import type { OutputSums } from "../model";

/** The view waits for this, at each edit. */
const STEPS = 300_000;

/** The inputs that stand in an output's rows, don't-cares included, or in its equation. */
export function inputsRead(drawing: Drawing, output: number, sums: OutputSums | undefined): number[] {
  const all = [...drawing.design.names.inputs.keys()];
  if (!sums) {
    const { inputs } = drawing.coneOf(output);
    return all.filter((input) => inputs[input]);
  }
  const covers = coversOf(drawing, output, sums);
  return all.filter((input) => covers.some((cover) => restricts(cover, input)));
}

/**
 * Of those, the inputs that make a difference: a truth table's rows read every input, whether it matters or not.
 * Each sum is asked apart, so that a product without its other literals still lies inside its own sum. That does not
 * hold of an XOR. It gives `undefined` where it cannot tell.
 */
export function inputsThatMatter(drawing: Drawing, output: number, sums: OutputSums | undefined): number[] | undefined {
  const { specification } = drawing.design;
  if (sums?.operator === "xor" || !isBinary(specification.space)) return undefined;
  const supportOf = (ordered: Specification, push: (stack: DiagramStack) => number[]): number[] | undefined =>
    unlessOutOfSteps(() => {
      const stack = new DiagramStack(new Diagram(staticOrder(ordered), new Budget(STEPS)));
      return stack.diagram.support(push(stack)).sort((first, second) => first - second);
    });
  if (!sums) {
    return supportOf(specification, (stack) => {
      stack.pushOnAndOff(specification);
      return [stack.edges[output]];
    });
  }
  const [first, ...others] = coversOf(drawing, output, sums);
  return supportOf(plainSop(concatCovers(first, ...others)), (stack) => {
    for (const cover of [first, ...others]) stack.pushCover(cover);
    return stack.edges;
  });
}

/** Each list of products that has a say in an output, as a cover of that output alone. */
function coversOf({ design: { specification }, stage }: Drawing, output: number, { rows }: OutputSums): Cover[] {
  if (specification.kind === "table") {
    return [specification.on, specification.off, specification.dontCare].map((set) => selectOutputs(set, [output]));
  }
  return rows.map((side) => {
    const cover = createCover(withOutputs(specification.space, 1), side.length);
    for (const row of side) setFeedsOutput(cover, pushProduct(cover, stage.products, row), 0);
    return cover;
  });
}

function restricts(cover: Cover, input: number): boolean {
  const values = valueCount(cover.space, input);
  for (let row = 0; row < cover.count; row++) {
    for (let value = 0; value < values; value++) if (!allowsValue(cover, row, input, value)) return true;
  }
  return false;
}

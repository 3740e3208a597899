import { readPla } from "../server/src/formats/read";
import {
  binaryLiteral,
  cloneCover,
  feedsOutput,
  productText,
  setBinaryLiteral,
  type Cover,
} from "../server/src/logic/cover";
import { Random } from "../server/src/logic/random";
import { isBinary } from "../server/src/logic/space";

/** A cover's rows, with `mark` for each output that a row feeds. */
export function rowsOf(cover: Cover, mark = "1", blank = "0"): string[] {
  return Array.from({ length: cover.count }, (_, row) => {
    const cell = (_: unknown, output: number): string => (feedsOutput(cover, row, output) ? mark : blank);
    return `${productText(cover, row)} ${Array.from({ length: cover.space.outputs }, cell).join("")}`;
  });
}

export function plaText(inputs: number, outputs: number, lines: readonly string[]): string {
  return [`.i ${inputs}`, `.o ${outputs}`, ...lines, ".e", ""].join("\n");
}

/** The same function with its inputs permuted, and about half of them negated. */
export function scramble(text: string, seed: number): string {
  const design = readPla(text).design;
  if (design?.specification.kind !== "table" || !isBinary(design.specification.space)) {
    throw new Error("Only a table with binary inputs and no errors can be scrambled.");
  }
  const { space, on, dontCare, off, unlisted, inverted } = design.specification;
  const random = new Random(seed);
  const sources = random.shuffle([...Array(space.inputs).keys()]);
  const negated = sources.map(() => random.below(2) === 1);
  const moved = (cover: Cover): Cover => {
    const copy = cloneCover(cover);
    for (let row = 0; row < cover.count; row++) {
      sources.forEach((source, input) => {
        const literal = binaryLiteral(cover, row, source);
        setBinaryLiteral(copy, row, input, negated[input] ? ((literal & 1) << 1) | (literal >> 1) : literal);
      });
    }
    return copy;
  };
  const phaseLine = (keyword: string, flags: readonly boolean[] = []): string[] =>
    flags.includes(true) ? [`${keyword} ${flags.map((flag) => Number(!flag)).join("")}`] : [];
  return plaText(space.inputs, space.outputs, [
    `.type ${{ off: "fd", on: "dr", dontCare: dontCare.count > 0 ? "fdr" : "fr" }[unlisted]}`,
    ...phaseLine("#.phase", inverted),
    ...phaseLine(".phase", design.requestedInversions),
    ...rowsOf(moved(on), "1", "~"),
    ...rowsOf(moved(dontCare), "-", "~"),
    ...rowsOf(moved(off), "0", "~"),
  ]);
}

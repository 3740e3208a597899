import { coverLiterals } from "../../logic/cost";
import {
  binaryLiteral,
  concatCovers,
  createCover,
  EITHER,
  ONLY_ONE,
  ONLY_ZERO,
  pushBlankProduct,
  pushCube,
  setBinaryLiteral,
  type Cover,
} from "../../logic/cover";
import type { Specification } from "../../logic/design";
import { isBinary } from "../../logic/space";

/** The points of a table that demands something only at them. The ON rows come first. */
export interface Points {
  readonly cover: Cover;
  readonly onRows: number;
}

/** A shorter list is soon minimized. */
const FEWEST_POINTS = 100;

export function pointsOf(specification: Specification): Points | undefined {
  if (specification.kind !== "table" || specification.unlisted !== "dontCare") return undefined;
  const { space, on, off, inverted } = specification;
  if (!isBinary(space) || inverted.includes(true) || on.count + off.count < FEWEST_POINTS) return undefined;
  const cover = concatCovers(on, off);
  return coverLiterals(cover) === cover.count * space.inputs ? { cover, onRows: on.count } : undefined;
}

/** Some rows, of which the first `zeros` are 0 at `input` and the others 1. */
export interface Split {
  readonly input: number;
  readonly zeros: number;
}

/** Reorders rows by the first input from `from` on at which they differ; `undefined` if they are all one point. */
export function splitPoints(cover: Cover, rows: Int32Array, from: number): Split | undefined {
  for (let input = from; input < cover.space.inputs && rows.length > 1; input++) {
    let zeros = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (binaryLiteral(cover, row, input) === ONLY_ONE) continue;
      rows[at] = rows[zeros];
      rows[zeros++] = row;
    }
    if (zeros > 0 && zeros < rows.length) return { input, zeros };
  }
  return undefined;
}

/** The leaves of a decision tree: far from the fewest products, but made at once, short and disjoint. */
export function decisionTree({ cover, onRows }: Points): Cover {
  const { space, data } = cover;
  const { words, outputWord } = space;
  const [leaves, path] = [createCover(space), createCover(space)];
  pushBlankProduct(path);
  const visit = (rows: Int32Array, from: number): void => {
    let isMixed = false;
    let feeds = 0;
    for (let word = outputWord; word < words; word++) {
      let on = 0;
      let off = 0;
      for (const row of rows) {
        if (row < onRows) on |= data[row * words + word];
        else off |= data[row * words + word];
      }
      isMixed ||= (on & off) !== 0;
      feeds |= path.data[word] = on;
    }
    const split = isMixed ? splitPoints(cover, rows, from) : undefined;
    if (!split) return void (feeds && pushCube(leaves, path.data));
    const { input, zeros } = split;
    setBinaryLiteral(path, 0, input, ONLY_ZERO);
    visit(rows.subarray(0, zeros), input + 1);
    setBinaryLiteral(path, 0, input, ONLY_ONE);
    visit(rows.subarray(zeros), input + 1);
    setBinaryLiteral(path, 0, input, EITHER);
  };
  visit(Int32Array.from(Array(cover.count).keys()), 0);
  return leaves;
}

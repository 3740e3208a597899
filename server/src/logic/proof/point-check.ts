import { lowestBit, popCount } from "../bits";
import { binaryLiteral, createCover, ONLY_ONE, pushCube, type Cover } from "../cover";
import type { Table } from "../design";
import type { Point } from "../evaluate";
import type { Form } from "../form";
import { isBinary, LOW_BITS } from "../space";
import { PointBlock, BLOCK_POINTS } from "./block";
import type { Gates } from "./circuit";
import { Translation } from "./translation";

/** A row with more dashes has too many points to try each. */
const MOST_DASHES = 3;
/** With fewer rows, the other engines are as fast. */
const FEWEST_ROWS = 64;
/** Points are grouped by this many inputs, so that most products are 0 in a whole block. */
const GROUPING_INPUTS = 12;
/** A truth table lists at least one point in this many. */
const MOST_POINTS_PER_ROW = 16;
/** With fewer, simulating each at every point is as fast. */
const FEWEST_INTERMEDIATES = 1000;

/** All that a table demands: at single points, and in the rows that are too large for that. */
export interface SplitTable {
  readonly onPoints: Cover;
  readonly offPoints: Cover;
  readonly rest: Table;
}

/** `undefined` unless trying the table's points is the fast way to check it. */
export function splitOffPoints(table: Table, form: Form): SplitTable | undefined {
  if (!isBinary(table.space)) return undefined;
  if (table.unlisted !== "dontCare") {
    const isDeep = form.kind === "equations" && form.network.intermediates.length >= FEWEST_INTERMEDIATES;
    return isDeep ? splitTruthTable(table) : undefined;
  }
  const [[onPoints, on], [offPoints, off]] = [table.on, table.off].map(splitRows);
  const rows = table.on.count + table.off.count - on.count - off.count;
  return rows < Math.max(FEWEST_ROWS, on.count + off.count)
    ? undefined
    : { onPoints, offPoints, rest: { ...table, on, off } };
}

/** Lists the points that the table leaves out, too. */
function splitTruthTable(table: Table): SplitTable | undefined {
  const { space, unlisted, on, dontCare } = table;
  const { inputs, words, outputWord, full } = space;
  if (unlisted !== "off" || dontCare.count > 0 || 2 ** inputs > MOST_POINTS_PER_ROW * on.count) return undefined;
  const [onPoints, others] = splitRows(on);
  if (others.count > 0) return undefined;
  const offPoints = createCover(space, 2 ** inputs);
  for (let point = 0; point < 2 ** inputs; point++) {
    pushCube(offPoints, full);
    for (let input = 0; input < inputs; input++) {
      offPoints.data[point * words + (input >> 4)] ^= (2 >> ((point >> input) & 1)) << (2 * (input & 15));
    }
  }
  for (let row = 0; row < onPoints.count; row++) {
    let point = 0;
    for (let input = 0; input < inputs; input++) point |= (binaryLiteral(onPoints, row, input) >> 1) << input;
    for (let word = outputWord; word < words; word++) {
      offPoints.data[point * words + word] &= ~onPoints.data[row * words + word];
    }
  }
  return { onPoints, offPoints, rest: { ...table, on: others, off: others, unlisted: "dontCare" } };
}

function splitRows({ space, data, count }: Cover): [points: Cover, others: Cover] {
  const { words, binaryWords, inputs } = space;
  const [points, others] = [createCover(space, count), createCover(space)];
  const dashesAt = (at: number, word: number): number =>
    data[at + word] & (data[at + word] >>> 1) & (LOW_BITS >>> Math.max(0, 32 * (word + 1) - 2 * inputs));
  for (let at = 0; at < count * words; at += words) {
    let dashes = 0;
    let isEmpty = false;
    for (let word = 0; word < binaryWords; word++) {
      dashes += popCount(dashesAt(at, word));
      isEmpty ||= (~(data[at + word] | (data[at + word] >>> 1)) & LOW_BITS) !== 0;
    }
    if (dashes > MOST_DASHES || isEmpty) {
      pushCube(others, data, at);
      continue;
    }
    for (let values = 0; values < 1 << dashes; values++) {
      const to = pushCube(points, data, at) * words;
      for (let word = 0, next = values; dashes > 0 && word < binaryWords; word++) {
        for (let left = dashesAt(at, word); left; left &= left - 1, next >>= 1) {
          points.data[to + word] ^= 1 << (lowestBit(left) + (next & 1));
        }
      }
    }
  }
  return [points, others];
}

/** A point at which the form does not give what its row lists. Don't-cares are not looked at. */
export function findWrongPoint({ onPoints, offPoints, rest }: SplitTable, form: Form): Point | undefined {
  const { inputs, words, outputWord } = form.space;
  const translation = new Translation(form.space);
  const outputs = translation.outputsOf(form);
  const block = new PointBlock(translation.circuit, outputs);
  const grouping = highestInputs(translation.circuit).slice(0, GROUPING_INPUTS);
  for (const points of [onPoints, offPoints]) {
    const listedValue = Number(points === onPoints);
    const rows = groupedRows(points, grouping);
    for (let first = 0; first < rows.length; first += BLOCK_POINTS) {
      const some = rows.subarray(first, first + BLOCK_POINTS);
      block.evaluate(points, some);
      for (let place = 0; place < some.length; place++) {
        for (let word = outputWord; word < words; word++) {
          for (let bits = points.data[some[place] * words + word]; bits; bits &= bits - 1) {
            const output = 32 * (word - outputWord) + lowestBit(bits);
            if ((block.valueAt(outputs[output], place) ^ Number(rest.inverted[output])) === listedValue) continue;
            const isOne = (input: number): boolean => binaryLiteral(points, some[place], input) === ONLY_ONE;
            return Array.from({ length: inputs }, (_, input) => Number(isOne(input)));
          }
        }
      }
    }
  }
  return undefined;
}

/** The inputs, first those that decide the most: they feed gates with the most levels below them. */
function highestInputs({ variables, nodes, start, operands }: Gates): number[] {
  const [heights, highestUse] = [new Int32Array(nodes), new Int32Array(variables + 1)];
  for (let node = variables + 1; node < nodes; node++) {
    const end = start[node + 1];
    for (let at = start[node]; at < end; at++) heights[node] = Math.max(heights[node], heights[operands[at] >> 1] + 1);
    for (let at = start[node]; at < end && operands[at] >> 1 <= variables; at++) {
      highestUse[operands[at] >> 1] = Math.max(highestUse[operands[at] >> 1], heights[node]);
    }
  }
  return [...Array(variables).keys()].sort((first, second) => highestUse[second + 1] - highestUse[first + 1]);
}

/** Every row once, in the order of its values at some inputs. */
function groupedRows(points: Cover, inputs: readonly number[]): Int32Array {
  const keys = new Int32Array(points.count);
  const starts = new Int32Array((1 << inputs.length) + 1);
  for (let row = 0; row < keys.length; row++) {
    for (const input of inputs) keys[row] = 2 * keys[row] + (binaryLiteral(points, row, input) >> 1);
    starts[keys[row] + 1]++;
  }
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const rows = new Int32Array(keys.length);
  for (let row = 0; row < keys.length; row++) rows[starts[keys[row]]++] = row;
  return rows;
}

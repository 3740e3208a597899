import { lowestBit, popCount } from "../bits";
import type { Cover } from "../cover";
import type { Specification, Table } from "../design";
import type { Point } from "../evaluate";
import type { EquationsForm, Form } from "../form";
import { isBinary, LOW_BITS } from "../space";
import { WORD_PATTERNS, WORD_VARIABLES } from "./simulation";

/** For each of the few tables that are held at once. */
const MOST_WORDS = 1 << 22;
/** Painting is chosen up to about the work of building the same rows into a circuit and simulating that. */
const MOST_OPERATIONS = { base: 1_000_000, perCell: 100 };

type Rows = Exclude<Form, EquationsForm>;
/** The truth table of each output, one after the other. Input i is bit i of a point's number. */
type Tables = Int32Array;

/**
 * Compares two functions of few inputs by painting their rows into truth tables. Gives a point where the form is
 * wrong, `null` if there is none, and `undefined` if that would be slow.
 */
export function findByPainting(specification: Specification, form: Form): Point | null | undefined {
  const { space } = form;
  if (specification.kind === "equations" || form.kind === "equations" || !isBinary(space)) return undefined;
  const words = Math.ceil(2 ** space.inputs / 32);
  const covers = [specification, form].flatMap(coversOf);
  const cells = covers.reduce((sum, { count }) => sum + count * space.inputs, 0);
  const allowance = MOST_OPERATIONS.base + MOST_OPERATIONS.perCell * cells;
  if (words * space.outputs > Math.min(MOST_WORDS, allowance / covers.length)) return undefined;
  if (covers.reduce((sum, cover) => sum + operations(cover), 0) > allowance) return undefined;
  const values = tablesOf(form, words);
  const wrong =
    specification.kind === "table" ? violations(specification, values, words) : tablesOf(specification, words);
  if (specification.kind !== "table") for (let at = 0; at < wrong.length; at++) wrong[at] ^= values[at];
  for (let at = 0; at < wrong.length; at++) {
    if (wrong[at] === 0) continue;
    const point = 32 * (at % words) + lowestBit(wrong[at]);
    return Array.from({ length: space.inputs }, (_, input) => (point >> input) & 1);
  }
  return null;
}

function coversOf(rows: Table | Rows): Cover[] {
  if (rows.kind === "table") return [rows.on, rows.off, rows.dontCare];
  return rows.kind === "three-level" ? [rows.g1, rows.g2] : [rows.cover];
}

function violations(table: Table, values: Tables, words: number): Tables {
  const [on, off, free] = [table.on, table.off, table.dontCare].map((cover) => paint(cover, "or", words));
  const [restIsOn, restIsOff] = [-Number(table.unlisted === "on"), -Number(table.unlisted === "off")];
  table.inverted.forEach((isInverted, output) => {
    for (let at = output * words; at < (output + 1) * words; at++) {
      const value = isInverted ? ~values[at] : values[at];
      const one = on[at] | (restIsOn & ~off[at]);
      const zero = ~one & (off[at] | restIsOff);
      on[at] = ~free[at] & ((one & ~value) | (zero & value));
    }
  });
  return on;
}

function tablesOf(form: Rows, words: number): Tables {
  if (form.kind === "esop") return paint(form.cover, "xor", words);
  const [first, second = first] = coversOf(form).map((cover) => paint(cover, "or", words));
  // A gate is the table of its two sums, and an inversion is a gate too.
  const gates = form.kind === "sop" ? form.inverted.map((isInverted) => (isInverted ? 0b0101 : 0b1010)) : form.gates;
  gates.forEach((gate, output) => {
    const [neither, onlyFirst, onlySecond, both] = [0, 1, 2, 3].map((row) => -((gate >> row) & 1));
    for (let at = output * words; at < (output + 1) * words; at++) {
      const g1 = first[at];
      const g2 = second[at];
      first[at] = (~g2 & ((~g1 & neither) | (g1 & onlyFirst))) | (g2 & ((~g1 & onlySecond) | (g1 & both)));
    }
  });
  return first;
}

/** For a cube of at most 32 inputs, a bit for each input that may take `value`. */
function allowing({ data, space }: Cover, at: number, value: number): number {
  let inputs = 0;
  for (let word = 0; word < space.binaryWords; word++) {
    let bits = (data[at + word] >>> value) & LOW_BITS;
    bits = (bits | (bits >>> 1)) & 0x33333333;
    bits = (bits | (bits >>> 2)) & 0x0f0f0f0f;
    bits = (bits | (bits >>> 4)) & 0x00ff00ff;
    inputs |= ((bits | (bits >>> 8)) & 0xffff) << (16 * word);
  }
  return inputs & ((1 << space.inputs) - 1);
}

function operations(cover: Cover): number {
  const { words, outputWord } = cover.space;
  let sum = 0;
  for (let at = 0; at < cover.count * words; at += words) {
    const size = 1 << popCount((allowing(cover, at, 0) & allowing(cover, at, 1)) >> WORD_VARIABLES);
    for (let word = outputWord; word < words; word++) sum += size * popCount(cover.data[at + word]);
  }
  return sum;
}

function paint(cover: Cover, operator: "or" | "xor", tableWords: number): Tables {
  const { inputs, outputs, words, outputWord } = cover.space;
  const tables = new Int32Array(outputs * tableWords);
  const isXor = operator === "xor";
  for (let at = 0; at < cover.count * words; at += words) {
    const zeros = allowing(cover, at, 0);
    const ones = allowing(cover, at, 1);
    if ((zeros | ones) !== (1 << inputs) - 1) continue;
    let bits = -1;
    for (let input = 0; input < Math.min(inputs, WORD_VARIABLES); input++) {
      bits &= (WORD_PATTERNS[input] & -((ones >> input) & 1)) | (~WORD_PATTERNS[input] & -((zeros >> input) & 1));
    }
    const free = (zeros & ones) >> WORD_VARIABLES;
    for (let word = outputWord; word < words; word++) {
      for (let feeds = cover.data[at + word]; feeds; feeds &= feeds - 1) {
        const first = (32 * (word - outputWord) + lowestBit(feeds)) * tableWords + ((ones & ~zeros) >> WORD_VARIABLES);
        let subset = 0;
        do {
          if (isXor) tables[first + subset] ^= bits;
          else tables[first + subset] |= bits;
          subset = (subset - free) & free;
        } while (subset);
      }
    }
  }
  return tables;
}

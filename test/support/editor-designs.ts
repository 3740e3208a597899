// Files and checks that the tests of the server and of the extension share.
import assert from "node:assert/strict";
import { readPla } from "../../server/src/formats/read";
import { asForm } from "../../server/src/logic/design";
import { assertImplements } from "./functions";

/** The truth table of a function from numbers to numbers, without its rows of zeros. */
export function tableText(inputs: string[], outputs: string[], valueAt: (point: number) => number) {
  const bits = (value: number, names: string[]) => value.toString(2).padStart(names.length, "0");
  const points = Array.from({ length: 2 ** inputs.length }, (_, point) => point).filter((point) => valueAt(point) > 0);
  const header = [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    `.ilb ${inputs.join(" ")}`,
    `.ob ${outputs.join(" ")}`,
  ];
  return [
    ...header,
    ...points.map((point) => `${bits(point, inputs)} ${bits(valueAt(point), outputs)}`),
    ".e",
    "",
  ].join("\n");
}

const ones = (point: number) => point.toString(2).replaceAll("0", "").length;

/** 15 rows, 11 two-level products, and far fewer with an XOR. */
export const ADDER = `# Two-bit adder\n${tableText(["a1", "a0", "b1", "b0"], ["s2", "s1", "s0"], (p) => (p >> 2) + (p & 3))}`;
export const PARITY = tableText(["a", "b", "c", "d", "e"], ["odd"], (point) => ones(point) % 2);
/** No method can prove a form of it minimal, so under `ENDLESS` its search runs until it is stopped. */
export const MULTIPLIER = tableText([..."abcdef"], [..."uvwxyz"], (point) => (point >> 3) * (point & 7));
/** A search soon improves on its sketch. */
export const FIVE_TIMES = tableText([..."abcdefg"], [..."qrstuvwxyz"], (point) => 5 * point + 1);
export const SHORT_ROW = ".i 3\n.o 1\n.ilb a b c\n.ob f\n11- 1\n1- 1\n-11 1\n.e\n";
export const WITH_DONT_CARES = ".i 3\n.o 1\n.ilb a b c\n.ob f\n111 1\n110 -\n001 1 # rare\n.e\n";

/** Values of the `trilevel.minimize` settings. */
export const BRIEF = { steps: 200_000, jobs: 1 };
export const ENDLESS = { time: 100_000, jobs: 1 };

/** Tries every input, and so owes nothing to the product's proof. */
export function assertSameFunction(original: string, result: string) {
  const [before, after] = [readPla(original).design, readPla(result).design];
  assert.ok(before && after, `This does not read:\n${result}`);
  assert.deepEqual(after.names, before.names);
  assertImplements(before.specification, asForm(after.specification));
}

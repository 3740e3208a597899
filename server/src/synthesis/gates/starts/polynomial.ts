import { lowestBit, popCount } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import type { Demands } from "../truth-tables";
import { inputLiteral, XagBuilder, type Xag } from "../xag";
import { addColumns, signedDigits } from "./counters";

/** A polynomial with more terms than this, for each pair of inputs, is no formula that anyone wrote. */
const MOST_TERMS_PER_PAIR = 2;
const MOST_OUTPUTS = 30;

/** The outputs as the digits of a number, lowest first, and that number as a sum of products of inputs. */
interface Polynomial {
  /** Twice an output, plus 1 if the digit is its inverse. */
  readonly digits: readonly number[];
  /** The coefficient of each product, by its inputs as a mask. */
  readonly terms: Map<number, number>;
}

/**
 * Adders over products of inputs, if the outputs in some order are a number that is a short polynomial of them: a sum,
 * a product, a square. The arithmetic transform finds that however the inputs are ordered.
 */
export function byPolynomial(demands: Demands, inputs: number, budget: Budget, random: Random): Xag | undefined {
  const polynomial = demands.length <= MOST_OUTPUTS ? polynomialOf(demands, inputs, budget, random) : undefined;
  if (!polynomial) return undefined;
  const { digits } = polynomial;
  const modulus = 2 ** digits.length;
  let { terms } = polynomial;
  let negated = 0;
  for (let turn = 0; turn < 2 * inputs; turn++) {
    const other = withInputNegated(terms, 1 << (turn % inputs), modulus);
    if (addends(other, modulus) < addends(terms, modulus)) [terms, negated] = [other, negated ^ (1 << (turn % inputs))];
  }
  const builder = new XagBuilder(inputs);
  const columns = digits.map((): number[] => []);
  const place = (literal: number, weight: number): void => {
    for (let bits = weight & (modulus - 1); bits !== 0; bits &= bits - 1) columns[lowestBit(bits)].push(literal);
  };
  let constant = terms.get(0) ?? 0;
  for (const [mask, coefficient] of terms) {
    if (mask === 0) continue;
    const factors = [...Array(inputs).keys()].filter((input) => (mask >> input) & 1);
    const product = factors.reduce(
      (rest, input) => builder.and(rest, inputLiteral(input) + ((negated >> input) & 1)),
      1,
    );
    const [added, subtracted] = signedDigits(coefficient, modulus);
    place(product, added);
    place(product ^ 1, subtracted);
    constant = (constant - subtracted) & (modulus - 1);
  }
  place(1, constant);
  const sum = addColumns(builder, columns);
  const outputs = new Array<number>(digits.length);
  digits.forEach((digit, at) => (outputs[digit >> 1] = sum[at] ^ (digit & 1)));
  return builder.build(outputs);
}

/** Each next digit is the output that keeps the polynomial shortest. Only then does the polarity of the last one show. */
function polynomialOf(demands: Demands, inputs: number, budget: Budget, random: Random): Polynomial | undefined {
  const mostTerms = MOST_TERMS_PER_PAIR * inputs ** 2;
  const transforms = demands.map((row) => arithmeticTransform(row, budget));
  const unused = random.shuffle([...demands.keys()]);
  const digits: number[] = [];
  const sum = new Int32Array(1 << inputs);
  while (unused.length > 0) {
    const place = digits.length;
    const previous = place > 0 ? transforms[digits[place - 1] >> 1] : sum;
    const next = (output: number, flips: number, at: number): number =>
      sum[at] + ((transforms[output][at] - flips * previous[at]) << place);
    let best = { output: -1, flips: 0, terms: mostTerms };
    for (const output of unused) {
      for (let flips = 0; flips <= Math.min(1, place); flips++) {
        let [terms, at] = [0, 1];
        for (; at < sum.length && terms < best.terms; at++) if (next(output, flips, at) << (31 - place)) terms++;
        budget.spend((4 * at) / PER_STEP.gateOperations);
        if (terms < best.terms) best = { output, flips, terms };
      }
    }
    if (best.output < 0) return undefined;
    for (let at = 0; at < sum.length; at++) sum[at] = next(best.output, best.flips, at);
    if (best.flips) [digits[place - 1], sum[0]] = [digits[place - 1] ^ 1, sum[0] + (1 << (place - 1))];
    digits.push(2 * unused.splice(unused.indexOf(best.output), 1)[0]);
  }
  const terms = new Map<number, number>();
  sum.forEach(
    (coefficient, mask) =>
      coefficient << (32 - digits.length) && terms.set(mask, coefficient & (2 ** digits.length - 1)),
  );
  return { digits, terms };
}

/** The integer coefficients of the polynomial that has these values. A don't-care counts as 0. */
function arithmeticTransform(row: Int8Array, budget: Budget): Int32Array {
  const coefficients = new Int32Array(row.length);
  for (let point = 0; point < row.length; point++) coefficients[point] = row[point] === 1 ? 1 : 0;
  for (let bit = 1; bit < row.length; bit *= 2) {
    for (let point = bit; point < row.length; point = (point + 1) | bit)
      coefficients[point] -= coefficients[point ^ bit];
    budget.spend(row.length / PER_STEP.gateOperations);
  }
  return coefficients;
}

function withInputNegated(terms: ReadonlyMap<number, number>, bit: number, modulus: number): Map<number, number> {
  const changed = new Map<number, number>();
  const add = (mask: number, amount: number): unknown =>
    changed.set(mask, ((changed.get(mask) ?? 0) + amount) & (modulus - 1));
  for (const [mask, coefficient] of terms) {
    add(mask & ~bit, coefficient);
    if (mask & bit) add(mask, -coefficient);
  }
  return new Map([...changed].filter(([, coefficient]) => coefficient !== 0));
}

function addends(terms: ReadonlyMap<number, number>, modulus: number): number {
  const parts = [...terms].flatMap(([mask, coefficient]) => (mask === 0 ? [] : signedDigits(coefficient, modulus)));
  return parts.reduce((sum, part) => sum + popCount(part), 0);
}

import { OutOfSteps } from "../budget";
import { FALSE, negate, TRUE, type Diagram } from "./diagram";

const DEFAULT_LITERAL_CAP = 1 << 22; // bounds the memory of the lists

export interface Isop {
  /** Each product's literals are in the diagram's order. */
  readonly products: number[][];
  readonly edge: number;
}

/**
 * An irredundant sum of primes that holds `on` and misses `off` (Minato 1992, after Morreale 1970).
 * It throws `OutOfSteps` past `literalCap` literals.
 */
export function isop(diagram: Diagram, on: number, off: number, literalCap = DEFAULT_LITERAL_CAP): Isop {
  const sum = isopWithin(diagram, on, off, literalCap);
  if (!sum) throw new OutOfSteps();
  return sum;
}

/** The same, or `undefined` past `literalCap` literals. */
export function isopWithin(diagram: Diagram, on: number, off: number, literalCap: number): Isop | undefined {
  const products: number[][] = [];
  const prefix: number[] = [];
  let literals = 0;

  function cover(on: number, off: number): number {
    if (on === FALSE || literals > literalCap) return FALSE;
    if (off === FALSE) {
      literals += prefix.length;
      products.push(prefix.slice());
      return TRUE;
    }
    diagram.tick();
    diagram.tick();
    const level = Math.min(diagram.level(on), diagram.level(off));
    const onLow = diagram.low(on, level);
    const onHigh = diagram.high(on, level);
    const offLow = diagram.low(off, level);
    const offHigh = diagram.high(off, level);
    prefix.push(2 * diagram.order[level] + 1);
    const low = cover(diagram.and(onLow, offHigh), offLow);
    prefix[prefix.length - 1] ^= 1;
    const high = cover(diagram.and(onHigh, offLow), offHigh);
    prefix.pop();
    if (literals > literalCap) return FALSE;
    const left = diagram.or(diagram.and(onLow, negate(low)), diagram.and(onHigh, negate(high)));
    const both = left === FALSE ? FALSE : cover(left, diagram.or(offLow, offHigh));
    return diagram.node(level, diagram.or(low, both), diagram.or(high, both));
  }

  const edge = cover(on, off);
  return literals > literalCap ? undefined : { products, edge };
}

import { GATE_XNOR, GATE_XOR, type Gate } from "../../logic/gate";
import type { Options } from "../core/options";

/** What a three-level form may look like. */
export interface Rules {
  readonly gates: readonly Gate[];
  /** A product may feed both planes, and then counts once. */
  readonly sharedArray: boolean;
  /** The most products in an output's g2. */
  readonly secondTerms: number;
  /** An output whose gate is XNOR has no g2, as its macrocell cannot invert after an XOR. */
  readonly invertsOnlySums?: boolean;
}

export const XOR_GATES: readonly Gate[] = [GATE_XOR, GATE_XNOR];
/** AND with every inversion of its inputs and its output. */
export const AND_GATES: readonly Gate[] = [0b0010, 0b1101, 0b1000, 0b0111, 0b1110, 0b0001, 0b0100, 0b1011];

export const UNLIMITED = 1 << 20;

export function rulesFor({ form, macrocell, sharedProducts }: Options): Rules {
  const xorOnly = macrocell ? macrocell.joinsProduct !== "any" : form === "and-or-xor";
  return {
    gates: xorOnly ? XOR_GATES : form === "and-or-and" ? AND_GATES : [...XOR_GATES, ...AND_GATES],
    sharedArray: sharedProducts,
    secondTerms: !macrocell ? UNLIMITED : macrocell.joinsProduct === "never" ? 0 : 1,
    invertsOnlySums: macrocell?.joinsProduct === "xor-or-polarity",
  };
}

/** The most products in the g2 of an output with this gate. */
export function secondTermsUnder(rules: Rules, gate: Gate): number {
  return rules.invertsOnlySums && gate === GATE_XNOR ? 0 : rules.secondTerms;
}

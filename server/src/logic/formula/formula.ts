import type { ProductTerm } from "../diagram/literals";

export type Connective = "and" | "xor";

/**
 * An immutable formula of AND, XOR and inversion. A formula and its inverse share one `parts` array, which is
 * therefore the key of caches. Constants are ANDs of nothing, and never occur inside another formula.
 */
export interface Formula {
  readonly op: Connective | "signal";
  readonly inverted: boolean;
  /** An input, or an intermediate numbered after the inputs; -1 for a gate. */
  readonly signal: number;
  readonly parts: readonly Formula[];
  readonly literals: number;
  /** Levels of two-input gates. */
  readonly depth: number;
  /** At most 2^depth, and lower the closer the formula is to losing a level. */
  readonly load: number;
  /** Levels of nested gates. */
  readonly height: number;
  /** Bit `signal & 31` for every signal in it. */
  readonly mask: number;
}

const NO_PARTS: readonly Formula[] = [];
const FEW_LITERALS = 200; // up to here, visiting a shared gate again is cheaper than remembering it

function create(op: Connective, inverted: boolean, parts: readonly Formula[]): Formula {
  let literals = 0;
  let leaves = 0;
  let load = 0;
  let height = 0;
  let mask = 0;
  let depth = 0;
  for (const part of parts) {
    const span = part.depth < 30 ? 1 << part.depth : 2 ** part.depth;
    literals += part.literals;
    leaves += span;
    load += (span + part.load) / 2;
    height = Math.max(height, part.height + 1);
    depth = Math.max(depth, part.depth);
    mask |= part.mask;
  }
  for (let span = depth < 30 ? 1 << depth : 2 ** depth; span < leaves; span *= 2) depth++;
  return { op, inverted, signal: -1, parts, literals, depth, load, height, mask };
}

export const ONE = create("and", false, NO_PARTS);
export const ZERO = create("and", true, NO_PARTS);

/** A literal is twice its signal, plus 1 if it is negated. */
export function leaf(literal: number): Formula {
  const signal = literal >> 1;
  const inverted = (literal & 1) === 1;
  const mask = 1 << signal;
  return { op: "signal", inverted, signal, parts: NO_PARTS, literals: 1, depth: 0, load: 1, height: 0, mask };
}

export function inverse(formula: Formula, inverts = true): Formula {
  if (!inverts) return formula;
  const { op, inverted, signal, parts, literals, depth, load, height, mask } = formula;
  return { op, inverted: !inverted, signal, parts, literals, depth, load, height, mask };
}

/** Folds constants and takes in the parts of nested gates of the same kind. */
export function gate(op: Connective, operands: readonly Formula[]): Formula {
  const parts: Formula[] = [];
  let inverted = false;
  for (const operand of operands) {
    if (operand.literals === 0) {
      if (op === "xor") inverted = inverted === operand.inverted;
      else if (operand.inverted) return ZERO;
    } else if (op === "xor") {
      inverted = inverted !== operand.inverted;
      if (operand.op === "xor") for (const part of operand.parts) parts.push(part);
      else parts.push(inverse(operand, operand.inverted));
    } else if (operand.op === "and" && !operand.inverted) for (const part of operand.parts) parts.push(part);
    else parts.push(operand);
  }
  if (parts.length === 0) return op === "and" || inverted ? ONE : ZERO;
  return parts.length === 1 ? inverse(parts[0], inverted) : create(op, inverted, parts);
}

export function joinTerms(op: "or" | "xor", operands: readonly Formula[]): Formula {
  if (op === "xor") return gate("xor", operands);
  const inverses = operands.map((operand) => inverse(operand));
  return inverse(gate("and", inverses));
}

/** A gate with other parts, and the same inversion. */
export function withParts(formula: Formula, parts: readonly Formula[]): Formula {
  return formula.op === "signal" ? formula : inverse(gate(formula.op, parts), formula.inverted);
}

export function flatSum(op: "or" | "xor", products: readonly ProductTerm[], atom = leaf): Formula {
  const terms = products.map((product) => gate("and", product.map(atom)));
  return joinTerms(op, terms);
}

export function hasXorAtTop({ op, parts }: Formula): boolean {
  return op === "xor" || parts.some((part) => part.op === "xor");
}

/** Computes a value for each gate once, from the values of its parts. `combine` ignores the gate's own inversion. */
export function memoizedFold<Value>(
  ofSignal: (signal: number) => Value,
  combine: (op: Connective, parts: Value[]) => Value,
  negate: (value: Value) => Value,
): (formula: Formula) => Value {
  const known = new Map<readonly Formula[], Value>();
  return function fold(formula: Formula): Value {
    let value = formula.op === "signal" ? ofSignal(formula.signal) : known.get(formula.parts);
    if (value === undefined) {
      const values: Value[] = [];
      for (const part of formula.parts) values.push(fold(part));
      known.set(formula.parts, (value = combine(formula.op as Connective, values)));
    }
    return formula.inverted ? negate(value) : value;
  };
}

/** The signals in the order in which a depth-first walk meets them. `arrange` orders the parts of each gate. */
export function signalsOf(root: Formula, arrange = (parts: readonly Formula[]) => parts): number[] {
  const signals = new Set<number>();
  const seen = root.literals > FEW_LITERALS ? new Set<readonly Formula[]>() : undefined;
  const visit = (formula: Formula): void => {
    if (formula.op === "signal") signals.add(formula.signal);
    else if (!seen?.has(formula.parts)) {
      seen?.add(formula.parts);
      for (const part of arrange(formula.parts)) visit(part);
    }
  };
  visit(root);
  return [...signals];
}

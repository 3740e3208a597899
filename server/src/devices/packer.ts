import { GATE_XOR, type Gate } from "../logic/gate";

/** A literal is `2 * signal`, plus 1 for the complement. */
export interface Product {
  /** In ascending order. */
  readonly literals: readonly number[];
  /** Equal for equal products. */
  readonly key: string;
}

/** What a macrocell is asked to do: a sum, and the products on the other side of its gate. */
export interface PackedCell {
  readonly sum: readonly Product[];
  readonly joined: readonly Product[];

  readonly gate?: Gate;
}

/** A function that has no macrocell yet, and so may still be merged into a larger one. */
export interface Logic extends PackedCell {
  readonly inverted: boolean;
}

export function productOf(literals: Iterable<number>): Product {
  const sorted = [...literals].sort((first, second) => first - second);
  return { literals: sorted, key: sorted.join() };
}

export function plainSum(products: readonly Product[]): Logic {
  return { sum: products, joined: [], inverted: false };
}

export function literalOf(literal: number): Logic {
  return plainSum([productOf([literal])]);
}

export function invert(logic: Logic, when = true): Logic {
  if (!when) return logic;
  if (isProduct(logic) && logic.sum[0].literals.length === 1) return literalOf(logic.sum[0].literals[0] ^ 1);
  return { ...logic, inverted: !logic.inverted };
}

function isSum(logic: Logic): boolean {
  return logic.joined.length === 0;
}

function isProduct(logic: Logic): boolean {
  return isSum(logic) && logic.sum.length === 1 && !logic.inverted;
}

function constantValue(logic: Logic): boolean | undefined {
  if (!isSum(logic)) return undefined;
  if (logic.sum.length === 0) return logic.inverted;
  return logic.sum.length === 1 && logic.sum[0].literals.length === 0 ? !logic.inverted : undefined;
}

function widestFirst(operands: readonly Logic[]): Logic[] {
  return operands.toSorted((first, second) => second.sum.length - first.sum.length);
}

/**
 * Packs gates into macrocells, greedily. What cannot share a macrocell gets one of its own, which feeds back into the
 * array as signal `firstFeedback + cell`. A cell reads only the cells before it.
 */
export class Packer {
  readonly cells: PackedCell[] = [];
  private readonly cellByKey = new Map<string, number>();
  private readonly drivesOutput = new Set<number>();

  constructor(
    readonly firstFeedback: number,
    /** The most products on the second side of a macrocell's gate. */
    readonly joinWidth: number,
  ) {}

  or(operands: readonly Logic[]): Logic {
    const live = operands.filter((operand) => constantValue(operand) !== false);
    return live.length === 1 ? live[0] : plainSum(live.flatMap((operand) => this.productsOf(operand)));
  }

  and(operands: readonly Logic[]): Logic {
    if (operands.some((operand) => constantValue(operand) === false)) return plainSum([]);
    const live = widestFirst(operands.filter((operand) => constantValue(operand) === undefined));
    if (live.length === 1) return live[0];
    const wide = live.find((operand) => isSum(operand) && !operand.inverted && operand.sum.length > 1);
    if (!wide && live.some((operand) => isSum(operand) && operand.inverted)) {
      return invert(this.or(live.map((operand) => invert(operand))));
    }
    const factors = live.filter((operand) => operand !== wide).flatMap((operand) => this.asProduct(operand).literals);
    return plainSum(
      (wide?.sum ?? [productOf([])]).map(({ literals }) => productOf(new Set([...literals, ...factors]))),
    );
  }

  xor(operands: readonly Logic[]): Logic {
    const flips = operands.filter((operand) => constantValue(operand) ?? operand.inverted).length;
    const live = operands.filter((operand) => constantValue(operand) === undefined);
    const [first = plainSum([]), ...others] = widestFirst(live.map((operand) => ({ ...operand, inverted: false })));
    const chain = others.reduce((left, right) => this.join(left, right, GATE_XOR), first);
    return invert(chain, flips % 2 === 1);
  }

  /** Puts two functions, neither of them inverted, on the two sides of one macrocell's gate. */
  join(left: Logic, right: Logic, gate: Gate): Logic {
    const sum = isSum(left) ? left.sum : [this.asProduct(left)];
    const joined = isSum(right) && right.sum.length <= this.joinWidth ? right.sum : [this.asProduct(right)];
    return { sum, joined, gate, inverted: false };
  }

  /** Gives a function a macrocell of its own, and returns the literal that reads it. */
  feedBack(logic: Logic): Logic {
    return plainSum([this.asProduct(logic)]);
  }

  /** Moves an inversion after an XOR to a side that is one literal, or else to a further macrocell. */
  withoutInvertedGate(logic: Logic): Logic {
    if (isSum(logic) || !logic.inverted) return logic;
    for (const side of ["joined", "sum"] as const) {
      const opposite = invert(plainSum(logic[side]));
      if (!opposite.inverted) return { ...logic, [side]: opposite.sum, inverted: false };
    }
    return this.feedBack(logic);
  }

  /** The macrocell of an output. Equal outputs need one each, as each has a pin. */
  addOutput(logic: Logic): number {
    const shared = this.cellFor(logic);
    const cell = this.drivesOutput.has(shared) ? this.cells.push(this.cells[shared]) - 1 : shared;
    this.drivesOutput.add(cell);
    return cell;
  }

  private productsOf(logic: Logic): readonly Product[] {
    if (isSum(logic) && !logic.inverted) return logic.sum;
    if (constantValue(logic)) return [productOf([])];
    if (isSum(logic) && logic.sum.length === 1) return logic.sum[0].literals.map((literal) => productOf([literal ^ 1]));
    return [this.asProduct(logic)];
  }

  private asProduct(logic: Logic): Product {
    if (isProduct(logic)) return logic.sum[0];
    return productOf([2 * (this.firstFeedback + this.cellFor(logic)) + Number(logic.inverted)]);
  }

  private cellFor({ sum, joined, gate }: PackedCell): number {
    const distinct = [...new Map(sum.map((product) => [product.key, product])).values()];
    const key = [distinct, joined].map((side) => side.map((product) => `(${product.key})`).join("")).join(`/${gate}/`);
    const cell = this.cellByKey.get(key) ?? this.cells.push({ sum: distinct, joined, gate }) - 1;
    this.cellByKey.set(key, cell);
    return cell;
  }
}

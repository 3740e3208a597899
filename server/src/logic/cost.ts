import { lowestBit } from "./bits";
import { concatCovers, literalCount, mergeEqualProducts, type Cover } from "./cover";
import type { Form } from "./form";
import { ListMap } from "./list-map";
import { operandsOf, type Network } from "./network";
import { counted } from "./wording";

export interface Figures {
  /** Rows; |g1| + |g2| for three levels; the distinct products of literals for equations. */
  readonly products: number;
  /** Rows as written, where a product that feeds g1 and g2 is one row. */
  readonly rows: number;
  /** Literals as written. */
  readonly literals: number;
  /** For each column, the rows that feed it: every g1, then every g2. Equations have no columns. */
  readonly terms: readonly number[];
  /** Equations: the literals once every intermediate is written out in place. */
  readonly treeLiterals?: number;
  /** Equations: levels of two-input gates, inverters aside. */
  readonly depth?: number;
  /** Equations: two-input gates. An inversion is free, and `a & b & c` is two. */
  readonly gates?: number;
  /** Equations: the gates that are no XOR, and the levels of those alone. */
  readonly ands?: number;
  readonly andDepth?: number;
}

export function measure(form: Form): Figures {
  if (form.kind === "equations") return measureNetwork(form.network);
  if (form.kind !== "three-level") {
    const { cover } = form;
    return { products: cover.count, rows: cover.count, literals: coverLiterals(cover), terms: termCounts(cover) };
  }
  const rows = mergeEqualProducts(concatCovers(form.g1, form.g2));
  return {
    products: form.g1.count + form.g2.count,
    rows: rows.count,
    literals: coverLiterals(rows),
    terms: [...termCounts(form.g1), ...termCounts(form.g2)],
  };
}

export function coverLiterals(cover: Cover): number {
  let literals = 0;
  for (let row = 0; row < cover.count; row++) literals += literalCount(cover, row);
  return literals;
}

function termCounts(cover: Cover): number[] {
  const terms = new Array<number>(cover.space.outputs).fill(0);
  const { words, outputWord } = cover.space;
  for (let at = 0; at < cover.count * words; at += words) {
    for (let word = outputWord; word < words; word++) {
      for (let bits = cover.data[at + word]; bits; bits &= bits - 1)
        terms[32 * (word - outputWord) + lowestBit(bits)]++;
    }
  }
  return terms;
}

function measureNetwork(network: Network): Figures {
  const { nodes, outputs } = network;
  const named = new Set(network.intermediates.map(({ node }) => node));
  const isNamed = new Uint8Array(nodes.length);
  for (const node of named) isNamed[node] = 1;
  const [written, expanded] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  const [depths, andDepths] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  const asOperand = (node: number): number => (isNamed[node] ? 1 : written[node]);
  nodes.forEach((node, index) => {
    const operands = operandsOf(node);
    let [own, inFull] = node.op === "input" ? [1, 1] : [0, 0];
    for (let at = 0; at < operands.length; at++) {
      own += asOperand(operands[at]);
      inFull += expanded[operands[at]];
    }
    written[index] = own;
    expanded[index] = inFull;
    depths[index] = depthOver(operands, depths);
    andDepths[index] = node.op === "xor" ? deepest(operands, andDepths) : depthOver(operands, andDepths);
  });
  const inIntermediates = [...named].reduce((sum, node) => sum + written[node], 0);
  // The first output that an unnamed intermediate feeds lends it its name, and so needs no equation of its own.
  const unnamed = new Set(network.intermediates.flatMap(({ node, name }) => (name === undefined ? [node] : [])));
  const defined = outputs.filter((node) => !unnamed.delete(node));
  return {
    products: distinctProducts(network, named, defined),
    rows: 0,
    literals: defined.reduce((sum, node) => sum + asOperand(node), inIntermediates),
    terms: [],
    treeLiterals: outputs.reduce((sum, node) => sum + expanded[node], 0),
    depth: deepest(outputs, depths),
    ...countGates(network, named),
    andDepth: deepest(outputs, andDepths),
  };
}

function deepest(nodes: readonly number[], depths: Int32Array): number {
  return nodes.reduce((most, node) => Math.max(most, depths[node]), 0);
}

/** Most nodes of long equations are products of inputs, which need no sorting. */
function depthOver(operands: readonly number[], depths: Int32Array): number {
  if (deepest(operands, depths) > 0) return joinedDepth(operands.map((operand) => depths[operand]));
  return operands.length > 1 ? 32 - Math.clz32(operands.length - 1) : 0;
}

/** As written: a node with no equation of its own counts wherever it is used. */
function countGates({ nodes, outputs }: Network, named: ReadonlySet<number>): { gates: number; ands: number } {
  const copies = new Float64Array(nodes.length);
  for (const node of outputs) copies[node]++;
  let [gates, ands] = [0, 0];
  for (let index = nodes.length - 1; index >= 0; index--) {
    const times = named.has(index) ? 1 : copies[index];
    const operands = operandsOf(nodes[index]);
    for (const operand of operands) copies[operand] += times;
    const own = times * Math.max(0, operands.length - 1);
    gates += own;
    if (nodes[index].op !== "xor") ands += own;
  }
  return { gates, ands };
}

/** The least depth of a tree of two-input gates over signals of the given depths. */
export function joinedDepth(depths: readonly number[]): number {
  let level = 0;
  let waiting = 0;
  const isRising = depths.every((depth, at) => at === 0 || depths[at - 1] <= depth);
  for (const depth of isRising ? depths : depths.toSorted((a, b) => a - b)) {
    for (; level < depth && waiting > 1; level++) waiting = (waiting + 1) >> 1;
    level = depth;
    waiting++;
  }
  for (; waiting > 1; level++) waiting = (waiting + 1) >> 1;
  return level;
}

function distinctProducts({ nodes }: Network, named: ReadonlySet<number>, outputs: readonly number[]): number {
  // For each node, a number from 2 up if it is a name or the complement of one, and else 0.
  const literals = new Int32Array(nodes.length);
  nodes.forEach((node, index) => {
    if (named.has(index)) literals[index] = 4 * index + 2;
    else if (node.op === "input") literals[index] = 4 * node.input + 4;
    else if (node.op === "not" && isName(literals[node.operand])) literals[index] = literals[node.operand] + 1;
  });
  const products = new ListMap<void>();
  const add = (product: readonly number[]): void => products.obtain(product, () => {});
  const pending = new Set(named);
  const visit = (index: number): void => {
    if (literals[index] > 0) add([literals[index]]);
    else pending.add(index);
  };
  outputs.forEach(visit);
  for (const index of pending) {
    const node = nodes[index];
    if (node.op === "input") add([4 * node.input + 4]);
    else if (node.op === "constant" && node.value) add([]);
    else if (node.op === "not" && isName(literals[node.operand])) add([literals[node.operand] + 1]);
    else if (node.op === "and" && node.operands.every((part) => literals[part] > 0)) {
      add(asSet(node.operands.map((part) => literals[part])));
    } else operandsOf(node).forEach(visit);
  }
  return products.size;
}

function isName(literal: number): boolean {
  return literal > 0 && literal % 2 === 0;
}

/** In rising order and each once, as they mostly are already. */
function asSet(numbers: number[]): number[] {
  const isRising = numbers.every((number, at) => at === 0 || numbers[at - 1] < number);
  return isRising ? numbers : [...new Set(numbers)].sort((a, b) => a - b);
}

/** Such as "13 gates, 4 AND gates, depth 7, AND depth 2"; `undefined` for a form that is no equations. */
export function describeGates({ gates, ands = 0, depth, andDepth }: Figures): string | undefined {
  if (gates === undefined) return undefined;
  return `${counted(gates, "gates")}, ${counted(ands, "AND gates")}, depth ${depth}, AND depth ${andDepth}`;
}

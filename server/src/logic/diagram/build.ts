import type { Budget } from "../budget";
import type { Cover } from "../cover";
import type { Specification, Table } from "../design";
import type { Form } from "../form";
import type { Gate } from "../gate";
import { operandsOf, type Network } from "../network";
import { Diagram, FALSE, negate, TRUE } from "./diagram";
import { productsByOutput, type ProductTerm } from "./literals";
import { staticOrder } from "./order";
import { sift } from "./sift";
import { fromTruthTables, isTabular, truthTables } from "./truth-tables";

type Operator = "and" | "or" | "xor";

/** For each output, where it must be 1 and where it must be 0. */
export interface OnOffDiagrams {
  readonly diagram: Diagram;
  readonly on: readonly number[];
  readonly off: readonly number[];
}

/** When dead nodes are collected: sooner saves memory, and costs a copy of the live ones each time. */
const COLLECTION = { leastNodes: 60_000, perLiveNode: 3, perEdge: 4 };
/** When the live nodes are then sifted, and for how long: a better order against the steps left to build with. */
const SIFTING = { leastNodes: 8_000, perLiveNode: 2, backOff: 1.3, stepsPerNode: 8, budgetDivisor: 3 };

/**
 * Builds functions on a stack, where they survive the sifting that a growing diagram sets off.
 * An edge that is not on the stack is void after any push.
 */
export class DiagramStack {
  edges: number[] = [];
  private collectAt = COLLECTION.leastNodes;
  private siftAt = SIFTING.leastNodes;

  constructor(readonly diagram: Diagram) {}

  /** Pushes the OR or the XOR of some products. */
  pushSum(products: readonly ProductTerm[], operator: "or" | "xor" = "or"): void {
    this.pushJoined(products.length, operator, (index) => this.diagram.product(products[index]));
  }

  /** Pushes one function for each output. */
  pushCover(cover: Cover, operator: "or" | "xor" = "or"): void {
    const { diagram } = this;
    if (diagram.order.length === cover.space.inputs && isTabular(cover)) {
      this.edges.push(...fromTruthTables(diagram, truthTables(cover, operator, diagram.order, diagram.budget)));
    } else for (const products of productsByOutput(cover)) this.pushSum(products, operator);
  }

  /** Pushes one function for each output. */
  pushForm(form: Form): void {
    const base = this.edges.length;
    if (form.kind === "equations") this.pushNetwork(form.network);
    else if (form.kind === "three-level") {
      for (const cover of [form.g1, form.g2]) this.pushCover(cover);
      const sums = this.edges.splice(base);
      form.gates.forEach((gate, at) => this.edges.push(this.applyGate(gate, sums[at], sums[form.gates.length + at])));
    } else {
      this.pushCover(form.cover, form.kind === "sop" ? "or" : "xor");
      if (form.kind === "sop") form.inverted.forEach((flag, output) => (this.edges[base + output] ^= Number(flag)));
    }
  }

  /** Pushes each output's ON set, then each output's OFF set. */
  pushOnAndOff(specification: Specification): void {
    if (specification.kind === "table") return this.pushTable(specification);
    this.pushForm(specification);
    this.edges.push(...this.edges.slice(this.edges.length - specification.space.outputs).map(negate));
  }

  private pushTable(table: Table): void {
    const { diagram } = this;
    const { outputs } = table.space;
    const base = this.edges.length;
    for (const cover of [table.on, table.off, table.dontCare]) this.pushCover(cover);
    const listed = this.edges.splice(base);
    const pairs = table.inverted.map((isInverted, output) => {
      const [on, off, free] = [0, 1, 2].map((set) => listed[set * outputs + output]);
      const sets = [table.unlisted === "on" ? negate(off) : on, table.unlisted === "off" ? negate(on) : off];
      return (isInverted ? sets.reverse() : sets).map((set) => diagram.and(set, negate(free)));
    });
    this.edges.push(...pairs.map(([on]) => on), ...pairs.map(([, off]) => off));
  }

  private pushNetwork({ nodes, outputs }: Network): void {
    const base = this.edges.length;
    const lastUse = new Int32Array(nodes.length);
    nodes.forEach((node, position) => operandsOf(node).forEach((operand) => (lastUse[operand] = position)));
    for (const output of outputs) lastUse[output] = nodes.length;
    nodes.forEach((node, position) => {
      if (node.op === "constant") this.edges.push(node.value ? TRUE : FALSE);
      else if (node.op === "input") this.edges.push(this.diagram.input(node.input));
      else if (node.op === "not") this.edges.push(negate(this.edges[base + node.operand]));
      else this.pushJoined(node.operands.length, node.op, (index) => this.edges[base + node.operands[index]]);
      for (const operand of operandsOf(node)) if (lastUse[operand] === position) this.edges[base + operand] = FALSE;
    });
    const values = this.edges.splice(base);
    this.edges.push(...outputs.map((output) => values[output]));
  }

  /** Joins operands in a balanced tree, which keeps the partial results small. */
  private pushJoined(count: number, operator: Operator, operand: (index: number) => number): void {
    const base = this.edges.length;
    if (count === 0) this.edges.push(operator === "and" ? TRUE : FALSE);
    for (let index = 0; index < count; index++) {
      this.edges.push(operand(index));
      for (let run = index; run & 1; run >>= 1) this.joinTop(operator);
    }
    while (this.edges.length > base + 1) this.joinTop(operator);
  }

  private joinTop(operator: Operator): void {
    const { diagram, edges } = this;
    edges.push(diagram[operator](edges.pop()!, edges.pop()!));
    if (diagram.size < this.collectAt) return;
    this.edges = sift(diagram, edges, diagram.budget.slice(0));
    if (diagram.size > this.siftAt) {
      const steps = Math.min(SIFTING.stepsPerNode * diagram.size, diagram.budget.remaining / SIFTING.budgetDivisor);
      this.edges = sift(diagram, this.edges, diagram.budget.slice(steps));
      this.siftAt = Math.max(SIFTING.perLiveNode * diagram.size, SIFTING.backOff * this.siftAt);
    }
    const { leastNodes, perLiveNode, perEdge } = COLLECTION;
    this.collectAt = Math.max(leastNodes, perLiveNode * diagram.size, perEdge * this.edges.length);
  }

  private applyGate(gate: Gate, g1: number, g2: number): number {
    const { diagram } = this;
    let result = FALSE;
    for (let values = 0; values < 4; values++) {
      if (!((gate >> values) & 1)) continue;
      result = diagram.or(result, diagram.and(values & 1 ? g1 : negate(g1), values & 2 ? g2 : negate(g2)));
    }
    return result;
  }
}

/** `edges` are the ON sets, then the OFF sets. */
export function onAndOff(diagram: Diagram, edges: readonly number[]): OnOffDiagrams {
  return { diagram, on: edges.slice(0, edges.length / 2), off: edges.slice(edges.length / 2) };
}

/** The diagrams of a specification with binary inputs. It throws `OutOfSteps` past the budget or the node cap. */
export function buildDiagrams(specification: Specification, budget: Budget, nodeCap?: number): OnOffDiagrams {
  const stack = new DiagramStack(new Diagram(staticOrder(specification), budget, nodeCap));
  stack.pushOnAndOff(specification);
  return onAndOff(stack.diagram, stack.edges);
}

/** The same diagrams in a better order. The old ones are void. */
export function siftDiagrams({ diagram, on, off }: OnOffDiagrams, budget: Budget): OnOffDiagrams {
  return onAndOff(diagram, sift(diagram, [...on, ...off], budget));
}

import { Budget } from "../../../logic/budget";
import type { OnOffDiagrams } from "../../../logic/diagram/build";
import { Diagram, FALSE, TRUE } from "../../../logic/diagram/diagram";
import { transfer } from "../../../logic/diagram/transfer";
import type { Random } from "../../../logic/random";
import type { Patterns } from "../truth-tables";
import type { MoveChecker, Ground } from "./checker";
import type { MutableCircuit } from "./circuit";

/** More dead nodes mean fewer rebuilds, and slower memory. */
const GARBAGE = { base: 60_000, perLiveNode: 2 };
/** A diagram this large is given up, as its every check would take too long. */
const MOST_NODES = 1 << 20;
const CHECK_STEPS = 150_000;

/** `sample` may be one that an earlier search has learnt. A move throws `OutOfSteps` where its diagrams grow too large. */
export function diagramGround(source: OnOffDiagrams, sample: Patterns, budget: Budget, random: Random): Ground {
  return { sample, checkerFor: (circuit) => new DiagramChecker(circuit, source, budget, random) };
}

/** Random points of each output's ON and OFF sets, as far as its diagram's branches go. */
export function samplePaths(
  { diagram, on, off }: OnOffDiagrams,
  inputs: number,
  words: number,
  random: Random,
): Patterns {
  const sample = { words, inputs: new Int32Array(inputs * words), cares: new Int32Array(on.length * words) };
  const sets = [...on, ...off].filter((edge) => edge !== FALSE);
  for (let bit = 0; bit < 32 * words; bit++) {
    const point = somePoint(diagram, sets.length > 0 ? random.pick(sets) : TRUE, inputs, random);
    point.forEach((value, input) => (sample.inputs[input * words + (bit >> 5)] |= value << bit));
    on.forEach((edge, output) => {
      const cares = valueAt(diagram, edge, point) | valueAt(diagram, off[output], point);
      sample.cares[output * words + (bit >> 5)] |= cares << bit;
    });
  }
  return sample;
}

function somePoint(diagram: Diagram, set: number, inputs: number, random: Random): Uint8Array {
  const point = new Uint8Array(inputs).map(() => random.below(2));
  for (const literal of diagram.somePath(set, () => random.below(2) === 0)) point[literal >> 1] = ~literal & 1;
  return point;
}

function valueAt(diagram: Diagram, edge: number, point: Uint8Array): number {
  while (edge > TRUE) edge = point[diagram.order[diagram.level(edge)]] ? diagram.high(edge) : diagram.low(edge);
  return edge;
}

/** Keeps the decision diagram of every node. */
class DiagramChecker implements MoveChecker {
  private readonly diagram: Diagram;
  private readonly edges: Int32Array;
  private readonly trialEdges: Int32Array;
  private cares: number[] = [];
  private sizeToRebuild = 0;
  private wrong = FALSE;

  constructor(
    private readonly circuit: MutableCircuit,
    private readonly source: OnOffDiagrams,
    private readonly budget: Budget,
    private readonly random: Random,
  ) {
    const order = new Set([...source.diagram.order, ...Array(circuit.firstGate - 1).keys()]);
    this.diagram = new Diagram([...order], new Budget(), MOST_NODES);
    this.edges = new Int32Array(circuit.capacity);
    this.trialEdges = new Int32Array(circuit.capacity);
  }

  /** A check has an allowance of its own, so that the end of the budget never cuts one off. */
  accepts(focus: number, by: number): boolean {
    const allowance = (this.diagram.budget = new Budget(CHECK_STEPS));
    try {
      return this.check(focus, by);
    } finally {
      this.budget.spend(allowance.spent);
    }
  }

  private check(focus: number, by: number): boolean {
    const { circuit, diagram, edges, trialEdges } = this;
    const { left, right, outputs } = circuit;
    if (diagram.size > this.sizeToRebuild) this.rebuild();
    for (const gate of circuit.fresh.subarray(0, circuit.freshCount)) edges[gate] = this.edgeOf(gate, edges);
    if ((edges[by >> 1] ^ (by & 1)) === edges[focus]) return true;
    trialEdges.set(edges);
    trialEdges[focus] = edges[by >> 1] ^ (by & 1);
    const hasChanged = (literal: number): boolean => trialEdges[literal >> 1] !== edges[literal >> 1];
    circuit.work += 100 + (edges.length >> 2) + 4 * circuit.aboveCount;
    for (let next = -1; next < circuit.aboveCount; next++) {
      const gate = next < 0 ? focus : circuit.above[next];
      if (next >= 0 && (hasChanged(left[gate]) || hasChanged(right[gate])))
        trialEdges[gate] = this.edgeOf(gate, trialEdges);
      for (let output = 0; hasChanged(2 * gate) && output < outputs.length; output++) {
        if (outputs[output] >> 1 !== gate) continue;
        this.wrong = diagram.and(diagram.xor(edges[gate], trialEdges[gate]), this.cares[output]);
        if (this.wrong !== FALSE) return false;
      }
    }
    edges.set(trialEdges);
    return true;
  }

  teach(position: number): void {
    const { circuit, diagram } = this;
    const point = somePoint(diagram, this.wrong, circuit.firstGate - 1, this.random);
    circuit.setPattern(
      position,
      (input) => point[input],
      (output) => valueAt(diagram, this.cares[output], point),
    );
  }

  /** Starts afresh, which sheds the nodes of moves gone by. */
  private rebuild(): void {
    const { circuit, diagram, edges, source } = this;
    diagram.clear(diagram.order);
    this.cares = source.on.map((on, output) => {
      const off = source.off[output];
      if (on === (off ^ 1)) return TRUE;
      const [ownOn, ownOff] = transfer(source.diagram, [on, off], diagram);
      return diagram.or(ownOn, ownOff);
    });
    for (const input of diagram.order) edges[input + 1] = diagram.input(input);
    for (const gate of circuit.order.subarray(0, circuit.listed)) edges[gate] = this.edgeOf(gate, edges);
    this.sizeToRebuild = GARBAGE.base + (1 + GARBAGE.perLiveNode) * diagram.size;
  }

  private edgeOf(gate: number, edges: Int32Array): number {
    const { left, right, isXor } = this.circuit;
    const [first, second] = [edges[left[gate] >> 1] ^ (left[gate] & 1), edges[right[gate] >> 1] ^ (right[gate] & 1)];
    return isXor[gate] ? this.diagram.xor(first, second) : this.diagram.and(first, second);
  }
}

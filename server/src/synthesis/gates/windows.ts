import type { Budget } from "../../logic/budget";
import type { Random } from "../../logic/random";
import type { Objective } from "../core/options";
import { Annealer, type Schedule } from "./annealing/annealer";
import { tableGround } from "./annealing/table-checker";
import { exhaustive } from "./truth-tables";
import { gateCount, inputLiteral, XagBuilder, type Xag } from "./xag";

/** A wider or larger window has more moves, and each is slower. */
const MOST_LEAVES = 10;
const MOST_GATES = 200;
const FEWEST_GATES = 3;
/** What cutting out and simulating a window costs, and the least annealing that is worth that. */
const STEPS = { perWindow: 300, perGate: 1, leastAnnealingPerGate: 40 };

/** Some gates, each after its operands, and the nodes outside that they read. */
interface Window {
  readonly leaves: number[];
  readonly gates: number[];
}

/**
 * One pass over a circuit of any size: it is cut into windows of a few inputs, and each is annealed as a function of
 * those. The result costs no more.
 */
export function annealWindows(xag: Xag, objective: Objective, schedule: Schedule, budget: Budget, random: Random): Xag {
  const first = xag.inputs + 1;
  const readers = readersOf(xag);
  const windows = cutIntoWindows(xag, readers, random);
  budget.spend(STEPS.perGate * gateCount(xag));
  const perGate = Math.max(STEPS.leastAnnealingPerGate, budget.remaining / gateCount(xag));
  const chance = Math.min(1, budget.remaining / (perGate * gateCount(xag) + STEPS.perWindow * windows.length));
  const isOutput = new Set(xag.outputs.map((literal) => literal >> 1));
  const builder = new XagBuilder(xag.inputs);
  const copies = new Int32Array(first + gateCount(xag)).map((_, node) => 2 * node);
  for (const { leaves, gates } of windows) {
    const inside = new Map([...leaves, ...gates].map((node, at) => [node, inputLiteral(at)]));
    const local = (literal: number): number => inside.get(literal >> 1)! ^ (literal & 1);
    const roots = gates.filter((gate) => isOutput.has(gate) || readers[gate].some((reader) => !inside.has(reader)));
    let part: Xag = {
      inputs: leaves.length,
      gates: Int32Array.from(
        gates.flatMap((gate) => [...operandsOf(xag, gate).map(local), xag.gates[3 * (gate - first) + 2]]),
      ),
      outputs: roots.map((root) => local(2 * root)),
    };
    if (gates.length >= FEWEST_GATES && random.below(1024) < 1024 * chance && !budget.exhausted) {
      budget.spend(STEPS.perWindow);
      const annealer = new Annealer(part, tableGround(exhaustive(part)), objective, random);
      annealer.run(schedule, budget.slice(perGate * gates.length));
      part = annealer.latestBest;
    }
    const inputs = leaves.map((leaf) => copies[leaf]);
    builder.append(part, inputs).forEach((literal, at) => (copies[roots[at]] = literal));
  }
  return builder.build(xag.outputs.map((literal) => copies[literal >> 1] ^ (literal & 1)));
}

function operandsOf({ gates, inputs }: Xag, gate: number): number[] {
  return [gates[3 * (gate - inputs - 1)], gates[3 * (gate - inputs - 1) + 1]];
}

function readersOf(xag: Xag): number[][] {
  const readers = Array.from({ length: xag.inputs + 1 + gateCount(xag) }, (): number[] => []);
  for (let gate = xag.inputs + 1; gate < readers.length; gate++) {
    for (const literal of operandsOf(xag, gate)) readers[literal >> 1].push(gate);
  }
  return readers;
}

/** Runs of a random depth-first order, so that no window reads a later one. Each takes in what reads only its nodes. */
function cutIntoWindows(xag: Xag, readers: readonly number[][], random: Random): Window[] {
  const nodesUnder = (gate: number): number[] => operandsOf(xag, gate).map((literal) => literal >> 1);
  const isPlaced = new Uint8Array(readers.length).fill(1, 0, xag.inputs + 1);
  const windows: Window[] = [];
  let known = new Set<number>();
  const place = (gate: number): void => {
    const unknown = (): number[] => [...new Set(nodesUnder(gate))].filter((node) => !known.has(node));
    const last = windows.at(-1);
    if (!last || last.leaves.length + unknown().length > MOST_LEAVES || last.gates.length >= MOST_GATES) {
      windows.push({ leaves: [], gates: [] });
      known = new Set();
    }
    const { leaves, gates } = windows.at(-1)!;
    const added = unknown();
    leaves.push(...added);
    for (const node of added) known.add(node);
    const take = (node: number): void => {
      isPlaced[node] = 1;
      gates.push(node);
      known.add(node);
      added.push(node);
    };
    take(gate);
    for (const node of added) {
      for (const reader of readers[node].slice(0, MOST_GATES)) {
        if (gates.length < MOST_GATES && !isPlaced[reader] && nodesUnder(reader).every((at) => known.has(at)))
          take(reader);
      }
    }
  };
  const pending = random.shuffle(xag.outputs.map((literal) => literal >> 1));
  while (pending.length > 0) {
    const gate = pending.at(-1)!;
    const missing = isPlaced[gate] ? [] : nodesUnder(gate).filter((node) => !isPlaced[node]);
    if (missing.length > 0) pending.push(random.pick(missing));
    else if (!isPlaced[pending.pop()!]) place(gate);
  }
  return windows;
}

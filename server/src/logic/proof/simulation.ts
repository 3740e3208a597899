import { lowestBit, popCount } from "../bits";
import { OutOfSteps, type Budget } from "../budget";
import { PER_STEP } from "../step-costs";
import { isProduct } from "./circuit";
import type { Goal, Witness } from "./goal";

/** Where each of the five variables that vary within a word is 1. */
export const WORD_PATTERNS = [0xaaaaaaaa | 0, 0xcccccccc | 0, 0xf0f0f0f0 | 0, 0xff00ff00 | 0, 0xffff0000 | 0];
export const WORD_VARIABLES = WORD_PATTERNS.length;
export const MOST_SIMULATED_VARIABLES = WORD_VARIABLES + 30;
const TABLE_WORDS = 1 << 20;

/** A gate as operations on its truth table, which starts as 1 for an AND and as 0 for an XOR. */
interface TableGate {
  readonly isXor: boolean;
  /** Cubes to clear, or to toggle: triples of a word's bits, the fixed bits of a word's index, and their values. */
  readonly cubes: number[];
  /** Earlier tables to combine with it, as `2 * table + negated`. */
  readonly tables: number[];
}

/**
 * Tries every input, 32 to a word, in blocks that bound the memory. A product has no table of its own: it touches
 * only the words that it holds, so that a row of a truth table costs one operation. If the budget would not
 * suffice, it gives up before it starts.
 */
export function simulate(goal: Goal, budget: Budget): Witness {
  if (goal.variables > MOST_SIMULATED_VARIABLES) throw new OutOfSteps();
  const gates = tableGates(goal);
  const indexBits = Math.max(0, goal.variables - WORD_VARIABLES);
  const blockBits = Math.min(indexBits, Math.max(0, Math.floor(Math.log2(TABLE_WORDS / gates.length))));
  budget.charge(wordOperations(gates, indexBits, blockBits) / PER_STEP.simulatedWords);

  const blockWords = 1 << blockBits;
  const words = new Int32Array(gates.length * blockWords);
  const rootAt = words.length - blockWords;
  for (let block = 0; block < 1 << indexBits; block += blockWords) {
    for (let table = 0; table < gates.length; table++) {
      combineTables(gates[table], words, table * blockWords, blockWords);
      applyCubes(gates[table], words, table * blockWords, blockWords, block);
    }
    for (let word = 0; word < blockWords; word++) {
      const found = words[rootAt + word] ^ -(goal.root & 1);
      if (!found) continue;
      const input = (block + word) * 32 + lowestBit(found);
      return [...goal.origins.keys()].filter((variable) => Math.floor(input / 2 ** variable) % 2 === 1);
    }
  }
  return null;
}

function tableGates(goal: Goal): TableGate[] {
  const { variables, nodes, isXor, start, operands } = goal;
  const gates: TableGate[] = [];
  const tableOf = new Int32Array(nodes);
  const pushCube = (cubes: number[], from: number, to: number, negated: number): void => {
    let bits = -1;
    let fixed = 0;
    let values = 0;
    for (let at = from; at < to; at++) {
      const variable = (operands[at] >> 1) - 1;
      const isZero = (operands[at] & 1) ^ negated;
      if (variable < WORD_VARIABLES) bits &= WORD_PATTERNS[variable] ^ -isZero;
      else {
        fixed |= 1 << (variable - WORD_VARIABLES);
        values |= (isZero ^ 1) << (variable - WORD_VARIABLES);
      }
    }
    cubes.push(bits, fixed, values);
  };
  for (let node = variables + 1; node < nodes; node++) {
    if (isProduct(goal, node) && node < nodes - 1) continue;
    const gate: TableGate = { isXor: isXor[node] === 1, cubes: [], tables: [] };
    for (let at = start[node]; at < start[node + 1]; at++) {
      const operand = operands[at] >> 1;
      const negated = operands[at] & 1;
      if (operand <= variables) pushCube(gate.cubes, at, at + 1, gate.isXor ? 0 : 1);
      else if (!isProduct(goal, operand)) gate.tables.push(2 * tableOf[operand] + negated);
      else if (gate.isXor || negated) pushCube(gate.cubes, start[operand], start[operand + 1], 0);
      else for (let one = start[operand]; one < start[operand + 1]; one++) pushCube(gate.cubes, one, one + 1, 1);
    }
    tableOf[node] = gates.push(gate) - 1;
  }
  return gates;
}

function wordOperations(gates: readonly TableGate[], indexBits: number, blockBits: number): number {
  const blocks = 1 << (indexBits - blockBits);
  let operations = 0;
  for (const { cubes, tables } of gates) {
    operations += (tables.length + 1) * ((1 << indexBits) + 8 * blocks) + cubes.length * blocks;
    for (let at = 0; at < cubes.length; at += 3) operations += 1 << (indexBits - popCount(cubes[at + 1]));
  }
  return operations;
}

function combineTables({ isXor, tables }: TableGate, words: Int32Array, at: number, blockWords: number): void {
  words.fill(isXor ? 0 : -1, at, at + blockWords);
  for (const table of tables) {
    const from = (table >> 1) * blockWords;
    const negation = -(table & 1);
    if (isXor) for (let word = 0; word < blockWords; word++) words[at + word] ^= words[from + word];
    else for (let word = 0; word < blockWords; word++) words[at + word] &= words[from + word] ^ negation;
  }
}

function applyCubes(gate: TableGate, words: Int32Array, at: number, blockWords: number, block: number): void {
  const { isXor, cubes } = gate;
  const inBlock = blockWords - 1;
  for (let cube = 0; cube < cubes.length; cube += 3) {
    const bits = cubes[cube];
    const fixed = cubes[cube + 1];
    const values = cubes[cube + 2];
    if ((block ^ values) & fixed & ~inBlock) continue;
    const first = at + (values & inBlock);
    const free = ~fixed & inBlock;
    let subset = 0;
    do {
      if (isXor) words[first + subset] ^= bits;
      else words[first + subset] &= ~bits;
      subset = (subset - free) & free;
    } while (subset);
  }
}

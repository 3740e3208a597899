import { hasBit, setBit } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import type { Random } from "../../../logic/random";
import { firstBit, valueCount } from "../../../logic/space";
import { CubePool, type DontCareTest } from "./cube-pool";
import { Exorlink } from "./exorlink";

const ROUND_STEPS_PER_CUBE = 4000;
/** The chance of a move that adds a cube at the start of the warmest rounds. */
const WARMTH = 0.05;
/** The greatest distance that a move may link, drawn evenly from this list. */
const REACHES = [2, 2, 2, 2, 2, 3, 3, 3, 3, 4];
const DONT_CARE_PERCENT = 30;
/** Don't-cares are more readily spent on fewer literals and outputs than on more, lest the cubes drift apart. */
const CHANCE_TO_COMPLICATE = 1 / 8;
const MOVES_PER_BATCH = 32;
const CERTAIN = 1 << 16;

/** Chances out of `CERTAIN` to take a move that adds a cube, and one that adds a literal. */
interface Temperature {
  readonly cube: number;
  readonly literal: number;
}

/** A random walk among the ESOPs of one function, which remembers the cheapest that it has met. */
export class EsopAnnealer {
  best: Cover;
  private bestLiterals: number;
  private readonly pool: CubePool;
  private readonly link: Exorlink;
  private readonly cube: Int32Array;

  /** Merges the cubes of `start`, as far as the budget allows. */
  constructor(
    start: Cover,
    isDontCare: DontCareTest | undefined,
    private readonly random: Random,
    budget: Budget,
  ) {
    const { words } = start.space;
    const pool = (this.pool = new CubePool(start.space, isDontCare));
    this.link = new Exorlink(pool, random);
    this.cube = new Int32Array(words);
    for (let row = 0; row < start.count; row++) {
      for (let word = 0; word < words; word++) this.cube[word] = start.data[row * words + word];
      if (budget.exhausted) pool.append(this.cube, 0);
      else pool.add(this.cube);
      this.spendWork(budget);
    }
    this.best = pool.snapshot();
    this.bestLiterals = pool.literals;
  }

  /** Spends the budget on rounds that start warm, cool down, and end by shedding literals. */
  anneal(budget: Budget): void {
    while (!budget.exhausted && this.best.count > 0) {
      const steps = Math.min(budget.remaining, 50 + ROUND_STEPS_PER_CUBE * this.best.count);
      const warmth = WARMTH / (1 << this.random.below(4));
      this.walk(budget.slice(0.95 * steps), (left) => ({
        cube: CERTAIN * warmth * Math.max(0, left - 0.15),
        literal: CERTAIN,
      }));
      if (this.pool.cover.count > this.best.count) this.pool.restore(this.best);
      this.walk(budget.slice(0.05 * steps + 1), (left) => ({
        cube: 0,
        literal: CERTAIN * 0.3 * Math.max(0, left - 0.3),
      }));
    }
  }

  private walk(budget: Budget, temperatureAt: (partLeft: number) => Temperature): void {
    const { pool, random } = this;
    const steps = budget.remaining;
    while (!budget.exhausted && pool.cover.count > 0) {
      const temperature = temperatureAt(budget.remaining / steps);
      for (let move = 0; move < MOVES_PER_BATCH && pool.cover.count > 0; move++) {
        const row = random.below(pool.cover.count);
        if (pool.isDontCare && random.below(100) < DONT_CARE_PERCENT) this.useDontCares(row, temperature);
        else this.relink(row, temperature);
      }
      this.record();
      this.spendWork(budget);
    }
  }

  private record(): void {
    const { pool, best } = this;
    if ((pool.cover.count - best.count || pool.literals - this.bestLiterals) >= 0) return;
    this.best = pool.snapshot();
    this.bestLiterals = pool.literals;
  }

  private relink(row: number, temperature: Temperature): void {
    const { link, random } = this;
    if (!link.pair(row, random.pick(REACHES))) return;
    link.plan();
    const addedCubes = link.distance - 2 - link.saved;
    if (addedCubes > 1 || (addedCubes === 1 && !this.accepts(temperature.cube))) return;
    if (addedCubes === 1) this.record();
    if (link.distance === 2 && addedCubes === 0 && link.addedLiterals > 0 && !this.accepts(temperature.literal)) return;
    link.apply();
  }

  /** Lets a cube take in or give up one value of a variable, if only don't-cares lie there. */
  private useDontCares(row: number, temperature: Temperature): void {
    const { pool, cube, random } = this;
    const { space } = pool;
    const at = row * space.words;
    const variable = random.below(3) === 0 ? space.inputs : random.below(space.inputs + 1);
    const position = firstBit(space, variable) + random.below(valueCount(space, variable));
    const isBinary = variable < space.binaryInputs;
    const isShrinking = hasBit(pool.cover.data, at, position);
    pool.work += 120;
    const complicates = isShrinking ? isBinary : variable === space.inputs;
    if (complicates && !this.accepts(temperature.literal * CHANCE_TO_COMPLICATE)) return;
    for (let word = 0; word < space.words; word++) cube[word] = pool.cover.data[at + word];
    pool.xorVariable(cube, cube, 0, variable);
    setBit(cube, 0, position);
    if (!pool.isDontCare?.(cube, 0)) return;
    pool.xorVariable(cube, pool.cover.data, at, variable);
    pool.remove(row);
    let remaining = 0;
    for (let word = pool.firstWords[variable]; word < pool.endWords[variable]; word++) {
      remaining |= cube[word] & pool.masks[variable];
    }
    if (remaining !== 0) pool.add(cube);
  }

  private accepts(chance: number): boolean {
    return (this.random.word() & (CERTAIN - 1)) < chance;
  }

  private spendWork(budget: Budget): void {
    budget.spend(this.pool.work / 1000);
    this.pool.work = 0;
  }
}

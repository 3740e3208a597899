import { hasBit, setBit } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { copyWords } from "../../../logic/cover-algebra/cubes";
import type { Random } from "../../../logic/random";
import { firstBit, valueCount } from "../../../logic/space";
import { CubePool, type DontCareTest } from "./cube-pool";
import { Exorlink } from "./exorlink";

const roundSteps = (cubes: number): number => 50 + 4000 * cubes; // longer rounds cool more gently, and are fewer
/**
 * The stages of a round: the part of its steps, the chance of an uphill move at the start, and the part at the end
 * that takes none. The first chance is halved at random for each round, since functions differ in what suits them.
 */
const SCHEDULE = {
  cubes: { part: 0.95, chance: 0.05, coldPart: 0.15, halvings: 4 },
  literals: { part: 0.05, chance: 0.3, coldPart: 0.3 },
};
/** The greatest distance that a move may link, drawn evenly from this list. */
const REACHES = [2, 2, 2, 2, 2, 3, 3, 3, 3, 4];
const DONT_CARE_PERCENT = 30; // of the moves, at the cost of exorlinks
const OUTPUTS_ONE_IN = 3; // of those, the ones that go straight to the outputs, where they free the most
/** Don't-cares are more readily spent on fewer literals and outputs than on more, lest the cubes drift apart. */
const CHANCE_TO_COMPLICATE = 1 / 8;
const MOVES_PER_BATCH = 32; // between looks at the budget and the best: more are faster, and may pass a record by
const CERTAIN = 1 << 16;

/** Chances out of `CERTAIN` to take a move that adds a cube, and one that adds a literal. */
interface Temperature {
  readonly cube: number;
  readonly literal: number;
}

/** A random walk among the ESOPs of one function, which remembers the cheapest that it has met. */
export class EsopAnnealer {
  private best: Cover;
  private bestLiterals: number;
  private readonly pool: CubePool;
  private readonly link: Exorlink;
  private readonly cube: Int32Array;

  /** Merges the cubes of `start`, as far as the budget allows. */
  constructor(
    start: Cover,
    isDontCare: DontCareTest | undefined,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const { words } = start.space;
    const pool = (this.pool = new CubePool(start.space, isDontCare));
    this.link = new Exorlink(pool, random);
    this.cube = new Int32Array(words);
    for (let row = 0; row < start.count; row++) {
      copyWords(words, this.cube, 0, start.data, row * words);
      if (budget.exhausted) pool.append(this.cube, 0);
      else pool.add(this.cube);
      this.spendWork(budget);
    }
    this.best = pool.snapshot();
    this.bestLiterals = pool.literals;
  }

  /** Spends the budget on rounds that start warm, cool down, and end by shedding literals. */
  anneal(): Cover {
    const { budget } = this;
    const { cubes, literals } = SCHEDULE;
    while (!budget.exhausted && this.best.count > 0) {
      const steps = Math.min(budget.remaining, roundSteps(this.best.count));
      const chance = cubes.chance / (1 << this.random.below(cubes.halvings));
      this.walk(budget.slice(cubes.part * steps), "cubes", chance);
      if (this.pool.cover.count > this.best.count) this.pool.restore(this.best);
      this.walk(budget.slice(literals.part * steps + 1), "literals", literals.chance);
    }
    return this.best;
  }

  private walk(budget: Budget, stage: keyof typeof SCHEDULE, firstChance: number): void {
    const { pool, random } = this;
    const steps = budget.remaining;
    while (!budget.exhausted && pool.cover.count > 0) {
      const chance = CERTAIN * firstChance * Math.max(0, budget.remaining / steps - SCHEDULE[stage].coldPart);
      const temperature = stage === "cubes" ? { cube: chance, literal: CERTAIN } : { cube: 0, literal: chance };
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
    const variable = random.below(OUTPUTS_ONE_IN) === 0 ? space.inputs : random.below(space.inputs + 1);
    const position = firstBit(space, variable) + random.below(valueCount(space, variable));
    const isBinary = variable < space.binaryInputs;
    const isShrinking = hasBit(pool.cover.data, at, position);
    pool.work += 120;
    const complicates = isShrinking ? isBinary : variable === space.inputs;
    if (complicates && !this.accepts(temperature.literal * CHANCE_TO_COMPLICATE)) return;
    copyWords(space.words, cube, 0, pool.cover.data, at);
    pool.xorVariable(cube, cube, 0, variable);
    setBit(cube, 0, position);
    if (!pool.isDontCare?.(cube, 0)) return;
    pool.xorVariable(cube, pool.cover.data, at, variable);
    pool.remove(row);
    const values = cube.subarray(pool.firstWords[variable], pool.endWords[variable]);
    if (values.some((word) => word & pool.masks[variable])) pool.add(cube);
  }

  private accepts(chance: number): boolean {
    return (this.random.word() & (CERTAIN - 1)) < chance;
  }

  private spendWork(budget: Budget): void {
    budget.spend(this.pool.work / 1000);
    this.pool.work = 0;
  }
}

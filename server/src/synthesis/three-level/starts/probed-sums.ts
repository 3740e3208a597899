import { clearBit, hasBit } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import { createCover, filterCover, pushCube, type Cover } from "../../../logic/cover";
import { removeContained } from "../../../logic/cover-algebra/containment";
import { contains, countBits, swapValues } from "../../../logic/cover-algebra/cubes";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { applyGate, type Gate } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import { drawPoint } from "../search/points";
import { dealIntoSums } from "./deal";
import { flipped, Oracle } from "./oracle";

/** More edges in a round take fewer inputs for literals by chance. A literal matters at this share of them. */
const EDGES_PER_ROUND = 8;
const LITERAL_SHARE = 0.6;
const MOST_ROUNDS = 5;
/** A product that others overshadow more than this is left to local search. */
const DRAWS_PER_ROUND = 150;
/** A function that hides no short sums leads to new products without end. This many probes show that, if so few agree. */
const PROBES = { base: 50, perProduct: 8 };
const CONFIRMED_SHARE = 0.25;
/** All products are taken to be known after this many points in a row with no new edge. */
const QUIET_POINTS = 400;
/** Inside a product of its own sum, a product keeps fewer of its edges than this, and those by chance. */
const CHANCE_EDGES = 0.3;

/** A point, and an input whose flip there flips the function. */
interface Edge {
  readonly point: Int32Array;
  readonly input: number;
}

/** A product, with edges that lead out of it. */
interface Sighting {
  readonly cube: Int32Array;
  readonly edges: Edge[];
  visits: number;
}

/**
 * Guesses two sums and their gate from a cover with one output and binary inputs, of which it only asks values.
 * Where a flip of one input flips the function, some product has just ended. Such edges are found whatever the other
 * inputs are, but for the literals of that product. `undefined` if the sums would have more than `limit` products.
 */
export function probeSums(
  on: Cover,
  gates: readonly Gate[],
  limit: number,
  random: Random,
  budget: Budget,
): ThreeLevelForm | undefined {
  const prober = new Prober(on, random, budget);
  const sightings = prober.findProducts(limit);
  if (!sightings) return undefined;
  const seen = createCover(on.space);
  const { words } = on.space;
  for (const sighting of sightings) {
    // Edges of two products at once show only what the two have in common.
    const inside = sightings.filter((other) => other !== sighting && contains(words, sighting.cube, 0, other.cube, 0));
    if (inside.length < 2) pushCube(seen, sighting.cube);
  }
  const products = removeContained(seen, budget);
  const kept = Array.from({ length: products.count }, (_, row) =>
    sightings.find(({ cube }) => contains(words, cube, 0, products.data, row * words))!,
  );
  const { g1, g2 } = dealIntoSums(products, (pairs) =>
    pairs.map(([a, b]) => {
      const both = [prober.affinity(kept[a], kept[b]), prober.affinity(kept[b], kept[a])];
      // Under AND, a product may hide one of the other sum, but not both ways round.
      return Math.min(...both) < 0 ? Math.min(...both) : both[0] + both[1];
    }),
  );
  const holds = ({ count, data }: Cover, point: Int32Array): boolean =>
    Array.from({ length: count }, (_, row) => contains(words, data, row * words, point, 0)).includes(true);
  const cases = kept
    .flatMap(({ edges }) => edges.flatMap(({ point, input }) => [point, flipped(point, input)]))
    .map((point) => [holds(g1, point), holds(g2, point), prober.oracle.valueAt(point)]);
  const hits = gates.map((gate) => cases.filter(([a, b, value]) => applyGate(gate, a, b) === value).length);
  return threeLevel(g1, g2, [gates[hits.indexOf(Math.max(...hits))]]);
}

class Prober {
  readonly oracle: Oracle;
  private readonly inputs: number[];

  constructor(
    private readonly on: Cover,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.oracle = new Oracle(on, budget);
    this.inputs = [...Array(on.space.inputs).keys()];
  }

  /** The products that two probes have led to. */
  findProducts(limit: number): Sighting[] | undefined {
    const { on, random } = this;
    const { space } = on;
    const sightings = new Map<string, Sighting>();
    const confirmed: Sighting[] = [];
    // A product that meets few others has few rows, so every other point is drawn from the rows that none holds yet.
    let strays = on;
    for (let probes = 0, quiet = 0; quiet < QUIET_POINTS; quiet++) {
      const rows = quiet % 2 === 1 && strays.count > 0 ? strays : on;
      const point = this.pointIn(rows.data, random.below(rows.count) * space.words);
      const around = this.oracle.valuesAround(point);
      const unexplained = this.inputs.filter((input) => {
        if (around[input]) return false;
        const other = flipped(point, input);
        return confirmed.every(
          ({ cube }) => contains(space.words, cube, 0, point, 0) === contains(space.words, cube, 0, other, 0),
        );
      });
      if (unexplained.length === 0) continue;
      if (++probes > PROBES.base + PROBES.perProduct * confirmed.length) break;
      quiet = 0;
      const found = this.productAt({ point, input: random.pick(unexplained) });
      if (!found) continue;
      const known = sightings.get(found.cube.join());
      if (!known) sightings.set(found.cube.join(), found);
      else if (++known.visits === 2) {
        known.edges.push(...found.edges);
        const { data } = strays;
        this.budget.charge(strays.count / 20);
        strays = filterCover(strays, (row) => !contains(space.words, known.cube, 0, data, row * space.words));
        if (confirmed.push(known) > limit) return undefined;
      }
    }
    return confirmed.length > CONFIRMED_SHARE * sightings.size && confirmed.length > 1 ? confirmed : undefined;
  }

  /** Positive if the edges of a product vanish inside another, as they do where the two are in one sum. */
  affinity({ edges }: Sighting, { cube }: Sighting): number {
    const { words } = this.on.space;
    return edges.reduce((sum, { point, input }) => {
      const moved = point.map((bits, word) => bits ^ (bits & ~cube[word]) ^ swapValues(bits & ~cube[word]));
      const beyond = flipped(moved, input);
      if (![moved, beyond].every((end) => contains(words, cube, 0, end, 0))) return sum;
      return sum + CHANCE_EDGES - Number(this.oracle.valueAt(moved) !== this.oracle.valueAt(beyond));
    }, 0);
  }

  /** Holds the inputs that matter at an edge, draws the others anew, and asks again until the answer stays. */
  private productAt(first: Edge): Sighting | undefined {
    const { input } = first;
    const { words, full } = this.on.space;
    let guess = this.commonProduct([first]);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const edges: Edge[] = [];
      for (let draws = 0; draws < DRAWS_PER_ROUND && edges.length < EDGES_PER_ROUND; draws++) {
        const point = this.pointIn(guess, 0);
        if (this.oracle.valueAt(point) !== this.oracle.valueAt(flipped(point, input))) edges.push({ point, input });
      }
      if (edges.length === 0) return undefined;
      const next = this.commonProduct(edges);
      // Edges with no literal in common belong to several products.
      if (countBits(words, next, 0) === countBits(words, full, 0) - 1) guess = this.commonProduct([edges[0]]);
      else if (next.join() === guess.join()) return { cube: guess, edges, visits: 1 };
      else guess = next;
    }
    return undefined;
  }

  /** The literals whose flip does away with most of the edges, which are all along one input. */
  private commonProduct(edges: readonly Edge[]): Int32Array {
    const { space } = this.on;
    const votes = new Int32Array(2 * space.inputs);
    const sides = new Int32Array(2 * space.inputs);
    const { input } = edges[0];
    const bitAt = (point: Int32Array, of: number): number => 2 * of + Number(hasBit(point, 0, 2 * of + 1));
    for (const { point } of edges) {
      const value = this.oracle.valueAt(point);
      const [here, there] = [point, flipped(point, input)].map((end) => this.oracle.valuesAround(end));
      for (const other of this.inputs.filter((other) => here[other] === there[other])) {
        votes[bitAt(point, other)]++;
        // Beyond a literal, the function is as at that end of the edge which is outside the product.
        sides[bitAt(point, other)] += (here[other] === value) === hasBit(point, 0, 2 * input) ? 1 : -1;
      }
    }
    const literals = [...votes.keys()].filter((bit) => votes[bit] >= LITERAL_SHARE * edges.length);
    const ownBit = 2 * input + Number(literals.reduce((sum, bit) => sum + sides[bit], 0) > 0);
    const cube = space.full.slice();
    for (const bit of [ownBit, ...literals]) clearBit(cube, 0, bit ^ 1);
    return cube;
  }

  private pointIn(cubes: Int32Array, at: number): Int32Array {
    const point = this.on.space.full.slice();
    drawPoint(this.on.space, cubes, at, this.random, point);
    return point;
  }
}

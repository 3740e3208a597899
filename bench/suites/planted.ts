import { Budget, unlessOutOfSteps } from "../../server/src/logic/budget";
import { concatCovers, createCover, ONLY_ONE, ONLY_ZERO, pushBlankProduct } from "../../server/src/logic/cover";
import { setBinaryLiteral, setFeedsOutput, type Cover } from "../../server/src/logic/cover";
import { subtract } from "../../server/src/logic/cover-algebra/complement";
import { intersect } from "../../server/src/logic/cover-algebra/intersect";
import { Random } from "../../server/src/logic/random";
import { createSpace, type Space } from "../../server/src/logic/space";
import { eachRatio, meanRatio, ratio, roundTo } from "../headlines";
import type { Suite } from "../suite";
import { plaText, rowsOf } from "../tables";

const FLATTENING_STEPS_PER_ROW = 60;

/** Products of `literals` literals, or one more. */
function randomSum(random: Random, space: Space, products: number, literals: number): Cover {
  const sum = createCover(space);
  while (sum.count < products) {
    const row = pushBlankProduct(sum);
    setFeedsOutput(sum, row, 0);
    for (const input of random.shuffle([...Array(space.inputs).keys()]).slice(0, literals + random.below(2))) {
      setBinaryLiteral(sum, row, input, random.pick([ONLY_ZERO, ONLY_ONE]));
    }
  }
  return sum;
}

/** Short products hide best, but their XOR flattens to millions of rows. So they grow until it is of a usable size. */
function plant(
  operator: string,
  products: number,
  inputs: number,
  mostRows: number,
  seed: number,
): { flat: Cover; literals: number } {
  const random = new Random(seed + 100 * products + 10_000 * inputs);
  const space = createSpace(inputs, 1);
  for (let literals = 3; ; literals++) {
    const [g1, g2] = [1, 2].map(() => randomSum(random, space, products, literals));
    const budget = new Budget(FLATTENING_STEPS_PER_ROW * mostRows);
    const flat = unlessOutOfSteps(() =>
      operator === "and" ? intersect(g1, g2) : concatCovers(subtract(g1, g2, budget), subtract(g2, g1, budget)),
    );
    if (flat && flat.count <= mostRows) return { flat, literals };
  }
}

const suiteOf = (name: string, mostRows: number, cases: readonly string[]): Suite => ({
  name,
  description:
    `Random sums g1 and g2, joined and flattened to at most ${mostRows} rows, then minimized for 10 s. ` +
    "A row's name gives the operator, the products of each sum, and the inputs.",
  cases: () => cases,
  async measure(trial) {
    const [operator, ...sizes] = trial.name.split("-");
    const [products, inputs] = sizes.map(Number);
    const { flat, literals } = plant(operator, products, inputs, mostRows, trial.bench.scrambleSeed ?? 0);
    const form = operator === "and" ? "and-or-and" : "and-or-xor";
    const { cost, seconds } = await trial.minimize(plaText(inputs, 1, rowsOf(flat)), { form, time: 10 });
    return {
      "literals a product": `${literals} or ${literals + 1}`,
      rows: flat.count,
      planted: 2 * products,
      Trilevel: cost.value,
      ratio: ratio(cost.value, 2 * products),
      seconds: roundTo(seconds),
    };
  },
  summarize: (rows) => [...meanRatio(rows), ...eachRatio("within 10% of the planted size", rows, 1.1)],
});

export const plantedSuite = suiteOf(
  "planted",
  5000,
  ["xor", "and"].flatMap((operator) =>
    [4, 8, 12].flatMap((products) => [12, 24, 48].map((inputs) => `${operator}-${products}-${inputs}`)),
  ),
);

export const largePlantedSuite = suiteOf("planted-large", 50_000, [
  "xor-10-64",
  "xor-12-32",
  "xor-12-48",
  "xor-16-32",
  "xor-16-48",
  "and-120-64",
]);

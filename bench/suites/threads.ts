import { column, geometricMean, ratio, roundTo } from "../headlines";
import type { Suite } from "../suite";

const LEAST_SPEEDUP = 1.7;

export const threadsSuite: Suite = {
  name: "threads",
  description: "Steps a second of `--form and-or-xor --time 5`, on one thread and on two.",
  cases: ({ corpus }) => corpus.among(["alu4", "mlp4", "rd84"]),
  async measure(trial) {
    const rates: number[] = [];
    for (const count of [1, 2]) {
      const { steps, seconds } = await trial.minimize(trial.circuit(), { form: "and-or-xor", time: 5 }, count);
      rates.push(Math.round(steps / seconds));
    }
    return { "one thread": rates[0], "two threads": rates[1], speedup: ratio(rates[1], rates[0]) };
  },
  summarize(rows) {
    const mean = geometricMean(column(rows, "speedup"));
    const value = String(roundTo(mean));
    return [{ label: "speedup, geometric mean", value, target: `≥ ${LEAST_SPEEDUP}`, met: mean >= LEAST_SPEEDUP }];
  },
};

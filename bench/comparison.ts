import type { Settings } from "../server/src/jobs/settings";
import type { Corpus } from "./corpus";
import { ratio, roundTo } from "./headlines";
import type { Suite } from "./suite";

export interface RivalSuite extends Pick<Suite, "name" | "description" | "summarize"> {
  readonly settings: Settings;
  /** By column heading. Ours is divided by the first; the others are only shown. */
  readonly rivals: Readonly<Record<string, (corpus: Corpus, name: string) => number | undefined>>;
  /** By default, the circuits for which the first rival has a figure. */
  readonly cases?: Suite["cases"];
}

/** The usual suite: one minimization of each circuit, beside others' figures. */
export function comparison({ settings, rivals, cases, ...suite }: RivalSuite): Suite {
  const [firstRival] = Object.values(rivals);
  return {
    ...suite,
    cases: cases ?? (({ corpus }) => corpus.having((name) => firstRival(corpus, name))),
    async measure(trial) {
      const { corpus } = trial.bench;
      const { cost, seconds } = await trial.minimize(trial.circuit(), settings);
      const figures = Object.entries(rivals).map(([heading, figure]) => [heading, figure(corpus, trial.name)]);
      return {
        ...Object.fromEntries(figures),
        Trilevel: cost.value,
        ratio: ratio(cost.value, firstRival(corpus, trial.name)),
        seconds: roundTo(seconds),
      };
    },
  };
}

import { atMost, roundTo } from "../headlines";
import { SLOWEST_FOR_ESPRESSO } from "../selections";
import type { Headline } from "../rows";
import type { Suite } from "../suite";
import type { Store } from "../store";

const SECONDS = 2;

/** `others` name the suites whose saved runs count too. */
export function limitsSuite(others: readonly string[]): Suite {
  const worst = (store: Store, figure: "megabytes" | "overrun", label: string, limit: number): Headline[] => {
    const runs = [...others, "limits"].flatMap((suite) =>
      store.entries(suite).flatMap(({ name, runs }) => runs.map((run) => ({ suite, name, value: run[figure] ?? -1 }))),
    );
    const measured = runs.filter((run) => run.value >= 0).sort((first, second) => second.value - first.value);
    const [most] = measured;
    return most ? atMost(`${label} in ${measured.length} runs (${most.name}, ${most.suite})`, most.value, limit) : [];
  };
  return {
    name: "limits",
    description:
      `The command line with \`--time ${SECONDS}\`, from its start to its exit, on the hardest circuits (all with \`--full\`). ` +
      "The summary takes in every saved run of every suite.",
    cases: ({ corpus, full }) => (full ? corpus.circuits : corpus.among([...SLOWEST_FOR_ESPRESSO, "o64", "i5"])),
    async measure(trial) {
      const { cost, seconds } = trial.command(trial.circuit(), [], trial.bench.time ?? SECONDS);
      return { products: cost.value, seconds: roundTo(seconds), megabytes: trial.runs[0].megabytes };
    },
    summarize: (_rows, store) => [
      ...worst(store, "megabytes", "most megabytes", 1000),
      ...worst(store, "overrun", "most seconds past the time limit", 0.5),
    ],
  };
}

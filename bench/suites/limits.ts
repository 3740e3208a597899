import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { MinimizeResult } from "../../server/src/jobs/types";
import { atMost, roundTo } from "../headlines";
import { SLOWEST_FOR_ESPRESSO } from "../selections";
import type { Headline } from "../rows";
import type { Suite } from "../suite";
import type { Store } from "../store";

const SECONDS = 2;
const REPORT_PEAK = `process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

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
      const [input, time] = [trial.circuit(), trial.bench.time ?? SECONDS];
      const node = ["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`];
      const call = [join(__dirname, "cli.js"), "minimize", "-", "--json", "--time", String(time)];
      const started = performance.now();
      const child = spawnSync(process.execPath, [...node, ...call], { input, encoding: "utf8", maxBuffer: Infinity });
      const seconds = (performance.now() - started) / 1000;
      if (child.status !== 0) throw new Error(child.stderr.split("\n")[0]);
      const result: MinimizeResult = JSON.parse(child.stdout);
      if (result.warnings.length > 0) throw new Error(result.warnings.join(" "));
      const bytes = 1024 * Number(/^peak (\d+)$/m.exec(child.stderr)?.[1]);
      trial.record(input, result, { seconds, time, bytes });
      return { products: result.cost.value, seconds: roundTo(seconds), megabytes: Math.round(bytes / 1e6) };
    },
    summarize: (_rows, store) => [
      ...worst(store, "megabytes", "most megabytes", 1000),
      ...worst(store, "overrun", "most seconds past the time limit", 0.5),
    ],
  };
}

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { atMost, column, median, roundTo, share } from "../headlines";
import { SLOWEST_FOR_ESPRESSO } from "../selections";
import type { Suite } from "../suite";

const SAMPLE_STRIDE = 5;

export const firstEstimateSuite: Suite = {
  name: "first-estimate",
  description:
    "`trilevel estimate` from its start to its exit, so with new workers and no compiled code, " +
    `on every ${SAMPLE_STRIDE}th circuit and the hardest (all with \`--full\`).`,
  cases: ({ corpus, full }) =>
    corpus.circuits.filter((name, index) => full || index % SAMPLE_STRIDE === 0 || SLOWEST_FOR_ESPRESSO.includes(name)),
  async measure(trial) {
    const input = trial.circuit();
    const started = performance.now();
    const child = spawnSync(process.execPath, [join(__dirname, "cli.js"), "estimate", "-"], {
      input,
      encoding: "utf8",
    });
    if (child.status !== 0) throw new Error(child.stderr.split("\n")[0]);
    return { seconds: roundTo((performance.now() - started) / 1000) };
  },
  summarize: (rows) => [
    ...atMost("median seconds", median(column(rows, "seconds")), 1),
    ...share("within three seconds", rows, (row) => Number(row.seconds) <= 3, 1),
  ],
};

import { spawnSync } from "node:child_process";
import { espressoProgram } from "../espresso";
import { meanRatio, median, ratio, roundTo } from "../headlines";
import type { Measurements } from "../rows";
import { SLOWEST_FOR_ESPRESSO } from "../selections";
import type { Suite } from "../suite";
import { BARE_ENVIRONMENT, COMMAND_LINE, type Trial } from "../trial";

export function secondsOf([program, ...parameters]: readonly string[]): number {
  const started = performance.now();
  const { status } = spawnSync(program, parameters, { env: BARE_ENVIRONMENT, maxBuffer: Infinity });
  if (status !== 0) throw new Error(`${program} ended with ${status}.`);
  return (performance.now() - started) / 1000;
}

/** The two commands take turns, and each has its median. */
function race(trial: Trial, rival: string, call: (path: string) => string[], rounds: number): Measurements {
  const path = trial.bench.store.write("timed.pla", trial.circuit());
  const ourCall = [process.execPath, COMMAND_LINE, "minimize", path, "--form", "sop"];
  const times = Array.from({ length: rounds }, () => [secondsOf(call(path)), secondsOf(ourCall)]);
  const [theirs, ours] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
  return { [`${rival} seconds`]: roundTo(theirs, 3), "Trilevel seconds": roundTo(ours, 3), ratio: ratio(ours, theirs) };
}

export const sopProcessSuite: Suite = {
  name: "sop-process",
  description: "Seconds for `--form sop` from start to exit, against Espresso's C program, on its slowest circuits.",
  cases: ({ corpus }) => corpus.among(SLOWEST_FOR_ESPRESSO),
  async measure(trial) {
    const espresso = espressoProgram();
    return race(trial, "Espresso", (path) => [espresso, path], 3);
  },
  summarize: (rows) => meanRatio(rows, 1.5),
};

export const startUpSuite: Suite = {
  name: "start-up",
  description: "Seconds for `--form sop` on a tiny file from start to exit, against `node -e 0`.",
  cases: ({ corpus }) => corpus.among(["rd53"]),
  measure: async (trial) => race(trial, "Node", () => [process.execPath, "-e", "0"], 21),
  summarize: (rows) => meanRatio(rows, 3),
};

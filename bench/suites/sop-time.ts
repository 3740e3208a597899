import { Calls } from "../../server/src/jobs/worker/calls";
import type { Written } from "../../server/src/jobs/worker/write-proved";
import { DEFAULT_OPTIONS, type Options } from "../../server/src/synthesis/core/options";
import { Portfolio } from "../../server/src/synthesis/portfolio/portfolio";
import { loadEspresso } from "../espresso";
import { meanRatio, ratio, roundTo } from "../headlines";
import { SLOWEST_FOR_ESPRESSO } from "../selections";
import type { Suite } from "../suite";

function timed<T>(work: () => T): [value: T, seconds: number] {
  const started = performance.now();
  return [work(), (performance.now() - started) / 1000];
}

/** What the workers do for `--form sop`, in this thread. */
function minimizeHere(text: string): Written {
  const options: Options = { ...DEFAULT_OPTIONS, form: "sop" };
  const [calls, portfolio] = [new Calls(() => {}), new Portfolio(options)];
  calls.load(calls.open({ text, form: "sop" }).design);
  for (let task = portfolio.next(); task; task = portfolio.next())
    portfolio.absorb(task, calls.runTask({ task, options }));
  if (!portfolio.best) throw new Error("No cover was found.");
  return calls.write({ form: portfolio.best.form, options });
}

export const sopTimeSuite: Suite = {
  name: "sop-time",
  description:
    "Seconds for `--form sop` against Espresso's C code, in one thread of one process, on its slowest circuits. " +
    "Each reads the text, minimizes, checks its result and writes it, once. Start-up is left out, and later circuits run on code that earlier ones have warmed.",
  cases: ({ corpus }) => corpus.among(SLOWEST_FOR_ESPRESSO),
  async measure(trial) {
    const espresso = loadEspresso();
    const text = trial.circuit();
    const [theirRows, theirSeconds] = timed(() => espresso.minimize(text.split("\n")));
    const [ours, seconds] = timed(() => minimizeHere(text));
    trial.record(text, ours, { seconds, bytes: process.memoryUsage.rss() });
    return {
      "Espresso products": theirRows.length,
      "Trilevel products": ours.figures.products,
      "Espresso seconds": roundTo(theirSeconds, 3),
      "Trilevel seconds": roundTo(seconds, 3),
      ratio: ratio(seconds, theirSeconds),
    };
  },
  summarize: (rows) => meanRatio(rows, 1),
};

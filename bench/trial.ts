import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { createNodeRunner } from "../server/src/jobs/node/runner";
import type { JobRunner } from "../server/src/jobs/runner";
import { resolveSettings, type Settings } from "../server/src/jobs/settings";
import type { MinimizeResult } from "../server/src/jobs/types";
import type { Estimate } from "../server/src/synthesis/estimate/types";
import type { Corpus } from "./corpus";
import { roundTo } from "./headlines";
import { askJudge } from "./judge";
import type { Run, Store } from "./store";
import { scramble } from "./tables";

export const COMMAND_LINE = join(__dirname, "cli.js");
/** Node reads this file of certificates as it starts, which would flatter a ratio of start-up times. */
export const BARE_ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const REPORT_PEAK = `process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;
const MEMORY_SAMPLE_MILLISECONDS = 25;
/** A method with no time limit of its own is stopped here, and its row fails. */
const PATIENCE_SECONDS = 300;

export interface TimedEstimate {
  readonly estimate: Estimate;
  readonly seconds: number;
}

/** What one call of the benchmark shares between its trials. */
export interface Bench {
  readonly corpus: Corpus;
  readonly store: Store;
  readonly runner: JobRunner;
  /** By text, as several suites read the same estimate. */
  readonly estimates: Map<string, TimedEstimate>;
  readonly time?: number;
  readonly judge?: string;
  readonly scrambleSeed?: number;
}

/** The measurement of one row. Every minimization goes through here, so that each is recorded and judged. */
export class Trial {
  readonly runs: Run[] = [];

  constructor(
    readonly bench: Bench,
    private readonly suite: string,
    readonly name: string,
  ) {}

  circuit(subfolder?: string): string {
    const { corpus, scrambleSeed } = this.bench;
    const text = corpus.circuitText(this.name, subfolder);
    return scrambleSeed === undefined ? text : scramble(text, scrambleSeed);
  }

  async minimize(text: string, settings: Settings, threads?: number): Promise<MinimizeResult> {
    const time = settings.time === undefined ? undefined : (this.bench.time ?? settings.time);
    const runner = threads === undefined ? this.bench.runner : createNodeRunner({ threads });
    let peak = 0;
    const sample = (): number => (peak = Math.max(peak, process.memoryUsage.rss()));
    const sampler = setInterval(sample, MEMORY_SAMPLE_MILLISECONDS);
    const signal = AbortSignal.timeout(1000 * (PATIENCE_SECONDS + Math.ceil(time ?? 0)));
    const started = performance.now();
    try {
      const result = await runner.minimize(text, resolveSettings({ ...settings, time }), { signal });
      const seconds = (performance.now() - started) / 1000;
      if (result.warnings.length > 0) throw new Error(result.warnings.join(" "));
      this.record(text, result, { seconds, time, bytes: sample() });
      return { ...result, seconds };
    } catch (error) {
      throw signal.aborted ? new Error(`Not finished in ${PATIENCE_SECONDS} s.`) : error;
    } finally {
      clearInterval(sampler);
      if (runner !== this.bench.runner) runner.dispose();
    }
  }

  /** A minimization by the command line, in a process of its own, timed from its start to its exit. */
  command(input: string, flags: readonly string[], time?: number): MinimizeResult {
    const node = ["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`];
    const call = [COMMAND_LINE, "minimize", "-", "--json", ...flags, ...(time ? ["--time", String(time)] : [])];
    const limits = { maxBuffer: Infinity, timeout: 1000 * PATIENCE_SECONDS };
    const started = performance.now();
    const child = spawnSync(process.execPath, [...node, ...call], { input, encoding: "utf8", ...limits });
    const seconds = (performance.now() - started) / 1000;
    if (child.status !== 0) throw new Error(child.error?.message ?? child.stderr.split("\n")[0]);
    const result: MinimizeResult = JSON.parse(child.stdout);
    if (result.warnings.length > 0) throw new Error(result.warnings.join(" "));
    this.record(input, result, { seconds, time, bytes: 1024 * Number(/^peak (\d+)$/m.exec(child.stderr)?.[1]) });
    return { ...result, seconds };
  }

  record(
    specification: string,
    result: Pick<MinimizeResult, "text" | "figures">,
    { seconds, time, bytes }: { seconds: number; time?: number; bytes: number },
  ): void {
    const { store, judge } = this.bench;
    const path = `results/${this.suite}/${this.name}${this.runs.length > 0 ? `-${this.runs.length + 1}` : ""}`;
    const resultPath = store.write(`${path}.pla`, result.text);
    const specificationPath = store.write(`${path}.spec`, specification);
    this.runs.push({
      seconds: roundTo(seconds, 3),
      overrun: time === undefined ? undefined : roundTo(Math.max(0, seconds - time), 3),
      megabytes: Math.round(bytes / 1e6),
      judge: judge ? askJudge(judge, specificationPath, resultPath, result.figures) : undefined,
    });
  }

  async estimate(text: string): Promise<TimedEstimate> {
    const { estimates, runner } = this.bench;
    const started = performance.now();
    const timed = estimates.get(text) ?? {
      estimate: await runner.estimate(text),
      seconds: (performance.now() - started) / 1000,
    };
    estimates.set(text, timed);
    return timed;
  }
}

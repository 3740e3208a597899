import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { InvalidArgumentError, program } from "commander";
import { compileLessEagerly } from "../server/src/jobs/node/compiler";
import { createNodeRunner } from "../server/src/jobs/node/runner";
import { Corpus } from "./corpus";
import { outcomeOf, suiteSection, summarySection } from "./markdown";
import { plotRatios } from "./plot";
import { Store, type Entry } from "./store";
import type { Suite } from "./suite";
import { SUITES } from "./suites";
import { Trial, type Bench } from "./trial";

interface Flags {
  readonly suite?: readonly Suite[];
  readonly only?: readonly string[];
  readonly time?: number;
  readonly judge?: string;
  readonly realFiles?: string;
  readonly fuseMaps?: string;
  readonly out: string;
  readonly scramble?: boolean;
  readonly full?: boolean;
  readonly fresh?: boolean;
  readonly report?: boolean;
}

const MACHINE = `${availableParallelism()} cores of ${cpus()[0]?.model ?? process.arch}, Node ${process.version}`;
const SUITE_NAMES = SUITES.map((suite) => suite.name).join(", ");
const SCRAMBLE_SEED = 1;

function parseSuites(names: string): Suite[] {
  return names.split(",").map((name) => {
    const suite = SUITES.find((each) => each.name === name);
    if (!suite) throw new InvalidArgumentError(`The suites are ${SUITE_NAMES}.`);
    return suite;
  });
}

function parseSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

function isTimed({ runs }: Pick<Entry, "runs">): boolean {
  return runs.some((run) => run.overrun !== undefined);
}

async function measure(suite: Suite, name: string, bench: Bench): Promise<Entry> {
  const trial = new Trial(bench, suite.name, name);
  const entry = { name, runs: trial.runs, machine: MACHINE };
  try {
    const cells = await suite.measure(trial);
    return { ...entry, cells, time: isTimed(entry) ? bench.time : undefined };
  } catch (error) {
    return { ...entry, cells: {}, failure: error instanceof Error ? error.message : String(error) };
  }
}

/** Returns the names of the suite's cases that were asked for. */
async function runSuite(suite: Suite, bench: Bench, { only, full = false, fresh }: Flags): Promise<readonly string[]> {
  const { corpus, store } = bench;
  const cases = suite.cases({ corpus, store, full: full || only !== undefined });
  const names = only ? cases.filter((name) => only.includes(name)) : cases;
  for (const [index, name] of names.entries()) {
    const saved = store.find(suite.name, name);
    const isDone = saved && !saved.failure && (saved.time === bench.time || !isTimed(saved));
    if (isDone && !only && !fresh) continue;
    const entry = await measure(suite, name, bench);
    store.save(suite.name, entry);
    if (entry.failure) process.exitCode = 1;
    const figures = Object.entries(entry.cells).flatMap(([key, cell]) => (cell === undefined ? [] : `${key} ${cell}`));
    const outcome = entry.failure ? `FAILED: ${entry.failure}` : figures.join(", ");
    console.error(`${suite.name} ${index + 1}/${names.length} ${name}: ${outcome}`);
  }
  if (names.length > 0) console.log(suiteSection(outcomeOf(suite, store)));
  return names;
}

async function runSuites(corpus: Corpus, store: Store, flags: Flags): Promise<void> {
  const { time, scramble } = flags;
  const runner = createNodeRunner();
  const judge = flags.judge && resolve(flags.judge);
  const scrambleSeed = scramble ? SCRAMBLE_SEED : undefined;
  const bench: Bench = { corpus, store, runner, estimates: new Map(), time, judge, scrambleSeed };
  const unknown = new Set(flags.only);
  for (const suite of flags.suite ?? SUITES) {
    for (const name of await runSuite(suite, bench, flags)) unknown.delete(name);
  }
  runner.dispose();
  if (unknown.size > 0) program.error(`error: no chosen suite has ${[...unknown].join(", ")}`, { exitCode: 2 });
}

function report(store: Store, suites: readonly Suite[]): void {
  const outcomes = suites.map((suite) => outcomeOf(suite, store)).filter(({ rows }) => rows.length > 0);
  if (outcomes.length === 0) program.error(`error: ${store.folder} holds no saved rows`, { exitCode: 2 });
  const summary = summarySection(outcomes);
  const tables = store.write("report.md", [summary, ...outcomes.map(suiteSection)].join("\n"));
  console.log(summary);
  console.error(`Wrote ${tables} and ${store.write("ratios.svg", plotRatios(outcomes))}`);
}

compileLessEagerly();
program
  .name("npm run bench --")
  .description("Measures Trilevel against published figures and its peers. Saved rows are not measured again.")
  .argument("[corpus]", "a folder with pla/, published.tsv and peers.tsv, or a plain folder of PLA files")
  .option("--suite <names>", `some of: ${SUITE_NAMES}`, parseSuites)
  .option("--only <circuits>", "measure just these rows, again", (names) => names.split(","))
  .option("--time <seconds>", "replace the time of every timed search", parseSeconds)
  .option("--judge <program>", "an outside check, called as: program SPEC RESULT")
  .option("--real-files <folder>", "a folder with SOURCES.tsv (default: real-files beside the corpus)")
  .option("--fuse-maps <folder>", "a folder of .jed files (default: jedec beside the corpus)")
  .option("--out <folder>", "where rows and results are saved", join(".cache", "bench"))
  .option("--scramble", "permute and negate each circuit's inputs; saved apart, under scrambled/")
  .option("--full", "also run the circuits that some suites leave out to save time")
  .option("--fresh", "measure saved rows again")
  .option("--report", "measure nothing: write report.md and ratios.svg from the saved rows")
  .action(async (folder: string | undefined, flags: Flags) => {
    const store = new Store(resolve(flags.out, flags.scramble ? "scrambled" : ""));
    if (flags.report) return report(store, flags.suite ?? SUITES);
    if (!folder) return program.error("error: name a corpus folder", { exitCode: 2 });
    const missing = [folder, flags.judge, flags.realFiles, flags.fuseMaps].find((path) => path && !existsSync(path));
    if (missing) program.error(`error: ${missing} does not exist`, { exitCode: 2 });
    await runSuites(new Corpus(folder, flags.realFiles, flags.fuseMaps), store, flags);
  })
  .parseAsync();

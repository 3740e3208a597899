import { spawnSync } from "node:child_process";
import { readPla, requireDesign } from "../../server/src/formats/read";
import { measure } from "../../server/src/logic/cost";
import { asForm } from "../../server/src/logic/design";
import { espressoProgram } from "../espresso";
import { eachRatio, meanRatio, ratio, roundTo } from "../headlines";
import type { Suite } from "../suite";
import { COMMAND_LINE } from "../trial";

/** Either program is ended here. Where Espresso is, its cells stay empty. */
const PATIENCE_SECONDS = 60;
/** Espresso takes the rows that follow a short list of names for names, and then minimizes another function. */
const NAMES = /^\.(ilb|ob)\s.*\n/gm;

function timedCall([program, ...parameters]: readonly string[]): { text?: string; seconds: number } {
  const started = performance.now();
  const limits = { maxBuffer: Infinity, timeout: 1000 * PATIENCE_SECONDS, killSignal: "SIGKILL" } as const;
  const { status, stdout } = spawnSync(program, parameters, { encoding: "utf8", ...limits });
  return { text: status === 0 ? stdout : undefined, seconds: (performance.now() - started) / 1000 };
}

function productsOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(/^\.p (\d+)$/m.exec(text)?.[1]);
}

function standInSuite(name: string, options: readonly string[]): Suite {
  return {
    name,
    description: `\`${["trilevel espresso", ...options].join(" ")}\` against Espresso's C program, from start to exit.`,
    cases: ({ corpus }) => corpus.having((circuit) => corpus.peer(circuit, "espresso")),
    async measure(trial) {
      const circuit = trial.circuit().replace(NAMES, "");
      const call = [...options, trial.bench.store.write("stand-in.pla", circuit)];
      const theirs = timedCall([espressoProgram(), ...call]);
      const { text, seconds } = timedCall([process.execPath, COMMAND_LINE, "espresso", ...call]);
      if (text === undefined && theirs.text !== undefined) throw new Error("Only Espresso gave a cover.");
      if (text !== undefined) {
        const figures = measure(asForm(requireDesign(readPla(text)).design.specification));
        trial.record(circuit, { text, figures }, { seconds, bytes: 0 });
      }
      return {
        Espresso: productsOf(theirs.text),
        Trilevel: productsOf(text),
        ratio: ratio(productsOf(text), productsOf(theirs.text)),
        "Espresso seconds": theirs.text && roundTo(theirs.seconds),
        "Trilevel seconds": roundTo(seconds),
      };
    },
    summarize: (rows) => [...meanRatio(rows, 1), ...eachRatio("not above Espresso", rows, 1)],
  };
}

export const standInSuites = [
  standInSuite("stand-in", []),
  standInSuite("stand-in-so", ["-Dso"]),
  standInSuite("stand-in-pos", ["-epos"]),
  standInSuite("stand-in-opo", ["-Dopo"]),
  standInSuite("stand-in-strong", ["-estrong"]),
];

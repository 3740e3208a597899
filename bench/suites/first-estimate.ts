import { spawnSync } from "node:child_process";
import { atMost, column, eachRatio, meanRatio, median, ratio, roundTo, share } from "../headlines";
import { withLanguageServer } from "../language-server";
import { SLOWEST_FOR_ESPRESSO } from "../selections";
import type { Suite } from "../suite";
import { COMMAND_LINE } from "../trial";
import { secondsOf } from "./whole-process";

const URI = "file:///first.pla";
const ROUNDS = 3;
const SAMPLE_STRIDE = 5;
const SAMPLE = `every ${SAMPLE_STRIDE}th circuit and the hardest (all with \`--full\`)`;

const sample: Suite["cases"] = ({ corpus, full }) =>
  corpus.circuits.filter((name, index) => full || index % SAMPLE_STRIDE === 0 || SLOWEST_FOR_ESPRESSO.includes(name));

export const firstEstimateSuite: Suite = {
  name: "first-estimate",
  description: `\`trilevel estimate\` from its start to its exit, so with new workers and no compiled code, on ${SAMPLE}.`,
  cases: sample,
  async measure(trial) {
    const input = trial.circuit();
    const started = performance.now();
    const child = spawnSync(process.execPath, [COMMAND_LINE, "estimate", "-"], {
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

/** Seconds from the start of a server, and from its opening the file, until it has a two-level figure; and from opening until the last. */
function firstFigure(text: string): Promise<number[]> {
  const started = performance.now();
  return withLanguageServer(async (server) => {
    const opened = performance.now();
    await server.open(URI, text);
    await server.comparison(URI, ({ savings: [twoLevel] }) => !twoLevel.isPending);
    const first = performance.now();
    await server.comparison(
      URI,
      ({ savings: [twoLevel], activity }) => twoLevel.now !== null || activity !== "sketching",
    );
    return [first - started, first - opened, performance.now() - opened].map((milliseconds) => milliseconds / 1000);
  });
}

export const firstFigureSuite: Suite = {
  name: "first-figure",
  description:
    "Seconds until a new server has a first two-level figure of a file that is opened at once, against `minimize --form sop` " +
    `from its start to its exit. The median of ${ROUNDS} turns each, on ${SAMPLE}. ` +
    "That figure may be of a cover on the way; `finished` is when the client has heard of the last.",
  cases: sample,
  async measure(trial) {
    const text = trial.circuit();
    const command = [
      process.execPath,
      COMMAND_LINE,
      "minimize",
      trial.bench.store.write("timed.pla", text),
      "--form",
      "sop",
    ];
    const rounds: number[][] = [];
    while (rounds.length < ROUNDS) rounds.push([secondsOf(command), ...(await firstFigure(text))]);
    const [minimize, fromStart, fromOpening, finished] = [0, 1, 2, 3].map((side) =>
      roundTo(median(rounds.map((times) => times[side])), 3),
    );
    return {
      minimize,
      "from opening": fromOpening,
      ratio: ratio(fromOpening, minimize),
      "from the server's start": fromStart,
      "ratio with the start": ratio(fromStart, minimize),
      finished,
    };
  },
  summarize: (rows) => [
    ...meanRatio(rows, 1),
    ...eachRatio("no later than minimize", rows, 1),
    ...meanRatio(rows, undefined, "ratio with the start"),
  ],
};

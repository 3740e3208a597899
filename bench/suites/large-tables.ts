import { atMost, column, eachRatio, ratio, roundTo, share } from "../headlines";
import { LARGE_TABLES } from "../large-tables";
import type { Suite } from "../suite";
import { scramble } from "../tables";
import type { Trial } from "../trial";

/** Each kind at two sizes, the second with about ten times the rows. */
const SIZES = { multiplier: [7, 9], sparse: [5000, 50_000], differences: [7, 9], expanded: [17, 37] };
const OTHER_FORMS = ["and-or-xor", "and-or-and", "decomposed", "dual", "esop", "anf"] as const;
const SHORT_SECONDS = 3;

function tableText({ name, bench: { scrambleSeed } }: Trial): string {
  const [kind, size] = name.split("-");
  const text = LARGE_TABLES[kind as keyof typeof SIZES](Number(size), 1 + (scrambleSeed ?? 0));
  return scrambleSeed === undefined ? text : scramble(text, scrambleSeed);
}

export const largeTablesSuite: Suite = {
  name: "large-tables",
  description: "The default `minimize` against `--form sop`, on raw tables, each as a command from start to exit.",
  cases: () => Object.entries(SIZES).flatMap(([kind, sizes]) => sizes.map((size) => `${kind}-${size}`)),
  async measure(trial) {
    const text = tableText(trial);
    const sum = trial.command(text, ["--form", "sop"]);
    const result = trial.command(text, [], trial.bench.time ?? 10);
    return {
      rows: sum.rowsInFile,
      sop: sum.cost.value,
      "sop seconds": roundTo(sum.seconds),
      Trilevel: result.cost.value,
      "counted from": result.twoLevel?.products,
      ratio: ratio(result.cost.value, sum.cost.value),
      seconds: roundTo(result.seconds),
      megabytes: Math.max(...trial.runs.map((run) => run.megabytes)),
    };
  },
  summarize: (rows) => [
    ...eachRatio("not above `--form sop`", rows, 1),
    ...share("no saving counted from above it", rows, (row) => !(Number(row["counted from"]) > Number(row.sop)), 1),
    ...atMost("most megabytes", Math.max(...column(rows, "megabytes")), 1000),
  ],
};

export const largeFormsSuite: Suite = {
  name: "large-forms",
  description: `The other forms with \`--time ${SHORT_SECONDS}\` on the smaller raw tables, as commands: cost, and seconds.`,
  cases: () => Object.entries(SIZES).map(([kind, [size]]) => `${kind}-${size}`),
  async measure(trial) {
    const text = tableText(trial);
    const cells = OTHER_FORMS.map((form) => {
      const { cost, seconds } = trial.command(text, ["--form", form], trial.bench.time ?? SHORT_SECONDS);
      return [form, `${cost.value} in ${roundTo(seconds, 1)}`];
    });
    return { ...Object.fromEntries(cells), overrun: Math.max(...trial.runs.map((run) => run.overrun!)) };
  },
  summarize: (rows) => atMost("most seconds past the time limit", Math.max(...column(rows, "overrun")), 0.5),
};

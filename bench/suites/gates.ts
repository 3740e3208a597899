import { popCount } from "../../server/src/logic/bits";
import { comparison } from "../comparison";
import { eachRatio, meanRatio, ratio, roundTo, share } from "../headlines";
import type { Suite } from "../suite";
import { plaText } from "../tables";

const FOLDER = "circuits";
const MOST_COUNTED_INPUTS = 9;
const COUNT = /^count-(\d+)$/;

export const gatesSuite: Suite = {
  name: "gates",
  description: "`--form anf --objective gates`, 10 s, on small functions, against the fewest published gates.",
  cases: ({ corpus }) => corpus.withRecords(FOLDER, "gates"),
  async measure(trial) {
    const record = trial.bench.corpus.record(FOLDER, trial.name, "gates").value;
    const result = await trial.minimize(trial.circuit(FOLDER), { form: "anf", objective: "gates", time: 10 });
    const { gates, depth } = result.figures;
    return { record, Trilevel: gates, depth, ratio: ratio(gates, record), seconds: roundTo(result.seconds) };
  },
  summarize: (rows) => [
    ...meanRatio(rows, 1.03),
    ...share("the record is equalled or beaten", rows, (row) => Number(row.ratio) <= 1, 0.75),
  ],
};

export const wideGatesSuite = comparison({
  name: "wide-gates",
  description: "`--form anf --objective gates`, 10 s, on wide circuits, against the gates of ABC's `&deepsyn`.",
  settings: { form: "anf", objective: "gates", time: 10 },
  rivals: { ABC: (corpus, name) => corpus.peer(name, "abc_deepsyn") },
  summarize: (rows) => [...meanRatio(rows, 0.9), ...eachRatio("at most 5% above ABC", rows, 1.05)],
});

function countOfOnes(inputs: number): string {
  const outputs = inputs.toString(2).length;
  const row = (_: unknown, point: number): string =>
    `${point.toString(2).padStart(inputs, "0")} ${popCount(point).toString(2).padStart(outputs, "0")}`;
  return plaText(inputs, outputs, Array.from({ length: 2 ** inputs }, row));
}

export const andsSuite: Suite = {
  name: "ands",
  description:
    "`--form anf --objective ands`, 10 s, against the fewest published AND gates. " +
    "Counting the ones among n inputs is proved to take n less the ones in n's binary digits.",
  cases: ({ corpus }) => [
    ...corpus.withRecords(FOLDER, "ands"),
    ...Array.from({ length: MOST_COUNTED_INPUTS - 1 }, (_, at) => `count-${at + 2}`),
  ],
  async measure(trial) {
    const inputs = Number(COUNT.exec(trial.name)?.[1]);
    const record = inputs ? inputs - popCount(inputs) : trial.bench.corpus.record(FOLDER, trial.name, "ands").value;
    const text = inputs ? countOfOnes(inputs) : trial.circuit(FOLDER);
    const { figures, seconds } = await trial.minimize(text, { form: "anf", objective: "ands", time: 10 });
    const { ands, gates } = figures;
    return { record, Trilevel: ands, gates, ratio: ratio(ands, record), seconds: roundTo(seconds) };
  },
  summarize: (rows) => eachRatio("not above the record", rows, 1),
};

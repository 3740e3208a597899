import { readPla } from "../../server/src/formats/read";
import { Random } from "../../server/src/logic/random";
import { atMost, column, ratio, roundTo } from "../headlines";
import type { Suite } from "../suite";
import { plaText } from "../tables";

const INPUTS = 32;
const DECIDING_INPUTS = 20;
/** Linear growth would be 10, and quadratic 100. */
const MOST_GROWTH = 20;

/** A table of type fr with no conflict: each row has its own value of the deciding inputs, which are scattered. */
export function generatedTable(rows: number, dashPercent: number): string {
  const random = new Random(rows);
  const order = random.shuffle([...Array(INPUTS).keys()]);
  const lines = Array.from({ length: rows }, (_, row) => {
    const distinct = Math.imul(row, 0x9e375);
    const freeCell = (): string | number => (random.below(100) < dashPercent ? "-" : random.below(2));
    const cells = order.map((place) => (place < DECIDING_INPUTS ? (distinct >> place) & 1 : freeCell()));
    return `${cells.join("")} ${random.below(16).toString(2).padStart(4, "0")}`;
  });
  return plaText(INPUTS, 4, [".type fr", ...lines]);
}

function heldBytes(): number {
  // Array buffers that one collection finds are only freed by the time of the next.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function read(text: string): { milliseconds: number; megabytes: number } {
  const before = heldBytes();
  const started = performance.now();
  const document = readPla(text);
  const milliseconds = Math.round(performance.now() - started);
  const megabytes = roundTo((heldBytes() - before) / 1e6, 1);
  if (!document.design) throw new Error("The generated table has an error.");
  return { milliseconds, megabytes };
}

export const readerSuite: Suite = {
  name: "reader",
  description:
    "Reading a generated table of type fr, with its ON against OFF check. Memory is what the document holds.",
  cases: () => ["minterms", "cubes"],
  async measure(trial) {
    const texts = [30_000, 30_000, 300_000].map((rows) => generatedTable(rows, trial.name === "cubes" ? 50 : 0));
    // The first reading only warms the compiler.
    const [, small, large] = texts.map(read);
    return {
      "30,000 rows, ms": small.milliseconds,
      "300,000 rows, ms": large.milliseconds,
      "time growth": ratio(large.milliseconds, small.milliseconds),
      "30,000 rows, MB": small.megabytes,
      "300,000 rows, MB": large.megabytes,
      "memory growth": ratio(large.megabytes, small.megabytes),
    };
  },
  summarize: (rows) =>
    ["time growth", "memory growth"].flatMap((heading) =>
      atMost(`most ${heading}`, Math.max(...column(rows, heading)), MOST_GROWTH),
    ),
};

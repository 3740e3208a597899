import { eachRatio, meanRatio, ratio, roundTo, share } from "../headlines";
import type { Headline, Row } from "../rows";
import type { Suite } from "../suite";

/** The two-level search on the files of one folder of the corpus that have a record. */
function recordsSuite(folder: string, suite: Pick<Suite, "name" | "description" | "summarize">): Suite {
  return {
    ...suite,
    cases: ({ corpus }) => corpus.withRecords(folder, "products"),
    async measure(trial) {
      const { value: products, isMinimum } = trial.bench.corpus.record(folder, trial.name, "products");
      const { cost, minimal, lowerBound, seconds } = await trial.minimize(trial.circuit(folder), {
        form: "sop",
        time: 10,
      });
      if (isMinimum && (lowerBound ?? 0) > products) throw new Error(`The bound ${lowerBound} is above the minimum.`);
      return {
        record: products,
        "known minimum": isMinimum ? "yes" : undefined,
        Trilevel: cost.value,
        bound: lowerBound,
        proved: minimal ? "yes" : undefined,
        ratio: ratio(cost.value, products),
        seconds: roundTo(seconds),
      };
    },
  };
}

function provedMinima(rows: readonly Row[], least?: number): Headline[] {
  const known = rows.filter((row) => row["known minimum"]);
  return share("known minima proved", known, (row) => row.proved === "yes", least);
}

export const sboxSuite = recordsSuite("sbox-tables", {
  name: "sbox-tables",
  description: "`--form sop --time 10` on the tables of S-boxes, against the best published products.",
  summarize: (rows) => [...meanRatio(rows, 0.99), ...eachRatio("at most 2% above", rows, 1.02), ...provedMinima(rows)],
});

export const sopRecordsSuite = recordsSuite("pla", {
  name: "sop-records",
  description: "`--form sop --time 10` on the Berkeley circuits, against the best published products.",
  summarize: (rows) => [...meanRatio(rows, 1), ...eachRatio("not above", rows, 1), ...provedMinima(rows, 0.91)],
});

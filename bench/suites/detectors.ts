import type { Corpus } from "../corpus";
import { share } from "../headlines";
import { XOR_CHECK_SAID_YES } from "../selections";
import type { Suite } from "../suite";

type PaperVerdict = (corpus: Corpus, name: string) => string | undefined;

function detector(form: "and-or-xor" | "and-or-and" | "dual", paper: string, verdictOf: PaperVerdict): Suite {
  return {
    name: `${form}-detector`,
    description: `The detector's verdicts against those of ${paper}.`,
    cases: ({ corpus }) => corpus.having((name) => verdictOf(corpus, name)),
    async measure(trial) {
      const { verdict, ...figures } = (await trial.estimate(trial.circuit())).estimate[form].detector;
      return { paper: verdictOf(trial.bench.corpus, trial.name), Trilevel: verdict, ...figures };
    },
    summarize: (rows) =>
      ["yes", "no"].flatMap((verdict) => {
        const said = rows.filter((row) => row.paper === verdict);
        return share(`agrees with the paper's ${verdict}`, said, (row) => row.Trilevel === verdict, 0.8);
      }),
  };
}

export const detectorSuites = [
  detector("and-or-xor", "AOXMIN-MV's Check", (corpus, name) => {
    if (corpus.published(name, "and-or-xor", "aoxmin-mv T1").length === 0) return undefined;
    return XOR_CHECK_SAID_YES.includes(name) ? "yes" : "no";
  }),
  detector("and-or-and", "Dubrova and Sullivan", (corpus, name) => {
    const isIn = (table: string): boolean =>
      corpus.published(name, "remainder", `and-or-and-detector ${table}`).length > 0;
    return isIn("T1") ? "yes" : isIn("T2") ? "no" : undefined;
  }),
  detector("dual", "Xia, Sun and Mao", (corpus, name) => corpus.published(name, "dual-verdict")[0]),
];

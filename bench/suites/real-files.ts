import { JobError } from "../../server/src/jobs/job-error";
import { eachRatio, ratio, roundTo, share } from "../headlines";
import type { Suite } from "../suite";

export const realFilesSuite: Suite = {
  name: "real-files",
  description: "`--form sop` on files from public projects, against Espresso's products. It refuses some of them.",
  cases: ({ corpus }) => [...corpus.realFiles.keys()],
  async measure(trial) {
    const { corpus } = trial.bench;
    const theirs = corpus.realFiles.get(trial.name);
    try {
      const { cost, rowsInFile, seconds } = await trial.minimize(corpus.realFileText(trial.name), { form: "sop" });
      const figures = { Espresso: theirs ?? "refused", Trilevel: cost.value, ratio: ratio(cost.value, theirs) };
      return { rows: rowsInFile, ...figures, seconds: roundTo(seconds) };
    } catch (error) {
      if (!(error instanceof JobError && error.kind === "invalid-file" && theirs === undefined)) throw error;
      return { Espresso: "refused", Trilevel: "refused", message: error.message };
    }
  },
  summarize: (rows) => [
    ...eachRatio("within 3% of Espresso", rows, 1.03),
    ...share("read", rows, (row) => row.Trilevel !== "refused"),
  ],
};

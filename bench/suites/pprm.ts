import { share } from "../headlines";
import type { Suite } from "../suite";

export const pprmSuite: Suite = {
  name: "pprm",
  description: "The estimate's literals of the flat ANF, against an independent count.",
  cases: ({ corpus }) => corpus.having((name) => corpus.peer(name, "pprm_literals")),
  async measure(trial) {
    const { corpus } = trial.bench;
    // Negating an input changes this count, so the circuit is never scrambled.
    const { estimate } = await trial.estimate(corpus.circuitText(trial.name));
    return { counted: corpus.peer(trial.name, "pprm_literals"), Trilevel: estimate.anf.pprmLiterals ?? undefined };
  },
  summarize(rows) {
    const counted = rows.filter((row) => row.counted !== undefined);
    return share("equal", counted, (row) => row.Trilevel === row.counted, 1);
  },
};

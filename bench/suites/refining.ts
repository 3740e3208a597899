import { setTimeout as sleep } from "node:timers/promises";
import { savingIn } from "../../server/src/language/comparison";
import { eachRatio, meanRatio, ratio, share } from "../headlines";
import { withLanguageServer } from "../language-server";
import type { Suite } from "../suite";

const URI = "file:///idle.pla";
const IDLE_SECONDS = 15;
const SEARCH_SECONDS = 10;
const SAMPLE_STRIDE = 3;
/** Their quick estimates are far from what a search finds. */
const HARD = ["misex3", "alu4"];

export const refiningSuite: Suite = {
  name: "refining",
  description:
    `The AND-OR-XOR figure of a new server, ${IDLE_SECONDS} s after the file is opened, against a search of ${SEARCH_SECONDS} s ` +
    `on every core. On every ${SAMPLE_STRIDE}rd circuit of the suite and-or-xor, ${HARD.join(" and ")} (all with \`--full\`).`,
  cases: ({ corpus, full }) =>
    corpus
      .having((name) => corpus.bestPublished(name, "and-or-xor"))
      .filter((name, index) => full || index % SAMPLE_STRIDE === 0 || HARD.includes(name)),
  async measure(trial) {
    const text = trial.circuit();
    const [quick, refined] = await withLanguageServer(async (server) => {
      await server.open(URI, text);
      const idle = sleep(1000 * IDLE_SECONDS);
      const first = await server.comparison(URI, ({ savings }) => !savingIn(savings, "and-or-xor").isPending);
      await idle;
      return [first, await server.comparison(URI)].map(({ savings }) => savingIn(savings, "and-or-xor").predicted);
    });
    const { cost } = await trial.minimize(text, { form: "and-or-xor", time: SEARCH_SECONDS });
    return {
      first: quick ?? undefined,
      refined: refined ?? undefined,
      search: cost.value,
      ratio: ratio(refined, cost.value),
    };
  },
  summarize: (rows) => [
    ...meanRatio(rows, 1.03),
    ...share("within 10% of the search", rows, (row) => Number(row.ratio) <= 1.1, 0.9),
    ...eachRatio(
      `${HARD.join(" and ")} within 10%`,
      rows.filter(({ name }) => HARD.includes(name)),
      1.1,
    ),
  ],
};

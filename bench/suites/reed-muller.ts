import { comparison } from "../comparison";
import { eachRatio, meanRatio, share } from "../headlines";

export const anfSuite = comparison({
  name: "anf",
  description:
    "`--form anf --no-sharing`, 10 s, against the literals of ABC's factoring and of Knysh and Dubrova's L2.",
  settings: { form: "anf", sharing: false, time: 10 },
  rivals: {
    ABC: (corpus, name) => corpus.peer(name, "abc_factored"),
    paper: (corpus, name) => corpus.bestPublished(name, "anf-literals"),
  },
  summarize(rows) {
    const published = rows.filter((row) => row.paper !== undefined);
    return [
      ...meanRatio(rows, 0.9),
      ...eachRatio("at most 5% above ABC", rows, 1.05),
      ...share("below the paper", published, (row) => Number(row.Trilevel) < Number(row.paper), 1),
    ];
  },
});

export const esopSuite = comparison({
  name: "esop",
  description: "`--form esop`, 3 s, against the products of ABC's exorcism, which does not use don't-cares.",
  settings: { form: "esop", time: 3 },
  rivals: { exorcism: (corpus, name) => corpus.peer(name, "exorcism") },
  summarize: (rows) => meanRatio(rows, 0.97),
});

export const dualSuite = comparison({
  name: "dual",
  description: "`--form dual`, 10 s, on Xia, Sun and Mao's circuits, against the better of Espresso and exorcism.",
  settings: { form: "dual", time: 10 },
  rivals: {
    "better peer"(corpus, name) {
      const least = Math.min(...["espresso", "exorcism"].map((peer) => corpus.peer(name, peer) ?? Infinity));
      return least < Infinity ? least : undefined;
    },
  },
  cases: ({ corpus }) => corpus.having((name) => corpus.published(name, "dual-verdict")[0]),
  summarize: (rows) => meanRatio(rows),
});

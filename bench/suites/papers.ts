import { comparison } from "../comparison";
import { meanRatio, share } from "../headlines";
import { XOR_CHECK_SAID_YES } from "../selections";

export const xorPaperSuite = comparison({
  name: "xor-paper",
  description: "`--form and-or-xor --method paper` against the upper part of AOXMIN-MV's Table 1.",
  settings: { form: "and-or-xor", method: "paper" },
  rivals: { paper: (corpus, name) => corpus.bestPublished(name, "and-or-xor", "aoxmin-mv T1") },
  cases: ({ corpus }) => corpus.among(XOR_CHECK_SAID_YES),
  summarize: (rows) => meanRatio(rows, 1.05),
});

export const andPaperSuite = comparison({
  name: "and-paper",
  description: "`--form and-or-and --method paper` against Dubrova and Ellervee's Table 1.",
  settings: { form: "and-or-and", method: "paper" },
  rivals: { paper: (corpus, name) => corpus.bestPublished(name, "and-or-and", "and-or-and T1 fast") },
  summarize: (rows) => meanRatio(rows, 1.05),
});

export const andPaperLongSuite = comparison({
  name: "and-paper-long",
  description: "`--form and-or-and --method paper-long` where Malik's exhaustive pairing beats the fast method.",
  settings: { form: "and-or-and", method: "paper-long" },
  rivals: { Malik: (corpus, name) => corpus.bestPublished(name, "and-or-and", "and-or-and T1 Malik") },
  cases: ({ corpus }) => corpus.among(["vg2", "x1dn", "x9dn"]),
  summarize: (rows) => share("at most 70 products", rows, (row) => Number(row.Trilevel) <= 70, 1),
});

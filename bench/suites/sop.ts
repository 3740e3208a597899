import { comparison, type RivalSuite } from "../comparison";
import { atMost, column, eachRatio, meanRatio, addUp } from "../headlines";

const rivals: RivalSuite["rivals"] = { Espresso: (corpus, name) => corpus.peer(name, "espresso") };

export const sopSuite = comparison({
  name: "sop",
  description: "`--form sop`, with no search, against Espresso's products.",
  settings: { form: "sop" },
  rivals,
  cases: ({ corpus }) => corpus.circuits,
  summarize(rows) {
    const compared = rows.filter((row) => row.Espresso !== undefined);
    const [ours, theirs] = [addUp(column(compared, "Trilevel")), addUp(column(compared, "Espresso"))];
    return [
      ...atMost(`total products, ${ours} against ${theirs}`, ours / theirs, 1.01),
      ...meanRatio(rows, 1),
      ...eachRatio("not above Espresso", rows, 1),
      ...atMost("seconds for o64", Number(rows.find((row) => row.name === "o64")?.seconds), 5),
    ];
  },
});

export const sopSearchSuite = comparison({
  name: "sop-search",
  description: "`--form sop --time 5`, where the run with no search is above Espresso (everywhere with `--full`).",
  settings: { form: "sop", time: 5 },
  rivals,
  cases: ({ corpus, store, full }) =>
    corpus.circuits.filter((name) => full || !(Number(store.find(sopSuite.name, name)?.cells.ratio) <= 1)),
  summarize: (rows) => [...meanRatio(rows, 1), ...eachRatio("not above Espresso", rows, 1)],
});

import { comparison, type RivalSuite } from "../comparison";
import { eachRatio, meanRatio } from "../headlines";

function publishedAndEspresso(figure: string): RivalSuite["rivals"] {
  return {
    published: (corpus, name) => corpus.bestPublished(name, figure),
    Espresso: (corpus, name) => corpus.peer(name, "espresso"),
  };
}

export const andOrXorSuite = comparison({
  name: "and-or-xor",
  description: "`--form and-or-xor`, 10 s, against the best published products.",
  settings: { form: "and-or-xor", time: 10 },
  rivals: publishedAndEspresso("and-or-xor"),
  summarize: (rows) => [...meanRatio(rows, 0.75), ...eachRatio("not above the published figure", rows, 1)],
});

export const andOrXorShortSuite = comparison({
  name: "and-or-xor-short",
  description: "`--form and-or-xor`, 3 s, against the best published products.",
  settings: { form: "and-or-xor", time: 3 },
  rivals: publishedAndEspresso("and-or-xor"),
  summarize: (rows) => [...meanRatio(rows, 0.79), ...eachRatio("not above the published figure", rows, 1)],
});

export const andOrAndSuite = comparison({
  name: "and-or-and",
  description: "`--form and-or-and`, 10 s, against the best published products.",
  settings: { form: "and-or-and", time: 10 },
  rivals: publishedAndEspresso("and-or-and"),
  summarize: (rows) => [...meanRatio(rows, 0.74), ...eachRatio("not above the published figure", rows, 1)],
});

export const decomposedSuite = comparison({
  name: "decomposed",
  description: "`--form decomposed`, 10 s, against Dubrova and Sullivan's g · h + r.",
  settings: { form: "decomposed", time: 10 },
  rivals: publishedAndEspresso("g.h+r"),
  summarize: (rows) => [...meanRatio(rows), ...eachRatio("not above the published figure", rows, 1)],
});

import { atMost, column, meanRatio, ratio, roundTo, share } from "../headlines";
import type { Headline, Row } from "../rows";
import type { Suite } from "../suite";

/** Each has a suite of its name, whose saved results the predictions are set against. */
const FORMS = ["and-or-xor", "and-or-and", "decomposed", "dual", "esop"] as const;

export const estimateSuite: Suite = {
  name: "estimate",
  description:
    "The estimate's time on workers that have run before, and each prediction beside the result that the form's own suite reached. " +
    "A star marks `likely`, which is right when the result is at least 10% below the two-level products.",
  cases: ({ corpus }) => corpus.circuits,
  async measure(trial) {
    const { estimate, seconds } = await trial.estimate(trial.circuit());
    const predictions = FORMS.map((form) => [
      form,
      `${estimate[form].products ?? "-"}${estimate[form].likely ? "*" : ""}`,
    ]);
    return { seconds: roundTo(seconds), sop: estimate.sop.products ?? undefined, ...Object.fromEntries(predictions) };
  },
  extend: (row, store) =>
    Object.fromEntries(FORMS.map((form) => [`${form} result`, store.find(form, row.name)?.cells.Trilevel])),
  summarize(rows) {
    const pairs = FORMS.flatMap((form) =>
      rows.filter((row) => row[`${form} result`] !== undefined).map((row) => predictionAndResult(row, form)),
    );
    const threeLevel = pairs.filter((pair) => String(pair.form).startsWith("and-or-"));
    const isRight = (pair: Row): boolean => pair.likely === "right";
    return [
      ...share("within a second", rows, (row) => Number(row.seconds) <= 1, 0.9),
      ...atMost("most seconds", Math.max(...column(rows, "seconds")), 3),
      ...meanRatio(pairs, 1.15, "prediction to result"),
      ...FORMS.flatMap((form) => meanRatio(pairs, undefined, `${form} alone`)),
      ...share("`likely` is right", pairs, isRight, 0.9),
      ...meanRatio(threeLevel, 1.15, "prediction to result").map(forThreeLevel),
      ...share("`likely` is right", threeLevel, isRight, 0.9).map(forThreeLevel),
      ...share(
        "the result is no worse than predicted",
        pairs,
        (pair) => !(Number(pair["prediction to result"]) < 1),
        1,
      ),
    ];
  },
};

function forThreeLevel(headline: Headline): Headline {
  return { ...headline, label: `and-or-xor and and-or-and: ${headline.label}` };
}

function predictionAndResult(row: Row, form: string): Row {
  const prediction = String(row[form]);
  const result = Number(row[`${form} result`]);
  const quotient = ratio(parseInt(prediction), result);
  return {
    name: `${row.name} (${form})`,
    form,
    "prediction to result": quotient,
    [`${form} alone`]: quotient,
    likely: prediction.endsWith("*") === 10 * result <= 9 * Number(row.sop) ? "right" : "wrong",
  };
}

import { measure } from "../../logic/cost";
import { feedsOutput } from "../../logic/cover";
import { asForm } from "../../logic/design";
import type { EquationsForm, SopForm } from "../../logic/form";
import { NetworkBuilder } from "../../logic/network-builder";
import { isBinary } from "../../logic/space";
import type { Problem } from "./problem";

/** Longer equations take longer to write and prove than a sketch takes to replace them. */
const MOST_LITERALS = 200_000;

/** The file's own circuit, if that is a sum of products. */
export function listedSum({ specification }: Problem): SopForm | undefined {
  const form = asForm(specification);
  return form.kind === "sop" ? form : undefined;
}

/** The same as equations, each sum written with OR, or with AND and inversions alone. */
export function listedEquations(problem: Problem, operator: "or" | "and"): EquationsForm | undefined {
  const { space } = problem;
  const form = isBinary(space) ? listedSum(problem) : undefined;
  if (!form || form.inverted.includes(true) || form.cover.count * space.inputs > MOST_LITERALS) return undefined;
  if (measure(form).terms.reduce((sum, count) => sum + count, 0) * space.inputs > MOST_LITERALS) return undefined;
  const builder = new NetworkBuilder();
  const { cover } = form;
  const outputs = form.inverted.map((_, output) => {
    if (operator === "or") return builder.sum(cover, output);
    const rows = [...Array(cover.count).keys()].filter((row) => feedsOutput(cover, row, output));
    return builder.not(
      builder.gate(
        "and",
        rows.map((row) => builder.not(builder.product(cover, row))),
      ),
    );
  });
  return { kind: "equations", space, network: builder.build(outputs) };
}

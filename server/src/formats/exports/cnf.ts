import type { Design } from "../../logic/design";
import { literalsOfRow } from "../../logic/diagram/literals";
import { Refusal } from "../../logic/limits";
import { quoteForComment } from "./identifiers";
import { requireBinaryPorts } from "./ports";
import { provedSum } from "./proved-sum";

/** DIMACS clauses that hold where the one output is 1, or with `forbid` where it is 0. Each rules out one product. */
export function writeCnf(design: Design, remarks: readonly string[], forbid: boolean): string {
  const { inputs, outputs } = design.names;
  requireBinaryPorts(design, "DIMACS");
  if (outputs.length > 1)
    throw new Refusal(`DIMACS holds one output, and this file has ${outputs.length}. The export pos holds any number.`);
  const cover = provedSum(design, !forbid);
  const negated = (literal: number): number => ((literal >> 1) + 1) * (literal & 1 ? 1 : -1);
  const comments = [
    ...remarks,
    `The clauses hold where ${quoteForComment(outputs[0])} is ${Number(!forbid)}.`,
    ...inputs.map((name, input) => `Variable ${input + 1} is ${quoteForComment(name)}.`),
  ];
  return [
    ...comments.map((comment) => `c ${comment}`),
    `p cnf ${inputs.length} ${cover.count}`,
    ...Array.from({ length: cover.count }, (_, row) => [...literalsOfRow(cover, row).map(negated), 0].join(" ")),
    "",
  ].join("\n");
}

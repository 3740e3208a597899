import assert from "node:assert/strict";
import { exportDesign } from "../../../server/src/formats/exports";
import { demandAt } from "../../../server/src/logic/evaluate";
import { exportDesigns, mismatches, testVectors } from "../../support/export-designs";
import { imported } from "../../support/imports";
import { designFrom } from "../../support/pla-files";

describe("an export, imported again", () => {
  const bare = (text) => `INORDER = ${/^\.ilb (.*)/m
    .exec(text)[1]
    .split(" ")
    .map((name) => JSON.stringify(name))
    .join(" ")};
    OUTORDER = ${/^\.ob (.*)/m
      .exec(text)[1]
      .split(" ")
      .map((name) => JSON.stringify(name))
      .join(" ")};\n${text.replace(/^[.#].*/gm, "")}`;
  for (const [target, from] of [
    ["blif", "blif"],
    ["truth", "truth"],
    ["bin", "bin"],
    ["equations"],
    ["pos"],
    ["equations", "equations"],
  ]) {
    it(`meets the specification in every form: ${target}${from ? "" : " as a PLA"}`, () => {
      let tried = 0;
      for (const { label, design, moduleName } of exportDesigns()) {
        const { inputs, binaryInputs, outputs } = design.specification.space;
        if (["truth", "bin", "pos"].includes(target) && inputs > 14) continue;
        if (["truth", "bin"].includes(target) && inputs > binaryInputs) continue;
        if (from === "equations" && /names/.test(label)) continue;
        const exported = exportDesign(design, target, { moduleName });
        const source = from === "equations" ? bare(exported) : exported;
        const { specification } = designFrom(from ? imported(source, { from, wordBits: outputs }).text : exported);
        const vectors = testVectors(design);
        const answers = vectors.map(({ bits }) =>
          demandAt(specification, [...bits].map(Number))
            .map(Number)
            .join(""),
        );
        assert.deepEqual(mismatches(vectors, answers), [], label);
        tried++;
      }
      assert.ok(tried >= 15);
    });
  }
});

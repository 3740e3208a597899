import assert from "node:assert/strict";
import { concatCovers, filterCover } from "../../../server/src/logic/cover";
import { demandAt, evaluateForm } from "../../../server/src/logic/evaluate";
import { plainSop } from "../../../server/src/logic/form";
import { findCounterexample } from "../../../server/src/logic/proof/prove";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { intersect } from "../../../server/src/logic/cover-algebra/intersect";
import { randomCover, tableOf } from "../../support/functions";

describe("the proof of two long sums that share most rows", () => {
  for (let seed = 0; seed < 3; seed++) {
    it(`takes few steps, and sees a row too few or too many (seed ${seed})`, () => {
      const random = new Random(seed);
      const space = createSpace(48, 1);
      const needed = randomCover(random, space, 1200, 40);
      const inside = intersect({ ...needed, count: 20 }, randomCover(random, space, 3, 5));
      const table = tableOf(concatCovers(needed, inside));
      const check = (cover) => findCounterexample(table, plainSop(cover), 100_000);
      assert.equal(check(needed), undefined);
      for (const wrong of [
        filterCover(needed, (row) => row !== 700),
        concatCovers(needed, randomCover(random, space, 1, 40)),
      ]) {
        const { point } = check(wrong);
        assert.notEqual(evaluateForm(plainSop(wrong), point)[0], demandAt(table, point)[0]);
      }
    });
  }
});

import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { plainSop } from "../../../server/src/logic/form";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { espressoLoop } from "../../../server/src/synthesis/two-level/espresso";
import { choosePhases, restartPhases, searchPhases } from "../../../server/src/synthesis/two-level/phases";
import { polishCover, walk } from "../../../server/src/synthesis/two-level/polish";
import { assertImplements, randomCover, randomTable, tableOf, truthTable } from "../../support/functions";

describe("the polish of a two-level cover", () => {
  it("keeps every type of table right and no larger, wherever the budget ends", () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const table = randomTable(random, { multipleValued: seed % 3 === 0 });
      const sets = new Problem(table).sets();
      const polished = polishCover(sets, sets.on);
      assertImplements(table, plainSop(polished), `seed ${seed}`);
      assert.ok(polished.count <= sets.on.count);
      const cutOff = espressoLoop(sets, new Budget(random.below(400)), sets.on, undefined, walk);
      assertImplements(table, plainSop(cutOff), `seed ${seed}, cut off`);
    }
  });

  it("gains where the loop has stalled, with or without an OFF set", () => {
    const random = new Random(1);
    const table = truthTable(7, 4, () => random.below(16));
    const sets = new Problem(table).sets();
    const stalled = espressoLoop(sets, new Budget());
    for (const given of [sets, { on: sets.on }]) {
      const polished = polishCover(given, stalled);
      assertImplements(table, plainSop(polished));
      assert.ok(polished.count < stalled.count, `${polished.count} against ${stalled.count}`);
    }
  });
});

describe("the search among phases", () => {
  it("has a right cover for the phases that it gives, and no larger a one, wherever the budget ends", () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const table =
        seed % 2 === 0
          ? randomTable(random, { multipleValued: seed % 4 === 0 })
          : tableOf(randomCover(random, createSpace(6, 6), 14));
      const sets = new Problem(table).sets();
      const chosen = choosePhases(sets, new Budget(random.below(2000)));
      const found = searchPhases(sets, chosen, new Budget(random.below(3000)), random);
      const restarted = restartPhases(sets, chosen, new Budget(random.below(3000)), random);
      for (const phased of [chosen, found, restarted])
        assertImplements(table, { ...plainSop(phased.cover), inverted: phased.inverted }, `seed ${seed}`);
      assert.ok(Math.max(found.cover.count, restarted.cover.count) <= chosen.cover.count);
    }
  });
});

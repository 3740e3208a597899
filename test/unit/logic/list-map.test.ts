import assert from "node:assert/strict";
import { ListMap } from "../../../server/src/logic/list-map";
import { Random } from "../../../server/src/logic/random";

describe("a map of lists", () => {
  it("agrees with a map of joined strings, over enough keys for hashes to collide", () => {
    const random = new Random(1);
    const [lists, strings] = [new ListMap(), new Map()];
    for (let turn = 0; turn < 300_000; turn++) {
      const key = Array.from({ length: random.below(7) }, () => random.below(40));
      if (!strings.has(key.join())) strings.set(key.join(), turn);
      assert.equal(
        lists.obtain(key, () => turn),
        strings.get(key.join()),
      );
    }
    assert.equal(lists.size, strings.size);
  });
});

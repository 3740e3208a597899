import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/product";

describe("exported names", () => {
  it("each stand for one thing, so that a search for one finds it", () => {
    const files = readdirSync(join(ROOT, "server/src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
    const declaration = /^export (?:async |abstract )?(?:function\*?|const|class|interface|type) (\w+)/gm;
    const names = files.flatMap((path) => {
      const text = readFileSync(join(ROOT, "server/src", path), "utf8");
      return [...new Set([...text.matchAll(declaration)].map(([, name]) => name))];
    });
    assert.ok(names.length > 1000);
    // The API's own leaves out the one export that is no text.
    assert.deepEqual(
      names.filter((name, place) => names.indexOf(name) < place),
      ["ExportTarget"],
    );
  });
});

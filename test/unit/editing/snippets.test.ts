import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { format } from "../../../server/src/formats/edits/format";
import snippets from "../../../snippets/pla.json";

/** What a snippet leaves if the user types nothing. */
function expand(body) {
  const defaults = { 0: "" };
  const mirror = (text) => text.replace(/\$(\d+)|\$\{(\d+)\}/g, (_, bare, braced) => defaults[bare ?? braced]);
  const chosen = body.join("\n").replace(/\$\{\d+\|(.),.*?\|\}/g, "$1");
  return mirror(chosen.replace(/\$\{(\d+):(.*?)\}/g, (_, stop, text) => (defaults[stop] = mirror(text))));
}

describe("snippets", () => {
  for (const [name, { body }] of Object.entries(snippets)) {
    it(`"${name}" is a formatted file with nothing to warn of`, () => {
      const document = readPla(expand(body), { hints: false });
      assert.deepEqual(document.diagnostics, []);
      assert.deepEqual(format(document), []);
    });
  }
});

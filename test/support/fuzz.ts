import assert from "node:assert/strict";
import { KEYWORDS, PLA_TYPES } from "../../server/src/formats/syntax";
import { Random } from "../../server/src/logic/random";

export const ROUNDS = Number(process.env.TRILEVEL_FUZZ_ROUNDS ?? 1000);
const SEED = Number(process.env.TRILEVEL_FUZZ_SEED ?? 1);

const SCRAPS = [
  ...KEYWORDS,
  ...PLA_TYPES,
  ...'0123-~x|#.;,="\\!&^() \t\n\n\n\r\u00a0\u200b\x1a',
  ..."'+*/$[]{}:Σ",
  "0x",
  "\r\n",
  "var=1",
  "-2",
  "99",
  "😀",
  "\ud800",
  "__proto__",
];

function mutated(random, text) {
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const lines = text.split("\n");
    const kind = random.below(6);
    if (kind === 0) text = text.slice(0, at) + text.slice(at + 1 + random.below(6));
    else if (kind === 1)
      text = lines.toSpliced(random.below(lines.length), random.below(2), random.pick(lines)).join("\n");
    else if (kind === 2) text = lines.toSpliced(0, 0, ...lines.splice(random.below(lines.length), 1)).join("\n");
    else text = text.slice(0, at) + random.pick(SCRAPS) + text.slice(at + random.below(2));
  }
  return text;
}

/** `check` says whether it got to the end, so that a fuzzer which only ever meets errors fails. */
export function fuzz(seeds, check) {
  const random = new Random(SEED);
  let completed = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = mutated(random, random.pick(seeds));
    try {
      completed += Number(check(text, random));
    } catch (error) {
      throw new Error(`${JSON.stringify(text)}: ${error.message}`, { cause: error });
    }
  }
  assert.ok(completed > ROUNDS / 20);
}

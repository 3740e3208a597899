import assert from "node:assert/strict";
import { importSource } from "../../server/src/formats/imports";
import { withReading } from "../../server/src/formats/imports/options";
import { designFrom, functionOf, projectText } from "./pla-files";

export const caseText = (name) => projectText(`test/cases/imports/${name}`);

export function imported(source, options = {}) {
  const result = importSource(source, options);
  assert.equal(result.kind, "pla", result.message);
  return result;
}

/** The names and the rows, on one line. */
export function summary(source, options = undefined) {
  const { text } = imported(source, options);
  const { inputs, outputs } = designFrom(text).names;
  const rows = text.split("\n").filter((line) => /^[^.#]/.test(line));
  return `${inputs.join(" ")} > ${outputs.join(" ")}: ${rows.map((row) => row.replace(/ #.*/, "")).join(", ")}`;
}

export const valuesIn = (source, options = undefined) => functionOf(imported(source, options).text).join(" ");

/** What each reading of an unclear file gives. */
export function readings(source, show = valuesIn, options = {}) {
  const result = importSource(source, options);
  assert.equal(result.kind, "unclear", result.message ?? result.text);
  return result.readings.map((reading) => show(source, withReading(options, reading.options)));
}

export function refuses(cases, options = undefined) {
  for (const [source, line, message] of cases) {
    it(`explains ${JSON.stringify(source.slice(0, 70))}`, () => {
      const result = importSource(source, options);
      assert.deepEqual([result.kind, result.line], ["error", line], result.message ?? result.text);
      assert.match(result.message, message);
    });
  }
}

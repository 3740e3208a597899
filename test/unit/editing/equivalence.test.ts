import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { compareFiles } from "../../../server/src/jobs/worker/equivalence";

describe("checking equivalence", () => {
  const header = ".i 2\n.o 1\n.ilb a b\n.ob f\n";
  const cases = {
    "two forms of one function": [
      `${header}10 1\n01 1`,
      `${header}.type esop\n1- 1\n-1 1`,
      true,
      /^A and B are equivalent\.$/,
    ],
    "a counterexample": [
      `${header}10 1`,
      `${header}1- 1`,
      false,
      /differ\. Output .f. is 0 in A but 1 in B, at a=1 b=1\.$/,
    ],
    "a result and its specification": [
      `${header}1- 1`,
      `${header}10 1\n11 -`,
      true,
      /^A meets all that B demands, but not the reverse\. Output .f. is 1 in A but free in B, at a=1 b=1\.$/,
    ],
    "don't-cares on both sides": [`${header}10 1\n11 -`, `${header}10 1\n11 -`, true, /agree wherever both care/],
    "a conflict beside don't-cares": [
      `${header}10 1\n11 -`,
      `${header}00 -`,
      false,
      /is 1 in A but 0 in B, at a=1 b=0/,
    ],
    "values by their names": [".mv 2 0 3 1\n.label var=0 p q r\n110 1", ".mv 2 0 3 1\n100 1", false, /at x0=q\.$/],
    "columns in another order": [`${header}10 1`, ".i 2\n.o 1\n.ilb b a\n01 1", false, /by position, not by name/],
    "other sizes": [header, ".i 3\n.o 1", false, /cannot be compared.*2 inputs.*3 inputs/],
  };
  for (const [name, [first, second, agree, message]] of Object.entries(cases)) {
    it(`reports ${name}`, () => {
      const result = compareFiles({ ...readPla(first), label: "A" }, { ...readPla(second), label: "B" });
      assert.match(result.message, message);
      assert.equal(result.agree, agree);
    });
  }
});

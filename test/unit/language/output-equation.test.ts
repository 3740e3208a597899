import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { expanderText } from "../../../server/src/formats/write/expander";
import { outputEquation } from "../../../server/src/language/output-equation";
import { assertSameFunction } from "../../support/editor-designs";

function equationOf(text, output = 0) {
  const { syntax, design } = readPla(text);
  return outputEquation(syntax, design, output);
}

describe("an output's equation", () => {
  const HEADER = ".i 3\n.o 1\n.ilb a b c\n.ob f\n";
  const assertMeans = (text) => {
    const { lines, isCut } = equationOf(text);
    const equations = `${HEADER}.type equations\n${lines.join("\n")}\n`;
    assert.ok(!isCut);
    assertSameFunction(text, equations);
  };

  it("is the output's function, for every kind of table", () => {
    const rows = ["", "1-0 1\n", "0-- 1\n", "1-0 1\n-1- 1\n", "--- 1\n11- 1\n"];
    for (const kind of ["", ".type esop\n", "#.phase 0\n", ".phase 0\n"])
      for (const body of rows) assertMeans(HEADER + kind + body);
    assertMeans(`${HEADER}.type r\n11- 0\n0-1 0\n`);
  });

  it("is the output's function, for every gate and with either sum empty", () => {
    const [g1, g2] = ["1-0 10\n-1- 10\n", "--0 01\n"];
    for (let gate = 0; gate < 16; gate++) {
      const header = `.i 3\n.o 2\n.ilb a b c\n.ob p q\n#.expander f = ${expanderText(gate, "p", "q")}\n`;
      for (const body of [g1 + g2, g1, g2, ""]) assertMeans(header + body);
    }
  });

  it("is followed by the equations that it reads", () => {
    const text = ".i 3\n.o 2\n.type equations\nt = x0 & x1\nu = x0 | x2\nf0 = u\nf1 = t ^ x2 # sum\n";
    assert.deepEqual(equationOf(text, 1), { lines: ["f1 = t ^ x2", "t = x0 & x1"], isCut: false });
  });

  it("names the values of a multiple-valued input", () => {
    assert.deepEqual(equationOf(".mv 3 1 3 1\n.label var=1 r g b\n1 101 1\n0 111 1\n").lines, [
      "f0 = x0 & x1 ∈ {r, b} | !x0",
    ]);
  });

  it("is cut short where it is long, and says so", () => {
    const many = equationOf(`.i 3\n.o 1\n${"101 1\n".repeat(5000)}`);
    assert.match(many.lines[0], /^f0 = x0 & !x1 & x2 \| .{100,200} \| … 4,99\d more products$/);
    const wide = equationOf(`.i 2000\n.o 1\n${"1".repeat(2000)} 1\n`);
    assert.match(wide.lines[0], /^.{100,300} …$/);
    assert.ok(many.isCut && wide.isCut);
  });
});

import assert from "node:assert/strict";
import { findDevice } from "../../../server/src/devices/devices";
import { fitDocument } from "../../../server/src/formats/chip-document";
import { readPla } from "../../../server/src/formats/read";
import { rewriteWarnings } from "../../../server/src/formats/write/warnings";
import { completionsAt } from "../../../server/src/language/editing/completion";
import { hoverAt } from "../../../server/src/language/hover";
import { readSettings } from "../../../server/src/language/settings";
import { underlinesOf } from "../../../server/src/language/underlines";
import { checkAll } from "./fixture";

const { chip } = findDevice("gal16v8");
const insight = { estimate: () => ({ state: "off" }) };
const file = (pins, outputs = "q.D y") => `${pins}\n.i 2\n.o 2\n.ilb a q\n.ob ${outputs}\n10 10\n01 11\n`;

describe("completion for a chip", () => {
  checkAll(
    ({ document, offset }) =>
      completionsAt(document, offset, chip)
        .map(({ text }) => text)
        .join(" "),
    {
      "a suffix": [file("", "q.$0 y"), ".D .REG .OE .AR .AP .SR .SP .C .CLK .CK"],
      "no suffix without a dot": [file("", "q$0 y"), ""],
      "the keyword": [file("#$ P$0"), "PINS"],
      "the names that the list lacks": [file("#$ PINS 2 a:2 $0"), "q y"],
      "the free macrocells for an output": [file("#$ PINS 2 y:19 a:12 q:$0"), "13 14 15 16 17 18"],
      "any free pin but the supplies for an input": [
        file("#$ PINS 2 y:19 a:1$0"),
        "1 2 3 4 5 6 7 8 9 11 12 13 14 15 16 17 18",
      ],
      "nothing in another pragma": [file("#$ TITLE a $0"), ""],
    },
  );
});

describe("hovers for a chip", () => {
  const HOVERS = [
    [file("", "q.$0D y"), /`\.D` of `q`\. A register/],
    [file("", "q.D q.o$0e"), /`\.OE` of `q`\. The pin is driven/],
    [file("").replace("a q", "a $0q"), /feedback of `q\.D`/],
    [file("#$ PI$0NS 1 q:19"), /places the rest/],
    [file("#$ PINS 1 q-:1$09"), /`q` is a register\. It is on \*\*pin 19\*\*\. .* up to 8 products\. .*starts at 1/],
    [file("#$ PINS 1 [x](c$0):10"), /^`\[x\]\(c\)` is no signal.* that is ground/],
    [file("#$ PINS 1 $0a"), /an input\. Trilevel chooses/],
    [file("#$ TOOL CUPL", "q.D y$0-"), /active low/],
    [file("#$ TOOL CUPL").replace("10 10", ".pha$0se 10\n10 10"), /no request: the pins of `y`/],
  ];
  for (const [marked, expected] of HOVERS) {
    it(String(expected), () => {
      const pla = readPla(marked.replace("$0", ""));
      assert.match(hoverAt({ pla, insight, chip }, marked.indexOf("$0")).markdown, expected);
    });
  }
});

describe("what a GAL cannot serve", () => {
  const underlined = (text, device = "gal16v8") => {
    const [pla, settings] = [readPla(text, { hints: false }), readSettings({ device })];
    return underlinesOf(pla, { ...insight, fit: fitDocument(pla, settings.device) }, settings)
      .filter(({ code }) => code.startsWith("device"))
      .map(({ range, message }) => `${text.slice(range.start, range.end)}: ${message}`);
  };

  it("is underlined once, at its own place, with the reason", () => {
    for (const [text, expected] of [
      [file("#$ PINS 1 y:2"), /^y:2: On GAL16V8, y is on pin 2, which is only an input/],
      [file("#$ PINS 1 a:20"), /^a:20: .*which is power/],
      [file("#$ PINS 2 a:13 y:13"), /^y:13: .*which a has already/],
      [file("", "q.D q.AR"), /^q\.AR: .*no reset or preset/],
      [file("", "q.D z.OE"), /^z\.OE: .*enables nothing/],
    ]) {
      const [first, ...others] = underlined(text);
      assert.match(first, expected);
      assert.deepEqual(others, []);
    }
  });

  it("depends on the device", () => assert.deepEqual(underlined(file("", "q.D q.AR"), "gal22v10"), []));
});

describe("a rewrite of a file for a chip", () => {
  const warnings = (form, text) => rewriteWarnings(form, readPla(text)).join(" ");

  it("says when the fitter will no longer take it", () => {
    const text = file("#$ TOOL ABEL");
    assert.match(warnings({ kind: "three-level" }, text), /fitter .* no longer take .* renamed/);
    assert.match(warnings({ kind: "esop" }, text), /only sums/);
    assert.match(warnings({ kind: "sop", inverted: [true, false] }, text), /#\.phase/);
    assert.equal(warnings({ kind: "sop", inverted: [false, false] }, text), "");
    assert.equal(warnings({ kind: "three-level" }, file("")), "");
  });

  it("says when an output loses the name of its feedback", () => {
    assert.match(warnings({ kind: "equations" }, file("", "q y")), /"q_out"/);
    assert.equal(warnings({ kind: "equations" }, file("")), "");
  });
});

import { applyEdits } from "../../../server/src/formats/diagnostics";
import { changeColumns } from "../../../server/src/formats/edits/change-columns";
import { columnPlaceAt } from "../../../server/src/formats/edits/column-groups";
import { format } from "../../../server/src/formats/edits/format";
import { rename } from "../../../server/src/formats/edits/rename";
import { checkAll } from "./fixture";

const EQUATIONS = ".i 2\n.o 1\n.ilb a b\n.ob f\n.type equations\n";

describe("the formatter", () => {
  checkAll(({ document, text }) => applyEdits(text, format(document)), {
    "writes rows that Espresso and ABC accept": [
      ".I 4 .o  2\n.ilb a b\n  c d\n0021|40\n1-1001   # packed\n0110\n11\n1 x - -\t1 3\n.END",
      ".i 4\n.o 2\n.ilb a b c d\n00-1 10\n1-10 01 # packed\n0110 11\n1--- 1~\n.end\n",
    ],
    "keeps line ends, pragmas and one blank line": [
      "#$ TOOL  x\r\n\r\n\r\n.i 1\r\n.o 1\r\n 1  1  \r\n",
      "#$ TOOL  x\r\n\r\n.i 1\r\n.o 1\r\n1 1\r\n",
    ],
    "puts the header in order": [
      "Title\n.ilb a\n.o 1 # out\n.i 1\n# rows\n1 1\n.type FR\n",
      "# Title\n.i 1\n.o 1 # out\n.ilb a\n.type fr\n# rows\n1 1\n",
    ],
    "lifts comments out of a wrapped row, as comments": [
      ".i 2\n.o 1\n01 #.phase 0\n# why\n1 # last\n",
      ".i 2\n.o 1\n# #.phase 0\n# why\n01 1 # last\n",
    ],
    "lines up states": [
      ".mv 4 1 -2 -2 1\n.kiss\n0 a long 1\n1 long  a 0\n",
      ".mv 4 1 -2 -2 1\n.kiss\n0 a    long 1\n1 long a    0\n",
    ],
    "splits the fields of a multiple-valued row": [".mv 4 1 2 2 1\n010011\n", ".mv 4 1 2 2 1\n0 10 01 1\n"],
    "spaces equations and keeps their breaks": [
      `${EQUATIONS}t=! a&( b^1 ) f = t # one\n# two\n|"a"\n`,
      `${EQUATIONS}t = !a & (b ^ 1)\nf = t # one\n# two\n  | "a"\n`,
    ],
    "spaces expanders": [".i 1\n.o 2\n#.expander f=!(f0^f1)\n", ".i 1\n.o 2\n#.expander f = !(f0 ^ f1)\n"],
    "keeps an ambiguous 3, and text after the end": [
      ".i 1\n.o 1\n.type fr\n1  3\n.e\n0  1\n\n\nx",
      ".i 1\n.o 1\n.type fr\n1 3\n.e\n0  1\n\n\nx\n",
    ],
    "leaves a file with a short row alone": [".i 2\n.o 1\n01  1\n0 1", ".i 2\n.o 1\n01  1\n0 1"],
    "does not hide a gap in the wrong place": [".i 2\n.o 2\n01  10\n011 0", ".i 2\n.o 2\n01  10\n011 0"],
  });
});

describe("rename", () => {
  const to =
    (name) =>
    ({ document, offset, text }) =>
      applyEdits(text, rename(document, offset, name));
  checkAll(to("y"), {
    "works from a cell": [".i 2\n.o 1\n.ilb a b\n0$01 1", ".i 2\n.o 1\n.ilb a y\n01 1"],
    "writes out default names": [".i 2 .o 1 # sizes\r\n0$01 1", ".i 2 .o 1 # sizes\r\n.ilb x0 y\r\n01 1"],
    "completes a short list": [".i 1\n.o 3\n.ob f\n0 11$01", ".i 1\n.o 3\n.ob f f1 y\n0 111"],
    "labels a value": [".mv 2 0 2 1\n1$00 1", ".mv 2 0 2 1\n.label var=0 x0_0 y\n10 1"],
    "takes g1 and g2 along": [
      ".i 1\n.o 2\n.ob f_g1 f_g2\n#.expander $0f = f_g1 ^ f_g2",
      ".i 1\n.o 2\n.ob y_g1 y_g2\n#.expander y = y_g1 ^ y_g2",
    ],
    "renames a state in both fields": [
      ".mv 4 1 -2 -2 1\n.kiss\n0 $0a b 1\n1 b a 0",
      ".mv 4 1 -2 -2 1\n.kiss\n0 y b 1\n1 b y 0",
    ],
    "follows into .pair and pin lists": [
      "#$ PINS 3 a-:1 aa a\n.i 2\n.o 1\n.ilb $0a aa\n.pair 1 (a aa)",
      "#$ PINS 3 y-:1 aa y\n.i 2\n.o 1\n.ilb y aa\n.pair 1 (y aa)",
    ],
    "follows into a pin list that has no count, or goes on": [
      "#$ pins b:3\n#$ a:2\n#$ NODES 1 a:30\n.i 2\n.o 1\n.ilb $0a b",
      "#$ pins b:3\n#$ y:2\n#$ NODES 1 y:30\n.i 2\n.o 1\n.ilb y b",
    ],
    "keeps the columns of a pin together": [
      "#$ PINS 1 q-:19\n.i 1\n.o 3\n.ilb $0q\n.ob q.D q.oe qq.D",
      "#$ PINS 1 y-:19\n.i 1\n.o 3\n.ilb y\n.ob y.D y.oe qq.D",
    ],
    "keeps an output's feedback": [
      "#$ PINS 1 q:19\n.i 1\n.o 1\n.ilb q\n.ob $0q",
      "#$ PINS 1 y:19\n.i 1\n.o 1\n.ilb y\n.ob y",
    ],
    "parts an input and an output of one name in any other file": [
      ".i 1\n.o 1\n.ilb q\n.ob $0q",
      ".i 1\n.o 1\n.ilb q\n.ob y",
    ],
    "refuses a name that is taken": [".i 1\n.o 1\n.ilb $0a\n.ob y", /output .y. already/],
    "refuses to merge two states": [".mv 4 1 -2 -2 1\n.kiss\n0 $0a y 1", /already/],
    "refuses a collision of g1": [".i 1\n.o 2\n.ilb y_g1\n.ob f_g1 f_g2\n#.expander $0f = f_g1", /y_g1/],
    "refuses where there is no signal": [".i$0 1\n.o 1", /Put the cursor/],
  });
  checkAll(to("y.D"), {
    "renames a pin from a column with a suffix": [
      "#$ PINS 1 q:19\n.i 1\n.o 2\n.ilb q\n.ob $0q.D q.OE",
      "#$ PINS 1 y:19\n.i 1\n.o 2\n.ilb y\n.ob y.D y.OE",
    ],
    "changes a suffix alone": [
      "#$ PINS 1 y:19\n.i 1\n.o 1\n.ilb y\n.ob $0y.REG",
      "#$ PINS 1 y:19\n.i 1\n.o 1\n.ilb y\n.ob y.D",
    ],
    "moves a column to another pin": [
      "#$ PINS 2 q:19 y:18\n.i 2\n.o 1\n.ilb q y\n.ob $0q.D",
      "#$ PINS 2 q:19 y:18\n.i 2\n.o 1\n.ilb q y\n.ob y.D",
    ],
  });
  checkAll(to("y-"), {
    "follows an active-low column into the pin list": [
      "#$ TOOL ABEL\n#$ PINS 1 q-:19\n.i 1\n.o 1\n.ob $0q-",
      "#$ TOOL ABEL\n#$ PINS 1 y-:19\n.i 1\n.o 1\n.ob y-",
    ],
  });
  checkAll(to("a&1"), {
    "quotes in equations only": [`${EQUATIONS}f = $0a ^ !a`, `${EQUATIONS.replace(" a ", " a&1 ")}f = "a&1" ^ !"a&1"`],
  });
  checkAll(to("x1"), { "refuses a default name in use": [".i 2\n.o 1\n$001 1", /already/] });
  checkAll(to("a b"), { "refuses a blank": [`${EQUATIONS}f = $0a`, /no blanks/] });
  checkAll(to("ANY"), { "refuses a state that means any": [".mv 4 1 -2 -2 1\n.kiss\n0 $0a b 1", /something else/] });
});

describe("changing columns", () => {
  /** The result shows where the cursor lands. */
  const changed =
    (changeAt) =>
    ({ document, offset, text }) => {
      const { group, member } = columnPlaceAt(document, offset);
      const { edits, cursor, warning } = changeColumns(document, group, changeAt(member), offset);
      const lines = applyEdits(text, edits).split("\n");
      lines[cursor.line] =
        `${lines[cursor.line].slice(0, cursor.character)}$0${lines[cursor.line].slice(cursor.character)}`;
      return lines.join("\n") + (warning ? ` !${warning}` : "");
    };
  const threeLevel = ".i 1\n.o 4\n.ob f1 g1 f2 g2\n#.expander f = f1 ^ f2 # sum\n#.expander g = g1\n";

  checkAll(
    changed((at) => ({ action: "add", at: at + 1, name: "n" })),
    {
      "adds a free input": [".i 2\n.o 1\n.ilb a b\n$001 1\n1 0 1", ".i 3\n.o 1\n.ilb a n b\n0$0-1 1\n1 - 0 1"],
      "adds an output of zeros, with its phase": [
        ".i 1\n.o 1\n#.phase 0\n1 $01",
        ".i 1\n.o 2\n.ob f0 n\n#.phase 01\n1 1$00",
      ],
      "adds g1, g2 and an expander": [
        `${threeLevel}1 $01011`,
        ".i 1\n.o 6\n.ob f1 n_g1 g1 f2 n_g2 g2\n#.expander f = f1 ^ f2 # sum\n#.expander n = n_g1 ^ n_g2\n#.expander g = g1\n1 1$000101",
      ],
      "adds an equation": [
        `${EQUATIONS}$0f = a\n.e`,
        ".i 2\n.o 2\n.ilb a b\n.ob f $0n\n.type equations\nf = a\nn = 0\n.e",
      ],
      "renumbers labels": [
        ".mv 3 1 2 1\n.ilb a\n.label var=1 p q\n$01 10 1",
        ".mv 4 2 2 1\n.ilb a n\n.label var=2 p q\n1$0- 10 1",
      ],
      "adds a value": [
        ".mv 2 0 2 1\n.label var=0 p q\n$010 1\n11 1",
        ".mv 2 0 3 1\n.label var=0 p n q\n1$000 1\n111 1",
      ],
      "refuses a name that is taken": [".i 1\n.o 1\n.ob n\n$01 1", /already/],
      "refuses a file with an error": [".i 2\n.o 1\n$001 1\n1 1", /error on line 4/],
      "refuses to shift what .pair counts": [".i 2\n.o 1\n.pair 1 (0 1)\n$001 1", /by their numbers/],
    },
  );

  checkAll(
    changed((at) => ({ action: "remove", at })),
    {
      "removes an unused input in silence": [".i 2\n.o 1\n.ilb a b\n$0-1 1\n- 0 1", ".i 1\n.o 1\n.ilb b\n$01 1\n0 1"],
      "warns if rows read the input": [
        ".i 2\n.o 1\n.ilb a b\n0$01 1",
        '.i 1\n.o 1\n.ilb a\n$00 1 !1 row had a 0 or 1 for "b", so the function may have changed. Undo brings it back.',
      ],
      "removes g1, g2 and the expander": [`${threeLevel}1 10$001`, ".i 1\n.o 2\n.ob g1 g2\n#.expander g = g1\n1 0$01"],
      "removes an equation": [
        ".i 1\n.o 2\n.ob f g\n.type equations\n$0f = x0\n ^ 1\ng = x0",
        ".i 1\n.o 1\n.ob $0g\n.type equations\ng = x0",
      ],
      "keeps an equation that another reads": [
        ".i 1\n.o 2\n.ob $0f g\n.type equations\nf = x0\ng = !f",
        ".i 1\n.o 1\n.ob $0g\n.type equations\nf = x0\ng = !f",
      ],
      "refuses the only output": [".i 1\n.o 1\n1 $01", /only output/],
      "refuses an input that equations read": [`${EQUATIONS}f = $0a`, /Equations read/],
      "refuses to set ON against OFF": [".i 2\n.o 1\n.type fr\n$001 1\n11 0", /would leave the file with an error/],
    },
  );

  checkAll(
    changed((at) => ({ action: "move", at, to: at + 1 })),
    {
      "moves default names with their columns": [".i 3\n.o 1\n$001|- 1", ".i 3\n.o 1\n.ilb x1 x0 x2\n1$00|- 1"],
      "moves a phase": [".i 1\n.o 2\n.ob $0f g\n.phase 01\n1 10", ".i 1\n.o 2\n.ob g $0f\n.phase 10\n1 01"],
      "moves g1, g2 and the expander": [
        `${threeLevel}1 10$001`,
        ".i 1\n.o 4\n.ob g1 f1 g2 f2\n#.expander g = g1\n#.expander f = f1 ^ f2 # sum\n1 011$00",
      ],
      "moves an output beside states": [
        ".mv 4 1 -2 -2 2\n.kiss\n0 a b $010",
        ".mv 4 1 -2 -2 2\n.ob f1 f0\n.kiss\n0 a b 0$01",
      ],
      "refuses to move an input among the outputs": [".i 1\n.o 1\n$01 1", /last input already/],
    },
  );
});

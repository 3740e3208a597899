// The files that a release is asked to write for its record. Add a line for each new form or variant.

/** Sources with habits that no example or case has. */
export const OWN_SOURCES = {
  "annotated.pla": [
    "A title, with CRLF line ends",
    "#$ MODULE sample",
    "# Größe ≤ 3",
    ".model sample",
    ".i 3",
    ".o 2",
    ".ilb a b c",
    ".ob a RD#",
    "100 10",
    "010 11",
    "001 10",
    "111 11",
    "# Below the rows",
    ".e",
    "After the end",
    "",
  ].join("\r\n"),
  "machine.pla": ".mv 4 1 -2 -2 1\n.kiss\n0 idle idle 0\n1 idle busy 0\n0 busy idle 1\n1 busy busy 1\n.e\n",
  "operator-names.pla":
    ".i 4\n.o 3\n.ilb a ~a b; ~\n.ob f ~f ;\n.type equations\n~t = a ^ ~a\nu;v = !~ & b;\nf = ~t & u;v\n~f = ~t ^ u;v\n; = ~a | b;\n.e\n",
  "bus-names.pla": ".i 3\n.o 2\n.ilb x a[1:0] //\n.ob note name\n1-0 1-\n0-1 0-\n.e\n",
  "paired.pla": ".i 3\n.o 1\n.ilb a b c\n.pair 1 (a b)\n101 1\n011 1\n000 1\n110 1\n.e\n",
};

const FORMS = "three-level and-or-xor and-or-and sop esop fprm pprm anf dual decomposed".split(" ");

const minimized = (source, ...variants) => variants.map((flags) => [source, `minimize --form ${flags}`]);

/** A source, by its path in the project or its name above, and the command to run on it. */
export const SAMPLES = [
  ...minimized("test/cases/multiplier-2bit.pla", ...FORMS),
  ...minimized("test/cases/hostile-names.pla", "sop", "three-level", "esop", "anf", "dual", "decomposed"),
  ...minimized("test/cases/constant-outputs.pla", "sop --phases", "three-level", "esop", "anf"),
  ...minimized("test/cases/no-rows.pla", "sop", "three-level", "anf"),
  ...minimized("test/cases/phase-request.pla", "sop", "and-or-xor"),
  ...minimized("test/cases/unlisted-rows-are-free.pla", "sop"),
  ...minimized("test/cases/dual-three-quarters.pla", "dual"),
  ...minimized("test/cases/grain-v1.pla", "anf", "anf --no-sharing", "anf --objective depth", "pprm"),
  ...minimized("examples/popcount.pla", "anf", "anf --no-sharing", "decomposed", "and-or-xor --method paper"),
  ...minimized("examples/seven-segment.pla", "sop --phases", "sop --per-output", "three-level", "and-or-and", "fprm"),
  ...minimized("examples/seven-segment.pla", "three-level --per-output", "three-level --shared-products"),
  ...minimized("examples/rock-paper-scissors.pla", "sop", "three-level", "esop"),
  ...minimized("annotated.pla", "sop", "and-or-xor", "anf"),
  ...minimized("machine.pla", "sop"),
  ...minimized("paired.pla", "three-level"),
  ...["xc9500xl", "xpla3", "gal22v10"].map((device) => ["examples/counter.pla", `minimize --device ${device}`]),
  ...minimized("operator-names.pla", "anf", "dual", "and-or-xor"),
  ["bus-names.pla", "export --to csv"],
  ["test/cases/truth-table.csv", "import"],
  ["examples/seven-segment.pla", "export --to csv"],
  ["test/cases/hostile-names.pla", "export --to csv"],
];

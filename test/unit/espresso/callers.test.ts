import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildProduct, faultyProduct, scratchFolder, trilevel } from "../../support/product";

// Each test writes a table as that caller does, and cuts the answer up as it does.

const bits = (value, width) => value.toString(2).padStart(width, "0");
const everyPoint = (width) => [...Array(2 ** width).keys()].map((point) => bits(point, width));
const holds = (cube, point) => [...cube].every((cell, input) => cell === "-" || cell === point[input]);

const SBOX = [0xc, 5, 6, 0xb, 9, 0, 0xa, 0xd, 3, 0xe, 0xf, 8, 4, 7, 1, 2];
/** The pairs of differences that PRESENT's S-box allows. */
const ALLOWED = [...new Set(SBOX.flatMap((y, x) => SBOX.map((z, w) => bits(x ^ w, 4) + bits(y ^ z, 4))))];
const NAMES = "a0 a1 a2 a3 b0 b1 b2 b3";

function assertForbidsTheRest(cubes) {
  for (const cube of cubes) assert.match(cube, /^[01-]{8}$/);
  for (const point of everyPoint(8))
    assert.equal(
      cubes.some((cube) => holds(cube, point)),
      !ALLOWED.includes(point),
      point,
    );
}

/** The lines between the last that has `.p` in it and the last that has `.e`. */
function linesOfTable(stdout) {
  const lines = stdout.split("\n");
  return lines.slice(...[".p", ".e"].map((mark) => lines.findLastIndex((line) => line.includes(mark)))).slice(1);
}

/** Equations as a function from the inputs' values to those of the outputs. */
function evaluator(stdout, inputs) {
  const equations = stdout.replace(/^#.*\n/gm, "").split(";\n\n");
  assert.equal(equations.pop(), "");
  return (point) =>
    equations.map((equation) => {
      const [, name, sum] = /^(\S+) = (.*)$/s.exec(equation.replaceAll("\n    ", ""));
      const isTrue = (literal) => point[inputs.indexOf(literal.replace("!", ""))] === (literal[0] === "!" ? "0" : "1");
      return `${name}=${Number(sum.split(" | ").some((term) => /^\((.*)\)$/.exec(term)[1].split("&").every(isTrue)))}`;
    });
}

describe("the callers of Espresso", () => {
  let folder;

  before(async () => {
    const program = join(await buildProduct(), "espresso.js");
    folder = scratchFolder();
    chmodSync(program, 0o755);
    symlinkSync(program, join(folder, "espresso"));
  });

  /** Through a link of that name. A line that ends in `table` reads a file, and any other standard input. */
  function espresso(line, input) {
    writeFileSync(join(folder, "table"), input);
    const args = [join(folder, "espresso"), ...line.split(" ").filter(Boolean)];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, input, encoding: "utf8" });
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    return stdout;
  }

  it("Chisel reads every line that does not start with a dot as a row", () => {
    const rowsOf = (text) =>
      espresso("", text)
        .split("\n")
        .filter((line) => line && !line.startsWith("."));
    assert.deepEqual(rowsOf(".i 3\n.o 2\n.type fr\n00- 1-\n011 01\n1-- 00").sort(), ["0-- 01", "00- 10"]);
    assert.deepEqual(rowsOf(".i 3\n.o 2\n.type fd\n"), []);
  });

  it("OCP minimizes a whole truth table, to the same bytes each time", () => {
    const rows = everyPoint(8).map((point) => `${point} ${Number(!ALLOWED.includes(point))}\n`);
    const text = `.i 8\n.o 1\n.p 256\n.ilb ${NAMES}\n.ob F\n.type fr\n${rows.join("")}`;
    const stdout = espresso("-estrong -eonset table", text);
    assertForbidsTheRest(linesOfTable(stdout).map((line) => line.slice(0, 8)));
    assert.equal(espresso("-estrong -eonset table", text), stdout);
  });

  it("CLAASP skips four lines of header", () => {
    const lines = espresso("-epos", `.i 8\n.o 1\n${ALLOWED.join(" 1\n")} 1\n.e\n`).split("\n");
    assert.deepEqual(lines.slice(0, 4), [".i 8", ".o 1", "#.phase 0", `.p ${lines.length - 6}`]);
    assertForbidsTheRest(lines.slice(4, -2).map((line) => line.slice(0, 8)));
  });

  it("CLAASP skips its own four comments with -okiss, one of which follows a number", () => {
    const text = `# one\n.i 8# two\n.o 1\n# three\n${ALLOWED.join(" 1\n")} 1\n# four\n.e`;
    const lines = espresso("-epos -okiss", text).split("\n");
    assert.deepEqual(lines.slice(0, 4), ["# one", "# two", "# three", "# four"]);
    assertForbidsTheRest(lines.slice(4, -1).map((line) => line.slice(0, -2)));
  });

  for (const options of ["-Dmany -estrong -epos -s -t -of", "-Dexact -efast -or", "-Dexact -estrong -epos -s -t -of"]) {
    it(`sboxanalyzer finds the rows of ${options}`, () => {
      const stdout = espresso(`${options} table`, `.i 8\n.o 1\n.ilb ${NAMES}\n.ob F\n${ALLOWED.join("1\n")}1\n.e\n`);
      assertForbidsTheRest(linesOfTable(stdout).map((line) => line.slice(0, 8)));
      for (const line of stdout.trimEnd().split("\n")) assert.match(line, /^([#.]|[01-]{8} [01]$)/);
      assert.doesNotMatch(stdout, /espresso/i);
    });
  }

  it("VeeR turns equations into assignments, with its titles and comments as comments", () => {
    const inputs = ["i[2]", "i[1]", "i[0]"];
    const text = `in=decode\n.i 3\n.o 2\n.ilb  ${inputs.join(" ")}\n.ob  alu load\n.type fd\n# add\n01- 10\n# lw\n111 11\n`;
    const stdout = espresso("-Dso -oeqntott table", text);
    assert.match(stdout, /^#in=decode\n# add\n# lw\nalu = /);
    const wanted = (point) => [`alu=${Number(/01.|111/.test(point))}`, `load=${Number(point === "111")}`];
    assert.deepEqual(everyPoint(3).map(evaluator(stdout, inputs)), everyPoint(3).map(wanted));
    assert.match(espresso("-eeat table", text), /^\.i 3\n[^#]*$/);
  });

  it("DuPAL gets the equations of active-low pins", () => {
    const inputs = ["i1", "i2", "i3", "i4", "i5", "i6"];
    const level = (point) => [...point].filter((cell) => cell === "1").length % 2;
    const rows = everyPoint(6).map((point) => `${point} ${level(point)}\n`);
    const text = `.i 6\n.o 1\n.ilb ${inputs.join(" ")}\n.ob o12\n.phase 0\n\n${rows.join("")}.e\n`;
    const stdout = espresso("-Dexact -oeqntott table", text);
    assert.deepEqual(
      everyPoint(6).map(evaluator(stdout, inputs)),
      everyPoint(6).map((point) => [`o12=${1 - level(point)}`]),
    );
  });

  it("a shell starts the link by itself", function () {
    if (process.platform === "win32") this.skip();
    const stdout = execFileSync(join(folder, "espresso"), ["-o", "eqntott"], { input: ".i 1\n.o 1\n0 1\n" });
    assert.equal(String(stdout), "v1.0 = (!v0);\n\n");
  });
});

describe("trilevel espresso", () => {
  it("ends every failure with code 1 and nothing on standard output", async () => {
    const failures = {
      "-Dpair no-rows.pla": /-Dpair is not supported/,
      "missing.pla": /cannot read missing\.pla/,
      "short-row.pla": /^short-row\.pla:\d+:\d+: error/,
      "-eeat": /^<stdin>:1:1: error/,
    };
    for (const [line, message] of Object.entries(failures)) {
      const { code, stdout, stderr } = await trilevel(["espresso", ...line.split(" ")]);
      assert.deepEqual({ code, stdout }, { code: 1, stdout: "" }, line);
      assert.match(stderr, message);
    }
    const differing = await trilevel(["espresso", "-Dverify", "-eeat", "no-rows.pla", "multiplier-2bit.pla"]);
    assert.equal(differing.code, 1);
    assert.match(differing.stdout, /^PLA comparison failed/);
  });

  it("writes the best cover so far after a Ctrl-C, and says that it is not proved minimal", async function () {
    if (process.platform === "win32") this.skip();
    const product = await faultyProduct(`if (request.name === "runTask") process.kill(process.pid, "SIGINT")`);
    const middle = everyPoint(11).filter((point) => [4, 5, 6, 7].includes(point.split("1").length - 1));
    const input = `.i 11\n.o 1\n${middle.join(" 1\n")} 1\n`;
    const { code, stdout, stderr } = await trilevel(["espresso", "-Dexact"], { input, product });
    assert.equal(code, 0);
    assert.match(stderr, /not proved minimal/);
    const cubes = linesOfTable(stdout).map((line) => line.slice(0, 11));
    assert.deepEqual(
      everyPoint(11).filter((point) => cubes.some((cube) => holds(cube, point))),
      middle,
    );
  });
});

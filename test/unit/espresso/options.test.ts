import assert from "node:assert/strict";
import { readCall } from "../../../server/src/espresso/arguments";
import { restatement } from "../../../server/src/espresso/rows";
import { readPla } from "../../../server/src/formats/read";
import { asForm } from "../../../server/src/logic/design";
import { demandAt, evaluateForm } from "../../../server/src/logic/evaluate";
import { Random } from "../../../server/src/logic/random";
import { espresso } from "../../support/espresso";
import { allPoints, assertImplements, randomTable } from "../../support/functions";
import { scriptedRunner } from "../jobs/scripted-platform";

const read = (text) => readPla(text).design.specification;
const linesOf = async (line, files, settings = undefined) => (await espresso(line, files, settings)).lines;
const products = async (line, text) => Number(/^\.p (\d+)$/m.exec((await espresso(line, text)).stdout)[1]);

/** A small file of any type, with phases asked for and recorded, and every third one multiple-valued. */
function randomFile(random) {
  const table = randomTable(random, { multipleValued: random.below(3) === 0, maxInputs: 5 });
  return { table, text: restatement(table)(table.inverted.map(() => random.below(4) === 0)) };
}

describe("Espresso's arguments", () => {
  it("are read as getopt reads them", () => {
    const call = readCall(["in.pla", "-stD", "echo", "-Dso", "-e", "pos", "-xofr", "-S", "1", "-r1-2"], "2.5");
    const switches = new Set(["pos", "summary", "trace", "silent"]);
    const wanted = { subcommand: "so", outputType: "fr", switches, isExact: true, range: [1, 2], seconds: 2.5 };
    assert.deepEqual(call, { ...wanted, paths: ["in.pla"] });
    assert.deepEqual(readCall(["--", "-x"]).paths, ["-x"]);
    assert.deepEqual(readCall(["-Dverify", "a"]).paths, ["a", undefined]);
  });

  it("are refused by name", () => {
    for (const option of ["-Dpair", "-Dmap", "-opleasure", "-ekiss", "-d", "-do", "-fast", "-S2", "-r3-1", "--time"])
      assert.throws(() => readCall([option]), new RegExp(`option ${option} is not supported`));
    assert.throws(() => readCall(["-o"]), /-o needs a value/);
    assert.throws(() => readCall(["a", "b"]), /b is one too many/);
    assert.throws(() => readCall(["-Dverify", "-"]), /Only one/);
    for (const time of ["soon", "-1", "1e400"]) assert.throws(() => readCall([], time), /TRILEVEL_TIME/);
  });
});

describe("the stand-in for Espresso", () => {
  const SUBCOMMANDS = "simplify exact qm so so_both opo opoall many echo d1merge".split(" ");

  it("prints right sets for every subcommand, type and phase", async () => {
    for (let seed = 0; seed < 80; seed++) {
      const random = new Random(seed);
      const { table, text } = randomFile(random);
      const extras = [random.pick(["", "-epos"]), random.pick(["", "-S1", "-estrong"]), random.pick(["", "-eeat"])];
      const line = `-D${SUBCOMMANDS[seed % SUBCOMMANDS.length]} ${extras.join(" ")} -ofdr`;
      const printed = read((await espresso(line, text)).stdout);
      assertImplements(table, asForm(printed), `${seed} ${line}`);
      const [off, free] = [printed.off, printed.dontCare].map((cover) => ({ ...asForm(printed), cover }));
      for (const point of allPoints(table.space)) {
        demandAt(table, point).forEach((demand, output) => {
          const isInverted = printed.inverted[output];
          const isListed = (form) => evaluateForm(form, point)[output] !== isInverted;
          assert.equal(isListed(off), demand === isInverted, `${seed} ${line}: the OFF set`);
          assert.ok(!isListed(free) || demand === undefined, `${seed} ${line}: the don't-cares`);
        });
      }
    }
  });

  it("finds with -Dopoall the least of all phases, or of those in a range", async () => {
    for (let seed = 0; seed < 10; seed++) {
      const { table } = randomFile(new Random(seed));
      const counts = [];
      for (let choice = 0; choice < 2 ** table.space.outputs; choice++) {
        const flips = table.inverted.map((_, output) => (choice >> output) % 2 === 1);
        counts.push(await products("-Dexact", restatement(table)(flips)));
      }
      const text = restatement(table)(table.inverted.map(() => false));
      assert.equal(await products("-Dopoall -S1", text), Math.min(...counts));
      assert.equal(await products("-Dopoall -S1 -r0-0", text), Math.min(counts[0], counts[1]));
    }
  });

  it("tells in which directions two tables differ", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const { table, text } = randomFile(random);
      const row = /^[ 01-]+ [1~]+\n/m.exec(text)?.[0] ?? "";
      const lessOne = random.below(3) ? text.replace(row, "") : text;
      const other = lessOne.replace(/^#\.phase ./m, (start) => (random.below(3) ? start : "#.phase 0"));
      const wrongValues = [...allPoints(table.space)].flatMap((point) =>
        evaluateForm(asForm(read(other)), point).filter((value, output) => demandAt(table, point)[output] === !value),
      );
      const { stdout, isEqual } = await espresso("-Dverify a b", { a: text, b: other });
      assert.deepEqual(
        [isEqual, stdout.includes("in F is"), stdout.includes("in Fold is")],
        [wrongValues.length === 0, wrongValues.includes(true), wrongValues.includes(false)],
      );
    }
  });

  it("pairs columns by name with -DPLAverify", async () => {
    const a = ".i 2\n.o 2\n.ilb x y\n.ob f g\n10 10\n-1 01\n";
    const b = ".i 2\n.o 2\n.ilb y x\n.ob g f\n01 01\n1- 10\n";
    assert.deepEqual(await linesOf("-DPLAverify a b", { a, b }), ["PLA's compared equal"]);
    assert.equal((await espresso("-Dverify a b", { a, b })).isEqual, false);
    assert.equal((await espresso("-DPLAverify a b", { a, b: a.replace("x y", "y x") })).isEqual, false);
    await assert.rejects(espresso("-DPLAverify a b", { a, b: b.replace("g f", "g h") }), /lacks the first's column f/);
    await assert.rejects(espresso("-DPLAverify a a", { a: ".i 1\n.o 1\n" }), /has none/);
  });

  it("finds each fault of a partition, even one that is an error", async () => {
    const verdicts = (rows, line = "-Dcheck") => linesOf(line, `.i 1\n.o 1\n.type fdr\n${rows}\n`);
    const faults = async (...given) => (await verdicts(...(given as [string]))).filter((line) => line.endsWith("!"));
    const both = (sets) => [`Some minterm(s) belong to both the ${sets} !`];
    assert.deepEqual(await faults("0 1\n1 0"), []);
    assert.deepEqual(await faults("- 1\n1 -"), both("ON-SET and DC-SET"));
    assert.deepEqual(await faults("- 1\n1 0"), both("ON-SET and OFF-SET"));
    assert.deepEqual(await faults("- 1\n1 -", "-Dcheck -epos"), both("OFF-SET and DC-SET"));
    assert.deepEqual(await faults("0 1"), ["There are minterms left unspecified !"]);
  });

  it("merges neighbours along the variables in a range", async () => {
    const text = ".i 2\n.o 2\n00 10\n01 10\n10 10\n11 10\n00 01\n";
    const rows = async (range) => (await linesOf(`-Dd1merge ${range}`, text)).slice(3, -1);
    assert.deepEqual(await rows(""), ["-- 10", "00 01"]);
    assert.deepEqual(await rows("-r1-1"), ["0- 10", "1- 10", "00 01"]);
    assert.deepEqual(await rows("-r2-9"), ["00 11", "01 10", "10 10", "11 10"]);
  });

  it("gives each output its own rows with -Dso", async () => {
    assert.deepEqual((await linesOf("-Dso", ".i 1\n.o 2\n1 11\n")).slice(2), [".p 2", "1 10", "1 01", ".e"]);
  });

  it("reads one table after another with -Dmany, and counts lines through them all", async () => {
    const [first, second] = [".i 1\n.o 1\n1 1\n.e\n", "# two\n.i 2\n.o 1\n0- 1\n.end\n"];
    const wanted = ".i 1\n.o 1\n.p 1\n1 1\n.e\n# two\n.i 2\n.o 1\n.p 1\n0- 1\n.e\n# last\n";
    for (const lineEnd of ["\n", "\r\n"])
      assert.equal((await espresso("-Dmany", `${first}${second}\n# last\n`.replaceAll("\n", lineEnd))).stdout, wanted);
    await assert.rejects(espresso("-Dmany", first + second.replace("0- 1", "0 1")), ({ lines, findings }) => {
      assert.deepEqual([lines.length, findings[0].line], [5, 8]);
      return true;
    });
  });

  it("echoes comments and unknown keywords up to .e, unless they are eaten", async () => {
    const text = "title\n.model m # kept\n.i 1\n.o 1\n1 1 # row \n.e\n# after\n";
    assert.deepEqual(await linesOf("-x", text), ["#title", ".model m # kept", "# row "]);
    assert.deepEqual(await linesOf("-x -eeat", text), [".model m # kept"]);
    assert.deepEqual(await linesOf("-x -eeatdots", text), ["#title", "# row "]);
  });

  it("keeps the polarity of its own earlier result", async () => {
    const text = ".i 2\n.o 1\n#.phase 0\n00 1\n01 1\n";
    assert.deepEqual(await linesOf("", text), ["#.phase 0", ".i 2", ".o 1", ".p 1", "0- 1", ".e"]);
    assert.deepEqual(await linesOf("-eeat", text), [".i 2", ".o 1", "#.phase 0", ".p 1", "0- 1", ".e"]);
    assert.deepEqual(await linesOf("-epos", text), [".i 2", ".o 1", "#.phase 1", ".p 1", "1- 1", ".e"]);
  });

  it("breaks an equation before a name that would pass column 72", async () => {
    const equation = (length) => linesOf("-oeqntott", `.i 2\n.o 1\n.ilb ${"a".repeat(length)} bb\n.ob f\n10 1\n`);
    assert.deepEqual(await equation(65), [`f = (${"a".repeat(65)}&!bb);`, ""]);
    assert.deepEqual(await equation(66), [`f = (${"a".repeat(66)}`, "    &!bb);", ""]);
  });

  it("names multiple-valued, paired, symbolic and state columns as Espresso does", async () => {
    const header = async (text) => (await linesOf("", text)).filter((line) => /^\.(mv|ilb|ob|label)/.test(line));
    assert.deepEqual(await header(".mv 4 1 -2 -2 1\n.kiss\n.type fr\n0 idle run 1\n1 run idle 0\n"), [
      ".mv 3 1 2 3",
      ".ob idle run (null)",
      ".label var=1 idle run",
    ]);
    assert.deepEqual(await header(".i 3\n.o 1\n.pair 1 (0 1)\n010 1\n"), [
      ".mv 3 1 4 1",
      ".ilb v2",
      ".ob v3.0",
      ".label var=1 v0.bar+v1.bar v0.bar+v1 v0+v1.bar v0+v1",
    ]);
    const symbolic = ".i 2\n.o 2\n.ilb a b\n.ob f g\n.symbolic a ; lo hi ;\n.symbolic-output f ; no yes ;\n01 11\n";
    assert.deepEqual(await header(symbolic), [".mv 3 1 2 3", ".ilb b", ".ob no yes g", ".label var=1 lo hi"]);
  });

  it("spells values as symbols for kiss, and refuses them for eqntott", async () => {
    const text = ".mv 3 1 3 2\n.label var=1 x y z\n0 110 10\n1 111 01\n";
    assert.deepEqual(await linesOf("-Decho -okiss", text), ["0 x 1~", "0 y 1~", "1 - ~1"]);
    await assert.rejects(espresso("-oeqntott", text), /binary inputs/);
  });

  it("counts transistors as Espresso does", async () => {
    assert.deepEqual(await linesOf("-Dstats", ".i 3\n.o 1\n.type fr\n.pair 1 (0 1)\n.phase 0\n010 1\n1-- 0\n"), [
      "# PLA is (stdin) with 3 variables (1 binary, mv sizes 4 1)",
      "# ON-set cost is  c=1(1) in=0 mv=2 out=1",
      "# OFF-set cost is c=1(1) in=1 mv=3 out=1",
      "# DC-set cost is  c=0(0) in=0 mv=0 out=0",
      "# phase is - 1111 0",
      "# two-bit decoders: (1 2)",
    ]);
  });

  it("searches only when asked, and for a time only by TRILEVEL_TIME", async () => {
    const random = new Random(1);
    const row = () => `${Array.from({ length: 20 }, () => random.pick(["0", "1", "-", "-", "-", "-"])).join("")} 1\n`;
    const text = `.i 20\n.o 1\n${Array.from({ length: 40 }, row).join("")}`;
    const budgetOf = async (line, time = undefined) => {
      const stop = new AbortController();
      let budget;
      const { runner } = scriptedRunner(({ name, argument }, worker) => {
        const { steps, time } = name === "runTask" ? argument.options : ({} as never);
        if (steps ?? time) stop.abort((budget = steps ? "steps" : "time"));
        if (name !== "runTask") return false;
        // No bound, so that nothing is known to be minimal.
        const { reply } = worker;
        worker.reply = (given) => {
          delete given.value?.candidate?.lowerBound;
          reply(given);
        };
        return false;
      });
      await espresso(line, text, { runner, time, control: { stop: stop.signal } });
      return budget;
    };
    assert.equal(await budgetOf("-efast -eonset -eness -enirr -enunwrap"), undefined);
    assert.equal(await budgetOf("-estrong"), "steps");
    assert.equal(await budgetOf("", "1000"), "time");
    assert.equal(await budgetOf("-estrong", "0"), undefined);
  });

  it("prints nothing that fails its proof against the file", async () => {
    const wrong = read(".i 1\n.o 1\n0 1\n");
    for (const line of ["-epos", "-or", "-Decho"]) {
      const { runner } = scriptedRunner(({ name }, worker) => {
        const value = { table: wrong, listSet: wrong.on }[name];
        if (value) worker.reply({ kind: "value", value });
        return value !== undefined;
      });
      await assert.rejects(espresso(line, ".i 1\n.o 1\n1 1\n", { runner }), ({ message, lines }) => {
        assert.deepEqual(lines, []);
        return message.includes("FAILED ITS PROOF");
      });
    }
  });
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../../support/eventually";
import { buildProduct, faultyProduct, multiplierText, scratchFolder, trilevel } from "../../support/product";

const onPosix = process.platform === "win32" ? it.skip : it;

function oldFile() {
  const folder = scratchFolder();
  const path = join(folder, "out.pla");
  writeFileSync(path, "old");
  return { folder, path, read: () => readFileSync(path, "utf8") };
}

describe("trilevel minimize", () => {
  it("gives the same bytes for the same steps with any --jobs, and shows no bar in a pipe", async () => {
    const run = (jobs) =>
      trilevel(["minimize", "-", "--steps", "300000", "--seed", "5", "--jobs", jobs], { input: multiplierText(3) });
    const [one, three] = [await run("1"), await run("3")];
    assert.equal(one.code, 0);
    assert.match(one.stdout, /^#\.expander/m);
    assert.match(one.stderr, /^\d+ products, down from [ -~]+ 64 rows in the file\. [ -~]+\n$/);
    assert.deepEqual(three, one);
  });

  it("leaves the target as it was when the file has an error", async () => {
    const { path, read } = oldFile();
    const { code, stderr } = await trilevel(["minimize", "short-row.pla", "-o", path]);
    assert.deepEqual([code, read()], [1, "old"]);
    assert.match(stderr, /^short-row\.pla:6:\d+: error: .+\n$/);
  });

  it("refuses a form that cannot hold the function", async () => {
    const { code, stdout, stderr } = await trilevel(["minimize", "ternary-equal.pla", "--form", "anf"]);
    assert.deepEqual([code, stdout], [1, ""]);
    assert.match(stderr, /^trilevel: .*binary.*\n$/);
  });

  it("says whether a result for a device fits it, and writes the result either way", async () => {
    const input = ".i 5\n.o 2\n.type equations\nf0 = x0 ^ x1 ^ x2 ^ x3 ^ x4\nf1 = x0\n";
    const run = (device) => trilevel(["minimize", "-", "--device", device, "--steps", "3000"], { input });
    const [small, large] = [await run("gal16v8"), await run("gal22v10")];
    assert.deepEqual([small.code, large.code], [0, 0]);
    assert.match(small.stdout, /^#\.expander/m);
    assert.match(small.stderr, /\nDoes not fit one GAL16V8 block: .+\n {2}f0 needs 16 products, has 8: .+\n$/);
    assert.match(large.stderr, /\nFits one GAL22V10 block: .+\n$/);
  });

  onPosix("writes the best form so far at Ctrl-C", async () => {
    const product = await faultyProduct(
      "if (request.argument?.task?.id > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
    );
    const during = async (child, stderr) => {
      await eventually(() => assert.match(stderr(), /\[[#-]+\] .* Best so far: \d+ products/));
      child.kill("SIGINT");
    };
    const call = ["minimize", "multiplier-2bit.pla", "--time", "1000"];
    const { code, stdout, stderr } = await trilevel(call, { product, terminal: "stderr", during });
    assert.equal(code, 0);
    assert.match(stderr, /Stopped early/);
    assert.equal((await trilevel(["verify", "multiplier-2bit.pla", "-"], { input: stdout })).code, 0);
  });

  it("starts no thread for a short two-level run, and gives what threads give", async () => {
    const call = ["minimize", "multiplier-2bit.pla", "--form", "sop"];
    const alone = await trilevel(call, { product: await faultyProduct("process.exit(9)") });
    assert.equal(alone.code, 0);
    assert.deepEqual(alone, await trilevel([...call, "--jobs", "2"]));
  });

  it("is built with bytecode that this Node takes", async () => {
    const check = `const read = (file) => fs.readFileSync(file);
      new vm.Script(String(read("program.js")), { cachedData: read("program.cache") }).cachedDataRejected`;
    const { stdout } = spawnSync(process.execPath, ["-p", check], { cwd: await buildProduct(), encoding: "utf8" });
    assert.equal(stdout.trim(), "false");
  });

  for (const [fate, fault, message] of [
    ["crashes", "throw new Error('boom')", /crashed \(boom\)/],
    ["is killed", "process.exit(9)", /crashed \(it ended with code 9\)/],
    ["runs out of memory", "for (const held = []; ; ) held.push(new Array(1e5).fill(0.5))", /ran out of memory/],
  ]) {
    it(`says so, and writes nothing, when its worker ${fate}`, async () => {
      const product = await faultyProduct(`if (request.name === "runTask") { ${fault} }`);
      const call = ["minimize", "multiplier-2bit.pla", "--form", "sop", "--jobs", "4"];
      const { code, stdout, stderr } = await trilevel(call, { product });
      assert.deepEqual([code, stdout], [1, ""]);
      assert.match(stderr, /^trilevel: .+\n$/);
      assert.match(stderr, message);
    });
  }
});

describe("-o", () => {
  const importTo = (path) => trilevel(["import", "truth-table.csv", "-o", path]);

  it("fails before the search when the target cannot be written", async () => {
    const product = await faultyProduct("process.exit(9)");
    for (const path of [join(scratchFolder(), "absent", "out.pla"), scratchFolder()]) {
      const { code, stderr } = await trilevel(["minimize", "no-rows.pla", "-o", path], { product });
      assert.equal(code, 2);
      assert.match(stderr, /^trilevel: cannot write /);
    }
  });

  it("says what is lost when it replaces the source", async () => {
    const { path, read } = oldFile();
    writeFileSync(path, ".i 2\n.o 1\n11 1\n10 -\n");
    const { stderr } = await trilevel(["minimize", path, "--form", "sop", "-o", path]);
    assert.match(stderr, /warning: .*don't-cares/);
    assert.match(read(), /^1- 1$/m);
  });

  onPosix("writes through a link, also to a file that does not exist yet, and keeps the mode", async () => {
    const { folder, path } = oldFile();
    chmodSync(path, 0o640);
    for (const target of ["out.pla", "new.pla"]) {
      const link = join(folder, `link-to-${target}`);
      symlinkSync(target, link);
      await importTo(link);
      assert.ok(lstatSync(link).isSymbolicLink());
      assert.match(readFileSync(join(folder, target), "utf8"), /^\.i 3/m);
    }
    assert.equal(statSync(path).mode & 0o777, 0o640);
  });

  onPosix("writes to /dev/stdout", async () => {
    assert.match((await importTo("/dev/stdout")).stdout, /^\.i 3/m);
  });

  async function exportInShell(setUp, nodeFlags, path) {
    const command = [
      process.execPath,
      ...nodeFlags,
      join(await buildProduct(), "cli.js"),
      "export",
      "-",
      "--to",
      "csv",
      "-o",
      path,
    ];
    return spawnSync("sh", ["-c", `${setUp} exec "$@"`, "sh", ...command], {
      input: multiplierText(4),
      encoding: "utf8",
    });
  }

  // A limit on file size cuts a write short just as a full disk does.
  onPosix("leaves the old file whole when the disk takes only a part", async () => {
    const { folder, path, read } = oldFile();
    const { status, stderr } = await exportInShell("ulimit -f 1;", [], path);
    assert.deepEqual([status, read(), readdirSync(folder)], [2, "old", ["out.pla"]]);
    assert.match(stderr, /^trilevel: cannot write .+\n$/);
  });

  onPosix("leaves the old file whole when the process is killed as it writes", async () => {
    const { path, read } = oldFile();
    const hook = join(scratchFolder(), "kill.js");
    writeFileSync(hook, `require("fs").fsyncSync = () => process.kill(process.pid, "SIGKILL");`);
    const { signal } = await exportInShell("", ["--require", hook], path);
    assert.deepEqual([signal, read()], ["SIGKILL", "old"]);
  });
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildProduct, loadApi, multiplierText } from "../../support/product";

const TEXT = multiplierText(2);

describe("the API", () => {
  let path, api;
  before(async () => {
    path = join(await buildProduct(), "api.js");
    api = await loadApi();
  });

  it("parses text and bytes, and returns mistakes instead of throwing them", () => {
    const parsed = api.parse(Buffer.from("\ufeff.i 2\n.o 1\n.ilb a b\n11 1\n", "utf16le"));
    assert.deepEqual([parsed.rows, parsed.names.inputs], [1, ["a", "b"]]);
    const broken = api.parse(".i 2\n.o 1\n1? 1\n");
    const [{ line, column, severity }] = broken.diagnostics;
    assert.deepEqual([broken.names, line, column, severity], [undefined, 3, 2, "error"]);
    assert.throws(() => api.write(broken), { name: "JobError", kind: "invalid-file" });
    assert.throws(() => api.parse(undefined), TypeError);
  });

  it("minimizes no worse than it estimates, and verifies and writes the result", async () => {
    const predicted = (await api.estimate(TEXT))["and-or-xor"].products;
    const result = await api.minimize(api.parse(TEXT), { form: "and-or-xor", steps: 1, jobs: 1 });
    assert.ok(result.figures.products <= predicted);
    assert.equal((await api.verify(TEXT, api.write(result))).equal, true);
    assert.match(api.write(result, { to: "verilog", moduleName: "times" }), /module times/);
    assert.throws(() => api.write(result, { to: "pdf" }), api.SettingsError);
    const { difference } = await api.verify(TEXT, TEXT.replace("1111 1001", "1111 1000"));
    assert.deepEqual(difference, { point: [1, 1, 1, 1], output: 3, expected: true });
  });

  it("imports what it exports, and returns a table's mistakes", async () => {
    const csv = api.write(TEXT, { to: "csv" });
    for (const options of [undefined, { from: "csv" }, { fileName: "TIMES.TSV" }, { fileName: "times.odd" }])
      assert.equal((await api.verify(TEXT, api.toPla(csv, options))).equal, true);
    assert.equal(api.toPla("a,b,c\n0,0,1\n", { inputs: 3 }).kind, "error");
    assert.throws(() => api.toPla(csv, { from: "pdf" }), api.SettingsError);
  });

  it("rejects a cancelled job and wrong settings", async () => {
    const cancel = new AbortController();
    const job = api.minimize(TEXT, { signal: cancel.signal, onProgress: ({ best }) => best && cancel.abort() });
    await assert.rejects(job, (error) => error instanceof api.JobError && error.kind === "cancelled");
    await assert.rejects(api.minimize(TEXT, { from: "sop" }), api.SettingsError);
  });

  it("has named exports for import, and lets the process end", () => {
    const script = `import { verify } from "${pathToFileURL(path)}";
      console.log((await verify(process.argv[1], process.argv[1])).equal, process.getActiveResourcesInfo().filter((kind) => /Timeout|MessagePort/.test(kind)));`;
    assert.equal(
      execFileSync(process.execPath, ["--input-type=module", "-e", script, TEXT], { encoding: "utf8" }),
      "true []\n",
    );
  });
});

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchFolder } from "../../support/product";

describe("the headers for the host's native modules", () => {
  let withNodeHeaders;
  before(async () => ({ withNodeHeaders } = await import("../../../scripts/host/node-headers.mjs")));

  function installedNode(...headers) {
    const prefix = scratchFolder();
    mkdirSync(join(prefix, "include/node"), { recursive: true });
    for (const header of headers) writeFileSync(join(prefix, "include", header), "");
    return { prefix, program: join(prefix, "bin/node") };
  }

  it("are Node's own where it has them, and otherwise left to node-gyp", () => {
    const { prefix, program } = installedNode("node/node.h", "node/uv.h");
    assert.deepEqual(withNodeHeaders({ CC: "cc" }, program), { CC: "cc", npm_config_nodedir: prefix });
    assert.deepEqual(withNodeHeaders({ CC: "cc" }, installedNode().program), { CC: "cc" });
  });

  it("include a shared libuv's, and keep the user's own", () => {
    const { prefix, program } = installedNode("node/node.h", "uv.h");
    const include = join(prefix, "include");
    assert.deepEqual(withNodeHeaders({}, program), { npm_config_nodedir: prefix, CPATH: include });
    assert.equal(withNodeHeaders({ CPATH: "own" }, program).CPATH, `${include}${delimiter}own`);
  });
});

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { functionOf, projectText } from "../../support/pla-files";
import { buildProduct, ROOT, scratchFolder } from "../../support/product";
import { runCommand } from "../../support/run-command";

describe("the tutorials", () => {
  const folder = scratchFolder();
  const read = (name) => readFileSync(join(folder, name), "utf8");

  for (const [page, leastBlocks] of [
    ["tutorial", 12],
    ["sbox", 6],
  ])
    it(`${page}.md shows what its commands print and write`, async () => {
      cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
      const blocks = [...projectText(`docs/${page}.md`).matchAll(/^```(sh|text)\r?\n([^`]*?)\r?\n```/gm)];
      assert.ok(blocks.length >= leastBlocks);
      let shown = "";
      for (const [, kind, text] of blocks) {
        if (kind === "sh") {
          const line = text.replace("node dist/cli.js ", "");
          const { code, stdout, stderr } = await runCommand(await buildProduct(), line, folder);
          assert.equal(code, 0, stderr);
          const written = / -o (\S+)/.exec(line)?.[1];
          shown = stdout + stderr + (written ? read(written) : "");
        } else {
          // A better search may give the rows in another order.
          for (const line of text.split(/\r?\n/)) assert.ok(shown.includes(line), `"${line}" is not in:\n${shown}`);
        }
      }
    });

  it("are right that no three products make the lamp", () => {
    const tableOf = (rows) => parseInt(functionOf(`.i 4\n.o 1\n${rows.join("\n")}\n`)[0], 2);
    const lamp = tableOf(
      projectText("examples/lamp.csv")
        .replaceAll(",", "")
        .match(/^[01]{5}$/gm),
    );
    const cubeOf = (_, index) => index.toString(3).padStart(4, "0").replaceAll("2", "-");
    const products = [0, ...Array.from({ length: 81 }, cubeOf).map((cube) => tableOf([`${cube} 1`]))];
    // Some gate gives the lamp if the lamp is constant wherever both sums are.
    const isConstantOn = (points) => (points & lamp) === 0 || (points & ~lamp & 0xffff) === 0;
    const haveGate = (g1, g2) =>
      isConstantOn(g1 & g2) && isConstantOn(g1 & ~g2) && isConstantOn(~g1 & g2) && isConstantOn(~g1 & ~g2);
    assert.ok(haveGate(tableOf(["--01 1", "--10 1"]), tableOf(["01-- 1", "10-- 1"])));
    const suffice = (a, b, c) => haveGate(a | b, c) || haveGate(a | b | c, 0);
    assert.ok(!products.some((a) => products.some((b) => products.some((c) => suffice(a, b, c)))));
  });
});

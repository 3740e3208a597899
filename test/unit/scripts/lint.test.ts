import assert from "node:assert/strict";
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ESLint } from "eslint";
import { ROOT, scratchFolder } from "../../support/product";

const WAYS_TO_IMPORT = [
  (path) => `import { a } from "${path}";`,
  (path) => `import type { A } from "${path}";`,
  (path) => `import { type A } from "${path}";`,
  (path) => `import "${path}";`,
  (path) => `export * from "${path}";`,
  (path) => `export type { A } from "${path}";`,
  (path) => `export type B = import("${path}").A;`,
  (path) => `export const load = () => import("${path}");`,
  (path) => `require("${path}");`,
];

/** Gives what one rule of the project's own configuration says about a text, as a file under `cwd`. */
function linter(rule, cwd) {
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: join(ROOT, "eslint.config.mjs"),
    ruleFilter: ({ ruleId }) => ruleId === rule,
  });
  return async (filePath, text) =>
    (await eslint.lintText(text, { filePath }))[0].messages.map(({ message }) => message);
}

describe("the linter's order of imports", () => {
  const lint = linter("trilevel/import-order", ROOT);

  /** Lints a new file of one part, which imports a real file of another. */
  function lintImport(parent, part, other, way = WAYS_TO_IMPORT[0]) {
    const folder = join(ROOT, parent);
    const file = join(folder, part.endsWith(".ts") ? part : `${part}/deep/new.ts`);
    const target = readdirSync(folder, { recursive: true }).find(
      (path) => path.startsWith(other) && /\.ts$/.test(path),
    );
    const path = relative(dirname(file), join(folder, target)).replaceAll("\\", "/");
    return lint(file, way(`./${path.replace(/\.ts$/, "")}`));
  }

  it("lets a part of synthesis import only those before it", async () => {
    const parts = "core two-level papers reed-muller three-level decomposed forms.ts portfolio estimate".split(" ");
    for (const [rank, part] of parts.entries()) {
      for (const [otherRank, other] of parts.entries()) {
        const messages = await lintImport("server/src/synthesis", part, other);
        assert.equal(messages.length, otherRank > rank ? 1 : 0, `${part} imports ${other}`);
      }
    }
  });

  it("keeps the layers in order, however they are imported", async () => {
    for (const way of WAYS_TO_IMPORT) {
      assert.match(String(await lintImport("server/src", "logic", "jobs", way)), /^logic may not import jobs/, way(""));
      assert.deepEqual(await lintImport("server/src", "jobs", "logic", way), []);
    }
    assert.match(String(await lintImport("server/src", "cli", "api")), /^cli may not import api/);
  });

  it("asks for the place of a new folder", async () => {
    assert.match(String(await lint("server/src/synthesis/extras/new.ts", "")), /^Give extras a place/);
  });
});

describe("the linter's search for import circles", () => {
  const root = scratchFolder();
  const lint = linter("trilevel/no-import-circle", root);
  let saves = 0;

  function save(path, text) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    // Two saves may fall within one tick of the file system's clock.
    utimesSync(file, ++saves, saves);
  }

  it("finds one in any folder, however it is closed", async () => {
    for (const folder of ["server/src/logic", "client", "bench", "scripts", "test"]) {
      save(`${folder}/first.ts`, "");
      save(`${folder}/second/index.ts`, 'import "../third.mjs";');
      save(`${folder}/third.mjs`, 'import "./fourth";');
      for (const way of WAYS_TO_IMPORT) {
        save(`${folder}/fourth.ts`, way("./first"));
        const messages = await lint(`${folder}/first.ts`, 'import "./second";');
        assert.match(String(messages), /first\.ts → .*index\.ts → .*third\.mjs → .*fourth\.ts → .*first\.ts/, way(""));
      }
      save(`${folder}/fourth.ts`, "");
      assert.deepEqual(await lint(`${folder}/first.ts`, 'import "./second";'), []);
    }
  });

  it("passes two paths to one file, and an import that is only quoted", async () => {
    save("top.ts", "");
    save("bottom.ts", `// import "./top";\nexport const text = 'import "./top";';`);
    for (const side of ["left", "right"]) save(`${side}.ts`, 'import "./bottom";');
    assert.deepEqual(await lint("top.ts", 'import "./left"; import "./right";'), []);
  });
});

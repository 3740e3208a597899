import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { multiplierText, ROOT, scratchFolder } from "../support/product";

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", shell: process.platform === "win32" });

/** The working tree as a fresh clone would have it. */
function cleanCopy() {
  const copy = scratchFolder();
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

function install(source) {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), "{}");
  writeFileSync(join(project, "times.pla"), multiplierText(2));
  run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return project;
}

function assertCommandRuns(project) {
  const trilevel = (...args) => run(project, "npm", "exec", "--no", "--", "trilevel", ...args);
  trilevel("minimize", "times.pla", "--steps", "100000", "-o", "small.pla");
  assert.match(trilevel("verify", "times.pla", "small.pla"), /agrees/);
  const table = trilevel("espresso", "-Dexact", "times.pla");
  assert.match(table, /^\.i 4\n\.o 4\n\.p 7\n([01-]{4} [01]{4}\n){7}\.e\n$/);
  assert.equal(run(project, "npm", "exec", "--no", "--", "trilevel-espresso", "-Dexact", "times.pla"), table);
}

describe("the npm package", function () {
  this.timeout(600_000);
  let project;

  before(() => {
    const [copy, destination] = [cleanCopy(), scratchFolder()];
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    run(copy, "npm", "pack", "--pack-destination", destination);
    project = install(join(destination, readdirSync(destination)[0]));
  });

  it("installs from npm pack, with no sources and no dependencies", () => {
    assertCommandRuns(project);
    const visible = (...path) => readdirSync(join(project, "node_modules", ...path)).filter((name) => name[0] !== ".");
    assert.deepEqual(visible(), ["trilevel"]);
    assert.deepEqual(
      visible("trilevel").filter((name) => !/^(README|LICENSE)/.test(name)),
      ["dist", "package.json"],
    );
  });

  it("runs through a link named espresso, searching on workers too", function () {
    if (process.platform === "win32") this.skip();
    const link = join(scratchFolder(), "espresso");
    symlinkSync(join(project, "node_modules", ".bin", "trilevel-espresso"), link);
    writeFileSync(join(project, "larger.pla"), multiplierText(5));
    assert.match(run(project, link, "-estrong", "-t", "larger.pla"), /^# Trilevel search: .*\n\.i 10\n/m);
  });

  it("serves a typed program, through require and through import", () => {
    const program = `import { JobError, minimize, parse, type MinimizeResult } from "trilevel";
      // @ts-expect-error
      const wrong = () => minimize("", { form: "pos" });
      const show = (result: MinimizeResult) => console.log(result.figures.products, new JobError("refused", "").name);
      minimize(parse(".i 2\\n.o 1\\n10 1\\n11 1\\n"), { form: "sop" }).then(show);`;
    for (const file of ["main.cts", "main.mts"]) writeFileSync(join(project, file), program);
    const compiler = join(ROOT, "node_modules", "typescript", "bin", "tsc");
    run(project, "node", compiler, "--strict", "--module", "nodenext", "main.cts", "main.mts");
    for (const file of ["main.cjs", "main.mjs"]) assert.equal(run(project, "node", file), "1 JobError\n");
  });

  it("installs from a git URL", () => {
    const repository = cleanCopy();
    const git = (...args) =>
      run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args);
    git("init");
    git("add", ".");
    git("commit", "-m", "Snapshot");
    assertCommandRuns(install(`git+${pathToFileURL(repository)}`));
  });
});

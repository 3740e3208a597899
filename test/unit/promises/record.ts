// Records a release from its built checkout, by default this one: npx tsx test/unit/promises/record.ts [CHECKOUT]
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, parse, resolve } from "node:path";
import { ROOT, scratchFolder } from "../../support/product";
import { runCommand } from "../../support/run-command";
import { RELEASES } from "./releases";
import { OWN_SOURCES, SAMPLES } from "./samples";
import { readSurface } from "./surface";

const STEPS = 200_000;

/** Writes the samples, and lists each with its source and with what the release itself reads in it. */
async function writeSamples(root, folder) {
  const bundles = join(root, "dist");
  const api = createRequire(__filename)(join(bundles, "api.js"));
  mkdirSync(join(folder, "sources"), { recursive: true });
  const samples = [];
  for (const [path, call] of SAMPLES) {
    const source = `sources/${basename(path)}`;
    writeFileSync(join(folder, source), OWN_SOURCES[path] ?? readFileSync(join(root, path)));
    const variant = call
      .replace(/^minimize |--form /g, "")
      .replace(/[ -]+/g, "-")
      .replace(/^-/, "");
    const isTable = call.endsWith("csv");
    const file = `${parse(path).name}.${variant}.${isTable ? "csv" : "pla"}`;
    const command = `${call} ${source}${call.startsWith("minimize") ? ` --steps ${STEPS}` : ""}`;
    const { code, stderr } = await runCommand(bundles, `${command} -o ${file}`, folder);
    if (code !== 0) throw new Error(`${command}: ${stderr}`);
    const text = isTable
      ? (await runCommand(bundles, `import ${file}`, folder)).stdout
      : readFileSync(join(folder, file));
    const { names, rows } = api.parse(text);
    samples.push({ file, source, command, rows, names });
  }
  return samples;
}

async function record(root) {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const destination = join(RELEASES, version);
  if (existsSync(destination)) throw new Error(`Release ${version} has its record, which is never rewritten.`);
  const draft = scratchFolder();
  const samples = (await writeSamples(root, join(draft, "files"))).map((sample) => JSON.stringify(sample));
  writeFileSync(join(draft, "files.json"), `[\n${samples.join(",\n")}\n]\n`);
  const surface = await readSurface(join(root, "dist"), root);
  writeFileSync(join(draft, "surface.json"), `${JSON.stringify(surface, null, 2)}\n`);
  cpSync(draft, destination, { recursive: true });
  console.log(`Wrote ${destination}`);
}

record(resolve(process.argv[2] ?? ROOT)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

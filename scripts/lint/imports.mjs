import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import typescript from "typescript";

const ENDINGS = ["", ".ts", "/index.ts"];

/**
 * The project's files that a source text imports, each with the offset of its name. Imports of types, re-exports,
 * `import()` and `require()` all count.
 */
export function importsIn(text, file) {
  return typescript.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith(".")) return [];
    const target = ENDINGS.map((ending) => resolve(dirname(file), fileName + ending)).find(isFile);
    return target ? [{ target, offset: pos }] : [];
  });
}

const known = new Map();

/** The files that a saved file imports. An editor keeps the linter running, so a changed file is read again. */
export function importsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    known.set(file, { changed, targets: importsIn(readFileSync(file, "utf8"), file).map(({ target }) => target) });
  }
  return known.get(file).targets;
}

function isFile(path) {
  return statSync(path, { throwIfNoEntry: false })?.isFile();
}

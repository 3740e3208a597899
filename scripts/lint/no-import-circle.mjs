// The `no-cycle` rules of the usual plugins pass over imports of types, or over `import()`. This one sees both.
import { relative } from "node:path";
import { importsIn, importsOf } from "./imports.mjs";

/** A chain of imports from one file to another. Files in `seen` are not searched again. */
function findChain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = findChain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCircle = {
  meta: { type: "problem", messages: { circle: "Import circle: {{chain}}." } },
  create: (context) => ({
    Program() {
      const { cwd, filename, sourceCode } = context;
      const seen = new Set();
      for (const { target, offset } of importsIn(sourceCode.text, filename)) {
        const files = findChain(target, filename, seen);
        if (!files) continue;
        const chain = [filename, ...files].map((file) => relative(cwd, file)).join(" → ");
        context.report({ loc: sourceCode.getLocFromIndex(offset), messageId: "circle", data: { chain } });
      }
    },
  }),
};

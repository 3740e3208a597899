import { parse, relative, sep } from "node:path";
import { importsIn } from "./imports.mjs";

/** The entry of a folder that is or holds a file, without its ending. `undefined` for a file outside the folder. */
function partOf(folder, file) {
  const [entry] = relative(folder, file).split(sep);
  return entry === ".." ? undefined : parse(entry).name;
}

/**
 * Each option is `{ folder, order }`, where the order is a list of groups of the folder's entries. An entry imports
 * only itself and earlier groups.
 */
export const importOrder = {
  meta: {
    type: "problem",
    schema: { type: "array", items: { type: "object", required: ["folder", "order"] } },
    messages: {
      unplaced: "Give {{part}} a place in the order of its folder, in eslint.config.mjs.",
      upward: "{{part}} may not import {{other}}, which does not come before it.",
    },
  },
  create: (context) => ({
    Program() {
      const { filename, options, sourceCode } = context;
      const imports = importsIn(sourceCode.text, filename);
      const report = (offset, messageId, data) =>
        context.report({ loc: sourceCode.getLocFromIndex(offset), messageId, data });
      for (const { folder, order } of options) {
        const part = partOf(folder, filename);
        if (part === undefined) continue;
        const rankOf = (name) => order.findIndex((group) => group.includes(name));
        if (rankOf(part) < 0) return report(0, "unplaced", { part });
        for (const { target, offset } of imports) {
          const other = partOf(folder, target) ?? part;
          if (other !== part && rankOf(other) >= rankOf(part)) report(offset, "upward", { part, other });
        }
      }
    },
  }),
};

import { createRequire } from "node:module";

/**
 * A short job spends most of its time in the optimizing compiler, whose threads take the workers' cores. Compiling
 * fewer functions, with less inlining, makes a first estimate a quarter faster and a long search no slower.
 */
export function compileLessEagerly(): void {
  setFlag("--interrupt-budget=500000");
  inlineLess();
}

/** A job on one thread leaves the compiler a core, and only wants each function back sooner. */
export function inlineLess(): void {
  setFlag("--max-inlined-bytecode-size-cumulative=300");
}

/** The flags are those of Node 20's V8, and act on the whole process, so the API leaves them alone. */
function setFlag(flag: string): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  // Loading this module takes a tenth as long as starting Node.
  const v8: typeof import("node:v8") = createRequire(__filename)("node:v8");
  v8.setFlagsFromString(flag);
}

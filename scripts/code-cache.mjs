// Runs the command line's program once, and saves the bytecode of all that it used. That of every function would take
// longer to load than it saves. Usage: node code-cache.mjs PROGRAM CACHE ARGUMENT...
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

const [filename, cache] = process.argv.splice(2, 2);
const script = new Script(readFileSync(filename, "utf8"), { filename });
process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(createRequire(filename), dirname(filename), filename);

// Starts the program from the bytecode that the build left beside it. Another version of Node compiles the source.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const [filename, cache] = ["program.js", "program.cache"].map((name) => join(__dirname, name));
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext()(require, __dirname, filename);

// The program `trilevel-espresso`, under whatever name it is linked.
import { createRequire } from "node:module";

process.argv.splice(2, 0, "espresso");
createRequire(__filename)("./cli.js");

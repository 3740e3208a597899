import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command, Option } from "commander";
import { version } from "../../../package.json";
import { DEVICES } from "../devices/devices";
import { EXPORT_TARGETS } from "../formats/exports/targets";
import { FORM_NAMES } from "../synthesis/core/options";
import { printableLines } from "./terminal";

const FILE = "a PLA file, or - for standard input";
const OUTPUT = ["-o, --output <file>", "replace this file atomically, instead of writing to standard output"] as const;
const JSON_FLAG = ["--json", "print JSON"] as const;
const DEVICE_IDS = DEVICES.map(({ id }) => id).join(", ");

/** The range is checked later, with the other settings. */
function number(text: string): number {
  return text.trim() === "" ? NaN : Number(text);
}

/** Each command loads only its own code. */
export function createProgram(): Command {
  const program = new Command("trilevel")
    .description("Checks Berkeley PLA files, and minimizes them to proved three-level and AND-XOR forms.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text.replace(/^error:/, "trilevel:"))) });
  program
    .command("check")
    .description("list the mistakes in files")
    .argument("<file...>", FILE)
    .option(...JSON_FLAG)
    .action(async (paths, flags) => (await import("./commands/check")).check(paths, flags));
  program
    .command("estimate")
    .description("predict what each form would save")
    .argument("<file>", FILE)
    .option(...JSON_FLAG)
    .action(async (path, flags) => (await import("./commands/estimate")).estimate(path, flags));
  program
    .command("minimize")
    .description("rewrite a file into a smaller form, with a proof")
    .argument("<file>", FILE)
    .option("--form <form>", `${FORM_NAMES.join(", ")} (default: three-level)`)
    .option("--method <method>", "search (default), paper or paper-long: the published algorithm alone")
    .option("--time <seconds>", "the most time for the search (default: 10; sop searches only when given)", number)
    .option("--steps <count>", "a budget in work instead of time, which gives the same bytes everywhere", number)
    .option("--seed <number>", "seeds the search (default: 1)", number)
    .option("--jobs <count>", "worker threads (default: the cores)", number)
    .option("--phases", "sop: choose each output's polarity")
    .option("--per-output", "count each output's products apart, as a PAL does")
    .option("--shared-products", "three-level: g1 and g2 draw on one AND array")
    .option("--objective <objective>", "anf: literals (default) or depth")
    .option("--no-sharing", "anf: one tree for each output")
    .option("--device <device>", `minimize for one macrocell of: ${DEVICE_IDS}`)
    .option("--json", "give the text and its figures as JSON")
    .option(...OUTPUT)
    .action(async (path, flags) => (await import("./commands/minimize")).minimize(path, flags));
  program
    .command("verify")
    .description("prove that a result agrees with its specification, or show an input where it does not")
    .argument("<spec>", FILE)
    .argument("<result>", FILE)
    .option(...JSON_FLAG)
    .action(async (spec, result, flags) => (await import("./commands/verify")).verify(spec, result, flags));
  program
    .command("fit")
    .description("say whether a file, as it is written, fits one block of a device")
    .argument("<file>", FILE)
    .requiredOption("--device <device>", DEVICE_IDS)
    .option(...JSON_FLAG)
    .action(async (path, flags) => (await import("./commands/fit")).fit(path, flags));
  program
    .command("export")
    .description("write a file in another language, keeping its structure")
    .argument("<file>", FILE)
    .addOption(new Option("--to <target>", "the language").choices(EXPORT_TARGETS).makeOptionMandatory())
    .option("--module <name>", "the name of the module (default: the file's)")
    .option(...OUTPUT)
    .action(async (path, flags) => (await import("./commands/export")).exportFile(path, flags));
  program
    .command("import")
    .description("turn a CSV truth table into a PLA file")
    .argument("<file>", "a CSV file, or - for standard input")
    .option("--inputs <count>", "how many leading columns are inputs, where the table does not show it", number)
    .option(...OUTPUT)
    .action(async (path, flags) => (await import("./commands/import")).importFile(path, flags));
  program
    .command("lsp")
    .description("run the language server")
    .requiredOption("--stdio", "talk over standard input and output")
    .option("--clientProcessId <id>", "end when this process does")
    // The server is a bundle of its own, and reads these options from the process itself.
    .action(() => import(pathToFileURL(join(__dirname, "server.js")).href));
  return program;
}

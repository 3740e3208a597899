import { createRequire } from "node:module";
import { Command, Option } from "commander";
import { version } from "../../../package.json";
import { ESPRESSO_HELP } from "../espresso/arguments";
import { EXPORT_TARGETS } from "../formats/exports";
import { BUDGET_HELP, BUDGET_SETTINGS, GAL_IDS } from "../jobs/compile";
import { SETTINGS, type SettingName } from "../jobs/settings";
import { runCheck } from "./commands/check";
import { runCompile } from "./commands/compile";
import { runEspresso } from "./commands/espresso";
import { runEstimate } from "./commands/estimate";
import { runExport } from "./commands/export";
import { runFit } from "./commands/fit";
import { runImport } from "./commands/import";
import { runMinimize } from "./commands/minimize";
import { runVerify } from "./commands/verify";
import { optionFor, parseNumber } from "./flags";
import { importFlags, partFlag } from "./importing";
import { printableLines } from "./terminal";

const FILE = "a PLA file, or - for standard input";
const OUTPUT = ["-o, --output <file>", "replace this file atomically, instead of writing to standard output"] as const;
/** The commands that take a file of another format too. */
const IMPORTING = ["estimate", "minimize", "verify", "compile", "export", "import"];
/** Those of them that have no device of their own. */
const TOLD_THE_PART = ["estimate", "verify", "export", "import"];
const JSON_FLAG = ["--json", "print JSON"] as const;

export function createProgram(): Command {
  const program = new Command("trilevel")
    .description("Checks Berkeley PLA files, and minimizes them to proved three-level and AND-XOR forms.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text.replace(/^error:/, "trilevel:"))) });
  const onFile = (name: string, description: string, argument = "<file>"): Command =>
    program.command(name).description(description).argument(argument, FILE);
  onFile("check", "list the mistakes in files", "<file...>")
    .option(...JSON_FLAG)
    .action(runCheck);
  onFile("estimate", "predict what each form would save")
    .option("--time <seconds>", "refine the figures for this long", parseNumber)
    .option(...JSON_FLAG)
    .action(runEstimate);
  const minimize = onFile("minimize", "rewrite a file into a smaller form, with a proof");
  for (const name of Object.keys(SETTINGS)) minimize.addOption(optionFor(name as SettingName));
  minimize
    .option("--json", "give the text and its figures as JSON")
    .option(...OUTPUT)
    .action(runMinimize);
  onFile("verify", "prove that a result agrees with its specification, or show an input where it does not", "<spec>")
    .argument("<result>", FILE)
    .option(...JSON_FLAG)
    .action(runVerify);
  onFile("fit", "say whether a file, as it is written, fits one block of a device")
    .requiredOption("--device <device>", SETTINGS.device.enum!.join(", "))
    .option(...JSON_FLAG)
    .action(runFit);
  const compile = onFile("compile", "write the JEDEC file that programs a GAL, with a proof")
    .requiredOption("--device <device>", GAL_IDS.join(", "))
    .option("--split", "let spare macrocells compute parts of an output that is too large");
  for (const name of BUDGET_SETTINGS)
    compile.addOption(Object.assign(optionFor(name), { description: BUDGET_HELP[name] }));
  compile
    .option("--json", "give the text, the pins and the figures as JSON")
    .option(...OUTPUT)
    .action(runCompile);
  onFile("export", "write a file in another language, keeping its structure")
    .addOption(new Option("--to <target>", "the language").choices(EXPORT_TARGETS).makeOptionMandatory())
    .option("--module <name>", "the name of the module (default: the file's)")
    .option("--forbid", "cnf: the clauses hold where the output is 0, so that each product forbids its points")
    .option(...OUTPUT)
    .action(runExport);
  program
    .command("import")
    .description("turn a file of another format into a PLA file")
    .argument("<file>", "the file, or - for standard input")
    .option(...OUTPUT)
    .action(runImport);
  program
    .command("espresso")
    .description("stand in for Espresso, with its options and its output")
    .usage("[options] [file]")
    .addHelpText("after", ESPRESSO_HELP)
    .allowUnknownOption()
    .allowExcessArguments()
    // Espresso's options follow other rules than ours, so they are read from the process itself.
    .action(() => runEspresso(process.argv.slice(process.argv.indexOf("espresso", 2) + 1)));
  program
    .command("lsp")
    .description("run the language server")
    .requiredOption("--stdio", "talk over standard input and output")
    .option("--clientProcessId <id>", "end when this process does")
    // The server is a bundle of its own, and reads these options from the process itself.
    .action(() => void createRequire(__filename)("./server.js"));
  for (const command of program.commands.filter((each) => IMPORTING.includes(each.name()))) {
    const heading = command.name() === "import" ? "Options:" : "For a file that is no PLA:";
    for (const option of importFlags()) command.addOption(option.helpGroup(heading));
    if (TOLD_THE_PART.includes(command.name())) command.addOption(partFlag().helpGroup(heading));
  }
  return program;
}

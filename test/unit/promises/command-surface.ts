// What a script can see of the command line: its help, its refusals, its exit codes and its JSON.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { multiplierText, scratchFolder } from "../../support/product";
import { runCommand } from "../../support/run-command";

const FILES = {
  "times.pla": multiplierText(2),
  "other.pla": multiplierText(2).replace("1111 1001", "1111 1000"),
  "broken.pla": ".i 2\n.o 1\n1? 1\n",
  "warned.pla": ".i 2\n.o 1\n1x 1\n",
  "equations.pla": ".i 2\n.o 1\n.type equations\nf0 = x0 ^ x1\n",
  "wide.pla": `.i 20\n.o 1\n${"1".repeat(20)} 1\n`,
  "valued.pla": ".mv 2 0 3 1\n110 1\n",
  "table.csv": "a,b,f\n0,1,1\n1,0,1\n",
  // Its warning shows that the work has begun, and its estimate takes long enough to interrupt.
  "slow.pla": `.p 1\n${multiplierText(6)}`,
};

/** Each gives its exit code, and with --json its fields. Between them they use every flag of `minimize`. */
const CALLS = [
  "--version",
  "check warned.pla",
  "check broken.pla times.pla --json",
  "check missing.pla",
  "estimate equations.pla --json",
  "minimize warned.pla --steps 1000 --seed 4294967295 --jobs 1 --shared-products --json",
  "minimize times.pla --form sop --method paper --phases --per-output --time 0.5 --jobs 256 --seed 0 -o out.pla",
  "minimize equations.pla --form anf --objective depth --no-sharing --steps 1 --json",
  "minimize wide.pla --device gal16v8 --steps 1",
  "minimize times.pla --form esop --phases",
  "minimize valued.pla --form anf",
  "verify times.pla times.pla",
  "verify times.pla other.pla --json",
  "fit times.pla --device xc9500xl --json",
  "fit wide.pla --device gal16v8 --json",
  "export times.pla --to verilog --module times --output times.v",
  "import table.csv --inputs 2",
  "unknown",
];

/** A wrong value makes each of these list the right ones. */
const FLAGS_WITH_CHOICES = [
  "minimize --form",
  "minimize --method",
  "minimize --objective",
  "minimize --device",
  "fit --device",
  "export --to",
];

export async function commandSurface(bundles) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const trilevel = (line, during = undefined) => runCommand(bundles, line, folder, during);
  const each = async (items, read) => (await Promise.all(items.map(read))).flat();

  const { stdout: help } = await trilevel("--help");
  const commands = [...help.matchAll(/^ {2}([a-z][\w-]*) [[<]/gm)].map(([, name]) => name);
  const flags = await each(commands, async (command) =>
    flagsIn(command === "help" ? help : (await trilevel(`${command} --help`)).stdout).map((flag) =>
      command === "help" ? flag : `${command} ${flag}`,
    ),
  );
  const choices = await each(FLAGS_WITH_CHOICES, async (flag) =>
    longestList((await trilevel(`${flag} ? times.pla`)).stderr).map((choice) => `${flag} ${choice}`),
  );
  const results = await each(CALLS, async (line) => ({ line, ...(await trilevel(line)) }));
  const interrupted = await trilevel("estimate slow.pla", (child) =>
    child.stderr.once("data", () => child.kill("SIGINT")),
  );
  return {
    commands,
    flags,
    choices,
    // Windows has no signals.
    ...(process.platform !== "win32" && { interrupts: [`estimate, at Ctrl-C, exits with ${interrupted.code}`] }),
    exitCodes: results.map(({ line, code }) => `${line} exits with ${code}`),
    jsonFields: results
      .filter(({ line, stdout }) => line.endsWith("--json") && stdout)
      .flatMap(({ line, stdout }) => fieldsOf(JSON.parse(stdout), line.split(" ")[0])),
  };
}

/** Every spelling of every flag, and whether it takes a value. */
function flagsIn(help) {
  return [...help.matchAll(/^ {2}((?:-\w, )?--[\w-]+)( <)?/gm)].flatMap(([, spellings, takesValue]) =>
    spellings.split(", ").map((flag) => (takesValue ? `${flag} VALUE` : flag)),
  );
}

function longestList(message) {
  const lists = message.replaceAll('"', "").match(/[\w-]+((, | or | and )[\w-]+)+/g) ?? [""];
  return lists.map((list) => list.split(/, | or | and /)).sort((a, b) => b.length - a.length)[0];
}

/** The path and type of every value inside a result. */
export function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === undefined || value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`));
}

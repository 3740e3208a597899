import { InvalidArgumentError, Option } from "commander";
import { CHIPS, findChip } from "../devices/chips";
import { IMPORT_SOURCES, IMPORTS, importSource, type ImportFormat, type ImportOptions } from "../formats/imports";
import type { Reading } from "../formats/imports/imported";
import { READ_OPTIONS, withReading, type ReadOptions } from "../formats/imports/options";
import { EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure } from "./failure";
import { flagOf, optionFor } from "./flags";
import { displayName, tell } from "./terminal";

type ImportFlag = "from" | keyof typeof READ_OPTIONS;

const READ_FLAGS = Object.keys(READ_OPTIONS) as (keyof typeof READ_OPTIONS)[];

/** The flags of each command that imports. */
export function importFlags(): Option[] {
  const from = new Option("--from <format>", "the format, where the name and the content do not show it");
  return [from.choices(IMPORT_SOURCES), ...READ_FLAGS.map(optionFor)];
}

export function partFlag(): Option {
  const parts = CHIPS.map(({ id }) => id).join(", ");
  return new Option("--device <part>", `the part that a fuse map is for: ${parts}`).argParser((id) => {
    if (!findChip(id)) throw new InvalidArgumentError(`It must be one of ${parts}.`);
    return id;
  });
}

/** Parts a command's flags into those of the import and the rest. */
export function splitFlags<Flags extends ImportOptions>(flags: Flags): [ImportOptions, Omit<Flags, ImportFlag>] {
  const isForImport = (name: string): boolean => name === "from" || name in READ_OPTIONS;
  const [taken, rest] = [true, false].map((side) =>
    Object.fromEntries(Object.entries(flags).filter(([name]) => isForImport(name) === side)),
  );
  return [taken, rest as Omit<Flags, ImportFlag>];
}

/** The PLA of a file. `isUnasked` says that the command is not `import`, so the import itself is news. */
export function importTelling(path: string, bytes: Uint8Array, options: ImportOptions, isUnasked: boolean): string {
  const imported = importSource(bytes, { ...options, fileName: path });
  const format: ImportFormat = IMPORTS[imported.from];
  const name = displayName(path);
  if (imported.kind === "pla") {
    const notes = imported.notes ?? [];
    if (isUnasked || notes.length > 0)
      tell([`${name}: Imported as ${format.title} (${imported.from}).`, ...notes].join(" "));
    const unused = READ_FLAGS.filter((flag) => options[flag] !== undefined && !format.takes.includes(flag));
    for (const warning of [
      ...(imported.warnings ?? []),
      ...unused.map((flag) => `${flagOf(flag)} has no effect on ${format.title}.`),
    ])
      tell(`${name}: warning: ${warning}`);
    return imported.text;
  }
  const place = imported.line && "read" in format ? `${name}:${imported.line}` : name;
  const reading = isUnasked ? ` (It was read as ${format.title}.)` : "";
  if (imported.kind === "error") throw new Failure(EXIT_NEGATIVE, `${place}: ${imported.message}${reading}`);
  const advice =
    imported.readings?.map((each) => adviceOf(each, options)).join(" ") ??
    `Say with --inputs N how many of these columns are inputs: ${imported.columns.join(", ")}`;
  throw new Failure(EXIT_WRONG_CALL, `${place}: ${imported.message} ${advice}`);
}

function adviceOf({ title, options }: Reading, given: ImportOptions): string {
  const flags = Object.entries(withReading(given, options))
    .filter(([name]) => name in options)
    .map(([name, value]) => flagOf(name as keyof ReadOptions) + (value === true ? "" : ` ${value}`));
  return `Give ${flags.join(" ")} to read it ${title}.`;
}

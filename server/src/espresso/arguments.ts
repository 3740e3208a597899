import { Refusal } from "../logic/limits";

const SUBCOMMANDS = [
  "exact",
  "qm",
  "so",
  "so_both",
  "opo",
  "opoall",
  "many",
  "simplify",
  "echo",
  "d1merge",
  "check",
  "stats",
  "verify",
  "PLAverify",
] as const;
const OUTPUT_TYPES = ["f", "d", "r", "fd", "dr", "fr", "fdr", "eqntott", "kiss"] as const;
/** The last five only steer Espresso's inner loop. */
const SWITCHES = ["strong", "pos", "eat", "eatdots", "fast", "onset", "ness", "nirr", "nunwrap"] as const;
const STRATEGIES = ["0", "1"] as const;
const FLAGS = { s: "summary", t: "trace", x: "silent" } as const;
const TAKES_VALUE = "DoeSr";

export type OutputType = (typeof OUTPUT_TYPES)[number];

/** What a command line asks. */
export interface Call {
  readonly subcommand?: (typeof SUBCOMMANDS)[number];
  readonly outputType: OutputType;
  readonly switches: ReadonlySet<(typeof SWITCHES)[number] | (typeof FLAGS)[keyof typeof FLAGS]>;
  readonly isExact: boolean;
  /** From `-r`: the first and the last output or variable. */
  readonly range?: readonly [number, number];
  /** From `TRILEVEL_TIME`. */
  readonly seconds?: number;
  /** One for each file to read, and `undefined` for standard input where the call names none. */
  readonly paths: readonly (string | undefined)[];
}

export const ESPRESSO_HELP = `
Espresso's options, with or without a blank before the value:
  -Dexact, -Dqm, -S1     run until the products are proved minimal
  -Dso, -Dso_both        minimize each output alone; or it or its complement
  -Dopo, -Dopoall        choose the phases of the outputs
  -Dmany                 minimize one table after another
  -Dsimplify, -efast     the same as no option
  -Decho, -Dd1merge      print the rows as they are, or with neighbours merged
  -Dcheck, -Dstats       check that the sets are a partition, or count them
  -Dverify, -DPLAverify  compare two files, by position or by name
  -rN-M                  the outputs for -Dopoall, or the variables for -Dd1merge
  -estrong               search on a fixed budget
  -epos                  minimize the OFF set
  -eeat, -eeatdots       drop the comments, or the unknown keywords
  -eonset, -eness, -enirr, -enunwrap  accepted, with no effect
  -oTYPE                 ${OUTPUT_TYPES.join(", ")}
  -s, -t, -x             add a summary, add a trace, or print no table

TRILEVEL_TIME=SECONDS in the environment gives each call that long a search.`;

/** Reads the arguments as `getopt` does. Of two subcommands or output types, the later counts. */
export function readCall(args: readonly string[], time?: string): Call {
  const { options, files } = splitArguments(args);
  const valuesOf = <T extends string>(letter: string, choices: readonly T[]): T[] =>
    options.filter((option) => option.letter === letter).map((option) => oneOf(option, choices));
  const subcommand = valuesOf("D", SUBCOMMANDS).at(-1);
  const flags = Object.entries(FLAGS).filter(([letter]) => options.some((option) => option.letter === letter));
  const range = options.findLast(({ letter }) => letter === "r");
  return {
    subcommand,
    outputType: valuesOf("o", OUTPUT_TYPES).at(-1) ?? "f",
    switches: new Set([...valuesOf("e", SWITCHES), ...flags.map(([, name]) => name)]),
    isExact: valuesOf("S", STRATEGIES).at(-1) === "1" || subcommand === "exact" || subcommand === "qm",
    range: range && readRange(range),
    seconds: time ? readSeconds(time) : undefined,
    paths: pathsOf(files, subcommand === "verify" || subcommand === "PLAverify" ? 2 : 1),
  };
}

/** The numbers from `-r`, among `count`. As in Espresso, an end that is out of range stands for the first or the last. */
export function numbersInRange({ range: [first, last] = [0, Infinity] }: Call, count: number): number[] {
  return [...Array(count).keys()].slice(first < count ? first : 0, last + 1);
}

interface GivenOption {
  readonly letter: string;
  readonly value: string;
}

function splitArguments(args: readonly string[]): { options: GivenOption[]; files: string[] } {
  const [options, files, rest]: [GivenOption[], string[], string[]] = [[], [], [...args]];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") files.push(...rest.splice(0));
    else if (word === "-" || !word.startsWith("-")) files.push(word);
    else options.push(...optionsIn(word, () => rest.shift()));
  }
  return { options, files };
}

/** Letters may share a dash, as in `-sofr`. */
function* optionsIn(word: string, nextWord: () => string | undefined): Generator<GivenOption> {
  for (let at = 1; at < word.length; at++) {
    const letter = word[at];
    if (TAKES_VALUE.includes(letter)) {
      const value = word.slice(at + 1) || nextWord();
      if (value === undefined) throw new Refusal(`The option -${letter} needs a value.`);
      return yield { letter, value };
    }
    if (!(letter in FLAGS)) throw new Refusal(`The option ${word} is not supported. --help lists those that are.`);
    yield { letter, value: "" };
  }
}

function oneOf<T extends string>({ letter, value }: GivenOption, choices: readonly T[]): T {
  const choice = choices.find((choice) => choice === value);
  if (choice) return choice;
  throw new Refusal(`The option -${letter}${value} is not supported. -${letter} takes ${choices.join(", ")}.`);
}

function readRange({ value }: GivenOption): [number, number] {
  const [first, last] = /^(\d+)-(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
  if (first <= last) return [first, last];
  throw new Refusal(`The option -r${value} is not supported. -r takes a rising range, such as -r0-3.`);
}

function readSeconds(time: string): number {
  if (/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(time)) return Number(time);
  throw new Refusal(`TRILEVEL_TIME must be a number of seconds, not "${time}".`);
}

function pathsOf(files: readonly string[], count: number): (string | undefined)[] {
  if (files.length > count)
    throw new Refusal(`This call reads ${count === 1 ? "one file" : "two files"}, so ${files[count]} is one too many.`);
  const paths = Array.from({ length: count }, (_, place) => files.at(place));
  if (paths.filter((path) => (path ?? "-") === "-").length > 1)
    throw new Refusal("Only one of the two files can be standard input.");
  return paths;
}

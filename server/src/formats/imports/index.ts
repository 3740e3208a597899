import { decodeBytes } from "../bytes";
import { isJedec } from "../jedec/read";
import { readBlif } from "./blif";
import { isBlif } from "./blif-model";
import { isTable, readTable } from "./csv";
import { isEquations, readEquations } from "./equations";
import { failAt, resultOf, type Imported } from "./imported";
import { readJedec } from "./jedec";
import { isStateTable, readStateTable } from "./kiss2";
import { isMintermList } from "./minterm-lists";
import { readMinterms } from "./minterms";
import type { ReadOptions } from "./options";
import { readRom, refuseHexRecords } from "./rom";
import { checkedText, sampleOf } from "./source-text";
import { isTruth, readTruth } from "./truth";
import { isValueList } from "./value-list";
import { readValues } from "./values";

export interface ImportOptions extends ReadOptions {
  /** By default it is taken from the file's name, or else from its content. */
  readonly from?: ImportSource;
  readonly fileName?: string;
}

export type ImportFormat = {
  /** Completes "a file is read as …". */
  readonly title: string;
  readonly extensions: readonly string[];
  readonly takes: readonly (keyof ReadOptions)[];
} & (
  | {
      /** `sample` is the start of a text, with LF line ends. */
      recognizes(sample: string): boolean;
      /** `isGuessed` says that only the content pointed to this format. It may end in `failAt` or `askAt`. */
      read(text: string, options: ReadOptions & { readonly isGuessed: boolean }): Imported;
    }
  | { readBytes(bytes: Uint8Array, options: ReadOptions): Imported }
);

/** The first that recognizes a text reads it, so the formats that are surest come first. */
export const IMPORTS = {
  jedec: { title: "a fuse map", extensions: ["jed", "jedec"], takes: ["device"], recognizes: isJedec, read: readJedec },
  kiss2: {
    title: "a KISS2 state table",
    extensions: ["kiss2", "kiss"],
    takes: [],
    recognizes: isStateTable,
    read: readStateTable,
  },
  blif: { title: "BLIF", extensions: ["blif"], takes: [], recognizes: isBlif, read: readBlif },
  minterms: {
    title: "a list of minterms",
    extensions: [],
    takes: ["inputs"],
    recognizes: isMintermList,
    read: readMinterms,
  },
  truth: { title: "a truth file", extensions: ["truth"], takes: [], recognizes: isTruth, read: readTruth },
  values: {
    title: "a list of values",
    extensions: [],
    takes: ["inputs", "wordBits", "radix"],
    recognizes: isValueList,
    read: readValues,
  },
  equations: {
    title: "equations",
    extensions: ["eqn"],
    takes: ["plus", "names"],
    recognizes: isEquations,
    read: readEquations,
  },
  csv: {
    title: "a table",
    extensions: ["csv", "tsv"],
    takes: ["inputs", "radix", "skip", "productList"],
    recognizes: isTable,
    read: readTable,
  },
  bin: { title: "a ROM image", extensions: ["bin", "rom"], takes: ["inputs", "wordBits"], readBytes: readRom },
} satisfies Record<string, ImportFormat>;

export type ImportSource = keyof typeof IMPORTS;
export const IMPORT_SOURCES = Object.keys(IMPORTS) as readonly ImportSource[];

/** A line that gives a PLA's sizes or names. */
const PLA_HEADER = /^[^\S\r\n]*(?:\.[^\r\n]*?\s)?\.(?:i|o|mv|ilb|ob)(?!\S)/im;
const PLA_ENDING = /\.(pla|tt2|tt3|esp)$/i;

export function hasPlaHeader(text: string): boolean {
  return PLA_HEADER.test(text);
}

/** The format of a file that is no PLA, if it shows one. */
export function foreignFormat(text: string, fileName = ""): ImportSource | undefined {
  const named = namedFormat(fileName);
  const sample = text.slice(0, 100_000);
  // Every command asks this of every file, so a plain PLA is told at once.
  if (hasPlaHeader(text))
    return (named === "kiss2" || /^[ \t]*\.[sr]\s/im.test(sample)) && isStateTable(sampleOf(text))
      ? "kiss2"
      : undefined;
  const format = formatOf(text, named);
  // There the reader says more: which header the rows lack.
  const lacksHeader = PLA_ENDING.test(fileName) && format === "csv" && /^[01x-]+[ \t]+[01x~-]+[ \t]*$/im.test(sample);
  return lacksHeader ? undefined : format;
}

/** Turns a file of another format into a PLA. Its mistakes are in the result. */
export function importSource(
  source: string | Uint8Array,
  options: ImportOptions = {},
): Imported & { readonly from: ImportSource } {
  const named = namedFormat(options.fileName ?? "");
  let from = options.from ?? named ?? "csv";
  const result = resultOf(() => {
    const text = "readBytes" in IMPORTS[from] ? "" : typeof source === "string" ? source : decodeBytes(source);
    const isGuessed = !options.from && !named;
    if (isGuessed) refuseKnownMisfit(text);
    from = options.from ?? formatOf(text, named) ?? "csv";
    const format: ImportFormat = IMPORTS[from];
    // Outside its frame, a fuse map may hold any byte.
    if ("read" in format) return format.read(from === "jedec" ? text : checkedText(text), { ...options, isGuessed });
    return typeof source === "string"
      ? failAt(1, "A ROM image is bytes, and this is text.")
      : format.readBytes(source, options);
  });
  return { ...result, from };
}

function namedFormat(fileName: string): ImportSource | undefined {
  const ending = /\.([^.]*)$/.exec(fileName)?.[1].toLowerCase() ?? "";
  return IMPORT_SOURCES.find((source) => (IMPORTS[source] as ImportFormat).extensions.includes(ending));
}

/** A file's ending decides, except that a list of values may be saved as CSV. */
function formatOf(text: string, named: ImportSource | undefined): ImportSource | undefined {
  if (named && named !== "csv") return named;
  const sample = sampleOf(text);
  const shows = (source: ImportSource): boolean => {
    const format: ImportFormat = IMPORTS[source];
    return "recognizes" in format && format.recognizes(sample);
  };
  return named ? (shows("values") ? "values" : named) : IMPORT_SOURCES.find(shows);
}

/** These would only get a puzzling error from the reader of tables. */
function refuseKnownMisfit(text: string): void {
  const sample = sampleOf(text);
  if (hasPlaHeader(sample) && !isStateTable(sample)) failAt(1, "This is a PLA already, and needs no import.");
  refuseHexRecords(sample);
}

import { importCsv } from "./csv";
import type { Imported } from "./imported";

export interface ImportOptions {
  /** By default it is taken from the file's name, or else from its content. */
  readonly from?: ImportSource;
  readonly fileName?: string;
  /** How many leading columns of a table are inputs, where it does not show that. */
  readonly inputs?: number;
}

export interface ImportFormat {
  readonly title: string;
  readonly extensions: readonly string[];
  recognizes(text: string): boolean;
  read(text: string, options: Pick<ImportOptions, "inputs">): Imported;
}

/** The first that recognizes a text reads it. Any text may be a table, so that comes last. */
export const IMPORTS = {
  csv: { title: "Tables", extensions: ["csv", "tsv", "txt"], recognizes: () => true, read: importCsv },
} satisfies Record<string, ImportFormat>;

export type ImportSource = keyof typeof IMPORTS;
export const IMPORT_SOURCES = Object.keys(IMPORTS) as readonly ImportSource[];

/** Turns a file of another format into a PLA. */
export function importText(text: string, { from, fileName = "", ...options }: ImportOptions = {}): Imported {
  const formats: ImportFormat[] = from ? [IMPORTS[from]] : Object.values(IMPORTS);
  const isNamed = ({ extensions }: ImportFormat): boolean =>
    extensions.some((extension) => fileName.toLowerCase().endsWith(`.${extension}`));
  const candidates = formats.some(isNamed) ? formats.filter(isNamed) : formats;
  return (candidates.find((format) => format.recognizes(text)) ?? candidates[0]).read(text, options);
}

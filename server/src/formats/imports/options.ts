import { LIMITS } from "../../logic/limits";
import type { SettingEntry } from "../../synthesis/core/options";

/** What a user may say of a file that does not show it. */
export interface ReadOptions {
  readonly inputs?: number;
  readonly wordBits?: number;
  readonly radix?: number;
  /** Columns of a table, by name or by place from 1, with commas between them. */
  readonly skip?: string;
  readonly productList?: boolean;
  readonly plus?: "or" | "xor";
  /** The part that a fuse map is for. It is not in the table below, as some commands have a device of their own. */
  readonly device?: string;
  readonly names?: "letters" | "words";
}

/** The flags of the command line and the options of the API both come from this table. */
export const READ_OPTIONS: Readonly<Record<Exclude<keyof ReadOptions, "device">, SettingEntry>> = {
  inputs: {
    type: "integer",
    minimum: 1,
    argument: "count",
    help: "how many leading columns of a table are inputs, or how many inputs a list has",
  },
  wordBits: {
    type: "integer",
    minimum: 1,
    maximum: LIMITS.outputs,
    argument: "count",
    help: "the bits of a word in a ROM image (default: 8) or in a list of values (default: those of the largest)",
  },
  radix: {
    type: "integer",
    minimum: 2,
    maximum: 16,
    argument: "base",
    help: "the base of numbers that do not show it",
  },
  skip: {
    type: "string",
    argument: "columns",
    help: "columns of a table that hold no signal, with commas between them",
  },
  productList: { type: "boolean", help: "the rows of a table are products, in whose outputs a 0 says nothing" },
  plus: { type: "string", enum: ["or", "xor"], argument: "operator", help: "what + means in equations" },
  names: {
    type: "string",
    enum: ["letters", "words"],
    argument: "kind",
    help: "whether AB in equations is two inputs or one",
  },
};

/** The options so far, with those of a reading that the user chose. Skipped columns add up. */
export function withReading<Options extends ReadOptions>(given: Options, chosen: ReadOptions): Options {
  return { ...given, ...chosen, ...(given.skip && chosen.skip && { skip: `${given.skip},${chosen.skip}` }) };
}

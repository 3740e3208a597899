import { Refusal } from "../../logic/limits";
import type { ReadOptions } from "./options";

/** One of the things that a file may mean, and the options that choose it. */
export interface Reading {
  /** Completes "Read it …". */
  readonly title: string;
  readonly options: ReadOptions & { readonly from?: string };
}

export interface ImportedPla {
  readonly kind: "pla";
  readonly text: string;
  /** How the file was read, where it could have been read otherwise. Plain text, which may quote the file. */
  readonly notes?: readonly string[];
  /** What the file holds and the PLA does not. */
  readonly warnings?: readonly string[];
}

/** What every reader of another format gives. Lines count from 1. */
export type Imported =
  | ImportedPla
  /** Ask for one of the `readings`, or without those how many of the `columns` are inputs, and import again. */
  | {
      readonly kind: "unclear";
      readonly columns: readonly string[];
      readonly readings?: readonly Reading[];
      readonly line?: number;
      readonly message: string;
    }
  | { readonly kind: "error"; readonly line: number; readonly message: string };

/** Ends a reader from any depth. */
class NotImported extends Error {
  constructor(readonly result: Imported) {
    super();
  }
}

export function failAt(line: number, message: string): never {
  throw new NotImported({ kind: "error", line, message });
}

export function askAt(line: number, message: string, readings: readonly Reading[]): never {
  throw new NotImported({ kind: "unclear", columns: [], readings, line, message });
}

/** The result of a reader, however it ends. */
export function resultOf(read: () => Imported): Imported {
  try {
    return read();
  } catch (error) {
    if (error instanceof NotImported) return error.result;
    if (error instanceof Refusal) return { kind: "error", line: 1, message: error.message };
    throw error;
  }
}

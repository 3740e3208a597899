import type { Cover } from "../logic/cover";
import type { Design } from "../logic/design";
import { checkConflicts } from "./checks/conflicts";
import { checkHashOperator } from "./checks/hash-operator";
import { checkHeader } from "./checks/header";
import { addHints } from "./checks/hints";
import { InvalidFile, type Diagnostic } from "./diagnostics";
import { LineIndex } from "./line-index";
import { meaningOf } from "./meaning/design";
import { emptySyntax, parseFile } from "./parse/file";
import { Report } from "./report";
import { LimitPassed } from "./size-limits";
import type { Syntax } from "./syntax";

export interface PlaDocument {
  readonly text: string;
  readonly syntax: Syntax;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when there is an error. */
  readonly design?: Design;
  /** For each cover of the design, the row that each cube came from. Covers and cubes that no row gave have none. */
  readonly sourceRows: ReadonlyMap<Cover, Int32Array>;
}

/** A file with no errors. */
export type SoundDocument = PlaDocument & { readonly design: Design };

/** Throws for a file that has errors, with the line and the cause of the first. */
export function requireDesign(document: PlaDocument, subject = "The file"): SoundDocument {
  const { design, diagnostics, text } = document;
  if (design) return { ...document, design };
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === "error");
  const count = others.length > 0 ? `${others.length + 1} errors, the first` : "an error";
  const { line } = new LineIndex(text).positionAt(first.range.start);
  throw new InvalidFile(`${subject} has ${count} on line ${line + 1}: ${first.message}`);
}

/** Reads any text, and never throws. A caller that wants only the design saves time with `hints: false`. */
export function readPla(text: string, { hints = true }: { hints?: boolean } = {}): PlaDocument {
  try {
    return readWithinLimits(text, hints);
  } catch (error) {
    if (!(error instanceof LimitPassed)) throw error;
    const report = new Report(text);
    report.add("limit-exceeded", error.range, error.message);
    return { text, syntax: emptySyntax(text), diagnostics: report.finish(), sourceRows: new Map() };
  }
}

function readWithinLimits(text: string, hints: boolean): PlaDocument {
  const report = new Report(text);
  const file = parseFile(text, report);
  const { syntax } = file;
  if (!("layout" in file)) return { text, syntax, diagnostics: report.finish(), sourceRows: new Map() };
  checkHeader(file, report);
  checkConflicts(file, report);
  checkHashOperator(syntax, report);
  const meaning = report.hasErrors ? undefined : meaningOf(file, report);
  if (meaning && hints) addHints(file, meaning.design, report);
  return { text, syntax, diagnostics: report.finish(), sourceRows: new Map(), ...meaning };
}

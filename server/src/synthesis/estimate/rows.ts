// The rows of the estimate. The editor and the view read this table without loading a search.
import { DEFAULT_OPTIONS, FORMS, type FormName, type Options } from "../core/options";
import type { Estimate } from "./types";

export type EstimateRow = keyof Estimate;

interface RowEntry {
  readonly title: string;
  readonly unit: "products" | "literals" | "gates";
  /** The rewrite that the row predicts, and what that asks of the minimizer. */
  readonly command: { readonly id: string; readonly title: string };
  readonly settings: Pick<Options, "form"> & Partial<Pick<Options, "phases" | "objective">>;
}

function rowOfForm(form: FormName): RowEntry {
  const { title, unit, command } = FORMS[form];
  return { title, unit, command, settings: { form } };
}

/** Of the rows in products, the simpler form comes first. */
export const ROWS: Readonly<Record<EstimateRow, RowEntry>> = {
  sop: rowOfForm("sop"),
  "sop-phases": {
    title: "Two-level with polarities",
    unit: "products",
    command: { id: "trilevel.minimizeSopPhases", title: "Minimize to Two Levels with Chosen Polarities" },
    settings: { form: "sop", phases: true },
  },
  "and-or-xor": rowOfForm("and-or-xor"),
  "and-or-and": rowOfForm("and-or-and"),
  "three-level": rowOfForm("three-level"),
  esop: rowOfForm("esop"),
  dual: rowOfForm("dual"),
  decomposed: rowOfForm("decomposed"),
  anf: rowOfForm("anf"),
  gates: {
    title: "Gates",
    unit: "gates",
    command: { id: "trilevel.minimizeGates", title: "Minimize to the Fewest Gates" },
    settings: { form: "anf", objective: "gates" },
  },
};

export const ROW_NAMES = Object.keys(ROWS) as readonly EstimateRow[];

export function optionsOfRow(row: EstimateRow): Options {
  return { ...DEFAULT_OPTIONS, ...ROWS[row].settings };
}

/** The row that predicts a minimization, if any: it must search for the same form, and count it alike. */
export function rowPredicting(options: Options): EstimateRow | undefined {
  const deciding = ["form", "method", "phases", "perOutput", "sharedProducts", "objective", "sharing"] as const;
  if (options.macrocell) return undefined;
  return ROW_NAMES.find((row) => deciding.every((name) => optionsOfRow(row)[name] === options[name]));
}

import { phaseDigits } from "../formats/write/rows";
import type { Label, Outline } from "../jobs/worker/outline";
import type { SetName } from "../jobs/worker/table-sets";
import type { Call, OutputType } from "./arguments";
import { completed, labelsOf, type Labels } from "./labels";
import { rowLine, sizeLines, type Row } from "./rows";

// Callers cut this output up by line numbers and columns, so it is Espresso's to the byte.

const MARKS: Readonly<Record<SetName, string>> = { on: "1", dontCare: "2", off: "0" };
const LETTERS = { f: "on", d: "dontCare", r: "off" } as const;
/** An equation goes on in the next line before a name that would pass this column. */
const EQUATION_WIDTH = 72;
const CONTINUATION = "    ";
/** What Espresso prints for a name that it lacks, in a list that has others. */
const NO_LABEL = "(null)";

export type PrintedSets = ReadonlyMap<SetName, readonly Row[]>;

export function setsOfType(type: OutputType): SetName[] {
  const letters = type === "eqntott" ? "f" : type === "kiss" ? "fd" : type;
  return [...letters].map((letter) => LETTERS[letter as keyof typeof LETTERS]);
}

/** The input's comments and unknown keywords. Its `#.phase` is among them only if the header gets none. */
export function remarkLines({ switches }: Call, { remarks }: Outline, headerHasPhases = false): string[] {
  const isKept = (kind: string): boolean =>
    kind === "keyword" ? !switches.has("eatdots") : !switches.has("eat") && !(kind === "phase" && headerHasPhases);
  return remarks.filter(({ kind }) => isKept(kind)).map(({ kind, text }) => (kind === "title" ? `#${text}` : text));
}

/** `phases` are those for the line `#.phase`, where there is to be one. */
export function solutionLines(
  type: OutputType,
  outline: Outline,
  sets: PrintedSets,
  phases?: readonly boolean[],
): string[] {
  const labels = labelsOf(outline);
  if (type === "eqntott") return equationLines(sets.get("on")!, labels);
  const { values } = completed(labels);
  const rows = [...sets].flatMap(([set, rows]) =>
    (type === "kiss" ? rows.flatMap((row) => withSymbols(row, values)) : rows).map((row) =>
      type === "f" ? rowLine(row) : rowLine(row, MARKS[set], "~"),
    ),
  );
  if (type === "kiss") return rows;
  return [
    type === "f" ? [] : `.type ${type}`,
    sizeLines(outline.space),
    labelLines(labels),
    outline.markedPins ? `.phase ${phaseDigits(outline.markedPins)}` : [],
    phases ? `#.phase ${phaseDigits(phases)}` : [],
    `.p ${rows.length}`,
    rows,
    type === "f" ? ".e" : ".end",
  ].flat();
}

function labelLines({ inputs, values, outputs }: Labels): string[] {
  const line = (head: string, labels: readonly Label[]): string[] =>
    labels[0] === undefined ? [] : [[head, ...labels.map((label) => label ?? NO_LABEL)].join(" ")];
  return [
    ...line(".ilb", inputs),
    ...line(".ob", outputs),
    ...values.flatMap((labels, field) => line(`.label var=${inputs.length + field}`, labels)),
  ];
}

function equationLines(rows: readonly Row[], labels: Labels): string[] {
  const { inputs, outputs } = completed(labels);
  return outputs.flatMap((name, output) => {
    const lines: string[] = [];
    let line = `${name} = `;
    rows
      .filter((row) => row.outputs[output] === "1")
      .forEach(({ binary }, term) => {
        line += term === 0 ? "(" : " | (";
        let operator = "";
        inputs.forEach((input, place) => {
          if (binary[place] === "-") return;
          if (line.length + input.length > EQUATION_WIDTH) {
            lines.push(line);
            line = CONTINUATION;
          }
          line += `${operator}${binary[place] === "0" ? "!" : ""}${input}`;
          operator = "&";
        });
        line += ")";
      });
    return [...lines, `${line};`, ""];
  });
}

/** A symbol stands for one value or for all, so a row with several becomes a row for each. */
function withSymbols(row: Row, values: readonly (readonly string[])[]): Row[] {
  const symbolsOf = (bits: string, field: number): readonly string[] =>
    bits.includes("0") ? values[field].filter((_, value) => bits[value] === "1") : ["-"];
  return row.fields
    .map(symbolsOf)
    .reduce<string[][]>((heads, symbols) => heads.flatMap((head) => symbols.map((last) => [...head, last])), [[]])
    .map((fields) => ({ ...row, fields }));
}

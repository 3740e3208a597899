import { counted } from "../../logic/wording";
import { NamePool } from "../names";
import { quoted } from "../report";
import { newFile } from "../write/new-file";
import { failAt, type Imported } from "./imported";
import { parseLists, type ListedFunction, type Range } from "./minterm-lists";
import { productsOfRange } from "./numbers";
import type { ReadOptions } from "./options";
import { checkTableSize, defaultNames, plaName } from "./result-text";

/** Lists of minterms or maxterms, such as `f(a,b,c) = m(1,2) + d(7)`. The first name is the highest bit. */
export function readMinterms(text: string, options: ReadOptions): Imported {
  const { functions, remarks } = parseLists(text);
  const notes: string[] = [];
  const named = [...new Set(functions.flatMap(({ variables }) => variables ?? []))];
  const largest = functions
    .flatMap(({ listed, free }) => [...listed, ...free])
    .reduce((most, { last }) => (last > most ? last : most), 1n);
  const count = named.length || (options.inputs ?? largest.toString(2).length);
  checkTableSize(functions[0].line, { inputs: count, outputs: functions.length });
  if (named.length === 0 && options.inputs === undefined)
    notes.push(`The inputs have no names, so there are as many as the largest number needs: ${count}.`);
  const inputs = named.length > 0 ? named : defaultNames("x", count);
  const rows = new Map<string, string>();
  functions.forEach((listedFunction, output) => {
    const { variables = inputs, line } = listedFunction;
    const places = inputs.map((name) => variables.indexOf(name));
    for (const { first, last, cell } of rangesOf(listedFunction, variables.length)) {
      for (const own of productsOfRange(first, last + 1n, variables.length)) {
        const product = places.map((place) => own[place] ?? "-").join("");
        const cells = rows.get(product) ?? "0".repeat(functions.length);
        rows.set(product, cells.slice(0, output) + cell + cells.slice(output + 1));
      }
      checkTableSize(line, { inputs: count, outputs: functions.length, rows: rows.size });
    }
    if (listedFunction.areMaxterms) notes.push(`Line ${line} lists maxterms: the inputs that give 0.`);
  });
  const pool = new NamePool();
  const ports = {
    inputs: inputs.map((name) => pool.claim(plaName(name))),
    outputs: functions.map(({ name }, output) => pool.claim(plaName(name ?? `f${output}`))),
  };
  const lines = [...rows].map((row) => row.join(" ")).sort();
  return { kind: "pla", text: newFile(remarks, ports, lines), notes };
}

/** Where the function is 1, and where it is free. */
function rangesOf({ listed, free, areMaxterms }: ListedFunction, inputs: number): (Range & { cell: string })[] {
  const end = 1n << BigInt(inputs);
  const marked = [
    ...listed.map((range) => ({ ...range, cell: areMaxterms ? "0" : "1" })),
    ...free.map((range) => ({ ...range, cell: "-" })),
  ].sort((a, b) => Number(a.first > b.first) - Number(a.first < b.first));
  const ranges: typeof marked = [];
  let reached = { last: -1n, cell: "" };
  for (const range of marked) {
    const { first, last, cell, line } = range;
    if (last >= end)
      failAt(
        line,
        `${quoted(String(last))} is too large for ${counted(inputs, "inputs")}, which count up to ${end - 1n}.`,
      );
    if (first <= reached.last && cell !== reached.cell)
      failAt(line, `${first} is listed both as a ${areMaxterms ? "maxterm" : "minterm"} and as a don't-care.`);
    if (areMaxterms) ranges.push({ first: reached.last + 1n, last: first - 1n, cell: "1", line });
    if (cell !== "0") ranges.push(range);
    if (last > reached.last) reached = range;
  }
  return areMaxterms ? [...ranges, { first: reached.last + 1n, last: end - 1n, cell: "1", line: 1 }] : ranges;
}

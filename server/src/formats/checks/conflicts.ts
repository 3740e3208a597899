import { Budget } from "../../logic/budget";
import { allowsValue, type Cover } from "../../logic/cover";
import { coverOfPlanes, type TracedCover } from "../matrix";
import type { ParsedFile } from "../parse/file";
import { nextStateSize } from "../parse/layout";
import { quoted, type Report } from "../report";
import { listsSet, rowSpan } from "../syntax";
import { PairSearch } from "./pair-search";
import { isTruthTable } from "./products";

const ON_AGAINST_OFF = { code: "on-meets-off", value: "1", outcome: "" } as const;
const FREE_AGAINST_OFF = {
  code: "off-meets-dont-care",
  value: "a don't-care",
  outcome: " Here the don't-care wins, but Espresso keeps the 0.",
} as const;

type Meeting = typeof ON_AGAINST_OFF | typeof FREE_AGAINST_OFF;

/** Rows that say different things of one output at one input. */
export function checkConflicts(file: ParsedFile, report: Report): void {
  const { body, syntax } = file;
  if ("nodes" in body || !listsSet(syntax.type, "r")) return;
  const hasDashes = listsSet(syntax.type, "d") && syntax.expanders.length === 0 && body.dashes.some(Boolean);
  if (!(listsSet(syntax.type, "f") || hasDashes) || isTruthTable(body)) return;
  const off = coverOfPlanes(body, [body.zeros]);
  if (listsSet(syntax.type, "f")) reportMeetings(file, coverOfPlanes(body, [body.ones]), off, ON_AGAINST_OFF, report);
  if (hasDashes) reportMeetings(file, coverOfPlanes(body, [body.dashes]), off, FREE_AGAINST_OFF, report);
}

/** A row takes part in one diagnostic at most, so a single wrong row gives a single one. */
function reportMeetings(
  file: ParsedFile,
  other: TracedCover,
  off: TracedCover,
  meeting: Meeting,
  report: Report,
): void {
  const { rows } = file.syntax;
  const isReported = new Uint8Array(rows.count);
  const search: PairSearch = new PairSearch(other.cover, off.cover, "meets", new Budget(), (otherCube, offCube) => {
    const [otherRow, offRow] = [other.rows[otherCube], off.rows[offCube]];
    search.firstDone[otherCube] = isReported[otherRow];
    search.secondDone[offCube] = isReported[offRow];
    if (isReported[otherRow] || isReported[offRow]) return true;
    if (!report.admits(meeting.code)) return false;
    isReported[otherRow] = isReported[offRow] = 1;
    const { input, output } = describePoint(file, commonPoint(other.cover, otherCube, off.cover, offCube));
    const [earlier, later] = [Math.min(otherRow, offRow), Math.max(otherRow, offRow)];
    const valueIn = (row: number): string => (row === offRow ? "0" : meeting.value);
    const [first, second] = [earlier, later].map((row) => `${valueIn(row)} on line ${report.lineOf(rows.starts[row])}`);
    const related = [{ range: rowSpan(rows, earlier), message: `This row makes ${output} ${valueIn(earlier)}.` }];
    const message = `At input ${input}, ${output} is ${first} and ${second}.${meeting.outcome}`;
    report.add(meeting.code, rowSpan(rows, later), message, { related });
    return true;
  });
  search.run();
}

/** A value for each input, and last an output. */
function commonPoint(first: Cover, firstRow: number, second: Cover, secondRow: number): number[] {
  return Array.from({ length: first.space.inputs + 1 }, (_, variable) => {
    let value = 0;
    while (!allowsValue(first, firstRow, variable, value) || !allowsValue(second, secondRow, variable, value)) value++;
    return value;
  });
}

function describePoint({ layout, signals }: ParsedFile, point: readonly number[]): { input: string; output: string } {
  const values = point.slice(layout.binaryInputs, -1).map((value, field) => quoted(signals.values[field][value].name));
  const input = [point.slice(0, layout.binaryInputs).join(""), ...values].join(" ").trim();
  const [output, states] = [point[point.length - 1], nextStateSize(layout)];
  if (output >= states) return { input, output: `output ${quoted(signals.outputColumns[output - states].name)}` };
  return { input, output: `next state ${quoted(signals.values[signals.values.length - 1][output].name)}` };
}

import type { Gate } from "../../logic/gate";
import { LIMITS } from "../../logic/limits";
import type { Network } from "../../logic/network";
import type { Matrix } from "../matrix";
import type { Report } from "../report";
import { LimitPassed, passesByteLimit } from "../size-limits";
import { findDirective, type Layout, type Rows, type Span, type Statement, type Syntax } from "../syntax";
import { separateBody } from "./body";
import { CellReader } from "./cells";
import { EquationReader } from "./equations";
import { readExpanders } from "./expanders";
import { GroupReader, type Groups } from "./groups";
import { reportHeaderMismatch, reportMissingSizes, reportStateTable } from "./header-fit";
import { nextStateSize, readLayout } from "./layout";
import { LineGauge } from "./line-shape";
import { splitRows } from "./rows";
import { Scan } from "./scan";
import { checkCombination, checkRepeats, readPhase, readType } from "./settings";
import { Signals } from "./signals";
import { Tokens } from "./tokens";

/** The syntax tree of a file that has sizes, and what was worked out on the way to it. */
export interface ParsedFile {
  readonly syntax: Syntax;
  readonly layout: Layout;
  readonly signals: Signals;
  readonly body: Matrix | Network;
  readonly gates: readonly Gate[];
  readonly groups: Groups;
  /** For each output column, whether `.phase` marks it 0. */
  readonly requestedPhase?: readonly boolean[];
  /** The same for `#.phase`. */
  readonly resultPhase?: readonly boolean[];
}

const NO_ROWS: Rows = { count: 0, starts: new Int32Array(), ends: new Int32Array(), broken: new Uint8Array() };

export function emptySyntax(text: string): Syntax {
  const lineEnd = (/\r\n|\r|\n/.exec(text)?.[0] ?? "\n") as Syntax["lineEnd"];
  return {
    text,
    lineEnd,
    directives: [],
    comments: [],
    type: "fd",
    columns: [],
    rows: NO_ROWS,
    equations: [],
    expanders: [],
    signals: [],
    names: [],
  };
}

/** Only a partial tree comes back where the header gives no usable sizes. Throws `LimitPassed`. */
export function parseFile(text: string, report: Report): ParsedFile | { syntax: Syntax } {
  if (passesByteLimit(text)) throw new LimitPassed({ start: 0, end: 0 }, LIMITS.bytes, "bytes (50 MB)");
  const empty = emptySyntax(text);
  const end = endOfContent(text);
  const zero = text.indexOf("\0");
  if (zero >= 0 && zero < end) {
    report.add(
      "not-text",
      { start: zero, end: zero + 1 },
      "This file holds a zero byte. It is no text, or it is UTF-16 opened as another encoding.",
    );
    return { syntax: empty };
  }
  const scan = new Scan(text, end);
  const partial: Syntax = { ...empty, directives: scan.directives, comments: scan.comments, ignored: scan.ignored };
  const layout = readLayout(scan, report);
  if (!layout && !report.hasErrors) reportMissingSizes(scan, empty.lineEnd, report);
  return layout && !reportStateTable(scan, layout, report)
    ? parseSized(scan, layout, partial, report)
    : { syntax: partial };
}

/** Files from DOS and CP/M close with a Ctrl-Z, and may be padded after it. */
function endOfContent(text: string): number {
  const mark = text.indexOf("\x1a");
  // eslint-disable-next-line no-control-regex
  return mark >= 0 && !/[^\x1a\0\s]/.test(text.slice(mark)) ? mark : text.length;
}

function parseSized(scan: Scan, layout: Layout, partial: Syntax, report: Report): ParsedFile {
  const { text, directives } = scan;
  const lines = separateBody(scan, layout);
  const type = readType(scan, lines, partial.lineEnd, report);
  const gauge = new LineGauge(text, lines, layout);
  const fitsHeader = type === "equations" || !reportHeaderMismatch(scan, layout, gauge, report);
  checkRepeats(scan, report);
  checkCombination(scan, layout, type, report);
  const signals = new Signals(scan, layout, report);
  const groups = new GroupReader(layout, signals, report).read(directives);
  const expanders = readExpanders(
    directives.filter(({ keyword }) => keyword === "#.expander" && type !== "equations"),
    signals,
    report,
  );
  let rows = NO_ROWS;
  let equations: readonly Statement[] = [];
  let body: Matrix | Network;
  let reader: EquationReader | undefined;
  if (type === "equations") {
    reader = new EquationReader(new Tokens(text, lines, (start, end) => scan.addComment(start, end)), signals, report);
    body = reader.read(findDirective(scan, ".o", ".mv") ?? directives[0]);
    equations = reader.statements;
  } else {
    rows = splitRows(scan, layout, gauge, fitsHeader, report);
    body = new CellReader(layout, rows, signals, report).read(type, expanders.statements.length > 0);
  }
  signals.completeValues();
  const byOffset = (a: Span, b: Span): number => a.start - b.start;
  let names: Syntax["names"] | undefined;
  const syntax: Syntax = {
    ...partial,
    comments: scan.comments.sort(byOffset),
    type,
    layout,
    columns: signals.columns(designOutputs(layout, groups, expanders.statements.length)),
    rows,
    equations,
    expanders: expanders.statements,
    signals: signals.all(),
    get names() {
      if (!names) reader?.recordUses();
      return (names ??= signals.uses.sort(byOffset));
    },
  };
  const requestedPhase = readPhase(findDirective(scan, ".phase"), layout, report);
  const resultPhase = readPhase(findDirective(scan, "#.phase"), layout, report);
  return { syntax, layout, signals, body, gates: expanders.gates, groups, requestedPhase, resultPhase };
}

/** For each output column, the output of the design that it feeds. */
function designOutputs(layout: Layout, { symbolicOutputs }: Groups, expanders: number): (number | undefined)[] {
  const decoded = new Set(symbolicOutputs.flatMap(({ members }) => members.map(({ index }) => index)));
  let next = symbolicOutputs.reduce((sum, { labels }) => sum + labels.length, nextStateSize(layout));
  return Array.from({ length: layout.outputs }, (_, column) =>
    expanders > 0 ? column % expanders : decoded.has(column) ? undefined : next++,
  );
}

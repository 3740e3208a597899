import type { PlaDocument } from "../../formats/read";
import { bare } from "../../formats/report";
import type { Signal, Span, Statement, Syntax } from "../../formats/syntax";
import { counted } from "../../logic/wording";
import { nameLists, symbolsOf } from "../../formats/edits/name-lists";
import { rowSections } from "./sections";

export interface OutlineItem {
  readonly name: string;
  readonly detail?: string;
  readonly kind: Signal["kind"] | "group" | "rows";
  readonly span: Span;
  /** What a click selects. It lies within `span`. */
  readonly selection: Span;
  readonly children?: readonly OutlineItem[];
}

/** A longer outline is more complete, and slows the editor at every edit. */
const MOST_CHILDREN = 2500;
/** In characters: about what the outline has room for. */
const LONGEST = { detail: 60, heading: 80 };

/** The named signals, the expanders or equations, and the rows under their comments. */
export function outline({ syntax }: PlaDocument): OutlineItem[] {
  const lists = nameLists(syntax).map(({ kind, variable, signals }) => {
    const name = { input: "Inputs", output: "Outputs", value: `Values of input ${variable + 1}` }[kind];
    return group(name, signalItems(signals));
  });
  return [
    ...lists,
    group(syntax.layout?.kiss ? "States" : "Symbols", signalItems(symbolsOf(syntax))),
    group("Expanders", statementItems(syntax, syntax.expanders)),
    group("Equations", statementItems(syntax, syntax.equations)),
    rowsItem(syntax),
  ].filter((item) => item !== undefined);
}

function group(name: string, items: readonly OutlineItem[], detail = String(items.length)): OutlineItem | undefined {
  if (items.length === 0) return undefined;
  const start = items.reduce((least, item) => Math.min(least, item.span.start), Infinity);
  const end = items.reduce((most, item) => Math.max(most, item.span.end), 0);
  const children = items.slice(0, MOST_CHILDREN);
  const note = children.length < items.length ? `${detail}, not all listed` : detail;
  return { name, detail: note, kind: "group", span: { start, end }, selection: items[0].selection, children };
}

function signalItems(signals: readonly Signal[]): OutlineItem[] {
  return signals.flatMap(({ name, kind, declaration }) =>
    declaration ? [{ name, kind, span: declaration, selection: declaration }] : [],
  );
}

function statementItems({ text }: Syntax, statements: readonly Statement[]): OutlineItem[] {
  return statements.map((statement) => {
    const { target } = statement;
    const detail = text
      .slice(target.end, Math.min(statement.end, target.end + LONGEST.detail))
      .replace(/\s+/g, " ")
      .trim();
    // LSP refuses a symbol whose name is blank, which a quoted one may be.
    const name = target.signal.name.trim() || text.slice(target.start, target.end);
    return { name, detail, kind: target.signal.kind, span: bare(statement), selection: bare(target) };
  });
}

function rowsItem(syntax: Syntax): OutlineItem | undefined {
  const sections = rowSections(syntax);
  const items = sections.map(({ start, end, heading, rows }): OutlineItem => {
    const title = heading && syntax.text.slice(heading.start, Math.min(heading.end, heading.start + LONGEST.heading));
    const name = title?.replace(/^[#\s]+/, "") || "Rows";
    return {
      name,
      detail: counted(rows, "rows"),
      kind: "rows",
      span: { start, end },
      selection: { start, end: start },
    };
  });
  return items.length === 1 ? items[0] : group("Rows", items, counted(syntax.rows.count, "rows"));
}

import type { PlaDocument } from "../../formats/read";
import type { Span } from "../../formats/syntax";
import { commentBlocks, rowSections } from "./sections";
import { lineEndsBetween } from "../../formats/edits/spans";

interface Fold extends Span {
  readonly isComment?: boolean;
}

/** VS Code shows no more. */
const MOST_FOLDS = 5000;

/** Comment blocks, wrapped directives, the expanders, long equations, sections of rows, and the text after `.e`. */
export function folds({ syntax }: PlaDocument): Fold[] {
  const { text, directives, equations, expanders, ignored } = syntax;
  const across = (items: readonly Span[]): Span => ({ start: items[0].start, end: items[items.length - 1].end });
  const sections = rowSections(syntax);
  // A line starts one fold only, and a section holds its heading.
  const headings = new Set(sections.map((section) => section.heading));
  const comments = commentBlocks(syntax).filter((block) => !headings.has(block[0]));
  const candidates: Fold[][] = [
    comments.map((block) => ({ ...across(block), isComment: true })),
    [...directives, ...equations, ...sections],
    expanders.length > 0 ? [across(expanders)] : [],
    ignored ? [{ ...ignored, isComment: true }] : [],
  ];
  return candidates
    .flat()
    .filter(({ start, end }) => lineEndsBetween(text, start, end) > 0)
    .sort((a, b) => a.start - b.start)
    .slice(0, MOST_FOLDS);
}

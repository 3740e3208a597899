import type { Comment, Span, Syntax } from "../../formats/syntax";
import { lineEndsBetween, rowsWithin, startOfLine } from "../../formats/edits/spans";

/** Rows that stand together. */
export interface Section extends Span {
  /** The first line of the comment above them. The span starts there. */
  readonly heading?: Comment;
  readonly rows: number;
}

/** Runs of comments on neighbouring lines of their own. */
export function commentBlocks({ comments, text }: Syntax): Comment[][] {
  const blocks: Comment[][] = [];
  for (const comment of comments) {
    if (text.slice(startOfLine(text, comment.start), comment.start).trim() !== "") continue;
    const last = blocks.at(-1)?.at(-1);
    if (last && lineEndsBetween(text, last.end, comment.start) === 1) blocks[blocks.length - 1].push(comment);
    else blocks.push([comment]);
  }
  return blocks;
}

/** Splits the rows at every comment that stands above one. */
export function rowSections(syntax: Syntax): Section[] {
  const { rows, text } = syntax;
  const headings = new Map<number, Comment | undefined>(rows.count > 0 ? [[0, undefined]] : []);
  for (const block of commentBlocks(syntax)) {
    const last = block[block.length - 1];
    const row = rowsWithin(rows, last).first;
    const isAbove =
      row < rows.count && rows.starts[row] > last.end && text.slice(last.end, rows.starts[row]).trim() === "";
    if (isAbove) headings.set(row, block[0]);
  }
  const firstRows = [...headings.keys(), rows.count];
  return [...headings].map(([first, heading], section) => {
    const end = firstRows[section + 1];
    return { start: heading?.start ?? rows.starts[first], end: rows.ends[end - 1], heading, rows: end - first };
  });
}

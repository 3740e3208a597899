import { endOfSymbol, HASH, isPlainCell, isSeparator } from "../characters";
import type { Layout } from "../syntax";
import { inputWidth } from "./layout";
import type { Lines } from "./scan";

/** What one line holds of a row. */
export interface LineShape {
  readonly cells: number;
  /** Runs of cells with no separator in them. */
  readonly groups: number;
  readonly firstGroup: number;
  /** Whether a group starts with the first output. */
  readonly splitsAtOutputs: boolean;
  /** From the first cell to the end of the last. */
  readonly start: number;
  readonly end: number;
  /** Where a comment starts, or -1. */
  readonly comment: number;
}

/** Counts the cells on lines. */
export class LineGauge {
  readonly inputWidth: number;
  readonly width: number;
  private readonly isSymbol: Uint8Array;
  private readonly hasSymbols: boolean;

  constructor(
    private readonly text: string,
    readonly lines: Lines,
    layout: Layout,
  ) {
    this.inputWidth = inputWidth(layout);
    this.width = this.inputWidth + layout.outputs;
    this.isSymbol = new Uint8Array(this.width);
    this.hasSymbols = layout.fields.some(({ symbolic }) => symbolic);
    let column = layout.binaryInputs;
    for (const { size, symbolic } of layout.fields) {
      this.isSymbol[column] = Number(symbolic);
      column += symbolic ? 1 : size;
    }
  }

  /** `firstColumn` is where the line takes up its row. */
  measure(line: number, firstColumn = 0): LineShape {
    const { text, isSymbol, hasSymbols, width } = this;
    const lineEnd = this.lines.ends[line];
    let offset = this.lines.starts[line];
    let start = offset;
    let end = -1;
    let column = firstColumn;
    let groups = 0;
    let firstGroup = 0;
    let splitsAtOutputs = false;
    while (offset < lineEnd) {
      const code = text.charCodeAt(offset);
      if (code === HASH) break;
      if (isSeparator(code)) {
        offset++;
        continue;
      }
      if (offset !== end) {
        if (++groups === 1) start = offset;
        splitsAtOutputs ||= column === this.inputWidth;
      }
      let cells = 1;
      if (!hasSymbols) while (offset + cells < lineEnd && isPlainCell(text.charCodeAt(offset + cells))) cells++;
      if (groups === 1) firstGroup += cells;
      end = offset = column < width && isSymbol[column] ? endOfSymbol(text, offset, lineEnd) : offset + cells;
      column += cells;
    }
    const comment = offset < lineEnd ? offset : -1;
    return {
      cells: column - firstColumn,
      groups,
      firstGroup,
      splitsAtOutputs,
      start,
      end: Math.max(start, end),
      comment,
    };
  }
}

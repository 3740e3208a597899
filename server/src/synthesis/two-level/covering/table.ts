import type { Meter } from "../../../logic/cover-algebra/meter";

/** A covering table: each row lists, in rising order, the columns that can cover it. */
export type TableRows = readonly (readonly number[])[];

export interface CoveringTable {
  readonly rows: TableRows;
  /** For each column. */
  readonly literals: Int32Array;
  /** A column weighs this much and its literals. It is more than the literals of any cover worth having. */
  readonly productWeight: number;
}

export interface Core {
  readonly rows: TableRows;
  /** Columns that were the only ones left in some row. */
  readonly forced: number[];
}

/** The cyclic core: applies essential columns and row and column dominance until none applies. */
export function reduceTable(table: TableRows, literals: Int32Array, meter: Meter): Core {
  const forced: number[] = [];
  let rows = table;
  while (rows.length > 0) {
    const before = cellCount(rows);
    meter.count(2048 + 48 * before);
    const { columns, compact } = compactColumns(rows);
    const byColumn = transposeRows(compact, columns.length);
    const isRowDropped = new Uint8Array(rows.length);
    const isColumnDropped = new Uint8Array(columns.length);
    for (const list of compact) {
      const only = list[0];
      if (list.length > 1 || isColumnDropped[only]) continue;
      forced.push(columns[only]);
      isColumnDropped[only] = 1;
      for (const row of byColumn[only]) isRowDropped[row] = 1;
    }
    forEachInclusion(compact, byColumn, isRowDropped, meter, (_, outer) => (isRowDropped[outer] = 1));
    const liveByColumn = byColumn.map((list) => list.filter((row) => !isRowDropped[row]));
    forEachInclusion(liveByColumn, compact, isColumnDropped, meter, (inner, outer) => {
      if (literals[columns[outer]] <= literals[columns[inner]]) isColumnDropped[inner] = 1;
    });
    rows = compact
      .filter((_, row) => !isRowDropped[row])
      .map((list) => list.filter((column) => !isColumnDropped[column]).map((column) => columns[column]));
    if (cellCount(rows) === before) break;
  }
  return { rows, forced };
}

/** Lists laid end to end: list k is `items` from `starts[k]` up to `starts[k + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export function packLists(lists: TableRows): Lists {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (starts[index + 1] = starts[index] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, index) => items.set(list, starts[index]));
  return { starts, items };
}

export function cellCount(rows: TableRows): number {
  return rows.reduce((sum, row) => sum + row.length, 0);
}

/** One more than the highest column. */
export function columnLimit(rows: TableRows): number {
  return rows.reduce((most, row) => Math.max(most, row[row.length - 1] + 1), 0);
}

/** Numbers the columns that occur from 0, in their order. */
export function compactColumns(rows: TableRows): { columns: number[]; compact: TableRows } {
  const numbers = new Int32Array(columnLimit(rows));
  for (const row of rows) for (const column of row) numbers[column] = 1;
  const columns: number[] = [];
  for (let column = 0; column < numbers.length; column++)
    if (numbers[column]) numbers[column] = columns.push(column) - 1;
  return { columns, compact: rows.map((row) => row.map((column) => numbers[column])) };
}

export function transposeRows(rows: TableRows, columnCount: number): TableRows {
  const columns: number[][] = [];
  while (columns.length < columnCount) columns.push([]);
  for (let row = 0; row < rows.length; row++) for (const column of rows[row]) columns[column].push(row);
  return columns;
}

/** Groups of rows that have no column in common, the smallest first. */
export function independentBlocks(rows: TableRows): TableRows[] {
  const { columns, compact } = compactColumns(rows);
  const byColumn = transposeRows(compact, columns.length);
  const isRowSeen = new Uint8Array(rows.length);
  const isColumnSeen = new Uint8Array(columns.length);
  const blocks: TableRows[] = [];
  for (let first = 0; first < rows.length; first++) {
    if (isRowSeen[first]) continue;
    isRowSeen[first] = 1;
    const block = [first];
    for (const row of block) {
      for (const column of compact[row]) {
        if (isColumnSeen[column]) continue;
        isColumnSeen[column] = 1;
        for (const other of byColumn[column]) {
          if (!isRowSeen[other]) block.push(other);
          isRowSeen[other] = 1;
        }
      }
    }
    blocks.push(block.map((row) => rows[row]));
  }
  return blocks.sort((a, b) => a.length - b.length);
}

/** Visits each pair of lists of which the first lies in the second, as long as neither is dropped. */
function forEachInclusion(
  lists: TableRows,
  holders: TableRows,
  isDropped: Uint8Array,
  meter: Meter,
  visit: (inner: number, outer: number) => void,
): void {
  const signatures = new Int32Array(lists.length);
  for (let index = 0; index < lists.length; index++) for (const item of lists[index]) signatures[index] |= 1 << item;
  for (let inner = 0; inner < lists.length; inner++) {
    const list = lists[inner];
    if (isDropped[inner] || list.length === 0) continue;
    let candidates = holders[list[0]];
    for (const item of list) if (holders[item].length < candidates.length) candidates = holders[item];
    let compared = 0;
    for (let next = 0; next < candidates.length && !isDropped[inner]; next++) {
      const outer = candidates[next];
      if (signatures[inner] & ~signatures[outer] || outer === inner || isDropped[outer]) continue;
      compared++;
      if (liesIn(list, lists[outer])) visit(inner, outer);
    }
    meter.count(candidates.length + 8 * compared);
  }
}

function liesIn(inner: readonly number[], outer: readonly number[]): boolean {
  let spare = outer.length - inner.length;
  let matched = 0;
  for (let next = 0; matched < inner.length && spare >= 0; next++) {
    if (outer[next] === inner[matched]) matched++;
    else if (outer[next] > inner[matched]) return false;
    else spare--;
  }
  return spare >= 0;
}

import type { Meter } from "../../../logic/cover-algebra/meter";
import { lagrangianBound } from "./lower-bound";
import { compactColumns, independentBlocks, packLists, reduceTable, type CoveringTable, type TableRows } from "./table";

/**
 * Exact covering by branch and bound (Rudell and Sangiovanni-Vincentelli, 1987), with Lagrangian bounds.
 * Gives the lightest cover: `known` itself, if there is none lighter. Throws `OutOfSteps` past the meter's budget.
 */
export function lightestCover(table: CoveringTable, known: readonly number[], meter: Meter): readonly number[] {
  const { literals, productWeight } = table;
  const weightOf = (columns: readonly number[]): number =>
    columns.reduce((sum, column) => sum + productWeight + literals[column], 0);

  /** The lightest cover that weighs less than `limit`, if there is one. */
  function solve(unreduced: TableRows, limit: number): number[] | undefined {
    if (unreduced.some((row) => row.length === 0)) return undefined;
    const { rows, forced } = reduceTable(unreduced, literals, meter);
    let left = limit - weightOf(forced);
    const blocks = independentBlocks(rows);
    for (const block of blocks) {
      const cover = left > 0 ? branch(block, left) : undefined;
      if (!cover) return undefined;
      left -= weightOf(cover);
      for (const column of cover) forced.push(column);
    }
    return left > 0 ? forced : undefined;
  }

  function branch(rows: TableRows, limit: number): number[] | undefined {
    const { columns, compact } = compactColumns(rows);
    const packed = packLists(compact);
    meter.count(32 * packed.items.length);
    const mostProducts = Math.floor((limit - 1) / productWeight);
    const products = lagrangianBound(packed, new Float64Array(columns.length).fill(1), mostProducts, meter);
    if (products.bound > mostProducts) return undefined;
    const isRuledOut = columns.map((_, column) => products.bound + products.penalties[column] > mostProducts);
    let { penalties } = products;
    if (productWeight > 1 && products.bound > mostProducts - 1) {
      const mostLiterals = limit - 1 - mostProducts * productWeight;
      const costs = Float64Array.from(columns, (column) => literals[column]);
      const lighter = lagrangianBound(packed, costs, mostLiterals, meter);
      if (lighter.bound > mostLiterals) return undefined;
      lighter.penalties.forEach((penalty, column) => (isRuledOut[column] ||= lighter.bound + penalty > mostLiterals));
      penalties = lighter.penalties;
    }
    if (isRuledOut.includes(true)) {
      return solve(
        rows.map((row, at) => row.filter((_, place) => !isRuledOut[compact[at][place]])),
        limit,
      );
    }
    const shortest = compact.reduce((best, row) => (row.length < best.length ? row : best));
    const pivot = columns[shortest.reduce((best, column) => (penalties[column] < penalties[best] ? column : best))];
    const rest = solve(
      rows.filter((row) => !row.includes(pivot)),
      limit - weightOf([pivot]),
    );
    const withPivot = rest && [pivot, ...rest];
    const without = rows.map((row) => row.filter((column) => column !== pivot));
    return solve(without, withPivot ? weightOf(withPivot) : limit) ?? withPivot;
  }

  // What the known cover spends on a block is a far closer limit for it than the weight of the whole.
  const isKnown = new Set(known);
  return independentBlocks(table.rows).flatMap((block) => {
    const share = compactColumns(block).columns.filter((column) => isKnown.has(column));
    return branch(block, weightOf(share)) ?? share;
  });
}

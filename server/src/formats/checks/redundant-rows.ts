import { Budget } from "../../logic/budget";
import { createCover, pushCube } from "../../logic/cover";
import type { Fix } from "../diagnostics";
import { removal } from "../fixes";
import { IntList } from "../int-list";
import { coverOfPlanes, type Matrix } from "../matrix";
import { readCount } from "../parse/layout";
import { bare, type Report } from "../report";
import { findDirective, listsSet, rowSpan, type Syntax } from "../syntax";
import { PairSearch } from "./pair-search";
import { findEqualRuns } from "./products";

/** More finds more covered rows, and slows the reading of every edit. */
const COVERING_STEPS = 20_000;

/** Rows that repeat an earlier one, or say nothing that one other row does not. */
export function hintAtRedundantRows(syntax: Syntax, matrix: Matrix, report: Report): void {
  const { type } = syntax;
  const lists = { f: matrix.ones, r: matrix.zeros, d: syntax.expanders.length > 0 ? undefined : matrix.dashes };
  const planes = (["f", "r", "d"] as const).flatMap((set) => (listsSet(type, set) && lists[set]) || []);
  const { cover, rows } = coverOfPlanes(matrix, planes, true);
  const distinct = createCover(cover.space, cover.count);
  const distinctRows = new IntList();
  const earlier = findEqualRuns(cover.data, cover.count, cover.space.words);
  const hint = (code: "duplicate-row" | "covered-row", row: number, other: number, verb: string): boolean => {
    if (!report.admits(code)) return false;
    const related = [{ range: rowSpan(syntax.rows, other), message: "The other row is here." }];
    const message = `This row ${verb} the one on line ${report.lineOf(related[0].range.start)}.`;
    report.add(code, rowSpan(syntax.rows, row), message, {
      related,
      fixes: type === "esop" || ordersSymbols(syntax, row) ? [] : [rowRemoval(syntax, row)],
    });
    return true;
  };
  for (let cube = 0; cube < cover.count; cube++) {
    if (earlier[cube] >= 0)
      hint("duplicate-row", rows[cube], rows[earlier[cube]], type === "esop" ? "cancels" : "repeats");
    else {
      pushCube(distinct, cover.data, cube * cover.space.words);
      distinctRows.push(rows[cube]);
    }
  }
  if (type === "esop") return;
  const rowOf = distinctRows.toArray();
  const budget = new Budget(COVERING_STEPS + distinct.count / 4);
  const search: PairSearch = new PairSearch(distinct, distinct, "within", budget, (inner, outer) => {
    if (inner === outer) return true;
    search.firstDone[inner] = 1;
    return hint("covered-row", rowOf[inner], rowOf[outer], "is covered by");
  });
  search.run();
}

/** The row that first names a symbolic value gives it its place among the others. */
function ordersSymbols({ signals, rows }: Syntax, row: number): boolean {
  return signals.some(
    ({ declaration }) => declaration && declaration.start >= rows.starts[row] && declaration.end <= rows.ends[row],
  );
}

function rowRemoval(syntax: Syntax, row: number): Fix {
  const { count } = syntax.rows;
  const declared = findDirective(syntax, ".p");
  const recount =
    declared && readCount(declared) === count ? [{ range: bare(declared.words[0]), text: String(count - 1) }] : [];
  return { title: "Remove this row", edits: [...recount, removal(syntax.text, rowSpan(syntax.rows, row))] };
}

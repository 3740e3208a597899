import { Budget } from "../../logic/budget";
import { endOfLine } from "../characters";
import { insertion, replacement } from "../fixes";
import { coverOfPlanes, type Matrix } from "../matrix";
import type { ParsedFile } from "../parse/file";
import type { Report } from "../report";
import { findDirective, rowSpan } from "../syntax";
import { PairSearch } from "./pair-search";
import { findEqualRuns, shareOfInputs } from "./products";

/** More settles larger tables, and slows the reading of every edit. */
const CONFLICT_STEPS = 20_000;

/**
 * Under the default type a 0 says nothing. Whoever writes rows of nothing but zeros, or a truth table with zeros,
 * and leaves inputs out, often means those to be free.
 */
export function hintAtListedZeros(
  { syntax, resultPhase }: ParsedFile,
  matrix: Matrix,
  isTruthTable: boolean,
  report: Report,
): void {
  if ((syntax.type !== "fd" && syntax.type !== "f") || resultPhase || syntax.expanders.length > 0) return;
  const declared = findDirective(syntax, ".type");
  // A declared type or row count marks the file of a tool, where zeros are only padding.
  const row =
    firstRowWithZeros(matrix, true) ??
    (isTruthTable && !declared && !findDirective(syntax, ".p") ? firstRowWithZeros(matrix, false) : undefined);
  if (row === undefined || !surelyLeavesInputsOut(matrix) || (!isTruthTable && mayContradict(matrix))) return;

  const type = syntax.type === "fd" && matrix.dashes.some(Boolean) ? "fdr" : "fr";
  const title = `Make unlisted inputs don't-cares (.type ${type})`;
  const header = syntax.directives.findLast(({ start }) => start < syntax.rows.starts[0]) ?? syntax.directives[0];
  const fix = declared
    ? replacement(title, declared, `.type ${type}`)
    : { title, edits: [insertion(endOfLine(syntax.text, header.end), `${syntax.lineEnd}.type ${type}`)] };
  const message = `Under .type ${syntax.type} a 0 says nothing, and every unlisted input gives 0. If unlisted inputs are don't-cares, .type ${type} says so, and results get smaller.`;
  report.add("zeros-suggest-fr", rowSpan(syntax.rows, row), message, { fixes: [fix] });
}

function firstRowWithZeros(
  { space, count, rows, ones, zeros, dashes }: Matrix,
  nothingElse: boolean,
): number | undefined {
  const planeWords = space.words - space.outputWord;
  for (let entry = 0; entry < count; entry++) {
    let listed = 0;
    let others = 0;
    for (let word = entry * planeWords; word < (entry + 1) * planeWords; word++) {
      listed |= zeros[word];
      others |= ones[word] | dashes[word];
    }
    if (listed !== 0 && !(nothingElse && others !== 0)) return rows[entry];
  }
  return undefined;
}

/** The distinct products would not fill the inputs even if none overlapped. */
function surelyLeavesInputsOut({ space, inputs, count }: Matrix): boolean {
  const earlier = findEqualRuns(inputs, count, space.outputWord);
  let share = 0;
  for (let entry = 0; entry < count; entry++)
    if (earlier[entry] < 0) share += shareOfInputs(space, inputs, entry * space.outputWord);
  return share < 1 - 1e-9;
}

function mayContradict(matrix: Matrix): boolean {
  const [on, off] = [matrix.ones, matrix.zeros].map((plane) => coverOfPlanes(matrix, [plane]).cover);
  return !new PairSearch(on, off, "meets", new Budget(CONFLICT_STEPS + matrix.count), () => false).run();
}

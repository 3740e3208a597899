import type { FormName } from "./core/options";
import type { Problem } from "./core/problem";
import type { Strategy } from "./core/strategy";
import { decomposedStrategy } from "./decomposed/strategy";
import { equationsStrategy } from "./gates/strategy";
import { dualStrategy } from "./reed-muller/dual/strategy";
import { esopStrategy } from "./reed-muller/esop/strategy";
import { fprmStrategy, pprmStrategy } from "./reed-muller/flat/strategy";
import { threeLevelStrategy } from "./three-level/strategy";
import { condensed } from "./two-level/covers";
import { sopStrategy } from "./two-level/strategy";

const STRATEGIES: Record<FormName, Strategy> = {
  "three-level": threeLevelStrategy,
  "and-or-xor": threeLevelStrategy,
  "and-or-and": threeLevelStrategy,
  sop: sopStrategy,
  esop: esopStrategy,
  fprm: fprmStrategy,
  pprm: pprmStrategy,
  anf: equationsStrategy,
  dual: dualStrategy,
  decomposed: decomposedStrategy,
};

export function strategyFor(form: FormName): Strategy {
  return STRATEGIES[form];
}

/** The forms that are built on the two-level cover take that in place of a long raw table. */
export function problemFor(form: FormName, problem: Problem): Problem {
  return form !== "sop" && STRATEGIES[form].fromSum ? condensed(problem) : problem;
}

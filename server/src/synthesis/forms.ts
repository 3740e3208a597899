import { decomposedStrategy } from "./decomposed/strategy";
import type { FormName } from "./core/options";
import { anfStrategy } from "./reed-muller/anf/strategy";
import { dualStrategy } from "./reed-muller/dual/strategy";
import { esopStrategy } from "./reed-muller/esop/strategy";
import { fprmStrategy, pprmStrategy } from "./reed-muller/flat/strategy";
import type { Strategy } from "./core/strategy";
import { threeLevelStrategy } from "./three-level/strategy";
import { sopStrategy } from "./two-level/strategy";

const STRATEGIES: Record<FormName, Strategy> = {
  "three-level": threeLevelStrategy,
  "and-or-xor": threeLevelStrategy,
  "and-or-and": threeLevelStrategy,
  sop: sopStrategy,
  esop: esopStrategy,
  fprm: fprmStrategy,
  pprm: pprmStrategy,
  anf: anfStrategy,
  dual: dualStrategy,
  decomposed: decomposedStrategy,
};

export function strategyFor(form: FormName): Strategy {
  return STRATEGIES[form];
}

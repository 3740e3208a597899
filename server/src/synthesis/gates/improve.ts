import type { Random } from "../../logic/random";
import { sharedDiagrams } from "../core/diagrams";
import type { Context } from "../core/strategy";
import { Annealer, type Schedule } from "./annealing/annealer";
import type { Ground } from "./annealing/checker";
import { diagramGround, samplePaths } from "./annealing/diagram-checker";
import { tableGround } from "./annealing/table-checker";
import { truthTablesOf, type Patterns } from "./truth-tables";
import { annealWindows } from "./windows";
import { gateCount, XagBuilder, inputLiterals, type Xag } from "./xag";

/** A move takes time for every gate, so a larger circuit is annealed window by window. */
const MOST_GATES = 3000;
const MOST_DIAGRAM_NODES = 20_000;
/** A larger sample lets fewer wrong moves through to the diagrams, and slows every move. */
const SAMPLE_WORDS = { least: 4, most: 32, gatesForEachMore: 32 };
/** Longer passes anneal each window further, and cut the circuit anew less often. */
const PASS_STEPS_PER_GATE = 200;
/** The first chance of an uphill move is a heat over the size of the circuit, and the last is `cooling` times less. */
const TEMPERATURE = { heats: [2, 4, 8, 16], baseGates: 10, most: 0.5, cooling: 6 };

export interface Annealed {
  readonly best: Xag;
  /** Where the annealing stood, which may be above the best. */
  readonly last: Xag;
  /** The points that have refuted moves, for a function with no truth table. */
  readonly sample?: Patterns;
}

/** Anneals a right circuit until the budget is spent, in whichever way its size allows. */
export function anneal(context: Context, start: Xag, schedule: Schedule, sample?: Patterns): Annealed {
  const { options, budget, random } = context;
  const ground = gateCount(start) <= MOST_GATES ? groundFor(context, start, sample) : undefined;
  let annealed: Annealed = { best: start, last: start };
  if (ground) {
    const annealer = new Annealer(start, ground, options.objective, random);
    const isWhole = annealer.run(schedule, budget);
    const best = tidied(annealer.best);
    annealed = { best, last: isWhole ? tidied(annealer.circuit.toXag()) : best, sample: annealer.circuit.patterns };
  }
  while (!budget.exhausted && gateCount(annealed.best) > 0) {
    const pass = budget.slice(PASS_STEPS_PER_GATE * gateCount(annealed.best));
    const best = annealWindows(annealed.best, options.objective, schedule, pass, random);
    annealed = { ...annealed, best, last: best };
  }
  return annealed;
}

function groundFor({ problem, budget, random }: Context, start: Xag, learnt?: Patterns): Ground | undefined {
  const tables = truthTablesOf(problem);
  if (tables) return tableGround(tables, learnt);
  const diagrams = sharedDiagrams(problem);
  if (!diagrams || diagrams.diagram.size > MOST_DIAGRAM_NODES) return undefined;
  const words = Math.min(
    SAMPLE_WORDS.most,
    SAMPLE_WORDS.least + Math.floor(gateCount(start) / SAMPLE_WORDS.gatesForEachMore),
  );
  const sample = learnt && learnt.words <= 1.5 * words ? learnt : samplePaths(diagrams, start.inputs, words, random);
  return diagramGround(diagrams, sample, budget, random);
}

/** Without the equal and the trivial gates that moves leave behind. */
function tidied(xag: Xag): Xag {
  const builder = new XagBuilder(xag.inputs);
  return builder.build(builder.append(xag, inputLiterals(xag.inputs)));
}

/** A larger circuit melts at a lower temperature. Functions differ too, so each run draws its own. */
export function scheduleFor(gates: number, random: Random): Schedule {
  const { heats, baseGates, most, cooling } = TEMPERATURE;
  const hot = Math.min(most, random.pick(heats) / (gates + baseGates));
  return { hot, cold: hot / cooling };
}

/**
 * How much of each kernel's work makes one step, which is to be about a microsecond of one core. A wrong figure shifts
 * time between methods, and changing one changes what `--steps` gives.
 *
 * To measure one again, run a search that is mostly that kernel with `--jobs 1 --time 10` through the API, and divide
 * its `steps` by its `seconds`; the benchmark's `threads` suite does so for the three-level search. Scale the figure
 * until that gives a million.
 */
export const PER_STEP = {
  /** Word operations of the cover algebra, and cells visited in a covering table. */
  coverOperations: 320,
  /** Word operations of the three-level search on its sample. */
  sampleOperations: 330,
  /** Cells that the two-level search on minterms visits. */
  cellVisits: 250,
  /** Word operations of the annealing of gates. */
  gateOperations: 500,
  /** Words compared for the distance of two cubes. */
  distanceWords: 300,
  /** In the proof: words simulated, operands ordered, literals built into a diagram, and clauses that the solver visits. */
  simulatedWords: 400,
  orderedOperands: 100,
  diagramLiterals: 40,
  clauseVisits: 30,
} as const;

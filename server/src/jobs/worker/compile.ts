import type { Chip } from "../../devices/chips";
import { compileGal, DEFAULT_COMPILE_STEPS, type GalOutcome } from "../../devices/gal/compile";
import { configurationOf } from "../../devices/gal/configure";
import { adviceFor, chipReport } from "../../devices/gal/report";
import { partCount } from "../../devices/gal/split";
import { chipSource, locateFault } from "../../formats/chip-document";
import { writeJedec } from "../../formats/jedec/write";
import { LineIndex } from "../../formats/line-index";
import { describePins } from "../../formats/meaning/pins";
import type { SoundDocument } from "../../formats/read";
import { productsInSum } from "../../devices/gal/circuit";
import type { Design } from "../../logic/design";
import { galFor, type CompileOutcome, type CompileRequest } from "../compile";
import { JobError } from "../job-error";
import { compareAtPins } from "./verify";

/** With a time, each round has this many times the steps of the last. */
const GROWTH = 4;

/** No text leaves without a proof of the fuses that it gives when it is read back. */
export function compileProved(source: SoundDocument, request: CompileRequest): CompileOutcome {
  const chip = galFor(request.device);
  const { design, pins } = chipSource(source);
  const outcome = withinTime(request, (steps) => compileGal(design, pins, chip, { ...request, steps }));
  const { placement, faults } = outcome;
  if (!placement || faults.length > 0) return misfit(source, chip, outcome, request);
  const report = chipReport(placement, outcome);
  const text = writeJedec(configurationOf(placement), report.pins);
  const verdict = compareAtPins(source, text);
  if (!verdict.equal) {
    const message = `The fuses FAILED THEIR PROOF and were thrown away. This is a fault in Trilevel. ${verdict.message}`;
    throw new JobError("unproved", message);
  }
  return {
    fits: true,
    text,
    ...report,
    notes: [...describePins(source.design), ...lostFeedback(design), ...report.notes],
  };
}

/** A rewrite to equations calls an output `y_out` where `y` is an input too, and so cuts its feedback. */
function lostFeedback({ names: { inputs, outputs }, specification }: Design): string[] {
  if (specification.kind !== "equations") return [];
  return inputs
    .filter((name) => outputs.includes(`${name}_out`))
    .map(
      (name) =>
        `${name} and ${name}_out have a pin each. If ${name} was feedback before a rewrite, compile the original.`,
    );
}

function misfit(
  source: SoundDocument,
  chip: Chip,
  outcome: GalOutcome,
  { split = false }: CompileRequest,
): CompileOutcome {
  const { design, pins } = chipSource(source);
  const lines = new LineIndex(source.text);
  const problems = outcome.faults.map((fault) => {
    const { range, message } = locateFault(source, design, pins, fault);
    const { line, character } = lines.positionAt(range.start);
    return { range, message, line: line + 1, column: character + 1 };
  });
  return {
    fits: false,
    summary: `The design does not fit a ${chip.name}.`,
    problems,
    advice: adviceFor(chip, outcome, split),
  };
}

/** A round cannot be broken off, so the next begins only if it is likely to end in time. The first always runs. */
function withinTime({ time, steps }: CompileRequest, round: (steps?: number) => GalOutcome): GalOutcome {
  if (time === undefined) return round(steps);
  const deadline = performance.now() + 1000 * time;
  const most = steps ?? Infinity;
  let best: GalOutcome | undefined;
  for (let allowed = DEFAULT_COMPILE_STEPS.sums / GROWTH; ; allowed *= GROWTH) {
    const start = performance.now();
    const outcome = round(Math.min(allowed, most));
    if (!best || sizeOf(outcome) <= sizeOf(best)) best = outcome;
    const now = performance.now();
    if (!outcome.isCutShort || allowed >= most || now + GROWTH * (now - start) > deadline) return best;
  }
}

/** A part outweighs any number of products that a chip holds. */
function sizeOf({ placement, faults }: GalOutcome): number {
  if (!placement || faults.length > 0) return Infinity;
  return placement.circuit.sums.reduce((sum, each) => sum + productsInSum(each), 1000 * partCount(placement));
}

// The estimate on workers: first a sketch of each row, and then, if there is time, searches that go on from those.
import type { SopForm } from "../logic/form";
import type { Ledger } from "../synthesis/estimate/ledger";
import type { Assignment, Refinement } from "../synthesis/estimate/refinement";
import { ROWS } from "../synthesis/estimate/rows";
import type { SketchRequest } from "../synthesis/estimate/sketches";
import { isJobError } from "./job-error";
import { mostThreads } from "./minimize";
import type { Lease } from "./pool";
import type { Listeners } from "./reply";
import type { Thread } from "./thread";
import type { EstimateControl } from "./types";

/** Each worker makes its own covers and compiles its own code, so a third would gain little. */
const MOST_SKETCHERS = 2;
/** The rows that decide the recommendation come first. The decomposed form follows each family of gates. */
const SKETCH_ORDER = ["sop", "sop-phases", "and-or-xor", "and-or-and", "esop", "dual", "anf", "gates"] as const;
/** A timer cannot wait longer. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

export async function sketchRows(
  lease: Lease,
  threads: number,
  text: string,
  ledger: Ledger,
  { output, onFindings, onRows }: EstimateControl,
): Promise<void> {
  const queue = [...SKETCH_ORDER];
  const tell = (): void => void (ledger.rows && onRows?.(ledger.rows));
  const onForm: Listeners["onForm"] = (form) => {
    ledger.offer(form as SopForm);
    tell();
  };
  const sketch = async (thread: Thread, part: SketchRequest): Promise<void> => {
    const { row } = part;
    const sketched = await thread.call("sketch", part, { onForm });
    ledger.enter(row, sketched);
    tell();
    if (row === "and-or-xor" || row === "and-or-and")
      await sketch(thread, { row: "decomposed", family: row, from: sketched.built?.form });
  };
  const drain = async (thread: Thread): Promise<void> => {
    for (let row; (row = queue.shift());) await sketch(thread, { row });
  };
  const help = async (): Promise<void> => {
    const thread = lease.acquire("file");
    await thread.call("loadText", { text, output });
    await drain(thread);
  };
  const first = lease.acquire("file");
  await first.call("loadText", { text, output }, { onFindings });
  const helpers = Math.min(threads, MOST_SKETCHERS) - 1;
  // A new worker would take the core on which the first row's code is being compiled.
  if (helpers > 0 && !lease.hasIdle("file")) await sketch(first, { row: queue.shift()! });
  await Promise.all([drain(first), ...Array.from({ length: helpers }, help)]);
}

export async function refineRows(
  lease: Lease,
  threads: number,
  text: string,
  refinement: Refinement,
  { output, time = Infinity, onRows, onWarning }: EstimateControl,
): Promise<void> {
  let isOver = false;
  const tell = (): void => onRows?.(refinement.ledger.estimate);
  const perform = async (thread: Thread, assignment: Assignment, isLoaded: boolean): Promise<void> => {
    const { task, options } = assignment;
    if (!isLoaded) await thread.call("loadText", { text, output });
    const onForm: Listeners["onForm"] = (form) => {
      refinement.offer(assignment, form);
      tell();
    };
    const result = await thread.call("runTask", { task, options }, { onForm });
    if (isOver) return;
    refinement.absorb(assignment, result);
    tell();
  };
  const work = async (): Promise<void> => {
    let loaded: Thread | undefined;
    for (let assignment; !isOver && (assignment = refinement.next());) {
      // The workers that sketched have compiled most of what a search runs.
      const thread = loaded?.isAlive ? loaded : lease.acquire("file");
      try {
        await perform(thread, assignment, thread === loaded);
        loaded = thread;
      } catch (error) {
        if (!isJobError(error, "worker-failed") && !isJobError(error, "refused")) throw error;
        refinement.abandon(assignment);
        onWarning?.(`${error.message} The row ${ROWS[assignment.row].title} is not refined further.`);
      }
    }
  };
  const stop = (): void => {
    if (!isOver) refinement.interrupt();
    isOver = true;
  };
  // At once, since the next job may take the refinement up before this one has unwound.
  lease.signal.addEventListener("abort", stop);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, Math.min(1000 * time, MOST_MILLISECONDS))));
  try {
    await Promise.race([Promise.all(Array.from({ length: Math.min(threads, mostThreads(text)) }, work)), timeUp]);
  } finally {
    clearTimeout(timer);
    stop();
  }
}

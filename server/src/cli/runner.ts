import { compileLessEagerly, inlineLess } from "../jobs/node/compiler";
import { InlineWorker } from "../jobs/node/inline-worker";
import { createNodeRunner, nodePlatform } from "../jobs/node/runner";
import { JobRunner } from "../jobs/runner";
import { isTerminal } from "./terminal";

/** A job on more text seldom ends within the wait below. It could also fill this thread's heap, which has no cap. */
const MOST_INLINE_CHARACTERS = 300_000;
/** A job on less is over before the optimizing compiler matters, and setting that up takes time too. */
const MOST_INTERPRETED_CHARACTERS = 4000;
/** How long a call may hold this thread. That work is lost if it is not enough, and meanwhile no progress shows. */
const INLINE_MILLISECONDS = { watched: 1000, unwatched: 3000, stopped: 150 };

/** For a job that keeps a clock or several cores busy. */
export function threadedRunner(threads?: number): JobRunner {
  compileLessEagerly();
  return createNodeRunner({ threads });
}

/** For a job that does one thing at a time. On short texts it starts no thread unless it must. */
export function serialRunner(texts: readonly string[], stop?: AbortSignal): JobRunner {
  const characters = texts.reduce((sum, { length }) => sum + length, 0);
  if (characters > MOST_INLINE_CHARACTERS) return threadedRunner();
  if (characters > MOST_INTERPRETED_CHARACTERS) inlineLess();
  const platform = nodePlatform();
  const milliseconds = (): number =>
    INLINE_MILLISECONDS[stop?.aborted ? "stopped" : isTerminal() ? "watched" : "unwatched"];
  return new JobRunner({
    threads: platform.threads,
    spawn: (role, events) => new InlineWorker(milliseconds, events, (heard) => platform.spawn(role, heard)),
  });
}

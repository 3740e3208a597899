import { Script } from "node:vm";

type Ending = "done" | "late" | "interrupted";

/** `npx` and `npm run` pass a Ctrl-C on, so that it arrives again within this time. */
const ECHO_MILLISECONDS = 30;

/** Only a script can be stopped in mid-run, and it can reach `work` only through a global. */
const WORK = Symbol.for("trilevel.work");
const CALL_WORK = new Script(`globalThis[Symbol.for("${WORK.description}")]()`);

/** Runs `work` on this thread, and breaks it off after `milliseconds` or at a Ctrl-C, which no listener then hears. */
export function runWithin(milliseconds: number, work: () => void): Ending {
  let inner: Ending = "done";
  // Just after the outermost script ends, a Ctrl-C kills the process. So that script outlasts the echo.
  const outer = runScript(() => {
    inner = runScript(work, milliseconds);
    if (inner === "interrupted") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ECHO_MILLISECONDS);
  });
  return outer === "done" ? inner : outer;
}

function runScript(work: () => void, timeout?: number): Ending {
  Reflect.set(globalThis, WORK, work);
  try {
    CALL_WORK.runInThisContext({ timeout, breakOnSigint: true });
    return "done";
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return "late";
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return "interrupted";
    throw error;
  }
}

import { spawnSync } from "node:child_process";
import type { Figures } from "../server/src/logic/cost";
import type { Run } from "./store";

const TIMEOUT_MILLISECONDS = 120_000;

/**
 * Asks an outside program, `judge SPEC RESULT`, which prints `{"equivalent": true, "products": 7, "literals": 20}`
 * or an object with no `equivalent`. Throws if it finds the result wrong, or counts it otherwise.
 */
export function askJudge(
  judge: string,
  specification: string,
  result: string,
  figures: Figures,
  milliseconds = TIMEOUT_MILLISECONDS,
): Run["judge"] {
  // In a group of its own, since a solver that outlived it would slow every later row.
  const options = { encoding: "utf8", timeout: milliseconds, detached: true } as const;
  const call = spawnSync(judge, [specification, result], options);
  if (call.signal) endGroup(call.pid);
  if (call.error && !call.signal) throw new Error(`The judge did not start: ${call.error.message}`);
  const verdict = call.stdout.startsWith("{") ? JSON.parse(call.stdout) : {};
  if (verdict.equivalent === undefined) return "undecided";
  if (!verdict.equivalent) throw new Error("The judge finds the result WRONG.");
  for (const figure of ["products", "literals", "gates", "ands"] as const) {
    if (figure in verdict && verdict[figure] !== figures[figure]) {
      throw new Error(`The judge counts ${verdict[figure]} ${figure}, not ${figures[figure]}.`);
    }
  }
  return "accepted";
}

function endGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // Nothing of it is left, or the system has no groups.
  }
}

import { execFile } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";

/** Runs the command line of a folder of bundles. The line is split at its spaces, and the code is a shell's. */
export function runCommand(bundles, line, cwd, during = undefined) {
  return new Promise((resolve) => {
    const args = [join(bundles, "cli.js"), ...line.split(" ")];
    const child = execFile(process.execPath, args, { cwd, env: {} }, (_, stdout, stderr) =>
      resolve({ code: child.exitCode ?? 128 + constants.signals[child.signalCode], stdout, stderr }),
    );
    during?.(child);
  });
}

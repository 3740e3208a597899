import assert from "node:assert/strict";
import { InlineWorker } from "../../../server/src/jobs/node/inline-worker";
import { JobRunner } from "../../../server/src/jobs/runner";
import { serveRequests } from "../../../server/src/jobs/worker/serve";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { multiplierText } from "../../support/product";
import { scriptedPlatform } from "./scripted-platform";

const SOP = { ...DEFAULT_OPTIONS, form: "sop" };
const onPosix = process.platform === "win32" ? it.skip : it;

/** Minimizes on inline workers. In the call `name`, they run `fault` in place of their last reply. */
async function minimize(name, fault, milliseconds, control = {}) {
  const { platform, workers } = scriptedPlatform();
  const server = (post) => {
    let current;
    const serve = serveRequests((reply) => (current === name && reply.kind === "value" ? fault() : post(reply)));
    return (request) => ((current = request.name), serve(request));
  };
  const spawn = (role, events) =>
    new InlineWorker(
      () => milliseconds,
      events,
      (heard) => platform.spawn(role, heard),
      server,
    );
  let findings = 0;
  const onFindings = () => findings++;
  const result = await new JobRunner({ threads: 1, spawn }).minimize(multiplierText(2), SOP, {
    ...control,
    onFindings,
  });
  return { text: result.text, warnings: result.warnings, findings, threads: workers.length };
}

function hang() {
  for (;;);
}

describe("an inline worker", () => {
  for (const name of ["open", "load", "runTask", "write"]) {
    it(`hands over to a thread when ${name} crashes or takes too long, and the result is the same`, async () => {
      const sound = await minimize("no call", hang, 60_000);
      assert.deepEqual([sound.threads, sound.findings], [0, 1]);
      assert.deepEqual(await minimize(name, assert.fail, 60_000), { ...sound, threads: 1 });
      const { threads, ...late } = await minimize(name, hang, 200);
      assert.ok(threads > 0);
      assert.deepEqual({ ...late, threads: 0 }, sound);
    });
  }

  onPosix("passes a Ctrl-C on, and keeps the forms that it had found", async () => {
    const stop = new AbortController();
    const others = process.listeners("SIGINT");
    process.removeAllListeners("SIGINT").once("SIGINT", () => stop.abort());
    try {
      const interrupt = () => (process.kill(process.pid, "SIGINT"), hang());
      const { text } = await minimize("runTask", interrupt, 600_000, { stop: stop.signal });
      assert.ok(stop.signal.aborted);
      assert.match(text, /^\.i 4/m);
    } finally {
      for (const listener of others) process.on("SIGINT", listener);
    }
  });
});

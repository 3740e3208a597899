// Preloaded into a language server under test. It answers the test's questions over Node's IPC channel.
/* eslint-disable @typescript-eslint/no-require-imports -- loaded by `require` */
const { Worker } = require("node:worker_threads");

const workers = new Set();
const post = Worker.prototype.postMessage;
let held;
let isHeld;

process.on("worker", (worker) => {
  workers.add(worker);
  worker.on("exit", () => workers.delete(worker));
});

Worker.prototype.postMessage = function (request) {
  if (held && isHeld(request)) held.push([this, request]);
  else post.call(this, request);
};

function hold(test) {
  held ??= [];
  isHeld = test;
}

const questions = {
  workers: () => workers.size,
  killWorkers: () => Promise.all([...workers].map((worker) => worker.terminate())),
  holdEstimates: () => hold(({ name }) => name === "sketch"),
  holdLaterRows: () => hold(({ name, argument }) => name === "sketch" && argument.row !== "sop"),
  holdSearches: () => hold(({ name }) => name === "runTask"),
  holdCalls: () => hold(({ name }) => name !== undefined),
  held: () => held.length,
  /** The forms of the held searches whose workers still wait for them. */
  searching: () => held.filter(([worker]) => workers.has(worker)).map(([, { argument }]) => argument.options.form),
  release() {
    for (const [worker, request] of held) post.call(worker, request);
    held = undefined;
  },
  memory() {
    globalThis.gc();
    return process.memoryUsage();
  },
};

process.on("message", async (question) => process.send({ answer: await questions[question]() }));

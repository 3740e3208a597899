import assert from "node:assert/strict";
import { mock } from "node:test";
import { readPla } from "../../../server/src/formats/read";
import { createCover } from "../../../server/src/logic/cover";
import { asForm } from "../../../server/src/logic/design";
import { threeLevel } from "../../../server/src/logic/form";
import { GATE_G1 } from "../../../server/src/logic/gate";
import { Random } from "../../../server/src/logic/random";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { eventually } from "../../support/eventually";
import { assertImplements } from "../../support/functions";
import { multiplierText } from "../../support/product";
import { scriptedRunner } from "./scripted-platform";

const TEXT = multiplierText(2);
const { specification } = readPla(TEXT).design;
const nothing = createCover(specification.space);
const asThreeLevel = (g1) => threeLevel(g1, nothing, new Array(4).fill(GATE_G1));
/** The file's own nine rows. */
const RIGHT = asThreeLevel(specification.on);
const WRONG = asThreeLevel({ ...specification.on, count: 2 });
const SHORT = { ...DEFAULT_OPTIONS, steps: 120_000 };
const ENDLESS = { ...DEFAULT_OPTIONS, time: 1e6 };

const assertRight = (result) => assertImplements(specification, asForm(readPla(result.text).design.specification));
const isTask = (request) => request.name === "runTask";

/** No task ever ends. The first hands its worker to the test, which reports forms through it. */
function stuckRunner(script = () => false) {
  let sketcher;
  const scripted = scriptedRunner((request, worker) => {
    if (isTask(request) && request.argument.task.id === 0) sketcher = worker;
    return isTask(request) || script(request, worker);
  });
  const started = () => eventually(() => (assert.ok(sketcher), sketcher));
  const report = async (form) => (await started()).reply({ kind: "form", form });
  return { ...scripted, started, report };
}

describe("a minimization", () => {
  it("gives a proved text, its figures and a message, and reports its progress", async () => {
    const costs = [];
    const onProgress = ({ best }) => best && costs.push(best.value);
    const result = await scriptedRunner().runner.minimize(TEXT, SHORT, { onProgress });
    assertRight(result);
    assert.deepEqual([result.rowsInFile, result.twoLevel.products, result.isSaving], [16, 7, true]);
    assert.match(
      result.message,
      /^4 products, down from 7\. Two levels take 7 products, and Three-level 42% fewer\. 16 rows in the file\./,
    );
    assert.deepEqual(result.warnings, []);
    assert.equal(costs.at(-1), result.figures.products);
  });

  it("does not pass a result off as a saving when only the file was larger", async () => {
    const result = await scriptedRunner().runner.minimize(".i 2\n.o 1\n10 1\n11 1\n", SHORT);
    assert.deepEqual([result.rowsInFile, result.cost.value, result.isSaving], [2, 1, false]);
    assert.match(result.message, /no saving/);
  });

  it("gives the size of a file of equations in literals", async () => {
    const text = ".i 2\n.o 1\n.type equations\nf0 = x0 & x1 ^ x0\n";
    const { message } = await scriptedRunner().runner.minimize(text, { ...DEFAULT_OPTIONS, form: "sop" });
    assert.match(message, /^1 product\. 3 literals in the file\./);
  });

  it("does not say that a file has come down from two levels when it was below them before", async () => {
    const { runner } = scriptedRunner();
    const { message } = await runner.minimize((await runner.minimize(TEXT, SHORT)).text, SHORT);
    assert.match(message, /^4 products\. Two levels take 7 products/);
  });

  it("ends no worse than its head start, and counts from that one's two-level cover", async () => {
    const stop = AbortSignal.abort();
    const headStart = { form: RIGHT, twoLevel: { products: 10, literals: 40 } };
    const result = await stuckRunner().runner.minimize(TEXT, ENDLESS, { stop, headStart });
    assertRight(result);
    assert.match(result.message, /^9 products, down from 10\./);
  });

  it("goes on without a head start that fails its proof", async () => {
    const result = await scriptedRunner().runner.minimize(TEXT, SHORT, { headStart: { form: WRONG } });
    assertRight(result);
    assert.deepEqual([result.cost.value, result.warnings.length], [4, 1]);
  });

  it("keeps to a limit that turns no search on", async () => {
    const { runner, report } = stuckRunner();
    const job = runner.minimize(TEXT, { ...DEFAULT_OPTIONS, method: "paper" }, { mostSeconds: 0 });
    await report(RIGHT);
    assert.equal((await job).stopReason, "time");
    const sum = await scriptedRunner().runner.minimize(TEXT, { ...DEFAULT_OPTIONS, form: "sop" }, { mostSeconds: 1e6 });
    assert.equal(sum.text, (await scriptedRunner().runner.minimize(TEXT, { ...DEFAULT_OPTIONS, form: "sop" })).text);
  });

  it("claims no saving, and says why, when the two-level cover is never finished", async () => {
    const { runner, report } = stuckRunner();
    const stop = new AbortController();
    const job = runner.minimize(TEXT, ENDLESS, { stop: stop.signal });
    await report(RIGHT);
    stop.abort();
    const { message, twoLevel, isSaving } = await job;
    assert.deepEqual([twoLevel, isSaving], [undefined, false]);
    assert.match(
      message,
      /^9 products\. \d+ rows in the file\. The two-level cover was not finished in time, so no saving/,
    );
  });

  it("counts the two-level cover for each output apart when the result is counted so", async () => {
    const result = await scriptedRunner().runner.minimize(".i 2\n.o 3\n11 111\n", { ...SHORT, perOutput: true });
    assert.deepEqual([result.twoLevel.products, result.cost.value, result.isSaving], [3, 3, false]);
    assert.match(
      result.message,
      /^3 product terms, no saving\. Two levels take 3 product terms, and Three-level as many/,
    );
  });

  it("gives the same bytes for a budget in steps, in whatever order the workers answer", async () => {
    const texts = new Set();
    for (const threads of [1, 2, 5]) {
      const random = new Random(threads);
      const delay = (request, worker) => isTask(request) && setTimeout(() => worker.serve(request), random.below(20));
      texts.add((await scriptedRunner(delay, threads).runner.minimize(multiplierText(3), SHORT)).text);
    }
    assert.equal(texts.size, 1);
  });

  it("refuses a file with an error, naming its line", async () => {
    const job = scriptedRunner().runner.minimize(".i 2\n.o 1\n11 1\n1? 1\n", SHORT);
    await assert.rejects(job, { kind: "invalid-file", message: /line 4/ });
  });

  for (const form of ["three-level", "and-or-xor", "and-or-and"]) {
    it(`refuses ${form} for too many outputs without a search`, async () => {
      const job = stuckRunner().runner.minimize(`.i 1\n.o 1025\n1 ${"1".repeat(1025)}\n`, { ...ENDLESS, form });
      await assert.rejects(job, { kind: "refused", message: /2,050 output columns, past the limit of 2,048/ });
    });
  }

  for (const reason of ["time", "stopped"]) {
    it(`waits for a first form, then ends its workers (${reason})`, async () => {
      const { runner, living, started, report } = stuckRunner();
      const [time, stop] = reason === "time" ? [0, undefined] : [1e6, AbortSignal.abort()];
      const job = runner.minimize(TEXT, { ...DEFAULT_OPTIONS, time }, { stop });
      const sketcher = await started();
      await report(RIGHT);
      const result = await job;
      assertRight(result);
      assert.equal(result.stopReason, reason);
      assert.ok(!living().includes(sketcher));
    });
  }

  it("is cancelled at once, with no form and no answer from any worker", async () => {
    const { runner, living } = scriptedRunner(() => true);
    const cancel = new AbortController();
    const job = runner.minimize(TEXT, ENDLESS, { signal: cancel.signal });
    cancel.abort();
    await assert.rejects(job, { kind: "cancelled" });
    assert.ok(living().every((worker) => worker.role === "search" && !worker.keepsAlive));
  });

  it("falls back on an earlier form, loudly, when the best fails its proof", async () => {
    const { runner, report } = stuckRunner();
    const stop = new AbortController();
    const job = runner.minimize(TEXT, ENDLESS, { stop: stop.signal });
    await report(RIGHT);
    await report(WRONG);
    stop.abort();
    const result = await job;
    assertRight(result);
    assert.match(result.warnings.join(), /FAILED ITS PROOF/);
  });

  it("gives no result when no form passes its proof", async () => {
    const { runner, report } = stuckRunner();
    const job = runner.minimize(TEXT, ENDLESS, { stop: AbortSignal.abort() });
    await report(WRONG);
    await assert.rejects(job, { kind: "unproved", message: /At input/ });
  });

  it("gives the form that it has proved when the best one's proof does not end in time", async () => {
    let proofs = 0;
    const { runner, report } = stuckRunner((request) => request.name === "write" && ++proofs > 1);
    const stop = new AbortController();
    const job = runner.minimize(TEXT, ENDLESS, { stop: stop.signal });
    await report(RIGHT);
    await eventually(() => assert.equal(proofs, 1));
    await report(WRONG);
    stop.abort();
    assertRight(await job);
  });

  it("does not wait for the proof of a form that it has since beaten", async () => {
    let proofs = 0;
    const { runner, report } = stuckRunner((request) => request.name === "write" && ++proofs === 1);
    const stop = new AbortController();
    const job = runner.minimize(TEXT, ENDLESS, { stop: stop.signal });
    await report({ ...RIGHT, g2: specification.on });
    await eventually(() => assert.equal(proofs, 1));
    await report(RIGHT);
    stop.abort();
    assert.equal((await job).figures.products, 9);
  });

  it("waits past the deadline for the proof of a finished two-level cover", async () => {
    let clock = 0;
    const now = mock.method(performance, "now", () => clock);
    try {
      const proofs = [];
      const holdLaterProofs = (request, worker) => request.name === "write" && proofs.push([request, worker]) > 1;
      const { runner, started, report } = stuckRunner(holdLaterProofs);
      const job = runner.minimize(TEXT, { ...DEFAULT_OPTIONS, time: 10 });
      const first = await started();
      clock = 1000;
      await report({ ...RIGHT, g2: specification.on });
      await eventually(() => assert.equal(proofs.length, 1));
      const twoLevel = { products: 9, literals: 36 };
      first.reply({ kind: "value", value: { candidate: { form: RIGHT }, steps: 1, twoLevel } });
      await eventually(() => assert.equal(proofs.length, 2));
      // Each look at the clock finds it later, so the grace is soon over.
      clock = 10_000;
      now.mock.mockImplementation(() => Math.min((clock += 100), 14_000));
      await eventually(() => assert.ok(clock > 20_000));
      proofs[1][1].serve(proofs[1][0]);
      assert.equal((await job).figures.products, 9);
    } finally {
      now.mock.restore();
    }
  });

  it("lets only the first task go on when the time left is what a proof takes, and takes its form", async () => {
    let clock = 0;
    const now = mock.method(performance, "now", () => clock);
    try {
      let proofs = 0;
      const slowProof = (request) => void (request.name === "write" && ++proofs === 1 && (clock += 4000));
      const { runner, living, started, report } = stuckRunner(slowProof);
      const job = runner.minimize(TEXT, { ...DEFAULT_OPTIONS, time: 10 });
      const first = await started();
      clock = 1500;
      await report({ ...RIGHT, g2: specification.on });
      await eventually(() =>
        assert.deepEqual(
          living().filter(({ role }) => role === "search"),
          [first],
        ),
      );
      first.reply({ kind: "value", value: { candidate: { form: RIGHT }, steps: 1 } });
      const { figures, stopReason } = await job;
      assert.deepEqual([figures.products, stopReason], [9, "time"]);
    } finally {
      now.mock.restore();
    }
  });

  it("does not rest after a slow proof when it has a far better form", async () => {
    let [clock, proofs] = [0, 0];
    const now = mock.method(performance, "now", () => clock);
    try {
      const { runner, started, report } = stuckRunner(
        (request) => void (request.name === "write" && (proofs++, (clock += 4000))),
      );
      const stop = new AbortController();
      const job = runner.minimize(TEXT, ENDLESS, { stop: stop.signal });
      await started();
      clock = 1000;
      await report({ ...RIGHT, g2: specification.on });
      await eventually(() => assert.equal(proofs, 1));
      await report(RIGHT);
      await eventually(() => assert.equal(proofs, 2));
      stop.abort();
      assert.equal((await job).figures.products, 9);
    } finally {
      now.mock.restore();
    }
  });

  it("starts fewer workers for a long file than it is asked to", async () => {
    const { runner, workers, report } = stuckRunner();
    const long = `#${" ".repeat(7_000_000)}\n${TEXT}`;
    const job = runner.minimize(long, ENDLESS, { threads: 16, stop: AbortSignal.abort() });
    await report(RIGHT);
    await job;
    assert.equal(workers.filter(({ role }) => role === "search").length, 2);
  });

  it("keeps the form in hand when its worker dies", async () => {
    const { runner, started, report } = stuckRunner();
    const job = runner.minimize(TEXT, ENDLESS);
    await report(RIGHT);
    (await started()).die();
    const result = await job;
    assertRight(result);
    assert.equal(result.stopReason, "worker-failed");
    assert.match(result.warnings.join(), /crashed \(as scripted\)/);
  });

  for (const [name, warnings] of [
    ["runTask", 1],
    ["write", 0],
  ]) {
    it(`survives one death in ${name}`, async () => {
      let deaths = 0;
      const dieOnce = (request, worker) =>
        request.name === name && request.argument.task?.id !== 0 && deaths++ === 0 && (worker.die(), true);
      const result = await scriptedRunner(dieOnce).runner.minimize(TEXT, SHORT);
      assertRight(result);
      assert.equal(result.warnings.length, warnings);
    });
  }
});

describe("the runner", () => {
  for (const name of ["open", "load", "runTask", "write"]) {
    it(`serves on after every worker dies in ${name}`, async () => {
      let isFaulty = true;
      const { runner } = scriptedRunner((request, worker) => isFaulty && request.name === name && (worker.die(), true));
      await assert.rejects(runner.minimize(TEXT, SHORT), { kind: "worker-failed" });
      isFaulty = false;
      assertRight(await runner.minimize(TEXT, { ...DEFAULT_OPTIONS, form: "sop" }));
    });
  }

  it("reuses idle workers, which keep no process alive, unless they have died", async () => {
    const { runner, workers } = scriptedRunner();
    await runner.verify(TEXT, TEXT);
    await runner.fit(TEXT, "gal16v8");
    assert.deepEqual(
      workers.map((worker) => worker.keepsAlive),
      [false],
    );
    workers[0].die();
    assert.ok((await runner.verify(TEXT, TEXT)).equal);
  });

  it("keeps an estimate's workers through a pause in editing, and then ends them", async () => {
    const { runner, living } = scriptedRunner();
    mock.timers.enable({ apis: ["setTimeout"] });
    try {
      await runner.estimate(TEXT);
      mock.timers.tick(120_000);
      assert.equal(living().length, 2);
      mock.timers.tick(60_000);
      assert.deepEqual(living(), []);
    } finally {
      mock.timers.reset();
    }
  });

  it("leaves no worker after dispose, and cancels running and waiting jobs", async () => {
    const { runner, workers, living } = scriptedRunner((request) => request.argument?.row === "gates");
    await runner.verify(TEXT, TEXT);
    const jobs = Array.from({ length: 20 }, () => runner.estimate(TEXT));
    await eventually(() => assert.equal(workers.length, 4));
    runner.dispose();
    await Promise.all([...jobs, runner.estimate(TEXT)].map((job) => assert.rejects(job, { kind: "cancelled" })));
    assert.deepEqual(living(), []);
  });

  it("gives a cancelled estimate's turn to the next job", async () => {
    const { runner } = scriptedRunner((request) => request.argument?.row === "gates");
    const cancel = new AbortController();
    const stuck = [1, 2, 3].map(() =>
      assert.rejects(runner.estimate(TEXT, { signal: cancel.signal }), { kind: "cancelled" }),
    );
    const waiting = runner.verify(TEXT, TEXT);
    cancel.abort();
    await Promise.all(stuck);
    assert.ok((await waiting).equal);
  });

  it("gives the same estimate on one worker as on two, and tells a file's findings once", async () => {
    const runs = [1, 2].map((threads) => scriptedRunner(undefined, threads));
    const text = ".i 2\n.o 1\n1x 1\n";
    let told = 0;
    const [alone, split] = await Promise.all(
      runs.map(({ runner }) => runner.estimate(text, { onFindings: () => told++ })),
    );
    assert.deepEqual(alone, split);
    assert.deepEqual([told, ...runs.map(({ workers }) => workers.length)], [2, 1, 2]);
  });

  it("refines an estimate for a time, past the loss of its workers", async () => {
    const { runner } = scriptedRunner((request, worker) => isTask(request) && (worker.die(), true));
    const warnings = [];
    const estimate = await runner.estimate(TEXT, { time: 1e9, onWarning: (message) => warnings.push(message) });
    assert.equal(estimate.sop.products, 7);
    assert.match(warnings[0], /A worker crashed.*AND-OR-XOR is not refined further/);
    assert.equal((await stuckRunner().runner.estimate(TEXT, { time: 0.001 })).sop.products, 7);
    await assert.rejects(runner.estimate(TEXT, { time: -1 }), { name: "SettingsError" });
  });

  it("estimates one output", async () => {
    const { runner } = scriptedRunner();
    assert.equal((await runner.estimate(TEXT, { output: 0 })).sop.products, 1);
    await assert.rejects(runner.estimate(TEXT, { output: 4 }), { kind: "refused" });
  });
});

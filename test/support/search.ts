import { DEFAULT_OPTIONS } from "../../server/src/synthesis/core/options";
import { Problem } from "../../server/src/synthesis/core/problem";
import { Portfolio } from "../../server/src/synthesis/portfolio/portfolio";
import { runTask } from "../../server/src/synthesis/portfolio/task";

/** Runs a whole search in this thread, as `workers` workers would that finish in the order that `pick` gives. */
export function runSearch(specification, settings, { workers = 1, pick = () => 0, onForm = () => {} } = {}) {
  const options = { ...DEFAULT_OPTIONS, ...settings };
  const portfolio = new Portfolio(options);
  const problems = Array.from({ length: workers }, () => new Problem(specification));
  const running = [];
  for (;;) {
    for (let task; running.length < workers && (task = portfolio.next());) running.push(structuredClone(task));
    if (portfolio.finished) return portfolio;
    const [task] = running.splice(pick(running.length), 1);
    const result = runTask(problems[task.id % workers], options, task, (form) => {
      onForm(form);
      portfolio.offer(form);
    });
    if (result.candidate) onForm(result.candidate.form);
    portfolio.absorb(task, structuredClone(result));
  }
}

/** The form that one named start gives, if any. */
export function runStart(specification, settings, starts, name) {
  const options = { ...DEFAULT_OPTIONS, ...settings };
  const start = starts(options).findIndex((entry) => entry.name === name);
  const task = { kind: "start", id: 1, start, seed: options.seed, steps: starts(options)[start].steps };
  return runTask(new Problem(specification), options, task, () => {}).candidate?.form;
}

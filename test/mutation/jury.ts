// Tries tests on a mutant until one fails, the likeliest for its time first.
import { passes } from "./rerun.js";

/** Evidence from another mutant of the file counts half when it stands this many lines away. */
const NEAR_LINES = 4;
/** Every test has some chance, and a very short one has less than its time suggests. */
const LEAST_ODDS = 0.002;
const LEAST_MS = 15;
/** Tests of one file are alike, so each that has passed makes the next this much dearer. */
const ALIKE = 0.3;

const cpuMs = () => process.cpuUsage().user / 1000;

export function nameOf(task) {
  return task.suite ? `${nameOf(task.suite)} > ${task.name}` : task.name;
}

/** A run's suites are its folders, and theirs are the test files. */
function fileOf(task) {
  return task.suite.suite ? fileOf(task.suite) : task;
}

/** The tests of a suite that has run. */
export function testsIn(task) {
  if (task.type !== "test") return task.tasks.flatMap(testsIn);
  if (task.result?.state !== "pass") throw new Error(`"${task.name}" must pass before the core is mutated.`);
  return [task];
}

export class Jury {
  #testsFor;
  #hints = [];

  /** `testsFor` gives the tests that may kill a mutant. Where they are few, they are about its part of the file. */
  constructor(mutants, testsFor) {
    this.#testsFor = testsFor;
    for (const mutant of mutants) this.#hint(mutant, testsFor(mutant));
  }

  /** `likely` names the test that killed it last time. No test is begun after `withinMs` of CPU. */
  async killerOf(mutant, core, likely, withinMs) {
    const deadline = cpuMs() + withinMs;
    for (const test of this.#queueFor(mutant, likely)) {
      if (cpuMs() > deadline) break;
      if (await passes(test, core)) continue;
      this.#hint(mutant, [test]);
      this.#hint(mutant, testsIn(test.suite));
      return test;
    }
    return undefined;
  }

  #hint({ file, line }, tests) {
    this.#hints.push({ file, line, tests });
  }

  #queueFor(mutant, likely) {
    const odds = new Map(this.#testsFor(mutant).map((test) => [test, LEAST_ODDS]));
    for (const { line, tests } of this.#hints.filter(({ file }) => file === mutant.file)) {
      const share = 1 / tests.length / (1 + Math.abs(line - mutant.line) / NEAR_LINES);
      for (const test of tests) if (odds.has(test)) odds.set(test, odds.get(test) + share);
    }
    const costOf = (test) => (nameOf(test) === likely ? 0 : (test.result.duration + LEAST_MS) / odds.get(test));
    const byCost = (a, b) => a.cost - b.cost;
    const queue = [...odds.keys()].map((test) => ({ test, cost: costOf(test) })).sort(byCost);
    const tried = new Map();
    for (const entry of queue) {
      const file = fileOf(entry.test);
      tried.set(file, (tried.get(file) ?? 0) + 1);
      entry.cost *= 1 + ALIKE * tried.get(file);
    }
    return queue.sort(byCost).map(({ test }) => test);
  }
}

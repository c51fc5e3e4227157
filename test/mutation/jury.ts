// Tries tests on a mutant until one fails, the likeliest for its time first.
import { passes } from "./rerun.js";

/** Evidence from another mutant of the file counts half when it stands this many lines away. */
const NEAR_LINES = 4;
/** Every test has some chance, and takes some time to begin. */
const LEAST_ODDS = 0.002;
const LEAST_MS = 3;

const cpuMs = () => process.cpuUsage().user / 1000;

export function nameOf(task) {
  return task.suite ? `${nameOf(task.suite)} > ${task.name}` : task.name;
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
    return [...odds.keys()]
      .map((test) => ({ test, cost: costOf(test) }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ test }) => test);
  }
}

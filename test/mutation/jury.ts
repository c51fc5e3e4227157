// Runs vitest's collected tests again, on another core, until one fails.
import { runInNewContext } from "node:vm";
import { TestRunner } from "vitest";
import { builtInCore, compileCore } from "../../host/unit/core/build.js";

function testsIn(task) {
  return task.type === "test" ? [task] : task.tasks.flatMap(testsIn);
}

/** A mutant may loop for ever inside one tick. Only the timeout of `node:vm` can break into that. */
async function fails(test) {
  const timeout = Math.ceil(5000 + 20 * test.result.duration);
  try {
    await runInNewContext("run()", { run: TestRunner.getTestFn(test) }, { timeout });
    return false;
  } catch {
    return true;
  }
}

const cpuMs = () => process.cpuUsage().user / 1000;

export class Jury {
  #tests;

  /** The suite must have run. Its quickest tests come first, until others prove to be killers. */
  constructor(suite) {
    const tests = testsIn(suite);
    const failed = tests.find((test) => test.result?.state !== "pass");
    if (failed) throw new Error(`"${failed.name}" must pass before the core is mutated.`);
    this.#tests = tests.sort((a, b) => a.result.duration - b.result.duration);
  }

  /** The name of a test that fails on this `.wasm`, if any does. No test is begun after `withinMs` of CPU. */
  async killerOf(wasm, likely, withinMs = Number.POSITIVE_INFINITY) {
    const deadline = cpuMs() + withinMs;
    Object.assign(builtInCore(), { module: compileCore(wasm).module });
    for (const test of new Set([...this.#tests.filter(({ name }) => name === likely), ...this.#tests])) {
      if (cpuMs() > deadline) break;
      if (!(await fails(test))) continue;
      this.#tests = [...new Set([test, ...this.#tests])];
      return test.name;
    }
    return undefined;
  }
}

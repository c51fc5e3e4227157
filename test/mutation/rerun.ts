// Runs one of vitest's collected tests again, on another core.
import { setMaxListeners } from "node:events";
import { createContext, Script } from "node:vm";
import { TestRunner } from "vitest";
import { builtInCore } from "../../host/unit/core/build.js";

// Each rerun of a test adds a listener to its abort signal.
setMaxListeners(0);

const { Instance } = WebAssembly;
const script = new Script("run()");
const context = createContext();

/**
 * `mutation` is what the core imports under that name. A mutant may loop for ever inside one tick, and only the timeout
 * of `node:vm` can break into that.
 */
export async function passes(test, { module, mutation }, timeout = Math.ceil(1500 + 20 * test.result.duration)) {
  Object.assign(builtInCore(), { module });
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, [compiled, imports]) => new Instance(compiled, { ...imports, mutation }),
  });
  context.run = TestRunner.getTestFn(test);
  try {
    await script.runInContext(context, { timeout });
    return true;
  } catch {
    return false;
  } finally {
    WebAssembly.Instance = Instance;
  }
}

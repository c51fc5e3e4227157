// Finds the tests that infect each mutant, in one run of them all.
import { withProbes } from "./probes.js";
import { rebuildWith } from "./rebuild.js";
import { passes } from "./rerun.js";

const TIMEOUT_MS = 600_000;

/** A mutant whose probe traps is added to `trapping`, and the test is run again without that probe. */
async function infectedBy(test, module, trapping) {
  const infected = new Set(trapping);
  const probing = new WebAssembly.Global({ value: "i32", mutable: true }, 0);
  const mutation = { probing, isInfected: (id) => infected.has(id), infect: (id) => infected.add(id).has(id) };
  const passed = await passes(test, { module, mutation }, TIMEOUT_MS);
  if (probing.value !== 0) return infectedBy(test, module, trapping.add(probing.value));
  if (!passed) throw new Error(`"${test.name}" fails on the core with probes.`);
  return infected;
}

/** Gives a function from a mutant to the tests that may kill it. For one that has no probe, that is all of them. */
export async function survey(tests, sources, mutants) {
  if (mutants.length === 0) return () => tests;
  const { module, held } = await rebuildWith(mutants, (some) => withProbes(sources, some));
  const trapping = new Set();
  const infected = new Map();
  for (const test of tests) infected.set(test, await infectedBy(test, module, trapping));
  return (mutant) => (held.has(mutant) ? tests.filter((test) => infected.get(test).has(mutant.id)) : tests);
}

// `npm run mutate -- [OPTION…] [PATH…]` tests the tests. A PATH is the start of a path under assembly/.
//
//   --resume       skips the mutants that an earlier run killed
//   --workers N    splits the run over N processes
//   --tests TEXT   uses only the test files with this in their paths: with --resume, to try new tests on the living
//   --within S     counts a mutant as alive once it has lived through S seconds of tests, for a first look
//   --separately   gives each mutant a build of its own and every test, which is slow and checks the quick way
import { parseArgs } from "node:util";
import { startVitest } from "vitest/node";
import { packagePath } from "../../host/formats/paths.js";
import { isEquivalent, staleEntries } from "./equivalents.js";
import { keyOf, readLedger } from "./ledger.js";
import { coreSources, mutantsUnder } from "./parts.js";
import { printScore } from "./score.js";

function fail(message) {
  console.error(message);
  process.exit(1);
}

const { values, positionals } = parseArgs({
  options: {
    resume: { type: "boolean", default: false },
    workers: { type: "string", default: "1" },
    tests: { type: "string", default: "" },
    within: { type: "string" },
    separately: { type: "boolean", default: false },
  },
  allowPositionals: true,
});
const paths = positionals.length > 0 ? positionals.map((path) => path.replace(/^assembly\//, "")) : [""];
const workers = Number(values.workers);
if (!Number.isInteger(workers) || workers < 1) fail("--workers takes a whole number from 1.");
if (values.within && !(values.within > 0)) fail("--within takes a number of seconds.");

const sources = coreSources();
const stale = staleEntries(mutantsUnder([""], sources));
if (stale.length > 0) fail(`equivalents.yaml lists mutants that do not exist:\n${stale.join("\n")}`);
const mutants = mutantsUnder(paths, sources);
if (mutants.length === 0) fail(`No mutants under ${paths.join(", ")}.`);

const earlier = readLedger();
const isSettled = (key) => values.resume && earlier.has(key) && earlier.get(key).verdict !== "alive";
const keys = mutants
  .filter((mutant) => !isEquivalent(mutant))
  .map(keyOf)
  .filter((key) => !isSettled(key));

const trialOf = (worker) => ({
  test: {
    name: `worker ${worker + 1}`,
    include: ["test/mutation/trial.ts"],
    provide: { options: { ...values, keys: keys.filter((_, i) => i % workers === worker) } },
    // Reruns have their own timeout. Vitest's timer would outlive a test that is broken off, and fail the run.
    testTimeout: 0,
  },
});
await startVitest("test", [], {
  config: false,
  root: packagePath(""),
  projects: Array.from({ length: workers }, (_, worker) => trialOf(worker)),
  maxWorkers: workers,
  reporters: ["minimal"],
  disableConsoleIntercept: true,
  watch: false,
});
if (process.exitCode) fail("The run did not finish.");

const ledger = readLedger();
const verdictOf = (mutant) => (isEquivalent(mutant) ? "equivalent" : ledger.get(keyOf(mutant)).verdict);
const short = printScore(mutants.map((mutant) => ({ ...mutant, verdict: verdictOf(mutant) })));
if (short.length > 0) fail(`Under the floor: ${short.join("; ")}.`);

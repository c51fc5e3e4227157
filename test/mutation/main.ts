// `npm run mutate -- [--resume] [PATH…]` tests the tests. A PATH is the start of a path under assembly/.
import { parseArgs } from "node:util";
import { startVitest } from "vitest/node";
import { packagePath } from "../../host/formats/paths.js";

const { values, positionals } = parseArgs({ options: { resume: { type: "boolean" } }, allowPositionals: true });
const paths = positionals.length > 0 ? positionals.map((path) => path.replace(/^assembly\//, "")) : [""];

await startVitest("test", [], {
  config: false,
  root: packagePath(""),
  include: ["test/mutation/trial.ts"],
  provide: { options: { paths, resume: values.resume === true } },
  reporters: ["dot"],
  disableConsoleIntercept: true,
  // The jury has its own timeout. Vitest's timer would outlive a test that the jury breaks off, and fail the run.
  testTimeout: 0,
  watch: false,
});

// `npm run bench [NAME…]` runs the benchmarks in this folder, each in a process of its own. It needs a build.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { packagePath } from "../../host/formats/paths.js";

const SUFFIX = ".bench.ts";
const known = readdirSync(packagePath("test/bench"))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of wanted) {
  console.log(`\n== ${name}`);
  const file = packagePath(`test/bench/${name}${SUFFIX}`);
  if (spawnSync(process.execPath, [...process.execArgv, file], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

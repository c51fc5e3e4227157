// `npm run soak -- [--minutes N] [--no-cpu-load]`: the unit in real time with all its files and satellites, while a
// core and the disk are kept busy. It needs a build, and exits 1 if a target is missed.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { numberFrom } from "../../host/unit/command/command.js";
import { keepCoreBusy, keepDiskBusy } from "./load.js";
import { mean, measureRun, printRows, rowsOf } from "./measure.js";

/** Within this, a change of resident memory is the garbage collector's breathing. */
const GROWTH_MB = 2;

/** The last third of the run against the middle one. In the first, the compiler and the heap are still settling. */
function growthRow(samples) {
  const third = Math.floor(samples.length / 3);
  const resident = samples.map(({ residentMb }) => residentMb);
  const growthMb = mean(resident.slice(-third)) - mean(resident.slice(-2 * third, -third));
  return ["Memory growth, middle to last third", `${growthMb.toFixed(1)} MB`, `${GROWTH_MB} MB`, growthMb < GROWTH_MB];
}

const { minutes, cpuLoad } = new Command("npm run soak --")
  .option("--minutes <n>", "how long to run", numberFrom(0.5, 600), 30)
  .option("--no-cpu-load", "for a machine that is busy already: keep no core busy, and pace the disk writes")
  .parse()
  .opts();

const folder = mkdtempSync(join(tmpdir(), "alsn-soak-"));
try {
  if (cpuLoad) keepCoreBusy();
  const writtenMb = keepDiskBusy(join(folder, "load"), cpuLoad ? 0 : 50);
  let shownMinutes = 0;
  const run = await measureRun(folder, minutes * 60, (seconds, { residentMb }) => {
    if (seconds >= 60 * (shownMinutes + 1)) console.error(`${++shownMinutes} min: ${residentMb.toFixed(1)} MB`);
  });
  const allMet = printRows([
    ...rowsOf(run),
    growthRow(run.samples),
    ["Load added", `${cpuLoad ? "one core, and " : ""}${(writtenMb() / run.t).toFixed(0)} MB/s of flushed writes`],
  ]);
  process.exitCode = allMet ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}

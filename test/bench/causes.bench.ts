// How often the report names the right cause of a code failure. Its figures are in docs/measurements.md.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CAUSES, failedTrials } from "../depot/faults.js";

const FAILURES = 200;
/** The rules of the diagnosis were tuned on other seeds. */
const FIRST_SEED = 1_000_000;

const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

console.log("| fault | failures | named right | named instead |\n|---|--:|--:|---|");
const toneErrorsHz = [];
for (const cause of CAUSES) {
  const trials = await failedTrials(folder, cause, FAILURES, FIRST_SEED);
  const count = (name) => trials.filter(({ named }) => named === name).length;
  const others = [...new Set(trials.map(({ named }) => named))].filter((name) => name !== cause);
  const instead = others.map((name) => `\`${name}\` ${count(name)}`).join(", ");
  console.log(
    `| \`${cause}\` | ${trials.length} | ${((100 * count(cause)) / trials.length).toFixed(1)} % | ${instead} |`,
  );
  toneErrorsHz.push(...trials.map(({ toneErrorHz }) => toneErrorHz).filter(Number.isFinite));
}
const close = toneErrorsHz.filter((hz) => hz <= 1).length;
console.log(`\nThe tone's frequency was within 1 Hz in ${close} of the ${toneErrorsHz.length} that were named.`);

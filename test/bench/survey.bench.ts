// MAP-9: how well five simulated passes place a line's signals. It fails under 95 % within 30 m, or if one is invented.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { passFiles, surveyOf, WITHIN_METRES } from "../depot/survey/lines.js";

const FIRST_SEED = Number(process.env.SEED ?? 1000);
const LINES = Number(process.env.LINES_EACH ?? 12);

console.log("| passes | signals | within 30 m | median error | largest error | invented |\n|---|---|---|---|---|---|");
for (const [name, hostile] of [
  ["sound track, clear sky", false],
  ["worn track and wheels, faults", true],
]) {
  const errors = [];
  let invented = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + LINES; seed++) {
    const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));
    const result = await surveyOf(folder, passFiles(seed, hostile)).finally(() => rmSync(folder, { recursive: true }));
    errors.push(...result.errors);
    invented += result.invented;
  }
  errors.sort((a, b) => a - b);
  const share = errors.filter((metres) => metres <= WITHIN_METRES).length / errors.length;
  const [median, largest] = [errors[errors.length >> 1], errors.at(-1)].map((metres) => `${metres.toFixed(0)} m`);
  console.log(`| ${name} | ${errors.length} | ${(100 * share).toFixed(1)} % | ${median} | ${largest} | ${invented} |`);
  if (share < 0.95 || invented > 0) process.exitCode = 1;
}

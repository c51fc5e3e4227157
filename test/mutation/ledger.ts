// What runs have found, a line for each verdict. It puts a mutant's last killer first, and lets `--resume` skip the dead.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../host/formats/paths.js";

const PATH = packagePath("build/mutation.jsonl");

export const keyOf = (mutant) => `${mutant.file}: ${mutant.change}`;

/** The last `{ verdict, killer }` of each mutant, by its key. */
export function readLedger() {
  const lines = existsSync(PATH) ? readFileSync(PATH, "utf8").split("\n").slice(0, -1) : [];
  return new Map(lines.map((line) => JSON.parse(line)));
}

export function note(mutant, result) {
  mkdirSync(packagePath("build"), { recursive: true });
  appendFileSync(PATH, `${JSON.stringify([keyOf(mutant), result])}\n`);
}

// What earlier runs found. It puts a mutant's last killer first, and lets `--resume` skip the dead.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { packagePath } from "../../host/formats/paths.js";

const PATH = packagePath("build/mutation.json");
const keyOf = (mutant) => `${mutant.file}: ${mutant.change}`;

export class Ledger {
  #entries = existsSync(PATH) ? JSON.parse(readFileSync(PATH, "utf8")) : {};
  #earlier = { ...this.#entries };

  /** `{ verdict, killer }` from before this run. */
  earlier(mutant) {
    return this.#earlier[keyOf(mutant)];
  }

  note(mutant, result) {
    this.#entries[keyOf(mutant)] = result;
    mkdirSync(packagePath("build"), { recursive: true });
    writeFileSync(PATH, JSON.stringify(this.#entries, null, 1));
  }
}

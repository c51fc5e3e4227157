// The list of mutants that change nothing the core can do.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { packagePath } from "../../host/formats/paths.js";
import { keyOf } from "./ledger.js";

const REASONS = parse(readFileSync(packagePath("test/mutation/equivalents.yaml"), "utf8")) ?? {};

export function isEquivalent(mutant) {
  return Boolean(REASONS[mutant.file]?.[mutant.change]);
}

/** The entries that name none of these mutants. */
export function staleEntries(mutants) {
  const names = new Set(mutants.map(keyOf));
  return Object.entries(REASONS)
    .flatMap(([file, changes]) => Object.keys(changes).map((change) => keyOf({ file, change })))
    .filter((name) => !names.has(name));
}

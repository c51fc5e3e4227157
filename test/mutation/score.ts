// Sums up the verdicts of a run.
import { PARTS } from "./parts.js";

function scoreOf(part, mutants) {
  const count = (verdict) => mutants.filter((mutant) => mutant.part === part && mutant.verdict === verdict).length;
  const [killed, alive, equivalent] = ["killed", "alive", "equivalent"].map(count);
  return { part, killed, alive, equivalent, total: killed + alive + equivalent, share: killed / (killed + alive || 1) };
}

/** Prints the living and the table, and returns the names of the parts that are under their floors. */
export function printScore(mutants) {
  for (const { verdict, file, line, change } of mutants) {
    if (verdict === "alive") console.log(`alive: ${file}:${line}: ${change}`);
  }
  const scores = PARTS.map((part) => scoreOf(part, mutants)).filter(({ total }) => total > 0);
  console.log("\n| part | mutants | equivalent | killed | alive | killed, of those not equivalent |");
  for (const { part, total, equivalent, killed, alive, share } of scores) {
    console.log(`| ${part.name} | ${total} | ${equivalent} | ${killed} | ${alive} | ${(share * 100).toFixed(1)} % |`);
  }
  return scores.filter(({ part, alive, share }) => alive > 0 && share < part.floor).map(({ part }) => part.name);
}

// The file that main.ts gives to vitest: the core's own tests first, and then the same tests on every mutant.
import { setMaxListeners } from "node:events";
import { readdirSync } from "node:fs";
import { describe, expect, inject, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { Jury } from "./jury.js";
import { Ledger } from "./ledger.js";
import { allMutants, coreSources, PARTS } from "./parts.js";
import { rebuild, UNOPTIMISED } from "./rebuild.js";

/** A mutant that lives this long is worth optimising: the tests then run four times as fast. */
const EARLY_MS = 3000;

// Each rerun of a test adds a listener to its abort signal.
setMaxListeners(0);

const { paths, resume } = inject("options");
const sources = coreSources();
const mutants = allMutants(sources).filter(({ file }) => paths.some((path) => file.startsWith(path)));
const folders = [...new Set(mutants.map(({ part }) => part.tests))];

for (const folder of folders) {
  describe(folder, async () => {
    const files = readdirSync(packagePath(`test/${folder}`)).filter((file) => /^[^.]+\.test\.ts$/.test(file));
    for (const file of files) await import(packagePath(`test/${folder}/${file}`));
  });
}

async function judge(mutant, jury, original, earlier) {
  if (mutant.equivalent) return { verdict: "equivalent" };
  if (resume && earlier && earlier.verdict !== "alive") return earlier;
  const changed = new Map([...sources, [mutant.file, mutant.text]]);
  const quick = await rebuild(changed, UNOPTIMISED);
  if (!quick) return { verdict: "invalid" };
  const early = await jury.killerOf(quick, earlier?.killer, EARLY_MS);
  if (early) return { verdict: "killed", killer: early };
  const wasm = await rebuild(changed);
  if (Buffer.compare(wasm, original) === 0) return { verdict: "identical" };
  const killer = await jury.killerOf(wasm);
  return killer ? { verdict: "killed", killer } : { verdict: "alive" };
}

function score(part) {
  const count = (verdict) => mutants.filter((mutant) => mutant.part === part && mutant.verdict === verdict).length;
  const [killed, alive, equivalent] = [count("killed"), count("alive"), count("equivalent") + count("identical")];
  return { part, killed, alive, equivalent, total: killed + alive + equivalent, share: killed / (killed + alive || 1) };
}

it("kills the mutants", async ({ task }) => {
  const juries = new Map(folders.map((folder, i) => [folder, new Jury(task.file.tasks[i])]));
  const original = await rebuild(sources);
  for (const wasm of [original, await rebuild(sources, UNOPTIMISED)]) {
    for (const jury of juries.values()) expect(await jury.killerOf(wasm), "fails on no change").toBeUndefined();
  }

  const ledger = new Ledger();
  for (const [i, mutant] of mutants.entries()) {
    const earlier = ledger.earlier(mutant);
    const result = await judge(mutant, juries.get(mutant.part.tests), original, earlier);
    if (!mutant.equivalent) ledger.note(mutant, result);
    mutant.verdict = result.verdict;
    if (result.verdict === "alive") console.log(`alive: ${mutant.file}:${mutant.line}: ${mutant.change}`);
    if (i % 100 === 99) console.error(`${i + 1} of ${mutants.length}`);
  }

  const scores = PARTS.map(score).filter(({ total }) => total > 0);
  console.log("\n| part | mutants | equivalent | killed | alive | killed, of those not equivalent |");
  for (const { part, total, equivalent, killed, alive, share } of scores) {
    console.log(`| ${part.name} | ${total} | ${equivalent} | ${killed} | ${alive} | ${(share * 100).toFixed(1)} % |`);
  }
  const short = scores.filter(({ part, alive, share }) => alive > 0 && share < part.floor);
  expect(short.map(({ part }) => part.name)).toEqual([]);
});

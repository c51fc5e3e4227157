// The file that main.ts gives to vitest: the core's own tests first, and then the same tests on every mutant.
import { describe, expect, inject, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { switchableIn } from "./fixed.js";
import { Jury, nameOf, testsIn } from "./jury.js";
import { keyOf, note, readLedger } from "./ledger.js";
import { coreSources, mutantsUnder, testFiles } from "./parts.js";
import { OPTIMISED, rebuild, rebuildWith, UNOPTIMISED } from "./rebuild.js";
import { passes } from "./rerun.js";
import { survey } from "./survey.js";
import { withSwitches } from "./switches.js";
import { rewritten } from "./syntax.js";

/** Each switch slows a build a little, and each build takes seconds. */
const MUTANTS_PER_BUILD = 100;
/** A mutant with its own build that lives this long is worth optimising: the tests then run four times as fast. */
const EARLY_MS = 2000;
const NO_MUTANT = 0;

const options = inject("options");
const sources = coreSources();
const keys = new Set(options.keys);
const mutants = mutantsUnder([""], sources)
  .filter((mutant) => keys.has(keyOf(mutant)))
  .map((mutant, i) => ({ ...mutant, id: i + 1 }));
const folders = [...new Set(mutants.map(({ part }) => part.tests))];
const isSwitchable = options.separately ? () => false : switchableIn(sources);
const WITHIN_MS = 1000 * (options.within ?? Number.POSITIVE_INFINITY);
const earlier = readLedger();
const verdicts = new Map();

for (const folder of folders) {
  describe(folder, () => {
    for (const file of testFiles(folder).filter((path) => path.includes(options.tests))) {
      describe(file, async () => void (await import(packagePath(file))));
    }
  });
}

const lastKiller = (mutant) => earlier.get(keyOf(mutant))?.killer;

function record(mutant, result) {
  note(mutant, result);
  verdicts.set(mutant, result.verdict);
  if (verdicts.size % 100 === 0) console.error(`${verdicts.size} of ${mutants.length}`);
}

/** A failure is a kill only if the test passes on `control`, which is built the same way but has no mutant. */
async function verdictOf(killer, control) {
  if (!killer) return { verdict: "alive" };
  if (!control.passed.has(killer)) expect(await passes(killer, control), `"${killer.name}" with no mutant`).toBe(true);
  control.passed.add(killer);
  return { verdict: "killed", killer: nameOf(killer) };
}

async function judgeSwitched(batch, jury) {
  const { module, held } = await rebuildWith(batch, (some) => withSwitches(sources, some));
  const control = { module, mutation: { active: NO_MUTANT }, passed: new Set() };
  for (const mutant of held) {
    const core = { module, mutation: { active: mutant.id } };
    const killer = await jury.killerOf(mutant, core, lastKiller(mutant), WITHIN_MS);
    record(mutant, await verdictOf(killer, control));
  }
}

async function judgeSeparately(mutant, jury, control) {
  const texts = rewritten(sources, []).set(mutant.file, mutant.text);
  const killerOn = (module, withinMs) => jury.killerOf(mutant, { module }, lastKiller(mutant), withinMs);
  const quick = await rebuild({ texts }, UNOPTIMISED);
  if (!quick) return { verdict: "invalid" };
  const killer = (await killerOn(quick, EARLY_MS)) ?? (await killerOn(await rebuild({ texts }, OPTIMISED), WITHIN_MS));
  return verdictOf(killer, control);
}

async function judge(accused, tests) {
  const switchable = accused.filter(isSwitchable);
  const testsFor = await survey(tests, sources, switchable);
  const jury = new Jury(accused, testsFor);
  const infected = switchable.filter((mutant) => testsFor(mutant).length > 0);
  for (const mutant of switchable) if (!infected.includes(mutant)) record(mutant, { verdict: "alive" });
  while (infected.length > 0) await judgeSwitched(infected.splice(0, MUTANTS_PER_BUILD), jury);

  const control = { module: await rebuild({ texts: rewritten(sources, []) }, UNOPTIMISED), passed: new Set() };
  for (const mutant of accused) if (!verdicts.has(mutant)) record(mutant, await judgeSeparately(mutant, jury, control));
}

it("gives every mutant a verdict", async ({ task }) => {
  for (const [i, folder] of folders.entries()) {
    const accused = mutants.filter(({ part }) => part.tests === folder);
    await judge(accused, testsIn(task.file.tasks[i]));
  }
  expect(verdicts.size).toBe(mutants.length);
});

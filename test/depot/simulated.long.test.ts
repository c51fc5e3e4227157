import { describe, expect, it } from "vitest";
import { scratch } from "../support/cli.js";
import { randomScenario } from "../trips/random/scenario.js";
import { CAUSES, failedTrials } from "./faults.js";
import { findingsIn, recordScenario } from "./trips.js";

/** Random lines and trains with a careful driver, and nothing that a unit need not ride through. */
function healthyScenarios(count) {
  const files = [];
  for (let seed = 1; files.length < count; seed++) {
    const { file, health } = randomScenario(seed);
    const ordered = file.faults.some(({ kind }) => /^(wrong-track|shunting|degraded|bad-rail|satellites)/.test(kind));
    if (health === "faulty" || ordered || file.vehicle.role || file.train.start_km === "auto") continue;
    files.push({
      ...file,
      driver: { ...file.driver, style: "careful", tricks: [] },
      line: { ...file.line, mapped: seed % 2 === 0 },
    });
  }
  return files;
}

describe("simulated trips", () => {
  it("DEP-2, DEP-3: a careful driver on a healthy line has no findings but leave to pass red, with a map or without", async () => {
    const [folder, found] = [scratch(), []];
    for (const file of healthyScenarios(120)) {
      const findings = findingsIn(await recordScenario(folder, file, false));
      // The whistle does sound where no map warns of a lower limit, or a wheel slips, and the report must say so.
      const mayWhistle = !file.line.mapped || file.faults.some(({ kind }) => kind === "wheel-slip");
      // A train ahead takes the code out of its block. One that follows it in from an uncoded line does find none.
      const mayFollow = file.line.train_ahead && file.line.blocks.some((block) => block.uncoded);
      const unfounded = findings
        .filter(({ kind }) => kind !== "pass-at-red" && (!mayWhistle || kind !== "overspeed"))
        .filter(({ kind, expected }) => !mayFollow || kind !== "code-failure" || expected !== "white");
      found.push(...unfounded.map(({ kind, t, nature }) => `seed ${file.seed}: ${kind} ${nature} at ${t} s`));
    }
    expect(found).toEqual([]);
  });

  it("DEP-2: 10 s with no code in the first block is one code failure, with a map or without", async () => {
    const [folder, missed] = [scratch(), []];
    for (const file of healthyScenarios(60)) {
      const faults = [{ kind: "code-loss", at_s: 25, for_s: 10 }];
      const findings = findingsIn(await recordScenario(folder, { ...file, faults, seconds: 60 }, false));
      // The lower limit of white or red may bring a whistle and a brake with it.
      const kinds = findings.map(({ kind }) => kind).filter((kind) => kind !== "overspeed" && kind !== "brake");
      if (kinds.join() !== "code-failure") missed.push(`seed ${file.seed}: ${kinds}`);
    }
    expect(missed).toEqual([]);
  });

  it.each(CAUSES)("DEP-2: %s is the cause named for nine in ten of its failures", async (cause) => {
    const trials = await failedTrials(scratch(), cause, 30);
    expect(trials.filter(({ named }) => named === cause).length).toBeGreaterThanOrEqual(27);
  });
});

import { Printer } from "../../host/depot/terminal/output.js";
import { Cab, type TickSink } from "../../host/unit/cab.js";
import { Exit } from "../../host/unit/command/command.js";
import { openRecorder, type RecordFlags } from "../../host/unit/command/record-options.js";
import type { ListenAddress } from "../../host/unit/display/address.js";
import { startProgress } from "../../host/unit/terminal/progress.js";
import type { Scenario } from "../scenarios/schema.js";
import { Expectations, type Verdict } from "../simulator/expectations.js";
import { loadScenario } from "../simulator/load.js";
import { Simulation } from "../simulator/simulation.js";

export interface SimulateFlags extends RecordFlags {
  json?: boolean;
  seed?: number;
  drive?: boolean;
  listen?: ListenAddress;
}

async function openSinks(scenario: Scenario, { unit }: Simulation, flags: SimulateFlags): Promise<TickSink[]> {
  const start = flags.start ?? (scenario.start === undefined ? undefined : Date.parse(scenario.start));
  const printer = new Printer({ json: flags.json, live: flags.drive });
  const recorder = await openRecorder({ ...flags, start }, unit, { realTime: flags.drive });
  return recorder ? [recorder, printer] : [printer];
}

function report(verdicts: readonly Verdict[], seed: number): void {
  const failed = verdicts.filter((verdict) => !verdict.met);
  for (const { key, expected, got } of failed) {
    process.stderr.write(`alsn: expect.${key} failed with --seed ${seed}: expected ${expected}, got ${got}.\n`);
  }
  if (verdicts.length > 0)
    process.stderr.write(`Expectations met: ${verdicts.length - failed.length} of ${verdicts.length}.\n`);
  if (failed.length > 0) process.exitCode = Exit.Failed;
}

async function runScripted(scenario: Scenario, flags: SimulateFlags): Promise<void> {
  const simulation = new Simulation(scenario, { seed: flags.seed });
  const { unit, world } = simulation;
  const expectations = new Expectations(scenario.expect, world);
  const sinks = await openSinks(scenario, simulation, flags);
  const bar = startProgress("Simulating", 1000);
  const progress: TickSink = {
    tick: (): void => {},
    drain: async (): Promise<void> =>
      bar.update(1000 * Math.max(world.train.metres / world.route.lengthMetres, world.seconds / scenario.seconds)),
    end: (): void => bar.stop(),
  };
  await new Cab(unit, [progress, expectations, ...sinks]).run(simulation);
  report(expectations.verdicts(), unit.setup.seed);
}

export async function simulate(nameOrPath: string | undefined, flags: SimulateFlags): Promise<void> {
  const scenario = loadScenario(nameOrPath);
  if (!flags.drive) return runScripted(scenario, flags);
  const { drive } = await import("../drive/drive.js");
  return drive(scenario, flags, (simulation) => openSinks(scenario, simulation, flags));
}

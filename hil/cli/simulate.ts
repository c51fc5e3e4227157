import { Printer } from "../../host/depot/terminal/output.js";
import { InputError } from "../../host/formats/errors.js";
import { loadMap } from "../../host/formats/map/read-map.js";
import { Cab, type TickSink } from "../../host/unit/cab.js";
import { Exit } from "../../host/unit/command/command.js";
import { openRecorder, type RecordFlags } from "../../host/unit/command/record-options.js";
import type { ListenAddress } from "../../host/unit/display/address.js";
import { startProgress } from "../../host/unit/terminal/progress.js";
import type { Scenario } from "../scenarios/schema.js";
import { Expectations, type Verdict } from "../simulator/expectations.js";
import { loadScenario, makeScenario } from "../simulator/load.js";
import { Simulation } from "../simulator/simulation.js";

export interface SimulateFlags extends RecordFlags {
  json?: boolean;
  seed?: number;
  map?: string;
  restrictions?: string;
  drive?: boolean;
  listen?: ListenAddress;
}

async function openSinks(
  { startMs: start }: Scenario,
  { unit }: Simulation,
  flags: SimulateFlags,
): Promise<TickSink[]> {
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

function note(text: string): void {
  process.stderr.write(`alsn: ${text}\n`);
}

async function openScenario(
  nameOrPath: string | undefined,
  { map: path, restrictions }: SimulateFlags,
): Promise<Scenario> {
  if (path === undefined && restrictions !== undefined) {
    throw new InputError("--restrictions needs --map. A scenario's own line takes them under line.restrictions.");
  }
  if (path === undefined) return loadScenario(nameOrPath);
  const map = await loadMap(path, { restrictions, onNote: note });
  const scenario = nameOrPath === undefined ? makeScenario({}, map) : loadScenario(nameOrPath, map);
  const { blocks, limits, links, restrictions: own } = scenario.line;
  if (blocks)
    note(
      `the line is ${map.source}'s, so the scenario's own is left out, with its expectations and its places off the map.`,
    );
  else if (limits.length + links.length + own.length > 0)
    note(`the line is ${map.source}'s, so the scenario's limits, restrictions and links are left out.`);
  return scenario;
}

export async function simulate(nameOrPath: string | undefined, flags: SimulateFlags): Promise<void> {
  const opened = await openScenario(nameOrPath, flags);
  const scenario = { ...opened, startMs: flags.start ?? opened.startMs };
  if (!flags.drive) return runScripted(scenario, flags);
  const { drive } = await import("../drive/drive.js");
  return drive(scenario, flags, (simulation) => openSinks(scenario, simulation, flags));
}

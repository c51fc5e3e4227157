// The work behind `alsn bench`.
import { readBoard } from "../../host/formats/board/read-board.js";
import type { Board } from "../../host/formats/board/schema.js";
import { InputError } from "../../host/formats/errors.js";
import { warn } from "../../host/unit/terminal/lines.js";
import { BenchBoard } from "../bench/bench-board.js";
import type { LinkFault } from "../bench/fault-option.js";
import { runInRealTime } from "../bench/real-time.js";
import { StandIn } from "../bench/stand-in.js";
import { TerminalLog } from "../bench/terminal-log.js";
import { TestLoop } from "../bench/test-loop.js";
import type { World } from "../simulator/world.js";

export interface BenchFlags {
  port?: string;
  board: string;
  firmware?: string;
  seconds?: number;
  fault?: LinkFault[];
  seed?: number;
  unitFiles?: string;
  desk?: boolean;
  json?: boolean;
}

/** Also adds the options that the unit needs for this scenario to `runOptions`. */
async function openWorld(
  nameOrPath: string,
  board: Board,
  flags: BenchFlags,
  runOptions: string[],
  standIn?: StandIn,
): Promise<{ world: World; satellites: boolean }> {
  const scenario = (await import("../simulator/load.js")).loadScenario(nameOrPath);
  if (flags.unitFiles !== undefined) {
    runOptions.push(...(await import("../bench/unit-files.js")).writeUnitFiles(scenario, flags.unitFiles));
  }
  const { World } = await import("../simulator/world.js");
  const unitHasMap = runOptions.includes("--map");
  const world = new World(scenario, {
    pulsesPerTurn: board.wheels.pulses_per_turn,
    seed: flags.seed,
    unitHasMap,
    standIn,
  });
  return { world, satellites: scenario.satellites };
}

export async function bench(scenario: string | undefined, flags: BenchFlags): Promise<void> {
  if (scenario === undefined && flags.unitFiles !== undefined) {
    throw new InputError("--unit-files writes a scenario's files. Name a scenario.");
  }
  if (scenario === undefined && flags.desk) throw new InputError("--desk works a scenario's train. Name a scenario.");
  const standIn = flags.desk ? new StandIn() : undefined;
  const board = readBoard(flags.board);
  const { firmware, seed } = flags;
  const powerUp =
    firmware === undefined
      ? undefined
      : (await import("../bench/pico/try-image.js")).tryImage(firmware, board, warn, seed);
  const runOptions = flags.board === "reference" ? [] : ["--board", flags.board];
  const opened = scenario === undefined ? undefined : await openWorld(scenario, board, flags, runOptions, standIn);
  const world = opened?.world;
  const benchBoard = new BenchBoard(board, world ?? new TestLoop(), { faults: flags.fault, seed, powerUp });
  const log = new TerminalLog(flags.json === true);
  // A bench on a real port is on another computer than the unit, which a pseudo-terminal cannot reach.
  const hasReceiver = opened?.satellites && flags.port === undefined && process.platform !== "win32";
  const receiver = hasReceiver ? await (await import("../bench/satellite-port.js")).openSatellitePort() : undefined;
  if (receiver) runOptions.push("--gnss", receiver.path);
  const latency = await runInRealTime(benchBoard, flags.port, {
    onPort: (path) =>
      log.port(path, ["--port", flags.port === undefined ? path : "ITS-PORT", ...runOptions], receiver?.path),
    goOn: () => {
      receiver?.send(world?.nmea);
      if (benchBoard.started) log.terminals(benchBoard.seconds, benchBoard.link.terminals);
      log.guard(benchBoard.seconds, benchBoard.link.guardReasons ?? 0);
      return flags.seconds === undefined ? !world?.outcome : benchBoard.seconds < flags.seconds;
    },
  }).finally(() => receiver?.close());
  await log.end(benchBoard.seconds, latency, world?.outcome);
}

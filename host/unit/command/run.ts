// The work behind `alsn run` and `alsn-unit`: reads the files, joins the unit to its ports and sinks, and runs it until
// it is told to stop. Files are read on this thread only before the first tick, while the board still holds the brake.
import { resolve } from "node:path";
import { readBoard } from "../../formats/board/read-board.js";
import { readConfigNoting } from "../../formats/config/config.js";
import { InputError } from "../../formats/errors.js";
import { beginsTrip } from "../../formats/event-lines.js";
import { BAUD } from "../../formats/link/messages.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import { encodeMap } from "../../formats/recording/setup.js";
import { Cab, type TickSink } from "../cab.js";
import type { CabInputs } from "../core/inputs.js";
import { Unit } from "../core/unit.js";
import { type ListenAddress, servesLoopback } from "../display/address.js";
import type { KeptPort } from "../link/kept-port.js";
import { askForRealTime } from "../link/priority.js";
import { BoardCab, setupOnBoard } from "../run/board-cab.js";
import { LiveLink } from "../run/live-link.js";
import { RunOutput } from "../run/output.js";
import { Reloader } from "../run/reload.js";
import type { SatelliteReceiver } from "../run/satellites.js";
import { warn } from "../terminal/lines.js";
import { unblockStandardError } from "../terminal/standard-error.js";
import { openRecorder, type RecordFlags } from "./record-options.js";

export interface RunFlags extends RecordFlags {
  port: string;
  board: string;
  config?: string;
  map?: string;
  restrictions?: string;
  gnss?: string;
  gnssBaud: number;
  servicePort?: string;
  serviceBaud?: number;
  display?: boolean;
  keypad?: boolean;
  listen?: ListenAddress;
  json?: boolean;
}

/** After the last line, how long a reader that has stopped reading may keep the process alive. */
const LINGER_MS: number = 200;

function checkFlags({ port, servicePort, gnss, record, map, restrictions, keypad, listen }: RunFlags): void {
  const ports = Object.entries({ "--port": port, "--service-port": servicePort, "--gnss": gnss });
  for (const [index, [option, path]] of ports.entries()) {
    if (path === undefined) continue;
    if (path === "") throw new InputError(`${option} is empty. Name a serial port, such as /dev/ttyUSB0.`);
    const taken = ports.slice(0, index).find(([, other]) => other !== undefined && resolve(other) === resolve(path));
    if (taken)
      throw new InputError(`${option} is ${taken[0] === "--port" ? "the board's" : "the service"} port. Use another.`);
  }
  if (servicePort !== undefined && record === undefined) {
    throw new InputError("--service-port has nothing to offer without --record. Add that.");
  }
  if (restrictions !== undefined && map === undefined) {
    throw new InputError("--restrictions lie on the tracks of a map. Add --map.");
  }
  if (keypad && listen && !servesLoopback(listen)) {
    throw new InputError(
      `--keypad takes entries over loopback only, and --listen ${listen.host} leaves that out. Use 0.0.0.0.`,
    );
  }
}

async function openMap({ map: path, restrictions }: RunFlags): Promise<TrackMap | undefined> {
  if (path === undefined) return undefined;
  const map = await (await import("../../formats/map/read-map.js")).loadMap(path, { restrictions, onNote: warn });
  // Recording it, and comparing it at a SIGHUP, would otherwise do this between two ticks.
  await encodeMap(map);
  return map;
}

async function openSatellites({ gnss, gnssBaud }: RunFlags): Promise<SatelliteReceiver | undefined> {
  return gnss === undefined
    ? undefined
    : new (await import("../run/satellites.js")).SatelliteReceiver(gnss, gnssBaud, warn);
}

async function openService(flags: RunFlags, unit: Unit): Promise<KeptPort | undefined> {
  if (flags.servicePort === undefined || flags.record === undefined) return undefined;
  const { servicePort } = await import("../service/serve.js");
  return servicePort(flags.servicePort, flags.serviceBaud ?? BAUD, flags.record, unit.outputs, warn);
}

export async function run(flags: RunFlags): Promise<void> {
  checkFlags(flags);
  // Unheard, SIGHUP would end the process. One that comes during the start is heeded after it.
  let hungUp = false;
  let onHangUp = (): unknown => (hungUp = true);
  process.on("SIGHUP", () => onHangUp());
  unblockStandardError();
  const board = readBoard(flags.board);
  const config = readConfigNoting(flags.config, warn);
  const unit = new Unit(setupOnBoard(board, config, await openMap(flags)));
  const stop = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));

  const service = await openService(flags, unit);
  const satellites = await openSatellites(flags);
  const recorder = await openRecorder(flags, unit, { realTime: true });
  askForRealTime();
  const output = new RunOutput(flags.json === true, () => link.connected);
  const sinks: TickSink[] = recorder ? [output, recorder] : [output];
  if (flags.display)
    sinks.push((await import("../display/display.js")).openDisplay(flags.listen, { keypad: flags.keypad }));
  const restartTime = (): void => {
    output.beginTrip(unit);
    unit.beginTrip();
  };
  // On an entry that names a new driver or train, the recorder has begun its next file by itself.
  sinks.push({ tick: (_, events): void => (events.some(beginsTrip) ? restartTime() : undefined) });
  const cab = new Cab(unit, sinks);
  const clockAheadMs = flags.start === undefined ? 0 : flags.start - Date.now();
  const senseComputer = (inputs: CabInputs): void => {
    inputs.clockMs = Date.now() + clockAheadMs;
    inputs.fix = satellites?.fix;
  };
  const link: LiveLink = new LiveLink(flags.port, new BoardCab(cab, board, warn, senseComputer), warn);
  // The core runs on through a new trip, so that is no way around a check or a brake.
  const beginTrip = (): void => {
    restartTime();
    recorder?.nextTrip(unit);
  };
  const reloader = new Reloader(flags, config, unit, { beginTrip, say: warn });
  await Promise.all([link.start(), service?.start(), satellites?.port.start()]);
  onHangUp = () => reloader.reload();
  if (hungUp) onHangUp();

  await stop;
  reloader.stop();
  await Promise.all([link.stop(), service?.close(), satellites?.port.close(), cab.end()]);
  if (link.summary) process.stderr.write(`${link.summary}\n`);
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

// The work behind `alsn run` and `alsn-unit`: reads the files, joins the unit to its ports and sinks, and runs it until
// it is told to stop. Files are read on this thread only before the first tick, while the board still holds the brake.
import { readBoard } from "../../formats/board/read-board.js";
import { readConfigNoting } from "../../formats/config/config.js";
import { beginsTrip } from "../../formats/event-lines.js";
import { BAUD } from "../../formats/link/messages.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import { encodeMap } from "../../formats/recording/setup.js";
import type { LiveFixes } from "../../formats/satellite/live-fixes.js";
import { Cab, type TickSink } from "../cab.js";
import type { CabInputs } from "../core/inputs.js";
import { Unit } from "../core/unit.js";
import { KeptPort } from "../link/kept-port.js";
import { askForRealTime } from "../link/priority.js";
import { BoardCab, setupOnBoard } from "../run/board-cab.js";
import { LiveLink } from "../run/live-link.js";
import { RunOutput } from "../run/output.js";
import { Reloader } from "../run/reload.js";
import { restoreState } from "../state/restore.js";
import { StateFile } from "../state/state-file.js";
import { StateKeeper } from "../state/state-keeper.js";
import { warn } from "../terminal/lines.js";
import { unblockStandardError } from "../terminal/standard-error.js";
import { openRecorder } from "./record-options.js";
import { checkFlags, type RunFlags } from "./run-flags.js";

/** After the last line, how long a reader that has stopped reading may keep the process alive. */
const LINGER_MS: number = 200;

async function openMap({ map: path, restrictions }: RunFlags): Promise<TrackMap | undefined> {
  if (path === undefined) return undefined;
  const map = await (await import("../../formats/map/read-map.js")).loadMap(path, { restrictions, onNote: warn });
  // Recording it, and comparing it at a SIGHUP, would otherwise do this between two ticks.
  await encodeMap(map);
  return map;
}

/** MAP-8: the unit only listens to a satellite receiver, and the core decides what to believe. */
async function openSatellites({ gnss, gnssBaud }: RunFlags): Promise<{ fixes: LiveFixes; port: KeptPort } | undefined> {
  if (gnss === undefined) return undefined;
  const fixes = new (await import("../../formats/satellite/live-fixes.js")).LiveFixes();
  return { fixes, port: new KeptPort(gnss, gnssBaud, { onBytes: (bytes) => fixes.hear(bytes), say: warn }) };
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
  const setup = setupOnBoard(board, config, await openMap(flags));
  const stateFile = flags.state === undefined ? undefined : new StateFile(flags.state);
  const unit = new Unit({ ...setup, ...(stateFile && (await restoreState(stateFile, warn))) });
  const stop = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));

  const service = await openService(flags, unit);
  const satellites = await openSatellites(flags);
  const recorder = await openRecorder(flags, unit, { realTime: true });
  askForRealTime();
  const output = new RunOutput(flags.json === true, () => link.connected);
  const sinks: TickSink[] = recorder ? [output, recorder] : [output];
  if (stateFile) sinks.push(new StateKeeper(stateFile, warn));
  if (flags.display) {
    const { openDisplay } = await import("../display/display.js");
    sinks.push(openDisplay(flags.listen, { keypad: flags.keypad, guardReasons: () => boardCab.guardReasons }));
  }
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
    satellites?.fixes.advance(inputs);
  };
  const boardCab: BoardCab = new BoardCab(cab, board, warn, senseComputer);
  const link: LiveLink = new LiveLink(flags.port, boardCab, warn);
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

// The work behind `alsn run`.
import { resolve } from "node:path";
import { readBoard } from "../../formats/board/read-board.js";
import { readConfig } from "../../formats/config/config.js";
import type { Config } from "../../formats/config/schema.js";
import { InputError } from "../../formats/errors.js";
import { BAUD } from "../../formats/link/messages.js";
import { Cab, type TickSink } from "../cab.js";
import { Unit } from "../core/unit.js";
import type { ListenAddress } from "../display/address.js";
import type { KeptPort } from "../link/kept-port.js";
import { askForRealTime } from "../link/priority.js";
import type { Recorder } from "../recorder/recorder.js";
import { BoardCab, setupOnBoard } from "../run/board-cab.js";
import { LiveLink } from "../run/live-link.js";
import { RunOutput } from "../run/output.js";
import { readNextTrip } from "../run/trip-change.js";
import { warn } from "../terminal/lines.js";
import { openRecorder, type RecordFlags } from "./record-options.js";

export interface RunFlags extends RecordFlags {
  port: string;
  board: string;
  config?: string;
  map?: string;
  servicePort?: string;
  serviceBaud?: number;
  display?: boolean;
  listen?: ListenAddress;
  json?: boolean;
}

/** After the last line, how long a reader that has stopped reading may keep the process alive. */
const LINGER_MS: number = 200;

function checkFlags({ port, servicePort, record }: RunFlags): void {
  if (port === "") throw new InputError("--port is empty. Name the board's serial port, such as /dev/ttyUSB0.");
  if (servicePort === undefined) return;
  if (record === undefined) throw new InputError("--service-port has nothing to offer without --record. Add that.");
  if (resolve(servicePort) === resolve(port)) throw new InputError("--service-port is the board's port. Use another.");
}

/** Standard error must not stop the unit by closing, nor hold it up as a paused terminal, which Node would wait for. */
function detachFromStandardError(): void {
  process.stderr.on("error", () => undefined);
  if (process.stderr.isTTY) Reflect.get(process.stderr, "_handle")?.setBlocking?.(false);
}

async function openService(flags: RunFlags, unit: Unit): Promise<KeptPort | undefined> {
  if (flags.servicePort === undefined || flags.record === undefined) return undefined;
  const { servicePort } = await import("../service/serve.js");
  return servicePort(flags.servicePort, flags.serviceBaud ?? BAUD, flags.record, unit.outputs, warn);
}

/** Ends the trip and begins another under new labels. The core runs on, so this is no way around a check or a brake. */
function beginTrip(next: Config, unit: Unit, output: RunOutput, recorder: Recorder | undefined): void {
  Object.assign(unit.setup.config, { driver: next.driver, train: next.train });
  output.beginTrip(unit);
  unit.beginTrip();
  recorder?.nextTrip(unit);
}

export async function run(flags: RunFlags): Promise<void> {
  checkFlags(flags);
  const board = readBoard(flags.board);
  const config = readConfig(flags.config);
  const map = flags.map === undefined ? undefined : (await import("../../formats/map/read-map.js")).readMap(flags.map);
  const unit = new Unit(setupOnBoard(board, config, map));
  detachFromStandardError();
  let stopped = false;
  const stop = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));

  const service = await openService(flags, unit);
  const recorder = await openRecorder(flags, unit, { realTime: true });
  askForRealTime();
  const output = new RunOutput(flags.json === true, () => link.connected);
  const sinks: TickSink[] = recorder ? [output, recorder] : [output];
  if (flags.display) sinks.push((await import("../display/display.js")).openDisplay(flags.listen));
  const cab = new Cab(unit, sinks);
  const link: LiveLink = new LiveLink(flags.port, new BoardCab(cab, board, warn), warn);
  process.on("SIGHUP", () =>
    readNextTrip(flags.config, config).then(
      (next) => stopped || beginTrip(next, unit, output, recorder),
      (error: Error) => warn(`${error.message} The trip goes on as it was.`),
    ),
  );
  await Promise.all([link.start(), service?.start()]);

  await stop;
  stopped = true;
  await Promise.all([link.stop(), service?.close(), cab.end()]);
  if (link.summary) process.stderr.write(`${link.summary}\n`);
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

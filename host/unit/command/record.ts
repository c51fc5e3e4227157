// The work behind `--record`: finds the key, opens the recorder and tells the user how it fares.
import type { KeyObject } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { InputError } from "../../formats/errors.js";
import { defaultKeyPath, loadUnitKey, temporaryKey } from "../../formats/recording/keys.js";
import { printable } from "../../formats/text/printable.js";
import type { Unit } from "../core/unit.js";
import { Recorder, type RecorderOptions, type TripOutcome } from "../recorder/recorder.js";
import { warn } from "../terminal/lines.js";
import { Exit } from "./command.js";

export interface RecordFlags {
  record?: string;
  recordKey?: string;
  waveform?: boolean;
  /** MB. */
  quota?: number;
  /** Ms since 1970. */
  start?: number;
}

export type RecordingStyle = Pick<RecorderOptions, "realTime">;

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** FLT-3: trouble with a key stops only a batch run that named that key. Otherwise the trip is still recorded. */
function signingKey(folder: string, named: string | undefined, realTime: boolean): KeyObject {
  const path = named ?? defaultKeyPath();
  const exposed = `the key ${path} lies in the recordings folder, where whoever copies the trips can forge them.`;
  if (named && isInside(folder, path)) throw new InputError(`${exposed} Keep it elsewhere.`);
  try {
    const isNew = !existsSync(path);
    const key = loadUnitKey(path);
    if (isNew)
      process.stderr.write(`Made the unit's signing key, ${printable(path)}. The depot needs its .pub file.\n`);
    if (isInside(folder, path)) warn(`${exposed} Record into a folder of its own.`);
    if (process.platform !== "win32" && statSync(path).mode & 0o077)
      warn(`others can use ${path}. Set its mode to 600.`);
    return key;
  } catch (error) {
    if (!(error instanceof InputError) || (named && !realTime)) throw error;
    warn(`${error.message} This trip is signed with a temporary key, so its origin cannot be proven.`);
    return temporaryKey();
  }
}

function reportTrip({ path, seconds, lostSeconds, closed, takenAway }: TripOutcome): void {
  if (!closed || lostSeconds > 0 || takenAway) process.exitCode = Exit.Damaged;
  if (!path) warn("the trip was not recorded.");
  else if (!closed) warn(`${path} is cut short: the end of the trip was not recorded.`);
  else if (lostSeconds > 0) warn(`${path} has gaps: ${lostSeconds} s of ${seconds} s were not recorded.`);
  else if (takenAway)
    warn(`${path} lacks the first ${takenAway.seconds} s, taken away in ${takenAway.paths.join(", ")}.`);
  else process.stderr.write(`Recorded ${seconds} s in ${printable(path)}\n`);
}

export function startRecording(folder: string, flags: RecordFlags, unit: Unit, style: RecordingStyle): Recorder {
  if (folder === "") throw new InputError("--record is empty. Name a folder.");
  return new Recorder(unit, {
    ...style,
    folder,
    key: signingKey(folder, flags.recordKey ?? (process.env.ALSN_KEY || undefined), style.realTime === true),
    startMs: flags.start,
    waveform: flags.waveform,
    quotaBytes: flags.quota && Math.round(flags.quota * 1e6),
    onWarning: warn,
    onTripEnd: reportTrip,
  });
}

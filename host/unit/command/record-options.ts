import { type Command, InvalidArgumentError } from "commander";
import { parseTime, TIME_WANTED } from "../../formats/text/time.js";
import type { Unit } from "../core/unit.js";
import type { Recorder } from "../recorder/recorder.js";
import { numberFrom } from "./command.js";
import type { RecordFlags, RecordingStyle } from "./record.js";

export type { RecordFlags };

function parseStart(text: string): number {
  const ms = parseTime(text);
  if (ms === undefined) throw new InvalidArgumentError(`Give ${TIME_WANTED}.`);
  return ms;
}

/** Adds `--record` and its companions to a command. */
export function addRecordOptions(command: Command): Command {
  return command
    .option("--record <dir>", "record the trip into this folder")
    .option("--record-key <file>", "the unit's signing key (default: $ALSN_KEY, or ~/.local/state/alsn/unit.key)")
    .option("--no-waveform", "record without the coil waveform: far smaller, but it cannot be replayed")
    .option("--quota <mb>", "remove old trips to keep the folder under this many MB", numberFrom(0.001, 1e9))
    .option("--start <iso-time>", "the date and time of the start, in place of the clock's", parseStart);
}

/** The sink for `--record`, to be opened before the first tick. It sets exit code 3 if anything is lost. */
export async function openRecorder(
  flags: RecordFlags,
  unit: Unit,
  style: RecordingStyle = {},
): Promise<Recorder | undefined> {
  if (flags.record === undefined) return undefined;
  const { startRecording } = await import("./record.js");
  return startRecording(flags.record, flags, unit, style);
}

// A satellite receiver's log, played back beside a coil file. The first sentence's time is the trip's start.
import { Size } from "../../../assembly/layout.js";
import { errorAt, MIB, readBytes, sourceName } from "../text/source.js";
import { encodingOf, knownNonText } from "../text/text.js";
import { msBetween, NmeaReader, type SatelliteFix, type TimedFix } from "./nmea.js";

const MAX_FILE_BYTES: number = 128 * MIB;
const PIECE_BYTES: number = 1 << 16;

export interface LoggedFix extends SatelliteFix {
  /** From the first sentence. */
  seconds: number;
}

export interface NmeaFile {
  /** In order of time. */
  fixes: LoggedFix[];
  /** What a user would want to know of the file. */
  notes: string[];
}

/** A log may have a receiver's binary messages between its sentences, so it need not be text. */
function* fixesIn(bytes: Buffer, reader: NmeaReader): Generator<TimedFix> {
  const encoding = encodingOf(bytes.subarray(0, PIECE_BYTES), false);
  const decoder = new TextDecoder(encoding.startsWith("utf-16") ? encoding : "latin1");
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    yield* reader.read(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
  }
}

/** Reads NMEA 0183 (MAP-8). Damaged sentences are left out and counted. */
export function readNmea(path: string): NmeaFile {
  const source = sourceName(path);
  const bytes = readBytes(path, MAX_FILE_BYTES);
  const reader = new NmeaReader();
  const fixes: LoggedFix[] = [];
  let lastDayMs: number | undefined;
  let ms = 0;
  for (const { dayMs, lat, lon, dilution } of fixesIn(bytes, reader)) {
    if (dayMs === undefined) continue;
    ms += msBetween(lastDayMs ?? dayMs, dayMs);
    lastDayMs = dayMs;
    if (ms >= 0) fixes.push({ seconds: ms / 1000, lat, lon, dilution });
  }
  if (fixes.length === 0) {
    const cause =
      reader.damaged > 0
        ? "every GGA and RMC sentence in it has a wrong checksum. Give the log as the receiver wrote it."
        : "it has no GGA or RMC sentence with a time and a checksum. Give a satellite receiver's log in NMEA 0183.";
    throw errorAt(source, undefined, knownNonText(bytes) ?? cause);
  }
  const notes = reader.damaged > 0 ? [`${source}: damaged sentences left out: ${reader.damaged}.`] : [];
  if (fixes.every(({ lat }) => lat === undefined)) notes.push(`${source}: the receiver never had a position.`);
  return { fixes: fixes.sort((a, b) => a.seconds - b.seconds), notes };
}

/** Hands out a log's fixes, one tick after another. */
export class FixPlayer {
  private index: number = 0;
  private tick: number = 0;

  constructor(private readonly fixes: readonly LoggedFix[]) {}

  /** Brings `inputs` up to the next tick. */
  advance(inputs: { fix?: SatelliteFix }): void {
    const seconds = this.tick++ / Size.TicksPerSecond;
    while (this.index < this.fixes.length && this.fixes[this.index].seconds <= seconds) {
      inputs.fix = this.fixes[this.index++];
    }
  }
}

// MAP-8: the sentences of a satellite receiver (NMEA 0183), turned into fixes. Only GGA and RMC are read, from any
// talker, and either alone is enough. Whatever else is on the line is passed over: a receiver's noise is no error.
import { type Packet, parseNmeaSentence } from "nmea-simple";

/** What a receiver says of one moment. Without `lat` and `lon` it says that it has no position. */
export interface SatelliteFix {
  /** WGS 84 degrees. */
  lat?: number;
  lon?: number;
  /** Horizontal dilution of precision, where the receiver gives it. */
  dilution?: number;
  /** How long ago that moment was, beyond the receiver's own short delay. */
  ageSeconds?: number;
}

export interface TimedFix extends SatelliteFix {
  /** The receiver's time of day, in ms since midnight UTC. A receiver that has just started has none. */
  dayMs?: number;
}

export const DAY_MS: number = 86_400_000;

const SENTENCE: RegExp = /\$[A-Z]{2}(?:GGA|RMC),[ -#%-)+-~]{0,120}\*[\dA-Fa-f]{2}/g;
const LONGEST_SENTENCE: number = 130;
const TIME_FIELD: RegExp = /^.{7}([01]\d|2[0-3])([0-5]\d)([0-6]\d(?:\.\d+)?),/;
const PLACE_FIELDS: RegExp = /,\d{3,4}\.\d+,[NS],\d{3,5}\.\d+,[EW],/;
/** A position that was estimated, typed in or simulated comes from no satellite. */
const MEASURED_GGA: readonly string[] = ["fix", "delta", "pps", "rtk", "frtk"];
const UNMEASURED_RMC: readonly string[] = ["E", "M", "N", "S"];

/** From one time of day to another, by the shorter way round midnight. */
export function msBetween(fromDayMs: number, toDayMs: number): number {
  return ((toDayMs - fromDayMs + 1.5 * DAY_MS) % DAY_MS) - DAY_MS / 2;
}

function positionOf(packet: Packet): SatelliteFix {
  if (packet.sentenceId === "GGA" && MEASURED_GGA.includes(packet.fixType)) {
    return { lat: packet.latitude, lon: packet.longitude, dilution: packet.horizontalDilution || undefined };
  }
  if (packet.sentenceId === "RMC" && packet.status === "valid" && !UNMEASURED_RMC.includes(packet.faaMode ?? "")) {
    return { lat: packet.latitude, lon: packet.longitude };
  }
  return {};
}

/** Undefined if its checksum or its form is wrong. */
function parseSentence(sentence: string): TimedFix | undefined {
  let position: SatelliteFix;
  try {
    position = positionOf(parseNmeaSentence(sentence));
  } catch {
    return undefined;
  }
  // The library reads an empty field as 0, and drops RMC's fraction of a second unless it has two digits.
  const time = TIME_FIELD.exec(sentence);
  if (!time) return {};
  const dayMs = Math.round((Number(time[1]) * 3600 + Number(time[2]) * 60 + Number(time[3])) * 1000);
  const placed = PLACE_FIELDS.test(sentence) && Math.abs(position.lat ?? 0) <= 90 && Math.abs(position.lon ?? 0) <= 180;
  return placed ? { ...position, dayMs } : { dayMs };
}

/** Takes a receiver's text in pieces of any size, and gives one fix for each moment that it speaks of. */
export class NmeaReader {
  /** GGA and RMC sentences that were damaged. */
  damaged: number = 0;

  private rest: string = "";
  private last: TimedFix | undefined;

  read(text: string): TimedFix[] {
    const all = this.rest + text;
    const fixes: TimedFix[] = [];
    let end = 0;
    for (const match of all.matchAll(SENTENCE)) {
      end = match.index + match[0].length;
      const fix = parseSentence(match[0]);
      if (!fix) this.damaged++;
      else if (this.isNews(fix)) fixes.push(fix);
    }
    this.rest = all.slice(Math.max(end, all.length - LONGEST_SENTENCE));
    return fixes;
  }

  /** GGA and RMC tell of the same moment, and the first that has a position stands. */
  private isNews(fix: TimedFix): boolean {
    const { last } = this;
    const same = last !== undefined && fix.dayMs !== undefined && fix.dayMs === last.dayMs;
    if (same && (last.lat !== undefined || fix.lat === undefined)) return false;
    this.last = fix;
    return true;
  }
}

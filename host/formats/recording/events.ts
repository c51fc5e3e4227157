// Events are stored as the text of their lines, so a reader prints exactly what the unit printed, known or not.
import { Out } from "../../../assembly/layout.js";
import type { CabEvent } from "../event-lines.js";
import { TICKS_PER_SECOND } from "./block.js";
import { ByteReader, type ByteWriter, Malformed } from "./bytes.js";
import type { RecordedUnit } from "./row.js";
import type { PlacedEvent } from "./trip.js";

/** JSON text holds no control characters, so each of them can stand for a common phrase. Never change this list. */
const PHRASES: readonly string[] = [
  '"type":"cycle","code":"',
  '","transmitter":"kpt-',
  '","carrier_hz":',
  ',"amps":',
  ',"lengths_ms":[',
  "green",
  "red-yellow",
  "yellow",
  '"type":"limit","kmh":',
  '"type":"action","input":"',
  '","value":',
  ',"km":',
  '"type":"',
  '","on":true',
  '","on":false',
  ',"reason":"',
  "controller",
  "vigilance",
  "near-limit",
];
/** No event line comes near this. A longer one could nest too deeply to be printed. */
const LONGEST_EVENT: number = 2000;
const ANY_PHRASE: RegExp = new RegExp(PHRASES.map((phrase) => phrase.replace("[", "\\[")).join("|"), "g");
const ANY_STAND_IN: RegExp = /[^ -\uffff]/g;

/** Appends one event, `ticksIn` after the block's first tick, with where and how fast the train was. */
export function writeEvent(writer: ByteWriter, event: CabEvent, ticksIn: number, unit: RecordedUnit): void {
  const members = JSON.stringify({ ...event, t: undefined }).slice(1, -1);
  writer
    .unsigned(ticksIn)
    .signed(unit.outputs.slots[Out.PositionDecimetres])
    .signed(unit.outputs.slots[Out.SpeedMetresPerHour])
    .text(unit.track)
    .text(members.replace(ANY_PHRASE, (phrase) => String.fromCharCode(PHRASES.indexOf(phrase))));
}

function parseEvent(t: number, text: string): CabEvent {
  if (text.length > LONGEST_EVENT) throw new Malformed("an event is too long");
  const members = text.replace(ANY_STAND_IN, (standIn) => PHRASES[standIn.charCodeAt(0)] ?? standIn);
  try {
    const event: CabEvent = JSON.parse(`{"t":${t},${members}}`);
    if (event.t === t && typeof event.type === "string") return event;
  } catch {
    // Reported below.
  }
  throw new Malformed("an event is not an event line");
}

export function decodeEvents(bytes: Buffer | undefined, firstTick: number): PlacedEvent[] {
  const events: PlacedEvent[] = [];
  if (!bytes) return events;
  for (const reader = new ByteReader(bytes); !reader.done; ) {
    const t = (firstTick + reader.unsigned()) / TICKS_PER_SECOND;
    events.push({
      km: reader.signed() / 10_000,
      speedKmh: reader.signed() / 1000,
      track: reader.text(),
      event: parseEvent(t, reader.text()),
    });
  }
  return events;
}

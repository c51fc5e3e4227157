// The fleet's verdicts in words, for the page and the terminal alike.
import type { Tone } from "../page/document.js";
import { vehicleName } from "../trip.js";
import type { Fact, Wording } from "../words/wording.js";
import type { Pass } from "./entries.js";
import { type Fleet, type FleetLine, fleetLines } from "./fleet.js";
import type { Sighting } from "./summary.js";

/** In the order in which they are listed. */
export const FLEET_TONES: Readonly<Record<FleetLine["type"], Tone>> = {
  "vehicle-barred": "bad",
  "trackside-fault": "bad",
  repeated: "warn",
  "weak-entry": "warn",
  pending: "note",
  "one-off": "note",
  damaged: "warn",
};

/** One trip behind a verdict. */
export interface Evidence {
  time: string;
  vehicle: string;
  train: string;
  driver: string;
  what: string;
  path: string;
}

export interface Item {
  subject: string;
  remark: string;
  evidence: Evidence[];
}

export interface Section {
  type: FleetLine["type"];
  items: Item[];
}

function evidenceOf(seen: Pass | Sighting, what: string, wording: Wording): Evidence {
  const { train, driver, path } = seen;
  return { time: wording.dateAndTime(Date.parse(seen.time)), vehicle: vehicleName(seen), train, driver, what, path };
}

function sightings(failures: readonly Sighting[], wording: Wording): Evidence[] {
  return failures.map((failed) =>
    evidenceOf(failed, `${wording.place(failed.km)}, ${wording.extent(failed)}. ${wording.cause(failed)}.`, wording),
  );
}

export function trackName(track: string, { words }: Wording): string {
  return track === "" ? words.fleet.unnamedTrack : `${words.labels.track} ${track}`;
}

function placeName({ track, signal }: { track: string; signal?: string }, where: string, wording: Wording): string {
  const signalName = signal && `${wording.words.labels.signal} ${signal}`;
  return [trackName(track, wording), where, signalName].filter(Boolean).join(" · ");
}

function itemOf(line: FleetLine, wording: Wording): Item {
  const { fleet: words, recording } = wording.words;
  const amps = (value: number): string => `${wording.number(value, 2)} A`;
  switch (line.type) {
    case "vehicle-barred":
      return {
        subject: vehicleName(line),
        remark: `${words[line.rule]} ${wording.fill(words.cleanSince, { count: line.clean_trips_since })}`,
        evidence: sightings(line.failures, wording),
      };
    case "weak-entry":
      return {
        subject: placeName(line, `${wording.place(line.km)}, ${words[line.direction]}`, wording),
        remark: `${words.entry}: ${amps(line.amps)}. ${words.minimum}: ${amps(line.minimum_amps)}.`,
        evidence: line.passes.map((pass) => evidenceOf(pass, amps(pass.amps), wording)),
      };
    case "damaged":
      return { subject: line.path, remark: `${recording[line.status]}.`, evidence: [] };
    default:
      return {
        subject: placeName(line, wording.block(line.block), wording),
        remark: wording.fill(words.failures, { count: line.failures.length, vehicles: line.vehicles.length }),
        evidence: sightings(line.failures, wording),
      };
  }
}

export function sectionsOf(fleet: Fleet, wording: Wording): Section[] {
  const lines = fleetLines(fleet);
  return (Object.keys(FLEET_TONES) as FleetLine["type"][]).map((type) => ({
    type,
    items: lines.filter((line) => line.type === type).map((line) => itemOf(line, wording)),
  }));
}

export function periodOf({ period }: Fleet, wording: Wording): string {
  return period ? `${wording.date(period.fromMs)} – ${wording.date(period.toMs)}` : "";
}

export function fleetFacts(fleet: Fleet, wording: Wording): Fact[] {
  const words = wording.words.fleet;
  return [
    [words.trips, wording.number(fleet.trips)],
    [words.vehicles, wording.number(fleet.vehicles)],
    [words.newest, fleet.period ? `${wording.dateAndTime(fleet.period.toMs)} UTC` : ""],
    [words.duplicates, wording.number(fleet.duplicates)],
  ];
}

/** What a reader must know to weigh the verdicts. */
export function fleetNotes(fleet: Fleet, wording: Wording): string[] {
  const words = wording.words.fleet;
  const lacking = (["unnamed", "undated"] as const).filter((key) => fleet[key] > 0);
  return [words.ages, ...lacking.map((key) => wording.fill(words[key], { count: fleet[key] }))];
}

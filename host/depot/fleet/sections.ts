// The fleet's verdicts in words, for the page and the terminal alike.
import type { Tone } from "../page/tone.js";
import { vehicleName } from "../trip.js";
import type { Fact, Wording } from "../words/wording.js";
import type { Pass } from "./entries.js";
import { type Fleet, type FleetLine, fleetLines } from "./fleet.js";
import type { Sighting } from "./summary.js";
import type { Barred } from "./vehicles.js";

/** In the order in which they are listed. */
export const FLEET_TONES: Readonly<Record<FleetLine["type"], Tone>> = {
  "vehicle-barred": "bad",
  "trackside-fault": "bad",
  repeated: "warn",
  "weak-entry": "warn",
  damaged: "warn",
  pending: "note",
  "one-off": "note",
  "vehicle-repaired": "good",
};

/** Of LDz instruction D-3.1./369-2012. */
const CLAUSES: Readonly<Partial<Record<FleetLine["type"], number>>> = {
  "vehicle-barred": 50,
  "trackside-fault": 45,
  "one-off": 44,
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
  rule: string;
  items: Item[];
}

function evidenceOf(seen: Pass | Sighting, what: string, wording: Wording): Evidence {
  const { train, driver, path } = seen;
  return { time: wording.dateAndTime(Date.parse(seen.time)), vehicle: vehicleName(seen), train, driver, what, path };
}

function sightings(failures: readonly Sighting[], wording: Wording): Evidence[] {
  return failures.map((failed) =>
    evidenceOf(failed, `${wording.placeOf(failed)}, ${wording.extent(failed)}. ${wording.cause(failed)}.`, wording),
  );
}

export function trackName(track: string, { words }: Wording): string {
  return track === "" ? words.fleet.unnamedTrack : `${words.labels.track} ${track}`;
}

function placeName({ track, signal }: { track: string; signal?: string }, where: string, wording: Wording): string {
  const signalName = signal && `${wording.words.labels.signal} ${signal}`;
  return [trackName(track, wording), where, signalName].filter(Boolean).join(" · ");
}

function barRemark({ type, rule, repair, clean_trips_since }: Barred, wording: Wording): string {
  const words = wording.words.fleet;
  const template = type === "vehicle-repaired" ? words.repaired : words.repairedEarlier;
  const repaired =
    repair && wording.fill(template, { time: wording.dateAndTime(Date.parse(repair.time)).slice(0, -3) });
  const since = wording.fill(words.cleanSince, { count: clean_trips_since });
  return [words[rule], since, repaired, repair?.note].filter(Boolean).join(" ");
}

function itemOf(line: FleetLine, wording: Wording): Item {
  const { fleet: words, recording } = wording.words;
  const amps = (value: number): string => `${wording.number(value, 2)} A`;
  switch (line.type) {
    case "vehicle-barred":
    case "vehicle-repaired":
      return {
        subject: vehicleName(line),
        remark: barRemark(line, wording),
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

/** The instruction is Latvia's, so it is cited only where some trip ran under Latvia's rulebook. */
function ruleOf(type: FleetLine["type"], fleet: Fleet, wording: Wording): string {
  const words = wording.words.fleet;
  const clause = fleet.trips.some((trip) => trip.latvian) && CLAUSES[type];
  const rule = `${words.rules[type]}${clause ? ` ${wording.fill(words.clause, { clause })}` : ""}.`;
  return type === "vehicle-barred" ? `${rule} ${words.howToLift}` : rule;
}

/** Only those that have a verdict. */
export function sectionsOf(fleet: Fleet, wording: Wording): Section[] {
  const lines = fleetLines(fleet);
  return (Object.keys(FLEET_TONES) as FleetLine["type"][]).flatMap((type) => {
    const items = lines.filter((line) => line.type === type).map((line) => itemOf(line, wording));
    return items.length > 0 ? [{ type, rule: ruleOf(type, fleet, wording), items }] : [];
  });
}

export function periodOf({ period }: Fleet, wording: Wording): string {
  if (!period) return "";
  const [from, to] = [wording.date(period.fromMs), wording.date(period.toMs)];
  return from === to ? from : `${from} – ${to}`;
}

export function fleetFacts(fleet: Fleet, wording: Wording): Fact[] {
  const words = wording.words.fleet;
  return [
    [words.trips, wording.number(fleet.trips.length)],
    [words.vehicles, wording.number(fleet.vehicles)],
    [words.newest, fleet.period ? wording.moment(fleet.period.toMs) : ""],
    ...(fleet.duplicates > 0 ? [[words.duplicates, wording.number(fleet.duplicates)] as const] : []),
  ];
}

/** What a reader must know to weigh the verdicts. */
export function fleetNotes(fleet: Fleet, wording: Wording): string[] {
  const words = wording.words.fleet;
  const lacking = (["unnamed", "undated", "unplaced"] as const).filter((key) => fleet[key] > 0);
  return [words.ages, ...lacking.map((key) => wording.fill(words[key], { count: fleet[key] }))];
}

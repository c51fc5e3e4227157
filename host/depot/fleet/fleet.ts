// DEP-4 and DEP-6: gathers the summaries of many trips, and judges them together.
import type { Kind } from "../findings/finding.js";
import { type Tone, worstTone } from "../page/tone.js";
import type { Status } from "../recordings/verdict.js";
import { type Identity, vehicleName } from "../trip.js";
import { EntryCurrents, type WeakEntry } from "./entries.js";
import { type PlaceVerdict, placeVerdicts } from "./places.js";
import type { Repair } from "./repairs.js";
import { type FleetTrip, fleetTripOf, isDated, type Sighting, type TripSummary } from "./summary.js";
import { type Barred, barredVehicles } from "./vehicles.js";

export interface DamagedFile {
  type: "damaged";
  path: string;
  status: Status | "unreadable";
  /** In English. */
  problems: string[];
}

export type FleetLine = Barred | PlaceVerdict | WeakEntry | DamagedFile;

export interface TripLine extends Identity {
  type: "trip";
  path: string;
  findings: Partial<Record<Kind, number>>;
  trip: string;
  start: string;
  seconds: number;
  status: Status;
  /** The page that `--reports` wrote. */
  report?: string;
}

export interface Fleet {
  /** The newest first. */
  trips: FleetTrip[];
  vehicles: number;
  /** Second copies of a trip, which were left out. */
  duplicates: number;
  /** Trips with no vehicle number, and with no date. */
  unnamed: number;
  undated: number;
  /** Code failures at an unknown position. */
  unplaced: number;
  /** The start of the first dated trip and the end of the last, from which ages count back. */
  period?: { fromMs: number; toMs: number };
  barred: Barred[];
  places: PlaceVerdict[];
  deviceFaults: Sighting[];
  weakEntries: WeakEntry[];
  damaged: DamagedFile[];
}

/** A trip matters as much as its worst finding, or as what is wrong with its recording. */
export function tripTone({ tone, status }: FleetTrip): Tone {
  return worstTone([tone, status === "altered" ? "bad" : status === "whole" ? "good" : "warn"]);
}

/** Takes in trips one at a time, in any order. */
export class FleetSurvey {
  private readonly byId: Map<string, FleetTrip> = new Map();
  private readonly entries: EntryCurrents = new EntryCurrents();
  private readonly damaged: DamagedFile[] = [];
  private duplicates: number = 0;

  get trips(): FleetTrip[] {
    return [...this.byId.values()];
  }

  /** Of two copies of a trip, the one that holds more of it counts. */
  add(path: string, summary: TripSummary): void {
    const trip = fleetTripOf(path, summary);
    const { id, startMs, identity, verdict, secondsRead } = summary;
    if (!verdict.whole) this.damaged.push({ type: "damaged", path, status: trip.status, problems: verdict.problems });
    if (secondsRead === 0) return;
    const known = this.byId.get(id);
    if (known) this.duplicates++;
    if (known && (known.status === "whole" || (!verdict.whole && known.secondsRead >= secondsRead))) return;
    this.byId.set(id, trip);
    this.entries.add({ id, path, startMs, identity }, summary.entered);
  }

  addUnreadable(path: string, problem: string): void {
    this.damaged.push({ type: "damaged", path, status: "unreadable", problems: [problem] });
  }

  judge(repairs: ReadonlyMap<string, Repair> = new Map()): Fleet {
    const { trips } = this;
    const numbered = trips.filter(({ vehicle }) => vehicle !== "");
    const dated = trips.filter(({ startMs }) => isDated(startMs));
    const fromMs = dated.reduce((first, trip) => Math.min(first, trip.startMs), Number.POSITIVE_INFINITY);
    const toMs = dated.reduce((last, trip) => Math.max(last, trip.endMs), 0);
    const all = trips.flatMap((trip) => trip.failures);
    const failures = all.filter(({ position_error_m }) => position_error_m !== null);
    return {
      trips: trips.toSorted((a, b) => b.startMs - a.startMs),
      vehicles: new Set(numbered.map(vehicleName)).size,
      duplicates: this.duplicates,
      unnamed: trips.length - numbered.length,
      undated: trips.length - dated.length,
      unplaced: all.filter(({ kind, position_error_m }) => kind === "code-failure" && position_error_m === null).length,
      period: dated.length > 0 ? { fromMs, toMs } : undefined,
      barred: barredVehicles(trips, repairs),
      places: placeVerdicts(failures, toMs),
      deviceFaults: failures.filter(({ kind }) => kind === "device-fault"),
      weakEntries: this.entries.weak(),
      damaged: this.damaged,
    };
  }
}

/** Every verdict, worst first, as `fleet --json` prints them. */
export function fleetLines({ barred, places, weakEntries, damaged }: Fleet): FleetLine[] {
  return [...barred, ...places, ...weakEntries, ...damaged];
}

export function tripLine(trip: FleetTrip, report: string | undefined): TripLine {
  const { path, counts, id, seconds, status, train, vehicle, vehicle_type, cab, driver } = trip;
  const identity = { train, vehicle, vehicle_type, cab, driver };
  return {
    type: "trip",
    path,
    findings: counts,
    trip: id,
    start: new Date(trip.startMs).toISOString(),
    seconds,
    ...identity,
    status,
    report,
  };
}

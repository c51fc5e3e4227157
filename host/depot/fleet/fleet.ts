import type { Recording } from "../recordings/recording.js";
import { type Status, statusOf } from "../recordings/verdict.js";
import { readTrip, vehicleName } from "../trip.js";
import { EntryCurrents, type WeakEntry } from "./entries.js";
import { type PlaceVerdict, placeVerdicts } from "./places.js";
import { isDated, type Sighting, summaryOf, type TripSummary } from "./summary.js";
import { type Barred, barredVehicles } from "./vehicles.js";

export interface DamagedFile {
  type: "damaged";
  path: string;
  status: Status | "unreadable";
  /** In English. */
  problems: string[];
}

export type FleetLine = Barred | PlaceVerdict | WeakEntry | DamagedFile;

/** DEP-4 over a folder of trips. */
export interface Fleet {
  trips: number;
  vehicles: number;
  /** Second copies of a trip, which were left out. */
  duplicates: number;
  /** Trips with no vehicle number, and with no date. */
  unnamed: number;
  undated: number;
  /** The start of the first dated trip and the end of the last, from which ages count back. */
  period?: { fromMs: number; toMs: number };
  barred: Barred[];
  places: PlaceVerdict[];
  deviceFaults: Sighting[];
  weakEntries: WeakEntry[];
  damaged: DamagedFile[];
}

/** Takes in recordings one at a time, in any order. */
export class FleetSurvey {
  private readonly trips: Map<string, TripSummary> = new Map();
  private readonly entries: EntryCurrents = new EntryCurrents();
  private readonly damaged: DamagedFile[] = [];
  private duplicates: number = 0;

  /** Of two copies of a trip, the one that holds more of it counts. */
  add(recording: Recording): void {
    const trip = readTrip(recording);
    const { verdict, name: path } = recording;
    if (!verdict.whole)
      this.damaged.push({ type: "damaged", path, status: statusOf(verdict), problems: verdict.problems });
    const summary = summaryOf(trip);
    if (summary.seconds === 0) return;
    const known = this.trips.get(summary.id);
    if (known) this.duplicates++;
    if (known && (known.whole || (!summary.whole && known.seconds >= summary.seconds))) return;
    this.trips.set(summary.id, summary);
    this.entries.add(trip);
  }

  addUnreadable(path: string, problem: string): void {
    this.damaged.push({ type: "damaged", path, status: "unreadable", problems: [problem] });
  }

  judge(): Fleet {
    const trips = [...this.trips.values()];
    const numbered = trips.filter(({ vehicle }) => vehicle !== "");
    const dated = trips.filter(({ startMs }) => isDated(startMs));
    const fromMs = dated.reduce((first, trip) => Math.min(first, trip.startMs), Number.POSITIVE_INFINITY);
    const toMs = dated.reduce((last, trip) => Math.max(last, trip.endMs), 0);
    const failures = trips.flatMap((trip) => trip.failures);
    return {
      trips: trips.length,
      vehicles: new Set(numbered.map(vehicleName)).size,
      duplicates: this.duplicates,
      unnamed: trips.length - numbered.length,
      undated: trips.length - dated.length,
      period: dated.length > 0 ? { fromMs, toMs } : undefined,
      barred: barredVehicles(trips),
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

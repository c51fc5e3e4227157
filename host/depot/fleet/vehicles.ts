// DEP-4, FAIL §50: the vehicles that may not run until the cause of their device faults is removed.
import { vehicleName } from "../trip.js";
import type { Repair } from "./repairs.js";
import { type FleetTrip, isDated, msOf, type Sighting } from "./summary.js";

const FAULTS_IN_A_MONTH: number = 3;

export interface Barred {
  /** `vehicle-repaired` is a bar that a repair has lifted. */
  type: "vehicle-barred" | "vehicle-repaired";
  vehicle: string;
  vehicle_type: string;
  rule: "two-trips-running" | "three-in-a-month";
  /** These lift no bar: only a repair does. */
  clean_trips_since: number;
  /** The latest that is recorded. */
  repair?: { time: string; note: string };
  /** Those that met a rule. */
  failures: Sighting[];
}

function deviceFaults({ failures }: FleetTrip): Sighting[] {
  return failures.filter(({ kind }) => kind === "device-fault");
}

function onTripsRunning(byTrip: readonly Sighting[][]): Sighting[] {
  return byTrip.filter((_, index) => byTrip[index - 1]?.length > 0 || byTrip[index + 1]?.length > 0).flat();
}

/** The same day and time of the next month, or that month's last day. */
function monthAfter(ms: number): number {
  const date = new Date(ms);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + 1);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

function withinAMonth(faults: readonly Sighting[]): Sighting[] {
  return faults
    .slice(FAULTS_IN_A_MONTH - 1)
    .flatMap((last, index) =>
      msOf(last) <= monthAfter(msOf(faults[index])) ? faults.slice(index, index + FAULTS_IN_A_MONTH) : [],
    );
}

/** A repair lifts the bar only if no fault has met a rule since. */
function judge(trips: readonly FleetTrip[], repair: Repair | undefined): Barred[] {
  const byTrip = trips.map(deviceFaults);
  const running = onTripsRunning(byTrip);
  const met = new Set([...running, ...withinAMonth(byTrip.flat())]);
  if (met.size === 0) return [];
  const [{ vehicle, vehicle_type }] = trips;
  const lifted = repair && [...met].every((fault) => msOf(fault) < repair.ms);
  return [
    {
      type: lifted ? "vehicle-repaired" : "vehicle-barred",
      vehicle,
      vehicle_type,
      rule: running.length > 0 ? "two-trips-running" : "three-in-a-month",
      clean_trips_since: byTrip.length - 1 - byTrip.findLastIndex((faults) => faults.length > 0),
      repair: repair && { time: new Date(repair.ms).toISOString(), note: repair.note },
      failures: byTrip.flat().filter((fault) => met.has(fault)),
    },
  ];
}

export function barredVehicles(trips: readonly FleetTrip[], repairs?: ReadonlyMap<string, Repair>): Barred[] {
  const byVehicle = new Map<string, FleetTrip[]>();
  for (const trip of trips.toSorted((a, b) => a.startMs - b.startMs)) {
    // The rear cab records the same trip and has no code to lose, so it would break every run of faults.
    if (trip.vehicle === "" || !trip.leading || !isDated(trip.startMs)) continue;
    const own = byVehicle.get(vehicleName(trip)) ?? [];
    own.push(trip);
    byVehicle.set(vehicleName(trip), own);
  }
  return [...byVehicle].flatMap(([name, own]) => judge(own, repairs?.get(name)));
}

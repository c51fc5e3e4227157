// DEP-4, FAIL §50: the vehicles that may not run until the cause of their device faults is removed.
import { vehicleName } from "../trip.js";
import { isDated, msOf, type Sighting, type TripSummary } from "./summary.js";

const FAULTS_IN_A_MONTH: number = 3;

export interface Barred {
  type: "vehicle-barred";
  vehicle: string;
  vehicle_type: string;
  rule: "two-trips-running" | "three-in-a-month";
  /** No recording shows a repair, so these lift no bar. */
  clean_trips_since: number;
  /** Those that met a rule. */
  failures: Sighting[];
}

function deviceFaults({ failures }: TripSummary): Sighting[] {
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

function judge(trips: readonly TripSummary[]): Barred[] {
  const byTrip = trips.map(deviceFaults);
  const running = onTripsRunning(byTrip);
  const met = new Set([...running, ...withinAMonth(byTrip.flat())]);
  if (met.size === 0) return [];
  const [{ vehicle, vehicle_type }] = trips;
  return [
    {
      type: "vehicle-barred",
      vehicle,
      vehicle_type,
      rule: running.length > 0 ? "two-trips-running" : "three-in-a-month",
      clean_trips_since: byTrip.length - 1 - byTrip.findLastIndex((faults) => faults.length > 0),
      failures: byTrip.flat().filter((fault) => met.has(fault)),
    },
  ];
}

export function barredVehicles(trips: readonly TripSummary[]): Barred[] {
  const byVehicle = new Map<string, TripSummary[]>();
  for (const trip of trips.toSorted((a, b) => a.startMs - b.startMs)) {
    // The rear cab records the same trip and has no code to lose, so it would break every run of faults.
    if (trip.vehicle === "" || !trip.leading || !isDated(trip.startMs)) continue;
    const own = byVehicle.get(vehicleName(trip)) ?? [];
    own.push(trip);
    byVehicle.set(vehicleName(trip), own);
  }
  return [...byVehicle.values()].flatMap(judge);
}

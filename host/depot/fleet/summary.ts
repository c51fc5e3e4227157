// The little that is kept of each trip, so that a fleet's memory does not grow with the length of its recordings.
import { type Failure, isFailure } from "../findings/finding.js";
import { type Identity, identityOf, isoTime, msAt, type Trip } from "../trip.js";

export const DAY_MS: number = 86_400_000;
/** A clock that shows less was never set (REC-6). */
const EARLIEST_MS: number = Date.UTC(2000, 0);

/** A failure, with the trip that it was seen on. */
export interface Sighting extends Failure, Identity {
  time: string;
  trip: string;
  path: string;
}

export interface TripSummary extends Identity {
  id: string;
  startMs: number;
  endMs: number;
  /** How many of its seconds could be read. */
  seconds: number;
  whole: boolean;
  leading: boolean;
  /** In order of time. */
  failures: Sighting[];
}

export function isDated(ms: number): boolean {
  return ms >= EARLIEST_MS;
}

export function msOf(sighting: Sighting): number {
  return Date.parse(sighting.time);
}

export function summaryOf({ recording, stretches, findings }: Trip): TripSummary {
  const { header, name: path } = recording;
  const identity = identityOf(header.setup.config);
  const failures = findings.filter(isFailure).sort((a, b) => a.t - b.t);
  return {
    ...identity,
    id: header.tripId,
    startMs: header.startMs,
    endMs: msAt(header, recording.seconds),
    seconds: stretches.reduce((sum, { stretch }) => sum + stretch.rows.length, 0),
    whole: recording.verdict.whole,
    leading: header.setup.config.vehicle.role === "leading",
    failures: failures.map((failed) => ({
      ...failed,
      time: isoTime(header, failed.t),
      ...identity,
      trip: header.tripId,
      path,
    })),
  };
}

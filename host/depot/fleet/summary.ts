// The little that the fleet view needs of each trip. It is plain data that depends on nothing but the file's bytes and
// this program, so it can be made on another core and kept until the next morning.
import { beginsTrip } from "../../formats/event-lines.js";
import type { Verdict } from "../../formats/recording/trip.js";
import type { Blocks } from "../blocks.js";
import { countsOf, type Failure, isFailure, type Kind } from "../findings/finding.js";
import { type Tone, worstTone } from "../page/tone.js";
import { type Status, statusOf } from "../recordings/verdict.js";
import { toneOf } from "../report/tone.js";
import { type Identity, identityOf, isoTime, msAt, rulebookAt, type Trip } from "../trip.js";
import { type EnteredLine, enteredLines } from "./entries.js";

export const DAY_MS: number = 86_400_000;
/** A clock that shows less was never set (REC-6). */
const EARLIEST_MS: number = Date.UTC(2000, 0);

/** A failure, with the trip that it was seen on. */
export interface Sighting extends Failure, Identity {
  time: string;
  trip: string;
  path: string;
}

export interface TripSummary {
  id: string;
  identity: Identity;
  startMs: number;
  endMs: number;
  /** Where its last whole data ends. */
  seconds: number;
  /** How many of its seconds could be read. */
  secondsRead: number;
  /** With no regard to `--key`, which is applied afresh on every run. */
  verdict: Verdict;
  /** It counts toward a vehicle's bar: its cab led, and it is more than the stand before a driver signed on. */
  leading: boolean;
  latvian: boolean;
  /** How many findings there are of each kind, worst first, and the tone of the worst. */
  counts: Partial<Record<Kind, number>>;
  tone: Tone;
  /** In order of time. */
  failures: (Failure & { time: string })[];
  entered: EnteredLine[];
}

/** A trip as the fleet view keeps it. */
export interface FleetTrip extends Identity, Omit<TripSummary, "identity" | "verdict" | "failures" | "entered"> {
  path: string;
  status: Status;
  failures: Sighting[];
}

export function isDated(ms: number): boolean {
  return ms >= EARLIEST_MS;
}

export function msOf(sighting: Sighting): number {
  return Date.parse(sighting.time);
}

function ledATrain(blocks: Blocks): boolean {
  const { stretch } = blocks;
  const moving = stretch.rows.filter((row) => row.speedKmh !== 0);
  if (moving.length > 0) return moving.some(({ t }) => blocks.leads(t));
  return blocks.leads(stretch.to) && !stretch.events.some(beginsTrip);
}

export function summaryOf(trip: Trip): TripSummary {
  const { recording, stretches, findings } = trip;
  const { header, seconds, verdict } = recording;
  const { config } = header.setup;
  return {
    id: header.tripId,
    identity: identityOf(config),
    startMs: header.startMs,
    endMs: msAt(header, seconds),
    seconds,
    secondsRead: stretches.reduce((sum, { stretch }) => sum + stretch.rows.length, 0),
    verdict,
    leading: stretches.some(ledATrain),
    latvian: [0, seconds].some((t) => rulebookAt(trip, t) === "lv"),
    counts: countsOf(findings),
    tone: worstTone(findings.map(toneOf)),
    failures: findings
      .filter(isFailure)
      .sort((a, b) => a.t - b.t)
      .map((failed) => ({ ...failed, time: isoTime(header, failed.t) })),
    entered: enteredLines(header, stretches),
  };
}

export function fleetTripOf(
  path: string,
  { identity, verdict, failures, entered: _, ...rest }: TripSummary,
): FleetTrip {
  const sightings = failures.map((failed) => ({ ...failed, ...identity, trip: rest.id, path }));
  return { ...identity, ...rest, path, status: statusOf(verdict), failures: sightings };
}

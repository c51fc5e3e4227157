import type { Config } from "../formats/config/schema.js";
import { timeAt } from "../formats/recording/clock.js";
import type { TripHeader } from "../formats/recording/trip.js";
import { Blocks } from "./blocks.js";
import { type CoilReader, causeOf } from "./diagnosis/cause.js";
import { type Finding, isFailure } from "./findings/finding.js";
import { findingsOf } from "./findings/findings.js";
import type { Recording } from "./recordings/recording.js";
import { stretchesOf } from "./stretch.js";

/** Who ran a trip, as every line about it repeats (DEP-2). */
export interface Identity {
  train: string;
  /** The vehicle's number. */
  vehicle: string;
  vehicle_type: string;
  cab: string;
  driver: string;
}

export type TripFinding = { type: "finding"; time: string } & Finding & Identity;

/** A recording, read and judged. */
export interface Trip {
  recording: Recording;
  stretches: Blocks[];
  findings: Finding[];
  /** Those that it ran on, in order. */
  tracks: string[];
}

export function identityOf({ train, vehicle, driver }: Config): Identity {
  const { number, type, cab } = vehicle;
  return { train: train.number, vehicle: number, vehicle_type: type, cab, driver: driver.id || driver.name };
}

/** A vehicle as it is painted on its side. */
export function vehicleName({ vehicle, vehicle_type }: Pick<Identity, "vehicle" | "vehicle_type">): string {
  return vehicle.startsWith(vehicle_type) ? vehicle : [vehicle_type, vehicle].filter(Boolean).join("-");
}

export function msAt(header: TripHeader, t: number): number {
  return timeAt(header, t);
}

export function isoTime(header: TripHeader, t: number): string {
  return new Date(msAt(header, t)).toISOString();
}

export function stretchAt(stretches: readonly Blocks[], t: number): Blocks {
  return stretches.findLast((blocks) => blocks.stretch.from <= t) ?? stretches[0];
}

/** A driver may enter another rulebook at the border. */
export function rulebookAt({ recording, findings }: Trip, t: number): Config["rulebook"] {
  const entered = findings.flatMap((each) => (each.kind === "entry" && each.t <= t && each.values?.rulebook) || []);
  return entered.at(-1) ?? recording.header.setup.config.rulebook;
}

export function readTrip(recording: Recording): Trip {
  const stretches = stretchesOf(recording.header.setup, recording.read()).map((stretch) => new Blocks(stretch));
  const readCoil: CoilReader = (from, to) => recording.coil(from, to);
  const findings = findingsOf(stretches).map((finding) =>
    isFailure(finding) ? { ...finding, ...causeOf(finding, stretchAt(stretches, finding.t), readCoil) } : finding,
  );
  const tracks = new Set<string>();
  for (const { stretch } of stretches) {
    for (const row of stretch.rows) if (row.track && Number.isFinite(row.positionErrorMetres)) tracks.add(row.track);
  }
  return { recording, stretches, findings, tracks: [...tracks] };
}

/** The findings as `report --json` prints them, worst first. */
export function findingLines({ recording: { header }, findings }: Trip): TripFinding[] {
  const identity = identityOf(header.setup.config);
  return findings.map((finding) => ({
    type: "finding",
    ...finding,
    time: isoTime(header, finding.t),
    ...identity,
  }));
}

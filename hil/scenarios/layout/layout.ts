// What lies along one train's way, whether a scenario describes it or a user's map does. Positions are metres from
// where the cab starts, counted the way the train faces, so that nothing else in the simulator deals in kilometres.
import type { Direction } from "../../../host/formats/map/track-map.js";
import type { Wear } from "../line.js";

/** Where a position on the route lies, in WGS 84 degrees. */
export interface Place {
  fromMetres: number;
  lat: number;
  lon: number;
}

/** The part of the route that runs on one track. */
export interface Leg {
  fromMetres: number;
  track: string;
  /** The track's own position there, in metres. */
  trackMetres: number;
  /** 1 if the track's kilometres increase along the route, else -1. */
  sense: number;
  /** The track before it runs on, so the driver must select this one. */
  junction: boolean;
  /** In running order. It may reach past the leg's ends, as its track does. */
  shape?: readonly Place[];
}

export interface Block {
  fromMetres: number;
  /** Where its signal stands. */
  toMetres: number;
  signal: string;
  passingKmh: number | undefined;
  wear?: Wear;
}

/** A stretch along which none of these changes. */
export interface Section {
  fromMetres: number;
  /** Per mille, positive uphill for the train. */
  gradient: number;
  station: string | undefined;
  uncoded: boolean;
  carrierHz: number;
}

export interface SpeedLimit {
  fromMetres: number;
  toMetres: number;
  kmh: number;
  name: string;
  /** A temporary restriction holds between these times, in ms since 1970. Undefined is open. */
  fromMs?: number;
  untilMs?: number;
  /** A scenario's restriction, which is no row of its map. */
  temporary?: boolean;
}

export interface Layout {
  legs: readonly Leg[];
  blocks: readonly Block[];
  sections: readonly Section[];
  limits: readonly SpeedLimit[];
}

export function senseOf(direction: Direction): number {
  return direction === "increasing" ? 1 : -1;
}

/** Where a kilometre of a leg's track is on the route, had the leg no ends. */
export function metresOn(leg: Leg, km: number): number {
  return leg.fromMetres + (Math.round(km * 1000) - leg.trackMetres) * leg.sense + 0;
}

export function kmOn(leg: Leg, metres: number): number {
  return (leg.trackMetres + (metres - leg.fromMetres) * leg.sense) / 1000;
}

/** The first leg that has all these kilometres, on the named track if one is named. */
export function legWith(
  { legs, blocks }: Pick<Layout, "legs" | "blocks">,
  kms: readonly number[],
  track?: string,
): Leg | undefined {
  return legs.find((leg, index) => {
    const toMetres = legs.at(index + 1)?.fromMetres ?? blocks[blocks.length - 1].toMetres;
    const named = track === undefined || track.toLowerCase() === leg.track.toLowerCase();
    return named && kms.every((km) => metresOn(leg, km) >= leg.fromMetres && metresOn(leg, km) <= toMetres);
  });
}

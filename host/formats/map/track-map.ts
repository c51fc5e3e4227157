// A checked map as plain data: tracks with their spans, links and shape, and the temporary restrictions on them.
import type { Config } from "../config/schema.js";
import { InputError } from "../errors.js";
import { quoted } from "../text/printable.js";

export type MapItem = "limit" | "signal" | "station" | "uncoded" | "carrier" | "gradient";
export type Direction = "increasing" | "decreasing";

/** One thing on a track, from one position up to another. A signal's two positions are equal. */
export interface MapSpan {
  item: MapItem;
  fromMetres: number;
  toMetres: number;
  /** km/h for a limit and a signal (0: none of its own), Hz for a carrier, per mille for a gradient, else 1. */
  value: number;
  name: string;
  /** Undefined for both. */
  direction?: Direction;
}

/** MAP-5: this place on a track is also a place on another. Both tracks list the link. */
export interface TrackLink {
  metres: number;
  /** Index into the map's tracks. */
  toTrack: number;
  toMetres: number;
  /** The two tracks count their kilometres opposite ways. */
  reversed: boolean;
  /** Its row's line in the map's file. */
  line: number;
}

/** MAP-8: where a kilometre of a track lies, in WGS 84 degrees. */
export interface TrackPoint {
  metres: number;
  lat: number;
  lon: number;
}

/** MAP-6: a temporary limit, for both directions. */
export interface Restriction {
  /** Index into the map's tracks. */
  track: number;
  /** Never above `toMetres`. */
  fromMetres: number;
  toMetres: number;
  kmh: number;
  /** Ms since 1970. Undefined is open. */
  fromMs?: number;
  untilMs?: number;
  name: string;
  /** Its line in the restrictions file. */
  line: number;
}

export interface Track {
  name: string;
  /** The positions of its first and last rows. Beyond them the train is off the map. */
  fromMetres: number;
  toMetres: number;
  /** The lines of those two rows in the map's file. */
  firstLine: number;
  lastLine: number;
  /** In order of `fromMetres`. */
  spans: MapSpan[];
  /** Both in order of `metres`, and left out where there are none. */
  links?: TrackLink[];
  points?: TrackPoint[];
}

/** A checked map. It is plain data, fit for JSON. */
export interface TrackMap {
  /** The file's name, for messages. */
  source: string;
  tracks: Track[];
  /** They travel with the map, and so are recorded with it. */
  restrictions?: Restriction[];
}

export interface MapStart {
  /** Index into the map's tracks. */
  track: number;
  metres: number;
}

/** The index of the track of this name in any letter case, or -1. */
export function trackIndex(map: TrackMap, name: string): number {
  const wanted = name.toLowerCase();
  return map.tracks.findIndex((track) => track.name.toLowerCase() === wanted);
}

/** Where the configuration starts the train: by default, or with `auto`, at the first track's end that it runs away from. */
export function startOnMap(map: TrackMap, config: Config): MapStart {
  const { track: name, start_km, direction } = config.train;
  const index = name === undefined ? 0 : trackIndex(map, name);
  const track = map.tracks[index];
  if (!track) {
    const names = map.tracks.slice(0, 10).map((other) => quoted(other.name));
    throw new InputError(
      `${map.source} has no track ${quoted(name ?? "")}. Set train.track to one of ${names.join(", ")}.`,
    );
  }
  const firstMetres = direction === "increasing" ? track.fromMetres : track.toMetres;
  const metres = start_km === undefined ? firstMetres : Math.round(start_km * 1000);
  if (metres < track.fromMetres || metres > track.toMetres) {
    throw new InputError(
      `${map.source}: the start at km ${start_km} is off track ${quoted(track.name)}, which runs from ` +
        `km ${track.fromMetres / 1000} (line ${track.firstLine}) to km ${track.toMetres / 1000} ` +
        `(line ${track.lastLine}). Correct train.start_km, or extend the map.`,
    );
  }
  return { track: index, metres };
}

/** MAP-1: a position as kilometre and picket, the 100 m within it counted from 1: 12.350 is km 12, picket 4. */
export function kmAndPicket(km: number): { km: number; picket: number } {
  const hundreds = Math.floor(Math.round(km * 10_000) / 1000);
  const whole = Math.floor(hundreds / 10);
  return { km: whole, picket: hundreds - whole * 10 + 1 };
}

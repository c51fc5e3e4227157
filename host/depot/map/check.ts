// MAP-9: checks a map beyond what its reader refuses. The reader stops at a row that the unit cannot use. These checks
// name rows that it would use, and that look like a slip. They change nothing.
import type { Config } from "../../formats/config/schema.js";
import type { MapItem, Track, TrackMap } from "../../formats/map/track-map.js";
import type { Doubt, RowLines } from "./doubt.js";
import { checkRows } from "./row-checks.js";
import { type Surveyed, surveyTracks } from "./running.js";
import { checkShape } from "./shape-checks.js";

export interface CheckedMap {
  map: TrackMap;
  config: Config;
  tracks: Surveyed[];
  /** By track, and then by kilometre. */
  doubts: Doubt[];
}

export function checkMap(map: TrackMap, config: Config, lines: RowLines, nowMs: number): CheckedMap {
  const tracks = surveyTracks(map, config);
  const hasLinks = map.tracks.some(({ links }) => links);
  const doubts = tracks.flatMap((surveyed) => {
    const { track, index } = surveyed;
    const found = new Map<string, Doubt>();
    for (const each of [...checkRows(surveyed, nowMs), ...checkShape(map, index, hasLinks)]) {
      const line = each.line ?? lines.lineOf(track, each) ?? track.firstLine;
      found.set(`${line} ${each.message}`, { ...each, track, line });
    }
    return [...found.values()].sort((a, b) => a.metres - b.metres);
  });
  return { map, config, tracks, doubts };
}

/** How many of each thing a track has. */
export function countsOf({
  track,
  restrictions,
}: Surveyed): Record<"signals" | "limits" | "stations" | "links" | "points" | "restrictions", number> {
  const count = (wanted: MapItem): number =>
    new Set(
      track.spans
        .filter(({ item }) => item === wanted)
        .map((span) => `${span.fromMetres} ${wanted === "signal" && span.direction}`),
    ).size;
  return {
    signals: count("signal"),
    limits: count("limit"),
    stations: count("station"),
    links: track.links?.length ?? 0,
    points: track.points?.length ?? 0,
    restrictions: restrictions.length,
  };
}

export function lengthKmOf(tracks: readonly Track[]): number {
  return tracks.reduce((sum, { fromMetres, toMetres }) => sum + toMetres - fromMetres, 0) / 1000;
}

// Cuts a track into the sheets of its diagram. The scale suits the track's density, and a long stretch on which nothing
// changes takes one sheet, so that a page grows with the map's rows and not with its kilometres.
import type { Surveyed } from "./running.js";

export interface Sheet {
  fromMetres: number;
  toMetres: number;
}

const SHEET_METRES: readonly number[] = [1000, 2000, 5000, 10_000, 20_000];
/** A sheet holds this many rows of one item before its labels crowd. */
const ROOMY_ROWS: number = 14;
/** Up to this length, a track is drawn large enough to show its braking curves well. */
const SHORT_TRACK_METRES: number = 100_000;

/** In order. `marked`: other places that must be drawn to scale. */
export function sheetsOf({ track, restrictions }: Surveyed, marked: readonly number[]): Sheet[] {
  const { fromMetres, toMetres, spans, links = [] } = track;
  const length = toMetres - fromMetres;
  const isRoomy = (metres: number): boolean => {
    const counts = new Map<string, number>();
    for (const span of spans) {
      const key = `${Math.floor(span.fromMetres / metres)} ${span.item} ${span.direction}`;
      if (span.item !== "gradient") counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const crowded = [...counts.values()].filter((count) => count > ROOMY_ROWS);
    return crowded.length * metres <= length / 10;
  };
  const fitting = SHEET_METRES.filter((_, at) => at === 0 || SHEET_METRES[at - 1] < length);
  const metres =
    fitting.findLast((each) => (each <= 10_000 || length > SHORT_TRACK_METRES) && isRoomy(each)) ?? SHEET_METRES[0];
  const tick = metres / 10;
  const start = Math.floor(fromMetres / tick) * tick;
  // A short overhang joins the only sheet.
  if (toMetres - start <= 1.3 * metres)
    return [{ fromMetres: start, toMetres: Math.max(start + tick, Math.ceil(toMetres / tick) * tick) }];
  const places = [
    ...[...spans, ...restrictions].flatMap((span) => [span.fromMetres, Math.min(span.toMetres, toMetres)]),
    ...links.map((link) => link.metres),
    ...marked,
    fromMetres,
    toMetres,
  ];
  const last = Math.ceil((toMetres - start) / metres) - 1;
  const numberOf = (place: number): number => Math.max(0, Math.min(last, Math.floor((place - start) / metres)));
  const busy = [...new Set(places.map(numberOf))].sort((a, b) => a - b);
  const edges = [...new Set(busy.flatMap((number) => [number, number + 1]))];
  return edges
    .slice(1)
    .map((edge, at) => ({ fromMetres: start + edges[at] * metres, toMetres: start + edge * metres }));
}

// The core holds only the map around the train: a page of spans, as plain numbers. This file writes pages.
import { Item, Size, Span } from "../../../assembly/layout.js";
import type { Route } from "./route.js";
import { spansWithin } from "./span-index.js";
import type { Restriction, Track, TrackMap } from "./track-map.js";
import { type UnrolledSpan, unroll } from "./unroll.js";

const ITEMS: Readonly<Record<UnrolledSpan["item"], Item>> = {
  track: Item.Track,
  limit: Item.Limit,
  signal: Item.Signal,
  station: Item.Station,
  uncoded: Item.Uncoded,
  carrier: Item.Carrier,
  gradient: Item.Gradient,
  restriction: Item.Restriction,
};

/** MAP-6: the core's clock counts from here, and an earlier reading is not trusted. */
const CLOCK_START_MS: number = Date.UTC(2020, 0);
const LAST_CLOCK_SECOND: number = 2 ** 31 - 1;
/** A page that holds less than this to each side is too short to brake in, and is no map. */
const LEAST_REACH_METRES: number = 4000;

type Row = [item: Item, fromMetres: number, toMetres: number, value: number, direction: number];

/** A time as the core counts it. 0 is a clock that cannot be trusted. */
export function clockSeconds(ms: number | undefined): number {
  const seconds = Math.floor(((ms ?? 0) - CLOCK_START_MS) / 1000);
  return seconds > 0 && seconds < LAST_CLOCK_SECOND ? seconds : 0;
}

/** A restriction's period by the core's clock, rounded outward. */
export function periodOf({ fromMs = -Infinity, untilMs = Infinity }: Restriction): [from: number, until: number] {
  const clamp = (seconds: number): number => Math.max(0, Math.min(LAST_CLOCK_SECOND, seconds));
  return [clamp(Math.floor((fromMs - CLOCK_START_MS) / 1000)), clamp(Math.ceil((untilMs - CLOCK_START_MS) / 1000))];
}

function rowsOf({ item, fromMetres, toMetres, value, sense, restriction }: UnrolledSpan): Row[] {
  const row: Row = [ITEMS[item], fromMetres, toMetres, item === "gradient" ? Math.round(value * 100) : value, sense];
  return restriction ? [row, [Item.Period, ...periodOf(restriction), 0, 0]] : [row];
}

function write(rows: readonly Row[], page: Int32Array): number {
  const isGradient = ([item]: Row): boolean => item === Item.Gradient;
  const ordered = [...rows.filter((row) => !isGradient(row)), ...rows.filter(isGradient)];
  for (const [index, row] of ordered.entries()) page.set(row, index * Span.Count);
  return ordered.length;
}

/**
 * Fills the core's page block with the route around a place on the axis, and returns the number of spans. Where links
 * and restrictions bring more together than fit, the page reaches less far. A train that is `off` the route gets only
 * its gradients, for the curves that it is still held to.
 */
export function writePage(map: TrackMap, route: Route, centreMetres: number, off: boolean, page: Int32Array): number {
  for (let reach: number = Size.PageReachMetres; reach >= LEAST_REACH_METRES; reach -= Size.PageStepMetres) {
    const spans = unroll(map, route, centreMetres - reach, centreMetres + reach);
    const rows = spans.filter(({ item }) => !off || item === "gradient").flatMap(rowsOf);
    if (rows.length <= Size.PageSpans) return write(rows, page);
  }
  return 0;
}

/** The page of release 0.1.0, whose core knows one track at a time, and counts in its kilometres. */
export function writeTrackPage(track: Track, centreMetres: number, page: Int32Array): number {
  const spans = spansWithin(track, centreMetres - Size.PageReachMetres, centreMetres + Size.PageReachMetres);
  const rows = spans.flatMap(({ direction, ...span }) =>
    rowsOf({ ...span, sense: direction === undefined ? 0 : direction === "increasing" ? 1 : -1 }),
  );
  return write([[Item.Track, track.fromMetres, track.toMetres, 0, 0], ...rows], page);
}

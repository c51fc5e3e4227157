// Lays the map along a route: everything that the train meets, on the forward axis, whichever track it stands on and
// whichever way that track counts. The core's page and the cab's list of what lies ahead are both made from this.
import { axisOf, postOf, type Route, type RouteLeg } from "./route.js";
import { spansWithin } from "./span-index.js";
import type { MapItem, Restriction, TrackMap } from "./track-map.js";

export interface UnrolledSpan {
  /** `track` is the extent of the track itself. */
  item: MapItem | "track" | "restriction";
  /** On the axis. */
  fromMetres: number;
  toMetres: number;
  /** As in MapSpan. A gradient is positive uphill going forwards. */
  value: number;
  name: string;
  /** 1 or -1 if it applies only to a train moving forwards or backwards, else 0. */
  sense: number;
  /** Only a restriction has it. */
  restriction?: Restriction;
}

const byTrack: WeakMap<readonly Restriction[], Map<number, Restriction[]>> = new WeakMap();

function restrictionsOn({ restrictions }: TrackMap, track: number): readonly Restriction[] {
  if (!restrictions) return [];
  let lists = byTrack.get(restrictions);
  if (!lists) {
    lists = new Map();
    for (const one of restrictions) lists.get(one.track)?.push(one) ?? lists.set(one.track, [one]);
    byTrack.set(restrictions, lists);
  }
  return lists.get(track) ?? [];
}

/** Turns a span from the posts to the axis, and cuts it to the leg. One that only touches the leg's end is left out. */
function lay(span: UnrolledSpan, leg: RouteLeg): UnrolledSpan[] {
  const ends = [axisOf(leg, span.fromMetres), axisOf(leg, span.toMetres)];
  const fromMetres = Math.max(Math.min(...ends), leg.fromMetres);
  const toMetres = Math.min(Math.max(...ends), leg.toMetres);
  if (fromMetres > toMetres || (fromMetres === toMetres && ends[0] !== ends[1])) return [];
  const value = span.item === "gradient" ? span.value * leg.direction : span.value;
  return [{ ...span, fromMetres, toMetres, value, sense: span.sense * leg.direction }];
}

function unrollLeg(map: TrackMap, leg: RouteLeg, fromMetres: number, toMetres: number): UnrolledSpan[] {
  const track = map.tracks[leg.track];
  const [from, to] = [Math.max(fromMetres, leg.fromMetres), Math.min(toMetres, leg.toMetres)];
  if (!track || from > to) return [];
  const [low, high] = [postOf(leg, from), postOf(leg, to)].sort((a, b) => a - b);
  const spans: UnrolledSpan[] = [
    { item: "track", fromMetres: track.fromMetres, toMetres: track.toMetres, value: 0, name: track.name, sense: 0 },
  ];
  for (const { direction, ...span } of spansWithin(track, low, high)) {
    spans.push({ ...span, sense: direction === undefined ? 0 : direction === "increasing" ? 1 : -1 });
  }
  for (const restriction of restrictionsOn(map, leg.track)) {
    const { fromMetres, toMetres, kmh: value, name } = restriction;
    if (fromMetres > high || toMetres < low) continue;
    spans.push({ item: "restriction", fromMetres, toMetres, value, name, sense: 0, restriction });
  }
  return spans.flatMap((span) => lay(span, leg));
}

/** The spans that touch a stretch of the axis. */
export function unroll(map: TrackMap, route: Route, fromMetres: number, toMetres: number): UnrolledSpan[] {
  return route.flatMap((leg) => unrollLeg(map, leg, fromMetres, toMetres));
}

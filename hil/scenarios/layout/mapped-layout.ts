// Lays out a train's way over a user's own map. From its start the train runs to the end of the track, follows the link
// there if it is the only one, and turns off earlier where the scenario's `line.via` says so.
import type { MapSpan, Track, TrackLink, TrackMap } from "../../../host/formats/map/track-map.js";
import type { Line } from "../line.js";
import type { Block, Layout, Leg, Section, SpeedLimit } from "./layout.js";

export interface Start {
  /** Index into the map's tracks. */
  track: number;
  metres: number;
  sense: number;
}

/** A leg with its track, and the positions on the route between which that track's rows count. */
interface Run {
  leg: Leg;
  index: number;
  fromMetres: number;
  toMetres: number;
}

const onRoute = (leg: Leg, trackMetres: number): number =>
  leg.fromMetres + (trackMetres - leg.trackMetres) * leg.sense + 0;
const endOf = (track: Track, sense: number): number => (sense > 0 ? track.toMetres : track.fromMetres);

/** The link by which the train leaves a leg, if any. One that the driver wants is taken from the front of `via`. */
function exitOf(map: TrackMap, index: number, leg: Leg, via: string[]): { link?: TrackLink; junction: boolean } {
  const track = map.tracks[index];
  const ahead = (track.links ?? []).filter(({ metres }) => onRoute(leg, metres) > leg.fromMetres);
  ahead.sort((a, b) => (a.metres - b.metres) * leg.sense);
  const atEnd = ahead.filter(({ metres }) => metres === endOf(track, leg.sense));
  const only = atEnd.length === 1 ? atEnd[0] : undefined;
  const leadsOn = ({ toTrack, toMetres, reversed }: TrackLink): boolean =>
    toMetres !== endOf(map.tracks[toTrack], reversed ? -leg.sense : leg.sense);
  const wanted = ahead.find(
    (link) => leadsOn(link) && map.tracks[link.toTrack].name.toLowerCase() === via[0]?.toLowerCase(),
  );
  if (wanted) via.shift();
  return {
    link: wanted ?? (only && leadsOn(only) ? only : undefined),
    junction: wanted !== undefined && wanted !== only,
  };
}

/** A ring is run once. */
function runsOf(map: TrackMap, start: Start, via: string[]): Run[] {
  const runs: Run[] = [];
  const taken = new Set<TrackLink>();
  let next = { index: start.track, fromMetres: 0, trackMetres: start.metres, sense: start.sense, junction: false };
  for (;;) {
    const { index, ...rest } = next;
    const track = map.tracks[index];
    const leg: Leg = { ...rest, track: track.name };
    const places = track.points?.map(({ metres, lat, lon }) => ({ fromMetres: onRoute(leg, metres), lat, lon }));
    leg.shape = leg.sense > 0 ? places : places?.reverse();
    const { link, junction } = exitOf(map, index, leg, via);
    const toMetres = onRoute(leg, link?.metres ?? endOf(track, leg.sense));
    runs.push({ leg, index, fromMetres: runs.length === 0 ? Number.NEGATIVE_INFINITY : leg.fromMetres, toMetres });
    if (!link || (taken.has(link) && !junction)) return runs;
    taken.add(link);
    const sense = link.reversed ? -leg.sense : leg.sense;
    next = { index: link.toTrack, fromMetres: toMetres, trackMetres: link.toMetres, sense, junction };
  }
}

/** The things of a track that a run meets, with their positions on the route. */
function met<Thing extends { fromMetres: number; toMetres: number }>(run: Run, things: readonly Thing[]): Thing[] {
  return things.flatMap((thing) => {
    const ends = [onRoute(run.leg, thing.fromMetres), onRoute(run.leg, thing.toMetres)];
    const fromMetres = Math.max(Math.min(...ends), run.fromMetres);
    const toMetres = Math.min(Math.max(...ends), run.toMetres);
    const isPoint = thing.fromMetres === thing.toMetres;
    return fromMetres < toMetres || (isPoint && fromMetres === toMetres) ? [{ ...thing, fromMetres, toMetres }] : [];
  });
}

function spansAlong(map: TrackMap, run: Run): MapSpan[] {
  const way = run.leg.sense > 0 ? "increasing" : "decreasing";
  const spans = map.tracks[run.index].spans.filter(({ direction = way }) => direction === way);
  return met(run, spans).map((span) =>
    span.item === "gradient" ? { ...span, value: span.value * run.leg.sense + 0 } : span,
  );
}

function sectionsOf(spans: readonly MapSpan[], line: Line): Section[] {
  const edges = spans
    .filter(({ item, fromMetres, toMetres }) => item !== "signal" && item !== "limit" && fromMetres < toMetres)
    .flatMap((span) => [
      { metres: span.toMetres, span, begins: false },
      { metres: span.fromMetres, span, begins: true },
    ])
    .sort((a, b) => a.metres - b.metres || Number(a.begins) - Number(b.begins));
  const open: Partial<Record<MapSpan["item"], MapSpan>> = {};
  const sectionAt = (fromMetres: number): Section => ({
    fromMetres,
    gradient: open.gradient?.value ?? 0,
    station: open.station?.name,
    uncoded: open.uncoded !== undefined,
    carrierHz: open.carrier?.value ?? line.carrier,
  });
  const sections = [sectionAt(Math.min(0, edges.at(0)?.metres ?? 0) - 1)];
  for (const [index, { metres, span, begins }] of edges.entries()) {
    open[span.item] = begins ? span : undefined;
    if (edges.at(index + 1)?.metres !== metres) sections.push(sectionAt(metres));
  }
  return sections;
}

/** The line ends where its last track does, or at its last signal if that is to be red. */
function blocksOf(spans: readonly MapSpan[], endMetres: number, line: Line): Block[] {
  const signals = spans.filter(({ item }) => item === "signal").sort((a, b) => a.toMetres - b.toMetres);
  const blocks: Block[] = [];
  const add = (toMetres: number, name: string, passingKmh?: number): void => {
    const fromMetres = blocks.at(-1)?.toMetres ?? 0;
    if (toMetres > fromMetres)
      blocks.push({ fromMetres, toMetres, signal: name || `${blocks.length + 1}`, passingKmh });
  };
  for (const { toMetres, name, value } of signals) add(toMetres, name, value || undefined);
  if (blocks.length === 0 || line.last_signal !== "red") add(endMetres, "end");
  return blocks;
}

/** It has no blocks if no track lies ahead. `missed` are the tracks of `line.via` that the train never came to. */
export function mappedLayout(map: TrackMap, start: Start, line: Line): Layout & { missed: string[] } {
  const missed = [...line.via];
  const runs = runsOf(map, start, missed);
  const spans = runs.flatMap((run) => spansAlong(map, run));
  const limits: SpeedLimit[] = [
    ...spans.filter(({ item }) => item === "limit").map((span) => ({ ...span, kmh: span.value })),
    ...runs.flatMap((run) => met(run, map.restrictions?.filter(({ track }) => track === run.index) ?? [])),
  ];
  const blocks = blocksOf(spans, runs[runs.length - 1].toMetres, line);
  return { legs: runs.map(({ leg }) => leg), blocks, sections: sectionsOf(spans, line), limits, missed };
}

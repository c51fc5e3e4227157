// MAP-5: a train's way through the network, laid out on the core's forward axis: metres that grow as the vehicle moves
// forwards and never jump. A route is a list of legs, each a stretch of one track. The first and the last have no end.
import type { Track, TrackLink, TrackMap } from "./track-map.js";

export interface RouteLeg {
  /** Index into the map's tracks. */
  track: number;
  /** 1 if forwards is toward higher kilometres, else -1. */
  direction: number;
  /** A place on the posts is `direction` times its place on the axis, plus this. */
  offsetMetres: number;
  /** On the axis. */
  fromMetres: number;
  toMetres: number;
}

export type Route = readonly RouteLeg[];

export function postOf(leg: RouteLeg, axisMetres: number): number {
  return leg.direction * axisMetres + leg.offsetMetres;
}

export function axisOf(leg: RouteLeg, postMetres: number): number {
  return (postMetres - leg.offsetMetres) * leg.direction;
}

export function legAt(route: Route, axisMetres: number): RouteLeg {
  return route.findLast((leg) => leg.fromMetres <= axisMetres) ?? route[0];
}

/** A route that stays on this leg's track for good, both ways. */
export function endless(leg: Omit<RouteLeg, "fromMetres" | "toMetres">): Route {
  return [{ ...leg, fromMetres: -Infinity, toMetres: Infinity }];
}

/** The same route as a vehicle that faces the other way sees it. What works forwards thus works backwards too. */
export function mirrored(route: Route): Route {
  return route
    .map((leg) => ({ ...leg, direction: -leg.direction, fromMetres: -leg.toMetres, toMetres: -leg.fromMetres }))
    .reverse();
}

export function covers(track: Track, postMetres: number): boolean {
  return track.fromMetres <= postMetres && postMetres <= track.toMetres;
}

/** A train that runs forwards on this leg can take the link without turning back. */
export function leadsOn(map: TrackMap, leg: RouteLeg, link: TrackLink): boolean {
  const next = map.tracks[link.toTrack];
  return leg.direction > 0 !== link.reversed ? link.toMetres < next.toMetres : link.toMetres > next.fromMetres;
}

/** The route up to a link on one of its legs, and from there on the link's other track. */
export function through(route: Route, leg: RouteLeg, link: TrackLink): Route {
  const metres = axisOf(leg, link.metres);
  const direction = link.reversed ? -leg.direction : leg.direction;
  const offsetMetres = link.toMetres - direction * metres;
  const next = { track: link.toTrack, direction, offsetMetres, fromMetres: metres, toMetres: Infinity };
  const before = [...route.slice(0, route.indexOf(leg)), { ...leg, toMetres: metres }].filter(
    ({ fromMetres, toMetres }) => fromMetres < toMetres,
  );
  const last = before[before.length - 1];
  const same = last.track === next.track && last.direction === direction && last.offsetMetres === offsetMetres;
  return same ? [...before.slice(0, -1), { ...last, toMetres: Infinity }] : [...before, next];
}

/** The first link from this place on that a train has no choice but to take: a skip in the kilometres, or the track's end. */
function forcedLink(map: TrackMap, leg: RouteLeg, fromMetres: number): TrackLink | undefined {
  const track = map.tracks[leg.track];
  const ahead = (track?.links ?? []).filter(
    (link) => axisOf(leg, link.metres) >= fromMetres && leadsOn(map, leg, link),
  );
  if (leg.direction < 0) ahead.reverse();
  const skip = ahead.find(
    (link) => link.toTrack === leg.track && !link.reversed && (link.toMetres - link.metres) * leg.direction > 0,
  );
  const atEnd = ahead.filter((link) => link.metres === (leg.direction > 0 ? track.toMetres : track.fromMetres));
  return skip ?? (atEnd.length === 1 ? atEnd[0] : undefined);
}

function extendForwards(map: TrackMap, route: Route, cabMetres: number, reachMetres: number, legs: number): Route {
  let longer = route;
  for (let added = 0; added < legs; added++) {
    const last = longer[longer.length - 1];
    const link = forcedLink(map, last, Math.max(last.fromMetres, cabMetres));
    if (!link || axisOf(last, link.metres) > cabMetres + reachMetres) break;
    longer = through(longer, last, link);
  }
  return longer;
}

/**
 * Follows the links that leave no choice, as far as `reachMetres` to each side of the cab. Only `legsEachWay`
 * are kept on each side of it.
 */
export function extended(
  map: TrackMap,
  route: Route,
  cabMetres: number,
  reachMetres: number,
  legsEachWay: number,
): Route {
  const forwards = extendForwards(map, route, cabMetres, reachMetres, legsEachWay);
  const both = mirrored(extendForwards(map, mirrored(forwards), -cabMetres, reachMetres, legsEachWay));
  const here = both.indexOf(legAt(both, cabMetres));
  const kept = both.filter((_, index) => Math.abs(index - here) <= legsEachWay);
  return kept.map((leg, index) => ({
    ...leg,
    fromMetres: index === 0 ? -Infinity : leg.fromMetres,
    toMetres: index === kept.length - 1 ? Infinity : leg.toMetres,
  }));
}

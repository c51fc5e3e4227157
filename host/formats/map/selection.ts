// MAP-5: what the driver means by selecting a track. The unit cannot see the points, and a driver may select a track
// well before its junction or a little after. So the route takes the link that fits best, and with no link, the track
// at the same kilometre. Everything here is for a train that runs forwards: see `mirrored` in route.ts.
import { Size } from "../../../assembly/layout.js";
import { shareKilometres } from "./kilometres.js";
import { axisOf, covers, endless, leadsOn, legAt, postOf, type Route, type RouteLeg, through } from "./route.js";
import type { TrackLink, TrackMap } from "./track-map.js";

export interface Selection {
  route: Route;
  /**
   * `link`: over a link, or on as before. `beside`: at the same kilometre. `later`: once a link to it comes up.
   * `off`: the train cannot be placed on it.
   */
  by: "link" | "beside" | "later" | "off";
  /** It may well be a mistake, so the old route's limits nearby should stay. */
  doubtful: boolean;
}

interface Junction {
  leg: RouteLeg;
  link: TrackLink;
  /** Negative behind the cab. */
  aheadMetres: number;
}

/** A driver who selects a track this far past its junction, the position's error apart, has only been slow. */
const PROMPT_METRES: number = 300;

/** The places where the route can go on to this track, in the order that the train meets them. */
function junctionsTo(map: TrackMap, route: Route, track: number, cabMetres: number): Junction[] {
  return route
    .flatMap((leg) =>
      (map.tracks[leg.track]?.links ?? [])
        .filter((link) => link.toTrack === track && leadsOn(map, leg, link))
        .filter((link) => leg.fromMetres <= axisOf(leg, link.metres) && axisOf(leg, link.metres) <= leg.toMetres)
        .map((link) => ({ leg, link, aheadMetres: axisOf(leg, link.metres) - cabMetres })),
    )
    .sort((a, b) => a.aheadMetres - b.aheadMetres);
}

/** The route over the next link ahead that leads to this track, if there is one. */
export function overNextLink(map: TrackMap, route: Route, track: number, cabMetres: number): Route | undefined {
  const next = junctionsTo(map, route, track, cabMetres).find(({ aheadMetres }) => aheadMetres >= 0);
  return next && through(route, next.leg, next.link);
}

/** The other track runs beside this leg at this place, with the same kilometres. */
export function runsBeside(map: TrackMap, leg: RouteLeg, track: number, cabMetres: number): boolean {
  return shareKilometres(map.tracks, leg.track, track) && covers(map.tracks[track], postOf(leg, cabMetres));
}

export function select(map: TrackMap, route: Route, track: number, cabMetres: number, errorMetres: number): Selection {
  if (!map.tracks[track]) return { route, by: "off", doubtful: true };
  const here = legAt(route, cabMetres);
  const hereIndex = route.indexOf(here);
  if (here.track === track) {
    return { route: [...route.slice(0, hereIndex), { ...here, toMetres: Infinity }], by: "link", doubtful: false };
  }
  const over = ({ leg, link }: Junction, doubtful: boolean): Selection => {
    return { route: through(route, leg, link), by: "link", doubtful };
  };
  const junctions = junctionsTo(map, route, track, cabMetres);
  const next = junctions.find(({ aheadMetres }) => aheadMetres >= 0);
  const passed = junctions.findLast(({ aheadMetres }) => aheadMetres < 0 && aheadMetres >= -Size.PageReachMetres);
  const lateMetres = -(passed?.aheadMetres ?? -Infinity);
  if (passed && lateMetres <= PROMPT_METRES + errorMetres && lateMetres < (next?.aheadMetres ?? Infinity)) {
    // Just inside a loop, the driver may mean its far end. The loop's limits must then stay.
    const comesAnyway = route.slice(hereIndex).some((leg) => leg.track === track);
    return over(passed, comesAnyway);
  }
  if (next && next.aheadMetres <= Size.PageReachMetres) return over(next, false);
  if (passed) return over(passed, true);
  const beside = endless({ ...here, track });
  if (runsBeside(map, here, track, cabMetres)) return { route: beside, by: "beside", doubtful: false };
  if (next) return over(next, false);
  // A track with no links is off the map until its kilometres begin.
  if (!map.tracks[track].links) return { route: beside, by: "beside", doubtful: true };
  return map.tracks[here.track]?.links ? { route, by: "later", doubtful: false } : { route, by: "off", doubtful: true };
}

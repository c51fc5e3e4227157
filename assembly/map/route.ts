// MAP-5: which track and kilometre lie at each place on the forward axis. The axis is metres that grow as the vehicle
// moves forwards, and it never jumps. The route lays tracks along it as legs, one after another:
//
//   axis    ──────────────────────────────────────────────────▶
//   legs      main, km 28 → 30   │   branch, km 0 → 12   │   …
//
// The core writes the first leg when the train is placed. The host adds the others from the map's links.
import { Leg, RouteHead } from "../layout";
import { route } from "../memory";

function field(leg: i32, name: Leg): i32 {
  return route[RouteHead.Count + leg * Leg.Count + name];
}

/** The first and the last leg have no end. */
function legAt(metres: f64): i32 {
  let leg = route[RouteHead.Legs] - 1;
  while (leg > 0 && field(leg, Leg.FromMetres) > metres) leg--;
  return leg;
}

export function trackAt(metres: f64): i32 {
  return field(legAt(metres), Leg.Track);
}

/** 1 if forwards is toward higher kilometres there, else -1. */
export function directionAt(metres: f64): i32 {
  return field(legAt(metres), Leg.Direction);
}

/** The place as the kilometre posts give it, in metres. */
export function postMetresAt(metres: f64): f64 {
  const leg = legAt(metres);
  return field(leg, Leg.Direction) * metres + field(leg, Leg.OffsetMetres);
}

/** Where a place on a track lies on the axis, or f64.MAX_VALUE if the route does not use that track. */
export function axisOf(track: i32, postMetres: f64, nearMetres: f64): f64 {
  const last = route[RouteHead.Legs] - 1;
  let best = f64.MAX_VALUE;
  let bestMiss = f64.MAX_VALUE;
  for (let leg = 0; leg <= last; leg++) {
    if (field(leg, Leg.Track) != track) continue;
    const metres = (postMetres - field(leg, Leg.OffsetMetres)) * field(leg, Leg.Direction);
    const before = leg == 0 ? 0 : max(0, field(leg, Leg.FromMetres) - metres);
    const beyond = leg == last ? 0 : max(0, metres - field(leg + 1, Leg.FromMetres));
    // A track comes twice on either side of a loop, and on a ring.
    const miss = before + beyond + abs(metres - nearMetres) / 100;
    if (miss >= bestMiss) continue;
    best = metres;
    bestMiss = miss;
  }
  return best;
}

/**
 * Begins a new route, on which this place on a track lies at `metres` on the axis. Legs are laid in whole metres, so
 * it returns the exact place, within half a metre of that.
 */
export function anchor(track: i32, postMetres: f64, direction: i32, metres: f64): f64 {
  const offsetMetres = i32(nearest(postMetres - direction * metres));
  route[RouteHead.Anchored] = 1;
  route[RouteHead.Legs] = 1;
  route[RouteHead.Off] = 0;
  route[RouteHead.Count + Leg.Track] = track;
  route[RouteHead.Count + Leg.Direction] = direction;
  route[RouteHead.Count + Leg.OffsetMetres] = offsetMetres;
  return (postMetres - offsetMetres) * direction;
}

// The route as it stands in the core's memory. The host keeps nothing of it elsewhere, so a snapshot of the core holds
// the whole of it, and a replay can go on from there.
import { Leg, RouteHead, Size } from "../../../assembly/layout.js";
import type { Route } from "../../formats/map/route.js";

/** A route, and what the track selector has asked of it. */
export interface Plan {
  route: Route;
  /** Where the selector stood when this was planned. */
  selector: number;
  /** A selected track that no link has led to yet, or -1. */
  wanted: number;
  /** The selected track is none that the train can be placed on. */
  off: boolean;
}

export const PLAN_WORDS: number = RouteHead.Count + Size.RouteLegs * Leg.Count;
/** The selector has not been read yet. */
export const UNREAD: number = -2;

export function readPlan(words: Int32Array): Plan {
  const legs = words[RouteHead.Legs];
  const field = (leg: number, name: Leg): number => words[RouteHead.Count + leg * Leg.Count + name];
  return {
    route: Array.from({ length: legs }, (_, leg) => ({
      track: field(leg, Leg.Track),
      direction: field(leg, Leg.Direction),
      offsetMetres: field(leg, Leg.OffsetMetres),
      fromMetres: leg === 0 ? -Infinity : field(leg, Leg.FromMetres),
      toMetres: leg === legs - 1 ? Infinity : field(leg + 1, Leg.FromMetres),
    })),
    selector: words[RouteHead.Heard] ? words[RouteHead.Selector] : UNREAD,
    wanted: words[RouteHead.Wanted],
    off: words[RouteHead.Off] !== 0,
  };
}

export function writePlan({ route, selector, wanted, off }: Plan, words: Int32Array): void {
  words[RouteHead.Anchored] = 0;
  words[RouteHead.Legs] = route.length;
  words[RouteHead.Heard] = +(selector !== UNREAD);
  words[RouteHead.Selector] = selector;
  words[RouteHead.Wanted] = wanted;
  words[RouteHead.Off] = +off;
  for (const [leg, { track, direction, offsetMetres, fromMetres }] of route.entries()) {
    const at = RouteHead.Count + leg * Leg.Count;
    words[at + Leg.Track] = track;
    words[at + Leg.Direction] = direction;
    words[at + Leg.OffsetMetres] = offsetMetres;
    words[at + Leg.FromMetres] = leg === 0 ? 0 : fromMetres;
  }
}

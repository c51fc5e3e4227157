// DRV-3: what the train meets next along its route, by name, for the cab to show. The core does not read this.
import { periodOf } from "../../formats/map/page.js";
import { mirrored } from "../../formats/map/route.js";
import type { Restriction } from "../../formats/map/track-map.js";
import { unroll } from "../../formats/map/unroll.js";
import type { Whereabouts } from "./navigator.js";

export interface ItemAhead {
  item: "signal" | "limit" | "restriction" | "station";
  name: string;
  /** km/h for a limit, a restriction, and a signal with a speed of its own. 0 for another signal. */
  value: number;
  /** From the cab to where it begins, in the direction of travel. 0 if the cab is in it. */
  metres: number;
  /** From the cab to where it ends. */
  endMetres: number;
}

function holds(restriction: Restriction, now: number): boolean {
  const [from, until] = periodOf(restriction);
  return now === 0 || (from <= now && now < until);
}

/** Nearest first. `now` is the core's clock. On the wrong track, the other direction's signals mark the blocks too. */
export function lineAhead(
  whereabouts: Whereabouts,
  now: number,
  wrongTrack: boolean,
  reachMetres: number,
): ItemAhead[] {
  const { map, route, cabMetres, heading } = whereabouts;
  const cab = cabMetres * heading;
  return unroll(map, heading > 0 ? route : mirrored(route), cab, cab + reachMetres)
    .flatMap(({ item, name, value, sense, fromMetres, toMetres, restriction }): ItemAhead[] => {
      if (item !== "signal" && item !== "limit" && item !== "restriction" && item !== "station") return [];
      if (sense < 0 && !(item === "signal" && wrongTrack)) return [];
      if (restriction && !holds(restriction, now)) return [];
      return [{ item, name, value, metres: Math.max(0, fromMetres - cab), endMetres: toMetres - cab }];
    })
    .sort((a, b) => a.metres - b.metres);
}

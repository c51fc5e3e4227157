// A worn wheel is wrong by a steady share of the distance. Believed fixes measure that share, and later fixes are held
// to it, so a drift stands out sooner. It only ever sets fixes aside: the position's bounds do not rely on it.
import { Sighting } from "./sighting";

/** MAP-8 sets a drift of 5 % aside. Before the wheel is measured, this much passes for its wear. */
export const MOST_WEAR: f64 = 0.03;
/** Creep and the map's own errors change the share by this much from place to place. */
const LEAST_SLACK: f64 = 0.01;
/** How far fixes that are averaged over some 50 m stray along the track. */
export const NOISE_METRES: f64 = 6;
const ENOUGH_METRES: f64 = 1000;
const REMEMBERED_METRES: f64 = 10_000;
const MOST_DOUBT_METRES: f64 = 5;

export class WheelScale {
  private gainedMetres: f64 = 0;
  private overMetres: f64 = 0;

  get measured(): bool {
    return this.overMetres >= ENOUGH_METRES;
  }

  /** What the satellites gain on the wheels in a metre forwards. */
  get gain(): f64 {
    return this.measured ? max(-MOST_WEAR, min(MOST_WEAR, this.gainedMetres / this.overMetres)) : 0;
  }

  /** By how much that may be wrong. */
  get slack(): f64 {
    return this.measured ? LEAST_SLACK + NOISE_METRES / this.overMetres : MOST_WEAR;
  }

  /** The change of lead that is expected from one sighting to a later one. */
  expected(earlier: Sighting, later: Sighting): f64 {
    return this.gain * (later.movedMetres - earlier.movedMetres);
  }

  /** How far the change can honestly be from that, noise apart. */
  leeway(earlier: Sighting, later: Sighting): f64 {
    return this.slack * (later.runMetres - earlier.runMetres) + later.doubtSince(earlier);
  }

  learn(earlier: Sighting, later: Sighting): void {
    if (later.doubtSince(earlier) > MOST_DOUBT_METRES) return;
    const movedMetres = later.movedMetres - earlier.movedMetres;
    const kept = min(1, REMEMBERED_METRES / max(1, this.overMetres));
    this.gainedMetres = this.gainedMetres * kept + (later.leadMetres - earlier.leadMetres) * (movedMetres < 0 ? -1 : 1);
    this.overMetres = this.overMetres * kept + abs(movedMetres);
  }
}

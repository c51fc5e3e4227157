// A worn wheel is wrong by a steady share of the distance. Believed fixes measure that share, and later fixes are held
// to it, so a drift stands out sooner. It only ever sets fixes aside: the position's bounds do not rely on it.
import { Setting } from "../../layout";
import { setting } from "../../memory";
import { Sighting } from "./sighting";

/** The map's kilometres are not quite true either. */
const MAP_PERCENT: f64 = 0.5;
/** MAP-8 sets a drift of 5 % aside, so whatever the configuration allows the wheel, less than that passes for wear. */
const LEAST_WEAR_PERCENT: f64 = 2.5;
const MOST_WEAR_PERCENT: f64 = 3.5;
/** Creep and the map's own errors change the share by this much from place to place. */
const LEAST_SLACK: f64 = 0.01;
/** How far fixes that are averaged over some 50 m stray along the track. */
export const NOISE_METRES: f64 = 6;
/** The wheel is roughly measured over the first of these distances, and well over the second. */
const LEAST_METRES: f64 = 300;
const ENOUGH_METRES: f64 = 1000;
const REMEMBERED_METRES: f64 = 10_000;
/** Slips that leave the wheels in more doubt than this can hide a drift. */
export const MOST_DOUBT_METRES: f64 = 5;

/** The largest share by which honest fixes and the wheels can differ. */
export function mostWear(): f64 {
  return max(LEAST_WEAR_PERCENT, min(MOST_WEAR_PERCENT, setting(Setting.OdometryErrorPercent) + MAP_PERCENT)) / 100;
}

export class WheelScale {
  private gainedMetres: f64 = 0;
  private overMetres: f64 = 0;

  get measured(): bool {
    return this.overMetres >= ENOUGH_METRES;
  }

  /** The most likely change of lead from one sighting to a later one. */
  likely(earlier: Sighting, later: Sighting): f64 {
    return this.gain * (later.movedMetres - earlier.movedMetres);
  }

  /** The middle of the changes that honest fixes can show. */
  expected(earlier: Sighting, later: Sighting): f64 {
    return ((this.leastGain + this.mostGain) / 2) * (later.movedMetres - earlier.movedMetres);
  }

  /** How far the change can honestly be from that, noise apart. */
  leeway(earlier: Sighting, later: Sighting): f64 {
    return ((this.mostGain - this.leastGain) / 2) * (later.runMetres - earlier.runMetres) + later.doubtSince(earlier);
  }

  learn(earlier: Sighting, later: Sighting): void {
    if (later.doubtSince(earlier) > MOST_DOUBT_METRES) return;
    const movedMetres = later.movedMetres - earlier.movedMetres;
    const kept = min(1, REMEMBERED_METRES / max(1, this.overMetres));
    this.gainedMetres = this.gainedMetres * kept + (later.leadMetres - earlier.leadMetres) * (movedMetres < 0 ? -1 : 1);
    this.overMetres = this.overMetres * kept + abs(movedMetres);
  }

  /** What the satellites gain on the wheels in a metre forwards: as measured, at least, and at most. */
  private get gain(): f64 {
    return this.overMetres < LEAST_METRES ? 0 : max(-mostWear(), min(mostWear(), this.gainedMetres / this.overMetres));
  }

  private get leastGain(): f64 {
    return this.gainBound(-1);
  }

  private get mostGain(): f64 {
    return this.gainBound(1);
  }

  private gainBound(side: f64): f64 {
    const most = mostWear();
    if (this.overMetres < LEAST_METRES) return side * most;
    return max(-most, min(most, this.gain + side * (LEAST_SLACK + NOISE_METRES / this.overMetres)));
  }
}

// What the measured wheel does, taken by itself: it leaps, runs as a train could, or is silent (FLT-4).
import { History } from "../history";
import { MOVING_KMH, TRAIN_KMH_PER_SECOND } from "../rules";
import { emergencyKmhPerSecond } from "../speed/braking";
import { TICK_SECONDS } from "../units";
import { AVERAGING_TICKS } from "./wheel";

/** A change is measured over the sensor's own span. */
export const SPAN_SECONDS: f64 = AVERAGING_TICKS * TICK_SECONDS;
/** The counting of pulses can add this much to a change of speed. */
export const NOISE_KMH: f64 = 1.5;
/** A change no greater than this could be the train's own, and never shows. */
export const UNSEEN_KMH: f64 = TRAIN_KMH_PER_SECOND * SPAN_SECONDS + NOISE_KMH;
/** The most that a climb and the train's resistance take from its speed. */
export const COASTING_KMH_PER_SECOND: f64 = 1;

/** The fastest that a train can slow down. Strong brakes outdo 1.5 m/s² just before the stop. */
export function fastestFallKmhPerSecond(kmh: f64): f64 {
  return max(TRAIN_KMH_PER_SECOND, emergencyKmhPerSecond(kmh) + COASTING_KMH_PER_SECOND);
}

/** Speeds count in the direction of movement, so that a higher one is a faster one. */
export class Rim {
  /** The direction of movement, 1 or -1. */
  sense: f64 = 1;
  /** The speed now, and one, two and three spans ago. A leap that shows now had not begun one span ago. */
  kmh: f64 = 0;
  earlierKmh: f64 = 0;
  earliestKmh: f64 = 0;
  oldestKmh: f64 = 0;
  /** Over the last span it has changed faster than a train can. */
  leaping: bool = false;
  /** Over the last quarter of a span it has hardly changed. */
  pausing: bool = false;
  ticksSilent: i32 = 0;

  private readonly recent: History = new History(3 * AVERAGING_TICKS);

  get changeKmh(): f64 {
    return this.kmh - this.earlierKmh;
  }

  /** Forgets the speeds before this one. */
  restart(measuredKmh: f64): void {
    this.recent.fill(measuredKmh);
  }

  /** Only a wheel that is `believed` tells the direction of movement. */
  step(measuredKmh: f64, believed: bool, pulling: bool, braking: bool): void {
    this.recent.push(measuredKmh);
    const earlierKmh = this.recent.ago(AVERAGING_TICKS);
    if (believed) this.sense = (abs(earlierKmh) >= MOVING_KMH ? earlierKmh : measuredKmh) < 0 ? -1 : 1;
    this.kmh = this.ago(0);
    this.earlierKmh = this.ago(AVERAGING_TICKS);
    this.earliestKmh = this.ago(2 * AVERAGING_TICKS);
    this.oldestKmh = this.ago(3 * AVERAGING_TICKS - 1);
    const mostFallKmh = fastestFallKmhPerSecond(abs(measuredKmh)) * SPAN_SECONDS + NOISE_KMH;
    // A train under power is in no emergency stop, unless its brakes are on. Then it gains the less.
    const mostGainKmh = pulling && braking ? UNSEEN_KMH - NOISE_KMH : UNSEEN_KMH;
    this.leaping = this.changeKmh > mostGainKmh || -this.changeKmh > (pulling && !braking ? UNSEEN_KMH : mostFallKmh);
    this.pausing = abs(this.kmh - this.ago(AVERAGING_TICKS / 4)) < NOISE_KMH / 2;
    this.ticksSilent = measuredKmh == 0 ? this.ticksSilent + 1 : 0;
  }

  private ago(ticks: i32): f64 {
    return this.recent.ago(ticks) * this.sense;
  }
}

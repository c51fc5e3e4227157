import { Size } from "./layout";

export const TICK_SECONDS: f64 = 1.0 / Size.TicksPerSecond;
export const KMH_PER_METRE_A_SECOND: f64 = 3.6;

export function ticks(seconds: f64): i32 {
  return i32(nearest(seconds * Size.TicksPerSecond));
}

/** The distance that a speed covers in a time. */
export function metresRun(kmh: f64, seconds: f64): f64 {
  return (kmh / KMH_PER_METRE_A_SECOND) * seconds;
}

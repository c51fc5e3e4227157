// The front end treats the three carriers alike, so they ride in three lanes of one vector. A slot is one tick of them:
// the real parts of all carriers, then their imaginary parts.
import { Lanes } from "./simd";

/** All carriers, mains and a DC offset repeat every 40 ms, which is four ticks. Every stage rests on that. */
export const PERIOD_TICKS: i32 = 4;
export const SLOT_VALUES: i32 = 8;
export const IMAGINARY: usize = 16;

export function slot(ring: usize, index: i32): usize {
  return ring + <usize>(index * SLOT_VALUES * 4);
}

export function powerBetween(a: usize, b: usize): v128 {
  const re = f32x4.sub(v128.load(a), v128.load(b));
  return Lanes.powers(re, f32x4.sub(v128.load(a, IMAGINARY), v128.load(b, IMAGINARY)));
}

// A trace is one carrier's complex amplitude in amperes RMS, 50 samples a second, named by the address of sample 0.
// Samples before 0 are older ones. The imaginary parts stand at a fixed distance behind the real parts:
//
//   | … re[-1] re[0] re[1] …  (TRACE_ROOM values) | … im[-1] im[0] im[1] …  (TRACE_ROOM values) |
import { Complex, Lanes } from "./simd";

export type Trace = usize;

export const SAMPLE_SECONDS: f32 = 0.02;
/** A window is a gap, a span that may hold pulses, and another gap. These are their lengths in samples. */
export const GAP: i32 = 16;
export const LONG_WINDOW: i32 = GAP + 64 + GAP;
export const SHORT_WINDOW: i32 = GAP + 24 + GAP;
/** How far before a window the end of the previous cycle is looked for. */
export const LOOK_BACK: i32 = 40;
export const HISTORY: i32 = LOOK_BACK + LONG_WINDOW;
export const TRACE_ROOM: i32 = 2 * HISTORY;
export const IMAGINARY_OFFSET: usize = <usize>TRACE_ROOM * 4;

export function sampleAt(trace: Trace, index: i32): Trace {
  return trace + <usize>(index << 2);
}

export function reals(trace: Trace, index: i32): v128 {
  return v128.load(sampleAt(trace, index));
}

export function imaginaries(trace: Trace, index: i32): v128 {
  return v128.load(sampleAt(trace, index), IMAGINARY_OFFSET);
}

/** The sum of a[n] · conjugate(b[n]) over `count` samples, a multiple of four. */
export function correlate(a: Trace, b: Trace, count: i32): v128 {
  let re = f32x4.splat(0);
  let im = re;
  for (let n = 0; n < count; n += 4) {
    re = f32x4.add(re, Lanes.sumOfProducts(reals(a, n), reals(b, n), imaginaries(a, n), imaginaries(b, n)));
    im = f32x4.add(im, Lanes.differenceOfProducts(imaginaries(a, n), reals(b, n), reals(a, n), imaginaries(b, n)));
  }
  return Complex.of(Lanes.sum(re), Lanes.sum(im));
}

export function meanPower(trace: Trace, count: i32): f32 {
  let sum = f32x4.splat(0);
  for (let n = 0; n < count; n += 4) sum = f32x4.add(sum, Lanes.powers(reals(trace, n), imaginaries(trace, n)));
  return Lanes.sum(sum) / <f32>count;
}

/** The mean amplitude of a tone of `frequency` turns a sample over `count` samples, with its phase at their middle. */
export function project(trace: Trace, count: i32, frequency: f32): v128 {
  let re = f32x4.splat(0);
  let im = re;
  for (let n = 0; n < count; n += 4) {
    const turns = Lanes.scaled(Lanes.counting(<f32>n - <f32>(count - 1) / 2), frequency);
    const cos = Lanes.cosine(turns);
    const sin = Lanes.sine(turns);
    re = f32x4.add(re, Lanes.sumOfProducts(reals(trace, n), cos, imaginaries(trace, n), sin));
    im = f32x4.add(im, Lanes.differenceOfProducts(imaginaries(trace, n), cos, reals(trace, n), sin));
  }
  return Lanes.scaled(Complex.of(Lanes.sum(re), Lanes.sum(im)), 1 / <f32>count);
}

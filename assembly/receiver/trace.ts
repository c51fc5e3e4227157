// The receiver works on traces, and this file says how one lies in memory. A trace is one carrier's complex amplitude
// in amperes RMS, 25 samples a second, named by the address of sample 0. Samples before 0 are older ones. The imaginary
// parts stand at a fixed distance behind the real parts, so that four samples are read at once:
//
//   | … re[-1] re[0] re[1] …  (TRACE_ROOM values) | … im[-1] im[0] im[1] …  (TRACE_ROOM values) |
import { Complex, Lanes, reserve } from "./simd";

export type Trace = usize;

export const SAMPLE_SECONDS: f32 = 0.04;
/** The samples that are kept: a cycle, its margins, the end of the cycle before it, and those that come during a look. */
export const HISTORY: i32 = 88;
export const TRACE_ROOM: i32 = 2 * HISTORY;
const IMAGINARY_OFFSET: usize = <usize>TRACE_ROOM * 4;

/** A trace of zeros, with room for HISTORY samples on each side of sample 0. For constructors only. */
export function newTrace(): Trace {
  return sampleAt(reserve(2 * TRACE_ROOM), HISTORY);
}

export function sampleAt(trace: Trace, index: i32): Trace {
  return trace + <usize>(index << 2);
}

export function real(trace: Trace, index: i32): f32 {
  return load<f32>(sampleAt(trace, index));
}

export function imaginary(trace: Trace, index: i32): f32 {
  return load<f32>(sampleAt(trace, index), IMAGINARY_OFFSET);
}

export function put(trace: Trace, index: i32, re: f32, im: f32): void {
  store<f32>(sampleAt(trace, index), re);
  store<f32>(sampleAt(trace, index), im, IMAGINARY_OFFSET);
}

export function reals(trace: Trace, index: i32): v128 {
  return v128.load(sampleAt(trace, index));
}

export function imaginaries(trace: Trace, index: i32): v128 {
  return v128.load(sampleAt(trace, index), IMAGINARY_OFFSET);
}

// biome-ignore lint/complexity/noStaticOnlyClass: only a method can carry @inline and still be parsed by the linter.
export class Four {
  /** Writes four samples. */
  @inline static put(trace: Trace, index: i32, re: v128, im: v128): void {
    v128.store(sampleAt(trace, index), re);
    v128.store(sampleAt(trace, index), im, IMAGINARY_OFFSET);
  }
}

/** Zeroes the first four samples. */
export function clear(trace: Trace): void {
  Four.put(trace, 0, f32x4.splat(0), f32x4.splat(0));
}

/** The real part of one sample times the conjugate of another. It is negative where the phase has turned over. */
export function along(trace: Trace, first: i32, second: i32): f32 {
  return real(trace, first) * real(trace, second) + imaginary(trace, first) * imaginary(trace, second);
}

export function powerAt(trace: Trace, index: i32): f32 {
  return along(trace, index, index);
}

/** The sum of a[n] · conjugate(b[n]) over `count` samples. Here and below, a count is a multiple of four. */
export function correlate(a: Trace, b: Trace, count: i32): v128 {
  let re = f32x4.splat(0);
  let im = re;
  for (let n = 0; n < count; n += 4) {
    re = f32x4.add(re, Lanes.sumOfProducts(reals(a, n), reals(b, n), imaginaries(a, n), imaginaries(b, n)));
    im = f32x4.add(im, Lanes.differenceOfProducts(imaginaries(a, n), reals(b, n), reals(a, n), imaginaries(b, n)));
  }
  return Complex.of(Lanes.sum(re), Lanes.sum(im));
}

/** The real part of that sum. */
export function dot(a: Trace, b: Trace, count: i32): f32 {
  let sum = f32x4.splat(0);
  for (let n = 0; n < count; n += 4) {
    sum = f32x4.add(sum, Lanes.sumOfProducts(reals(a, n), reals(b, n), imaginaries(a, n), imaginaries(b, n)));
  }
  return Lanes.sum(sum);
}

export function meanPower(trace: Trace, count: i32): f32 {
  let sum = f32x4.splat(0);
  for (let n = 0; n < count; n += 4) sum = f32x4.add(sum, Lanes.powers(reals(trace, n), imaginaries(trace, n)));
  return Lanes.sum(sum) / <f32>count;
}

/** Copies samples `from` up to `to`, shifted down in frequency by `turns` a sample. Sample 0 keeps its phase. */
export function retune(source: Trace, target: Trace, from: i32, to: i32, turns: f32): void {
  for (let n = from; n < to; n += 4) {
    const phase = Lanes.scaled(Lanes.counting(<f32>n), turns);
    const cos = Lanes.cosine(phase);
    const sin = Lanes.sine(phase);
    const re = Lanes.sumOfProducts(reals(source, n), cos, imaginaries(source, n), sin);
    Four.put(target, n, re, Lanes.differenceOfProducts(imaginaries(source, n), cos, reals(source, n), sin));
  }
}

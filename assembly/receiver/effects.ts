// To improve a fit, one must know what a small change of each unknown would do to the whitened window. Whitening a
// drawing for each would be slow. But a code is made of steps, so one whitened step, shifted about, gives most of them.
import { Fit } from "./fit";
import { lag, Pulses } from "./pulses";
import { Complex, Lanes, squared } from "./simd";
import { Four, imaginaries, imaginary, newTrace, put, real, reals, sampleAt, Trace } from "./trace";

export class Effects {
  /** What the lag and the whitener make of one sample, and of a step. */
  private readonly blip: Trace = newTrace();
  private readonly stair: Trace = newTrace();
  /** An effect before it is whitened. */
  private readonly plain: Trace = newTrace();
  private count: i32 = 0;

  /** Comes before the effects of steps, levels and edges, whenever the fit has been measured. */
  prepare(fit: Fit): void {
    const taps = fit.whitener.taps;
    const count = fit.window.count;
    this.count = count;
    for (let n = 0; n < count; n += 4) Four.put(this.blip, n, reals(taps, n), imaginaries(taps, n));
    lag(this.blip, count, fit.pulses.lagSamples);
    let re: f32 = 0;
    let im: f32 = 0;
    for (let n = 0; n < count; n++) {
      re += real(this.blip, n);
      im += imaginary(this.blip, n);
      put(this.stair, n, re, im);
    }
  }

  /** Of a step of an ampere at `edge`. The front end shares it out between three samples. */
  ofStep(edge: f32, target: Trace): void {
    const late = edge - floor(edge);
    const first = f32x4.splat(squared(1 - late) / 2);
    const third = f32x4.splat(squared(late) / 2);
    const second = f32x4.sub(f32x4.splat(1), f32x4.add(first, third));
    const stair = sampleAt(this.stair, -i32(edge) - 2);
    for (let n = 0, count = this.count; n < count; n += 4) {
      const re = Lanes.sumOfProducts(reals(stair, n), third, reals(stair, n + 1), second);
      const im = Lanes.sumOfProducts(imaginaries(stair, n), third, imaginaries(stair, n + 1), second);
      const lastRe = f32x4.mul(reals(stair, n + 2), first);
      Four.put(target, n, f32x4.add(re, lastRe), f32x4.add(im, f32x4.mul(imaginaries(stair, n + 2), first)));
    }
  }

  /** Of an ampere more in a pulse's real part, and in its imaginary part. */
  ofLevel(pulses: Pulses, pulse: i32, along: Trace, across: Trace): void {
    this.ofStep(pulses.edges[2 * pulse], along);
    this.ofStep(pulses.edges[2 * pulse + 1], across);
    for (let n = 0; n < this.count; n += 4) {
      const re = f32x4.sub(reals(along, n), reals(across, n));
      const im = f32x4.sub(imaginaries(along, n), imaginaries(across, n));
      Four.put(along, n, re, im);
      Four.put(across, n, f32x4.neg(im), re);
    }
  }

  /** Of an edge that comes a sample later. */
  ofEdge(pulses: Pulses, index: i32, target: Trace): void {
    const edge = pulses.edges[index];
    const late = edge - floor(edge);
    const level = Lanes.scaled(pulses.level(index >> 1), index & 1 ? 1 : -1);
    const levelRe = f32x4.splat(Complex.re(level));
    const levelIm = f32x4.splat(Complex.im(level));
    const now = f32x4.splat(1 - late);
    const before = f32x4.splat(late);
    const blip = sampleAt(this.blip, -i32(edge));
    for (let n = 0; n < this.count; n += 4) {
      const re = Lanes.sumOfProducts(reals(blip, n), now, reals(blip, n - 1), before);
      const im = Lanes.sumOfProducts(imaginaries(blip, n), now, imaginaries(blip, n - 1), before);
      const turnedRe = Lanes.differenceOfProducts(re, levelRe, im, levelIm);
      Four.put(target, n, turnedRe, Lanes.sumOfProducts(re, levelIm, im, levelRe));
    }
  }

  /** Of a sample more of lag. */
  ofLag(fit: Fit, target: Trace): void {
    const count = fit.window.count;
    fit.whitener.apply(fit.drawn, target, 0, count);
    lag(target, count, fit.pulses.lagSamples);
    for (let n = count - 4; n >= 0; n -= 4) {
      const re = f32x4.sub(reals(target, n - 1), reals(target, n));
      Four.put(target, n, re, f32x4.sub(imaginaries(target, n - 1), imaginaries(target, n)));
    }
  }

  /** Of a radian more a sample, with the phase kept at the middle of all the pulses, or of each. */
  ofCarrier(fit: Fit, rigidly: bool, target: Trace): void {
    const pulses = fit.pulses;
    const count = fit.window.count;
    for (let n = 0; n < count; n += 4) {
      const time = Lanes.counting(<f32>n);
      let middle = f32x4.splat(rigidly ? (pulses.onset + pulses.end) / 2 : pulses.middle(0));
      for (let pulse = 1; pulse < pulses.code && !rigidly; pulse++) {
        const begun = f32x4.gt(time, f32x4.splat(pulses.edges[2 * pulse] - 1));
        middle = v128.bitselect(f32x4.splat(pulses.middle(pulse)), middle, begun);
      }
      const since = f32x4.sub(time, middle);
      const re = f32x4.neg(f32x4.mul(imaginaries(fit.drawn, n), since));
      Four.put(this.plain, n, re, f32x4.mul(reals(fit.drawn, n), since));
    }
    fit.whitener.apply(this.plain, target, 0, count);
  }

  /** Of all the pulses once more, and of that turned by a quarter. */
  ofScale(fit: Fit, along: Trace, across: Trace): void {
    const count = fit.window.count;
    fit.whitener.apply(fit.drawn, along, 0, count);
    for (let n = 0; n < count; n += 4) Four.put(across, n, f32x4.neg(imaginaries(along, n)), reals(along, n));
  }

  /** Of all the pulses a sample later: four times that of a quarter sample. */
  ofShift(fit: Fit, target: Trace): void {
    const plain = this.plain;
    const count = fit.window.count;
    fit.pulses.shift(0.25);
    fit.pulses.draw(plain, count);
    fit.pulses.shift(-0.25);
    for (let n = 0; n < count; n += 4) {
      const re = Lanes.scaled(f32x4.sub(reals(plain, n), reals(fit.drawn, n)), 4);
      Four.put(plain, n, re, Lanes.scaled(f32x4.sub(imaginaries(plain, n), imaginaries(fit.drawn, n)), 4));
    }
    fit.whitener.apply(plain, target, 0, count);
  }
}

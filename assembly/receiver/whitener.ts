// Interference is mostly predictable: a tone, even one that wanders or lies on the carrier, goes on much as it has gone,
// and so does noise in a narrow band. The edges of a code are not. A whitener learns to predict each sample of a trace
// from the four before it, and keeps only what it could not predict. That puts a notch on each tone, and weighs every
// other frequency by how quiet it is.
import { Complex, Lanes, reserve } from "./simd";
import { correlate, Four, imaginaries, imaginary, newTrace, put, real, reals, sampleAt, Trace } from "./trace";
import { ORDER, Window } from "./window";

/** Single precision cannot predict a trace to less than this share of its power. */
const ROUNDING: f32 = 1e-5;

function sample(trace: Trace, index: i32): v128 {
  return Complex.of(real(trace, index), imaginary(trace, index));
}

export class Whitener {
  /** The filter: 1, and then the prediction's weights with their signs reversed. */
  readonly taps: Trace = newTrace();
  /** What the filter makes of the floor. */
  private floorPower: f32 = 0;
  /** The sums of x[n − column] · conjugate(x[n − row]), for column ≤ row. */
  private readonly sums: usize = reserve(4 * (ORDER + 1) * (ORDER + 1));

  /** Learns from a trace that fills `window`, as if white noise of `floorPower` lay under them. */
  learn(trace: Trace, window: Window, floorPower: f32): void {
    const count = window.count;
    for (let lag = 0; lag <= ORDER; lag++) {
      let sum = correlate(trace, sampleAt(trace, -lag), count);
      if (lag == 0) sum = Complex.of(Complex.re(sum) * (1 + ROUNDING) + <f32>count * floorPower, 0);
      for (let column = 0; column + lag <= ORDER; column++) {
        v128.store(this.cell(column + lag, column), sum);
        if (column + lag == ORDER) break;
        const gained = Complex.timesConjugate(sample(trace, -1 - column), sample(trace, -1 - column - lag));
        const last = count - 1 - column;
        sum = f32x4.add(sum, f32x4.sub(gained, Complex.timesConjugate(sample(trace, last), sample(trace, last - lag))));
      }
    }
    for (let n = window.blindFrom; n < window.blindTo; n++) this.forget(trace, n);
    this.solve(<f32>count * floorPower);
    let gain: f32 = 0;
    for (let i = 0; i <= ORDER; i++) gain += Complex.power(sample(this.taps, i));
    this.floorPower = floorPower * gain;
  }

  /** Writes what is unpredictable in samples `from` up to `to`. */
  apply(source: Trace, target: Trace, from: i32, to: i32): void {
    for (let n = from; n < to; n += 4) {
      let re = reals(source, n);
      let im = imaginaries(source, n);
      for (let i = 1; i <= ORDER; i++) {
        const tapRe = f32x4.splat(real(this.taps, i));
        const tapIm = f32x4.splat(imaginary(this.taps, i));
        re = f32x4.add(re, Lanes.differenceOfProducts(reals(source, n - i), tapRe, imaginaries(source, n - i), tapIm));
        im = f32x4.add(im, Lanes.sumOfProducts(reals(source, n - i), tapIm, imaginaries(source, n - i), tapRe));
      }
      Four.put(target, n, re, im);
    }
  }

  /**
   * The power of a whitened trace, as the geometric mean of its strongest phase and the phase across that. Flickering
   * mains is noise in one phase only, and by its plain power it would pass for a code twice as easily.
   */
  surprise(white: Trace, count: i32): f32 {
    let reRe = f32x4.splat(0);
    let imIm = reRe;
    let reIm = reRe;
    for (let n = 0; n < count; n += 4) {
      reRe = f32x4.add(reRe, f32x4.mul(reals(white, n), reals(white, n)));
      imIm = f32x4.add(imIm, f32x4.mul(imaginaries(white, n), imaginaries(white, n)));
      reIm = f32x4.add(reIm, f32x4.mul(reals(white, n), imaginaries(white, n)));
    }
    const floor = (this.floorPower * <f32>count) / 2;
    const cross = Lanes.sum(reIm);
    const area = (Lanes.sum(reRe) + floor) * (Lanes.sum(imIm) + floor) - cross * cross;
    return (2 * sqrt(max(area, floor * floor))) / <f32>count;
  }

  /** Takes the prediction of one sample out of the sums. */
  private forget(trace: Trace, n: i32): void {
    for (let row = 0; row <= ORDER; row++) {
      for (let column = 0; column <= row; column++) {
        const part = Complex.timesConjugate(sample(trace, n - column), sample(trace, n - row));
        v128.store(this.cell(row, column), f32x4.sub(v128.load(this.cell(row, column)), part));
      }
    }
  }

  @inline private cell(row: i32, column: i32): usize {
    return this.sums + <usize>((row * (ORDER + 1) + column) << 4);
  }

  /** Gaussian elimination from the oldest sample to the newest. No pivot can truly be under `least`. */
  private solve(least: f32): void {
    for (let pivot = ORDER; pivot > 0; pivot--) {
      const inverse: f32 = 1 / max(least, Complex.re(v128.load(this.cell(pivot, pivot))));
      for (let column = 0; column < pivot; column++) {
        const ratio = Lanes.scaled(v128.load(this.cell(pivot, column)), inverse);
        for (let row = column; row < pivot; row++) {
          const part = Complex.timesConjugate(ratio, v128.load(this.cell(pivot, row)));
          v128.store(this.cell(row, column), f32x4.sub(v128.load(this.cell(row, column)), part));
        }
        v128.store(this.cell(pivot, column), ratio);
      }
    }
    put(this.taps, 0, 1, 0);
    for (let row = 1; row <= ORDER; row++) {
      let tap = f32x4.splat(0);
      for (let column = 0; column < row; column++) {
        tap = f32x4.sub(tap, Complex.times(v128.load(this.cell(row, column)), sample(this.taps, column)));
      }
      put(this.taps, row, Complex.re(tap), Complex.im(tap));
    }
  }
}

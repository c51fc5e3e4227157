// Interfering tones: measured in a window's two gaps, where the code is silent, and carried across the span between.
import { Complex, Lanes } from "./simd";
import {
  correlate,
  GAP,
  IMAGINARY_OFFSET,
  imaginaries,
  project,
  reals,
  SAMPLE_SECONDS,
  sampleAt,
  Trace,
} from "./trace";

const GAP_MIDDLE: f32 = <f32>(GAP - 1) / 2;
const HALF_GAP: i32 = GAP / 2;
/** Two tones are told apart by samples this far from each other. */
const LAG: i32 = 2;
/** The most of the gaps' power that two tones may leave unpredicted. */
const PAIR_REST_SHARE: f32 = 0.1;
/** Two tones closer than 1 Hz beat so slowly that they could stand for a gap here and a pulse there. */
const LEAST_APART: f32 = 1 * SAMPLE_SECONDS;
/** From one gap to the next a tone's level may change by this much, and by this share of the sum of both levels. */
const MOST_SWELL_AMPS: f32 = 0.2;
const MOST_SWELL_SHARE: f32 = 0.25;
/** And its frequency by 1.5 Hz, in turns a sample. */
const MOST_DRIFT: f32 = 1.5 * SAMPLE_SECONDS;
/** A drift is half believed when it bends the tone by this many times the gaps' noise, in power. */
const DRIFT_DOUBT: f32 = 4;
/** A steady gap leaves unexplained no more than this power and this share of its own. */
const STEADY_REST_POWER: f32 = 0.02;
const STEADY_REST_SHARE: f32 = 0.01;

/** The one tone that best explains a gap. */
export class GapFit {
  /** Turns a sample. */
  frequency: f32 = 0;
  /** At the middle of the gap. */
  amps: f32 = 0;
  turns: f32 = 0;
  /** The mean power that the tone leaves unexplained. */
  rest: f32 = 0;
  /** The tone is clear enough to be carried on from this gap alone. */
  steady: bool = false;

  fit(gap: Trace, gapPower: f32): void {
    const coarse = Complex.angle(correlate(sampleAt(gap, 2), sampleAt(gap, 1), GAP - 4));
    const early = project(gap, HALF_GAP, coarse);
    const late = project(sampleAt(gap, HALF_GAP), HALF_GAP, coarse);
    const slip = Complex.angle(Complex.times(late, Complex.conjugate(early))) - coarse * <f32>HALF_GAP;
    const frequency = coarse + (slip - nearest(slip)) / <f32>HALF_GAP;
    this.set(frequency, project(gap, GAP, frequency));
    this.rest = gapPower - this.amps * this.amps;
    this.steady = this.rest < STEADY_REST_POWER + STEADY_REST_SHARE * gapPower;
  }

  /** Whether both could be one tone that swells or drifts slowly. */
  resembles(other: GapFit): bool {
    return (
      abs(this.amps - other.amps) < MOST_SWELL_AMPS + MOST_SWELL_SHARE * (this.amps + other.amps) &&
      abs(this.frequency - other.frequency) < MOST_DRIFT
    );
  }

  set(frequency: f32, amplitude: v128): void {
    this.frequency = frequency;
    this.amps = sqrt(Complex.power(amplitude));
    this.turns = Complex.angle(amplitude);
  }
}

/** A tone through a window. Its level may swell evenly and its frequency may drift evenly. */
export class Tone {
  private origin: f32 = 0;
  private amps: f32 = 0;
  private swell: f32 = 0;
  private turns: f32 = 0;
  private frequency: f32 = 0;
  private drift: f32 = 0;

  /** The tone of the gap that starts at sample `start`, running on unchanged. */
  extend(gap: GapFit, start: i32): void {
    this.origin = <f32>start + GAP_MIDDLE;
    this.amps = gap.amps;
    this.turns = gap.turns;
    this.frequency = gap.frequency;
    this.swell = 0;
    this.drift = 0;
  }

  /** The tone that meets both gaps in level and phase. It follows their drift as far as that stands out of the noise. */
  bridge(before: GapFit, after: GapFit, samplesApart: i32, noisePower: f32): void {
    this.extend(before, 0);
    const distance = <f32>samplesApart;
    const mean = (before.frequency + after.frequency) / 2;
    const slip = after.turns - before.turns - mean * distance;
    const fullBend = (after.frequency - before.frequency) / 2;
    const bendAmps = (before.amps * fullBend * distance * Mathf.PI) / 2;
    const bendPower = bendAmps * bendAmps;
    const bend = (fullBend * bendPower) / (bendPower + DRIFT_DOUBT * abs(noisePower) + f32.EPSILON);
    this.frequency = mean + (slip - nearest(slip)) / distance - bend;
    this.drift = bend / distance;
    this.swell = (after.amps - before.amps) / distance;
  }

  /** Writes `source` less this tone to `target`, for samples `from` up to `to`. */
  subtract(source: Trace, target: Trace, from: i32, to: i32): void {
    for (let n = from; n < to; n += 4) {
      const time = Lanes.counting(<f32>n - this.origin);
      const rate = f32x4.add(f32x4.splat(this.frequency), Lanes.scaled(time, this.drift));
      const turns = f32x4.add(f32x4.splat(this.turns), f32x4.mul(rate, time));
      const amps = f32x4.add(f32x4.splat(this.amps), Lanes.scaled(time, this.swell));
      v128.store(sampleAt(target, n), f32x4.sub(reals(source, n), f32x4.mul(amps, Lanes.cosine(turns))));
      v128.store(
        sampleAt(target, n),
        f32x4.sub(imaginaries(source, n), f32x4.mul(amps, Lanes.sine(turns))),
        IMAGINARY_OFFSET,
      );
    }
  }
}

/** The correlation of both gaps, delayed by `a` and by `b` lags. */
function lagged(before: Trace, after: Trace, a: i32, b: i32): v128 {
  const count = GAP - 2 * LAG;
  const first = (2 - a) * LAG;
  const second = (2 - b) * LAG;
  return f32x4.add(
    correlate(sampleAt(before, first), sampleAt(before, second), count),
    correlate(sampleAt(after, first), sampleAt(after, second), count),
  );
}

/** Two tones in both gaps, by Prony's method: z[n] = p·z[n − LAG] + q·z[n − 2·LAG], whose roots are the tones. */
export class TonePair {
  private low: f32 = 0;
  private high: f32 = 0;

  /** Finds the frequencies. Returns whether they explain the gaps, and can be told apart. */
  find(before: Trace, after: Trace): bool {
    const r00 = Complex.re(lagged(before, after, 0, 0));
    const r11 = Complex.re(lagged(before, after, 1, 1));
    const r22 = Complex.re(lagged(before, after, 2, 2));
    const r01 = lagged(before, after, 0, 1);
    const r02 = lagged(before, after, 0, 2);
    const r12 = lagged(before, after, 1, 2);
    const inverse: f32 = 1 / (r11 * r22 - Complex.power(r12));
    const p = Lanes.scaled(f32x4.sub(Lanes.scaled(r01, r22), Complex.times(r02, Complex.conjugate(r12))), inverse);
    const q = Lanes.scaled(f32x4.sub(Lanes.scaled(r02, r11), Complex.times(r01, r12)), inverse);
    const square = f32x4.add(Complex.times(p, p), Lanes.scaled(q, 4));
    const root = Lanes.scaled(Complex.phasor(Complex.angle(square) / 2), sqrt(sqrt(Complex.power(square))));
    this.low = Complex.angle(f32x4.sub(p, root)) / <f32>LAG;
    this.high = Complex.angle(f32x4.add(p, root)) / <f32>LAG;
    const predicted = Complex.re(
      f32x4.add(Complex.times(p, Complex.conjugate(r01)), Complex.times(q, Complex.conjugate(r02))),
    );
    return predicted > (1 - PAIR_REST_SHARE) * r00 && abs(this.high - this.low) > LEAST_APART;
  }

  /** Shares a gap out between the two tones by least squares. */
  split(gap: Trace, low: GapFit, high: GapFit): void {
    const half = (this.high - this.low) / 2;
    const sines = Lanes.sine(Complex.of(half * <f32>GAP, half));
    const overlap = Complex.re(sines) / Complex.im(sines) / <f32>GAP;
    const a = project(gap, GAP, this.low);
    const b = project(gap, GAP, this.high);
    const gain: f32 = 1 / (1 - overlap * overlap);
    low.set(this.low, Lanes.scaled(f32x4.sub(a, Lanes.scaled(b, overlap)), gain));
    high.set(this.high, Lanes.scaled(f32x4.sub(b, Lanes.scaled(a, overlap)), gain));
  }
}

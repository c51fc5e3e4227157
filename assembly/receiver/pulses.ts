// Finds keyed pulses in a trace from which the interference has been taken, and refuses whatever is not keyed.
import { Complex, Lanes, reserve } from "./simd";
import { correlate, GAP, HISTORY, imaginaries, LOOK_BACK, reals, SAMPLE_SECONDS, sampleAt, Trace } from "./trace";

/** DEC-1 and DEC-2: between the 0.5 A that is leakage and the 1.2 A that is code. Taken above the level of the gaps. */
export const LEAST_AMPS: f32 = 0.7;
/** The most that the pulses' tops may ripple, RMS, as a share of their level. */
const MOST_RIPPLE: f32 = 0.28;
/** The least share of the level that an edge must climb, on average, within EDGE_SAMPLES to each side. */
const LEAST_STEP: f32 = 0.68;
const EDGE_SAMPLES: f32 = 2;
/** DEC-8: a hole or a blip shorter than this is no edge. */
const SHORTEST_SAMPLES: f32 = 2.5;
/** How far the pulses may be off the carrier: 1.5 Hz, in turns a sample. DEC-3 allows half of it. */
const MOST_OFFSET: f32 = SAMPLE_SECONDS * 1.5;
/** The level is the mean of the samples above this share of a first guess. */
const TOP_SHARE: f32 = 0.75;
const MOST_EDGES: i32 = 6;

export class Pulses {
  /** Edges found, rising first. */
  count: i32 = 0;
  amps: f32 = 0;
  /** What is left in the gaps, RMS. */
  noiseAmps: f32 = 0;
  /** From the carrier, in turns a sample. */
  offset: f32 = 0;

  private readonly envelope: usize = sampleAt(reserve(HISTORY), LOOK_BACK);
  private readonly edges: usize = reserve(HISTORY);

  /** In samples from the start of the window. */
  edge(index: i32): f32 {
    return load<f32>(sampleAt(this.edges, index));
  }

  /** From one edge to the next. */
  seconds(index: i32): f32 {
    return (this.edge(index + 1) - this.edge(index)) * SAMPLE_SECONDS;
  }

  /**
   * Whether a window of `size` samples holds one to three clean pulses. The `guard` samples on each side of its span
   * must be quiet: at most `gapShare` of the pulses' level, RMS.
   */
  find(trace: Trace, size: i32, guard: i32, gapShare: f32): bool {
    const end = size - GAP;
    const mean = this.detect(trace, GAP, end);
    const level = this.meanAbove(TOP_SHARE * this.meanAbove(mean, end), end);
    if (!(level > LEAST_AMPS)) return false;
    const floor = (this.detect(trace, GAP - guard, GAP) + this.detect(trace, end, end + guard)) / 2;
    this.noiseAmps = sqrt((this.energy(GAP - guard, GAP) + this.energy(end, end + guard)) / <f32>guard / 2);
    if (this.noiseAmps > gapShare * level) return false;

    this.cut(GAP - guard, end + guard, level / 2);
    if (this.count == 0 || this.count > MOST_EDGES || this.count & 1) return false;
    if (this.edge(0) < <f32>GAP || this.edge(this.count - 1) > <f32>(end - 1)) return false;
    if (!this.measureTops() || this.amps - floor < LEAST_AMPS) return false;
    this.offset = Complex.angle(correlate(sampleAt(trace, GAP + 2), sampleAt(trace, GAP), end - GAP)) / 2;
    return abs(this.offset) < MOST_OFFSET && this.meanStep() > LEAST_STEP * (this.amps - floor);
  }

  /** Replaces the edges by those from before the window to the end of its first gap. */
  lookBack(trace: Trace): void {
    this.detect(trace, -LOOK_BACK, GAP);
    this.cut(-LOOK_BACK, GAP, this.amps / 2);
  }

  /** Fills the envelope, and returns its mean. */
  private detect(trace: Trace, from: i32, to: i32): f32 {
    let sum = f32x4.splat(0);
    for (let n = from; n < to; n += 4) {
      const amps = f32x4.sqrt(Lanes.powers(reals(trace, n), imaginaries(trace, n)));
      v128.store(sampleAt(this.envelope, n), amps);
      sum = f32x4.add(sum, amps);
    }
    return Lanes.sum(sum) / <f32>(to - from);
  }

  private energy(from: i32, to: i32): f32 {
    let sum = f32x4.splat(0);
    for (let n = from; n < to; n += 4)
      sum = f32x4.add(sum, f32x4.mul(reals(this.envelope, n), reals(this.envelope, n)));
    return Lanes.sum(sum);
  }

  private meanAbove(threshold: f32, end: i32): f32 {
    let sum = f32x4.splat(0);
    let count = sum;
    for (let n = GAP; n < end; n += 4) {
      const amps = reals(this.envelope, n);
      const above = f32x4.gt(amps, f32x4.splat(threshold));
      sum = f32x4.add(sum, v128.and(above, amps));
      count = f32x4.add(count, v128.and(above, f32x4.splat(1)));
    }
    return Lanes.sum(sum) / Lanes.sum(count);
  }

  private ampsAt(index: i32): f32 {
    return load<f32>(sampleAt(this.envelope, index));
  }

  private ampsBetween(position: f32): f32 {
    const index = <i32>position;
    return this.ampsAt(index) + (this.ampsAt(index + 1) - this.ampsAt(index)) * (position - <f32>index);
  }

  /** Lists where the envelope crosses `threshold`. A stretch that starts above it rises at its start. */
  private cut(from: i32, to: i32, threshold: f32): void {
    let count = 0;
    let last: f32 = 0;
    for (let n = from; n < to; n++) {
      const amps = this.ampsAt(n);
      if (amps > threshold != last > threshold) {
        const position = <f32>n - (amps - threshold) / (amps - last);
        if (count > 0 && position - this.edge(count - 1) < SHORTEST_SAMPLES) count--;
        else store<f32>(sampleAt(this.edges, count++), position);
      }
      last = amps;
    }
    this.count = count;
  }

  /** Measures the level inside the pulses, and says whether they are flat. */
  private measureTops(): bool {
    let sum: f32 = 0;
    let squares: f32 = 0;
    let count: f32 = 0;
    for (let i = 0; i < this.count; i += 2) {
      for (let n = <i32>ceil(this.edge(i) + EDGE_SAMPLES); <f32>n < this.edge(i + 1) - EDGE_SAMPLES; n++) {
        sum += this.ampsAt(n);
        squares += this.ampsAt(n) * this.ampsAt(n);
        count++;
      }
    }
    this.amps = sum / count;
    return squares / count < (1 + MOST_RIPPLE * MOST_RIPPLE) * this.amps * this.amps;
  }

  private meanStep(): f32 {
    let sum: f32 = 0;
    for (let i = 0; i < this.count; i++) {
      const rise = this.ampsBetween(this.edge(i) + EDGE_SAMPLES) - this.ampsBetween(this.edge(i) - EDGE_SAMPLES);
      sum += i & 1 ? -rise : rise;
    }
    return sum / <f32>this.count;
  }
}

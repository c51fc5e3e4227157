// How close pulses are to an ideal keyed carrier, in level and in phase. An envelope alone is easier to forge.
import { Pulses } from "./pulses";
import { Complex, Lanes } from "./simd";
import { imaginaries, reals, Trace } from "./trace";

export enum Keying {
  None,
  Rough,
  Clean,
}

// What an ideal pulse may leave unexplained, RMS: a share of its level, and for a weak one a neighbour's leakage too.
const ROUGH_SHARE: f32 = 0.33;
const CLEAN_SHARE: f32 = 0.12;
const CLEAN_AMPS: f32 = 0.28;
// One pulse has little shape to judge it by, so its gaps must be quiet too.
const QUIET_SHARE: f32 = 0.06;
const QUIET_AMPS: f32 = 0.36;
/** Clean edges climb this share of the level. A tone that swells or beats is slower. */
const CLEAN_STEP: f32 = 0.77;
/** The front end spreads an edge over this many samples to each side. */
const SPREAD: f32 = 2;
/** A pulse answers for this many samples of the gap on each side: half of a short gap. */
const SKIRT: f32 = SPREAD + 1;

/** The share of a pulse that has arrived, `samples` after its edge. */
function arrived(samples: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(Lanes.scaled(samples, 1 / SPREAD), f32x4.splat(-1)), f32x4.splat(1));
  return f32x4.add(f32x4.splat(0.5), f32x4.mul(x, f32x4.sub(f32x4.splat(1), Lanes.scaled(f32x4.abs(x), 0.5))));
}

/** The weights that read a trace at `at`, between two samples. */
function reading(samples: v128, at: f32): v128 {
  return f32x4.pmax(f32x4.splat(0), f32x4.sub(f32x4.splat(1), f32x4.abs(f32x4.sub(samples, f32x4.splat(at)))));
}

/** The weights that measure the climb across an edge. */
function climb(samples: v128): v128 {
  return f32x4.sub(reading(samples, SPREAD), reading(samples, -SPREAD));
}

function hasQuietGaps(pulses: Pulses): bool {
  const share = QUIET_SHARE * pulses.amps;
  return pulses.noiseAmps * pulses.noiseAmps < share * share + QUIET_AMPS * QUIET_AMPS;
}

export class KeyingGauge {
  /** The mean power that an ideal pulse leaves of the worst one. */
  private rest: f32 = 0;
  /** What all edges climb together, each in its own pulse's phase. */
  private climbedAmps: f32 = 0;

  grade(trace: Trace, pulses: Pulses): Keying {
    this.rest = 0;
    this.climbedAmps = 0;
    for (let i = 0; i < pulses.count; i += 2) this.measure(trace, pulses, pulses.edge(i), pulses.edge(i + 1));
    const power = pulses.amps * pulses.amps;
    if (this.rest > ROUGH_SHARE * ROUGH_SHARE * power) return Keying.None;
    const close = this.rest < CLEAN_SHARE * CLEAN_SHARE * power + CLEAN_AMPS * CLEAN_AMPS;
    if (pulses.count == 2 && !hasQuietGaps(pulses)) return Keying.Rough;
    return close && this.climbedAmps > CLEAN_STEP * pulses.amps * <f32>pulses.count ? Keying.Clean : Keying.Rough;
  }

  /** Each pulse has a phase of its own, since a bench generator may restart it. */
  private measure(trace: Trace, pulses: Pulses, rise: f32, fall: f32): void {
    const first = <i32>ceil(rise - SKIRT);
    const end = <i32>ceil(fall + SKIRT);
    let topRe = f32x4.splat(0);
    let topIm = topRe;
    let edgeRe = topRe;
    let edgeIm = topRe;
    let power = topRe;
    for (let n = first; n < end; n += 4) {
      const time = Lanes.counting(<f32>n);
      const cos = Lanes.cosine(Lanes.scaled(time, pulses.offset));
      const sin = Lanes.sine(Lanes.scaled(time, pulses.offset));
      const re = Lanes.sumOfProducts(reals(trace, n), cos, imaginaries(trace, n), sin);
      const im = Lanes.differenceOfProducts(imaginaries(trace, n), cos, reals(trace, n), sin);
      const since = f32x4.sub(time, f32x4.splat(rise));
      const left = f32x4.sub(f32x4.splat(fall), time);
      const ideal = Lanes.scaled(f32x4.mul(arrived(since), arrived(left)), pulses.amps);
      const edges = f32x4.add(climb(since), climb(left));
      topRe = f32x4.add(topRe, f32x4.mul(re, ideal));
      topIm = f32x4.add(topIm, f32x4.mul(im, ideal));
      edgeRe = f32x4.add(edgeRe, f32x4.mul(re, edges));
      edgeIm = f32x4.add(edgeIm, f32x4.mul(im, edges));
      const both = f32x4.add(Lanes.powers(re, im), f32x4.mul(ideal, ideal));
      power = f32x4.add(power, v128.and(both, f32x4.lt(time, f32x4.splat(<f32>end))));
    }
    const top = Complex.of(Lanes.sum(topRe), Lanes.sum(topIm));
    const shared = sqrt(Complex.power(top));
    this.rest = max(this.rest, (Lanes.sum(power) - 2 * shared) / <f32>(end - first));
    this.climbedAmps += (Lanes.sum(edgeRe) * Complex.re(top) + Lanes.sum(edgeIm) * Complex.im(top)) / shared;
  }
}

// How far a trace is from the keyed carrier that its pulses describe. The envelope alone is easier to forge.
import { Pulses } from "./pulses";
import { Complex, Lanes } from "./simd";
import { imaginaries, reals, Trace } from "./trace";

export enum Keying {
  None,
  Rough,
  Clean,
}

// What an ideal pulse may leave unexplained, RMS: a share of its level, and for a weak one some ordinary noise too.
const ROUGH_SHARE: f32 = 0.33;
const CLEAN_SHARE: f32 = 0.1;
const CLEAN_AMPS: f32 = 0.22;
/** Clean edges climb this share of the level. A tone that swells or beats is slower. */
const CLEAN_STEP: f32 = 0.75;
/** The front end spreads an edge over this many samples to each side. */
const SPREAD: f32 = 2;
/** A pulse answers for this many samples of the gap on each side: half of a short gap. */
const SKIRT: f32 = 3;

/** The share of a pulse that has arrived, `samples` after its edge. */
function arrived(samples: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(Lanes.scaled(samples, 1 / SPREAD), f32x4.splat(-1)), f32x4.splat(1));
  return f32x4.add(f32x4.splat(0.5), f32x4.mul(x, f32x4.sub(f32x4.splat(1), Lanes.scaled(f32x4.abs(x), 0.5))));
}

/** The mean power left when an ideal pulse, at its best phase, is taken from the one between two edges. */
function restOfPulse(trace: Trace, rise: f32, fall: f32, amps: f32, offset: f32): f32 {
  const first = <i32>ceil(rise - SKIRT);
  const end = <i32>ceil(fall + SKIRT);
  let re = f32x4.splat(0);
  let im = re;
  let power = re;
  for (let n = first; n < end; n += 4) {
    const time = Lanes.counting(<f32>n);
    const shape = f32x4.mul(arrived(f32x4.sub(time, f32x4.splat(rise))), arrived(f32x4.sub(f32x4.splat(fall), time)));
    const ideal = Lanes.scaled(shape, amps);
    const cos = f32x4.mul(ideal, Lanes.cosine(Lanes.scaled(time, offset)));
    const sin = f32x4.mul(ideal, Lanes.sine(Lanes.scaled(time, offset)));
    re = f32x4.add(re, Lanes.sumOfProducts(reals(trace, n), cos, imaginaries(trace, n), sin));
    im = f32x4.add(im, Lanes.differenceOfProducts(imaginaries(trace, n), cos, reals(trace, n), sin));
    const both = f32x4.add(Lanes.powers(reals(trace, n), imaginaries(trace, n)), f32x4.mul(ideal, ideal));
    power = f32x4.add(power, v128.and(both, f32x4.lt(time, f32x4.splat(<f32>end))));
  }
  const shared = sqrt(Complex.power(Complex.of(Lanes.sum(re), Lanes.sum(im))));
  return abs(Lanes.sum(power) - 2 * shared) / <f32>(end - first);
}

/** What ideal pulses of one level and one frequency leave of the worst pulse, as a power. */
function misfit(trace: Trace, pulses: Pulses): f32 {
  let worst: f32 = 0;
  for (let i = 0; i < pulses.count; i += 2) {
    worst = max(worst, restOfPulse(trace, pulses.edge(i), pulses.edge(i + 1), pulses.amps, pulses.offset));
  }
  return worst;
}

export function keyingOf(trace: Trace, pulses: Pulses): Keying {
  const rest = misfit(trace, pulses);
  const power = pulses.amps * pulses.amps;
  if (rest > ROUGH_SHARE * ROUGH_SHARE * power) return Keying.None;
  const close = rest < CLEAN_SHARE * CLEAN_SHARE * power + CLEAN_AMPS * CLEAN_AMPS;
  return close && pulses.stepAmps > CLEAN_STEP * pulses.amps ? Keying.Clean : Keying.Rough;
}

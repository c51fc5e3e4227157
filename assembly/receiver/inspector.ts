// A fit can explain much of a window and still be wrong: half a yellow is most of a red-yellow, and a tone that switches
// on is half a pulse. Odds over the whole window do not show that, so the inspector looks at the parts. Every pulse and
// every edge must be there by itself, and no other edge may be.
import { Code } from "../layout";
import { Effects } from "./effects";
import { Fit } from "./fit";
import { Complex, Lanes, squared } from "./simd";
import {
  correlate,
  dot,
  Four,
  imaginaries,
  imaginary,
  meanPower,
  newTrace,
  powerAt,
  real,
  reals,
  sampleAt,
  Trace,
} from "./trace";

/** An edge is missing if the trace lacks this share of it, with these odds. */
const MISSING_SHARE: f32 = 0.45;
const MISSING_ODDS: f32 = 4;
/** A rest is a stray edge if it is over this share of the code's level, and this many times the usual rest in power. */
const STRAY_SHARE: f32 = 0.35;
const STRAY_RATIO: f32 = 20;
/** Beside a single pulse, no step may explain this share of the whitened rest. */
const STRAY_STEP_SHARE: f32 = 0.4;
/** A pulse that leaves less than this share of its level in the rail is a hole in a tone. No relay would read it. */
const LEAST_CURRENT_SHARE: f32 = 0.125;

function whitePowers(fit: Fit, n: i32): v128 {
  return Lanes.powers(reals(fit.white, n), imaginaries(fit.white, n));
}

/** The power over which a whitened sample is an edge. */
function edgePower(fit: Fit): f32 {
  // Clipping the rest to its own mean, again and again, finds its usual power whatever a few edges add.
  let usual = f32.MAX_VALUE;
  for (let round = 0; round < 4; round++) {
    let sum = f32x4.splat(0);
    for (let n = 0; n < fit.window.count; n += 4)
      sum = f32x4.add(sum, f32x4.pmin(f32x4.splat(usual), whitePowers(fit, n)));
    usual = Lanes.sum(sum) / <f32>fit.window.count;
  }
  return squared(STRAY_SHARE * fit.pulses.meanAmps) + STRAY_RATIO * usual;
}

/** The first sample at which the whitened rest shows an edge, or -1. */
export function findStrayEdge(fit: Fit): i32 {
  const least = f32x4.splat(edgePower(fit));
  for (let n = 0; n < fit.window.count; n += 4) {
    const stray = i32x4.bitmask(f32x4.gt(whitePowers(fit, n), least));
    if (stray) return n + ctz(stray);
  }
  return -1;
}

export class Inspector {
  /** Of the fit that last passed: the odds of its least needed pulse, and the whitened pulses' energy at 1 A. */
  pulseOdds: f32 = 0;
  energy: f32 = 0;

  private readonly effects: Effects = new Effects();
  private readonly first: Trace = newTrace();
  private readonly second: Trace = newTrace();

  passes(fit: Fit): bool {
    const pulses = fit.pulses;
    for (let pulse = 0; pulse < pulses.code; pulse++) {
      // Dead track can take its middle, but not both its halves.
      const quarter = (pulses.middle(pulse) - pulses.edges[2 * pulse]) / 2;
      const early = powerAt(fit.window.trace, i32(pulses.middle(pulse) - quarter) + 1);
      const late = powerAt(fit.window.trace, i32(pulses.middle(pulse) + quarter));
      if (max(early, late) < squared(LEAST_CURRENT_SHARE * pulses.meanAmps)) return false;
    }
    const exacting = !fit.mayBeBent;
    if (exacting && findStrayEdge(fit) >= 0) return false;
    this.effects.prepare(fit);
    for (let i = 0; i < 2 * pulses.code && exacting; i++) if (this.lacksEdge(fit, i)) return false;
    if (pulses.code == Code.RedYellow && this.hasStrayStep(fit)) return false;
    this.weighPulses(fit);
    return true;
  }

  /** Whether a step, up or down, would explain much of the rest: a neighbouring pulse, or a tone that switches. */
  private hasStrayStep(fit: Fit): bool {
    const count = fit.window.count;
    const up = this.first;
    const down = this.second;
    const total = dot(fit.white, fit.white, count) + fit.floorPower * <f32>count;
    const least = squared(MISSING_SHARE * fit.pulses.meanAmps);
    this.effects.ofStep(0, up);
    const levelRe = f32x4.splat(real(up, count - 1));
    const levelIm = f32x4.splat(imaginary(up, count - 1));
    for (let n = -count; n < count; n += 4) {
      if (n < 0) Four.put(up, n, f32x4.splat(0), f32x4.splat(0));
      Four.put(down, n, f32x4.sub(levelRe, reals(up, n)), f32x4.sub(levelIm, imaginaries(up, n)));
    }
    for (let at = 0; at < 2 * count; at++) {
      const step = sampleAt(at & 1 ? down : up, -(at >> 1));
      const found = Complex.power(correlate(fit.white, step, count));
      const energy = dot(step, step, count);
      if (found > STRAY_STEP_SHARE * total * energy && found > least * squared(energy)) return true;
    }
    return false;
  }

  /** An edge shows in the four whitened samples from where it starts. */
  private lacksEdge(fit: Fit, index: i32): bool {
    const edge = fit.pulses.edges[index];
    const start = min(i32(edge), fit.window.count - 4);
    this.effects.ofStep(edge, this.first);
    const step = sampleAt(this.first, start);
    const level = Lanes.scaled(fit.pulses.level(index >> 1), index & 1 ? 1 : -1);
    const energy = Complex.power(level) * dot(step, step, 4);
    const lacking = Complex.re(Complex.timesConjugate(correlate(sampleAt(fit.white, start), step, 4), level));
    const noise = meanPower(fit.white, fit.window.count) + fit.floorPower;
    return lacking > MISSING_SHARE * energy && squared(lacking) > MISSING_ODDS * noise * energy;
  }

  private weighPulses(fit: Fit): void {
    const count = fit.window.count;
    let least = f32.MAX_VALUE;
    this.energy = 0;
    for (let pulse = 0; pulse < fit.pulses.code; pulse++) {
      const level = fit.pulses.level(pulse);
      this.effects.ofLevel(fit.pulses, pulse, this.first, this.second);
      fit.window.blank(this.first);
      const energy = dot(this.first, this.first, count);
      const overlap = Complex.re(Complex.timesConjugate(correlate(fit.white, this.first, count), level));
      least = min(least, Complex.power(level) * energy + 2 * overlap);
      this.energy += energy;
    }
    this.pulseOdds = fit.oddsOver(fit.surprise + max<f32>(0, least) / <f32>count);
  }
}

// Any few pulses of an even train look like a code, if the rest are out of sight. What tells them apart is the long gap
// that a transmitter leaves between cycles. This file looks back for the pulse before a cycle, and says whether it
// stands too near. A whitener can learn a train by heart and so miss it, which is why the plain level is tested too.

import { Code } from "../layout";
import { Fit } from "./fit";
import { Pulses } from "./pulses";
import { Complex, squared } from "./simd";
import { correlate, dot, meanPower, newTrace, powerAt, retune, sampleAt, Trace } from "./trace";
import { ORDER } from "./window";

/** DEC-3: no long gap is as short as this, in samples, or longer than this. */
export const CROWDED_SAMPLES: i32 = 11;
const LONGEST_GAP_SAMPLES: i32 = 22;
/** One edge of the last cycle's pulse is half a pulse. So a near pulse must show this share of the best one. */
const RIVAL_SHARE: f32 = 0.6;
/** A pulse is there if it explains this share of the whitened trace under it, at half the cycle's level or more. */
const FOUND_SHARE: f32 = 0.45;

/** The power over which a long gap is far louder than the cycle's own short gap. A single pulse has none to go by. */
export function loudGapPower(fit: Fit): f32 {
  const pulses = fit.pulses;
  if (pulses.code == Code.RedYellow) return f32.MAX_VALUE;
  const shortGap = powerAt(fit.window.trace, i32(nearest((pulses.edges[1] + pulses.edges[2]) / 2)));
  return 3 * shortGap + squared(pulses.meanAmps / 2);
}

/** Whether a long gap from sample `from` is over `loudPower`, yet no louder than a train of pulses of `amps` makes it. */
export function holdsTrain(trace: Trace, from: i32, loudPower: f32, amps: f32): bool {
  // Its edges blur its ends.
  const power = meanPower(sampleAt(trace, from + 2), CROWDED_SAMPLES - 3);
  return power > loudPower && power < 2 * squared(amps);
}

export class Crowding {
  private readonly copy: Pulses = new Pulses();
  private readonly plain: Trace = newTrace();
  private readonly heard: Trace = newTrace();
  private readonly drawn: Trace = newTrace();
  private readonly sought: Trace = newTrace();

  /** Whether a pulse like the cycle's last one ends within the long gap before it. */
  isCrowded(fit: Fit): bool {
    const pulses = fit.pulses;
    const length = pulses.end - pulses.edges[2 * pulses.code - 2];
    const count = (i32(length) + 2 * ORDER) & ~3;
    // The sought pulse rises at sample 1. With no gap, that sample lies at `touching` in the window.
    const touching = i32(nearest(pulses.onset - length)) - 1;
    const from = touching - LONGEST_GAP_SAMPLES;
    retune(fit.window.trace, this.plain, from - ORDER, touching + count, pulses.turns);
    fit.whitener.apply(this.plain, this.heard, from, touching + count);
    this.drawSought(fit, length, count);

    const energy = dot(this.sought, this.sought, count);
    let most: f32 = 0;
    let near: f32 = 0;
    let gap = 0;
    for (let samples = 2; samples <= LONGEST_GAP_SAMPLES; samples++) {
      const overlap = correlate(sampleAt(this.heard, touching - samples), this.sought, count);
      // To a whitener, the long gap itself is a pulse upside down, which ends where the cycle begins.
      if (samples <= ORDER && Complex.re(overlap) < 0) continue;
      const explained = Complex.power(overlap) / energy;
      // A pulse lies at a peak. What is still rising at the limit belongs to one further back.
      if (explained > most && samples <= CROWDED_SAMPLES) {
        near = samples < CROWDED_SAMPLES ? explained : 0;
        gap = samples;
      }
      most = max(most, explained);
    }
    const under = sampleAt(this.heard, touching - gap);
    const own = max(4, min(count, (i32(length) + gap + 1) & ~3));
    return near > max(max(energy / 4, RIVAL_SHARE * most), FOUND_SHARE * dot(under, under, own));
  }

  private drawSought(fit: Fit, length: f32, count: i32): void {
    const copy = this.copy;
    copy.copy(fit.pulses);
    copy.code = Code.RedYellow;
    copy.edges[0] = 1;
    copy.edges[1] = 1 + length;
    copy.draw(this.drawn, count);
    fit.whitener.apply(this.drawn, this.sought, 0, count);
  }
}

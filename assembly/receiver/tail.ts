// A code often begins in the middle of a cycle. Three whole cycles would then take longer than LMP-4 allows, so the end
// of the cut one counts too. This file looks for that tail: the last pulse of a cycle, drawn again one beat earlier.
import { Code, Transmitter } from "../layout";
import { Fit } from "./fit";
import { Pulses } from "./pulses";
import { Complex } from "./simd";
import { patternOf } from "./timings";
import { correlate, dot, newTrace, retune, SAMPLE_SECONDS, sampleAt, Trace } from "./trace";
import { ORDER } from "./window";

/** The samples that are compared, and the most of their whitened power that a tail may leave unexplained. */
const TAIL_SAMPLES: i32 = 16;
const TAIL_MISFIT: f32 = 0.25;

export class TailFinder {
  private readonly earlier: Pulses = new Pulses();
  private readonly tuned: Trace = newTrace();
  private readonly heard: Trace = newTrace();
  private readonly drawn: Trace = newTrace();
  private readonly white: Trace = newTrace();

  /** Whether the trace holds the end of this transmitter's cycle before the one that was fitted. */
  find(fit: Fit, transmitter: Transmitter): bool {
    const pulses = fit.pulses;
    const beat = (patternOf(pulses.code, transmitter).beatSeconds * fit.shapeOf(transmitter).tempo) / SAMPLE_SECONDS;
    const back = i32(nearest(beat));
    const from = pulses.code == Code.Green ? i32(pulses.edges[3]) + 1 : i32(pulses.end) - 2;
    retune(sampleAt(fit.window.trace, -back), this.tuned, from - ORDER, from + TAIL_SAMPLES, pulses.turns);
    fit.whitener.apply(this.tuned, this.heard, from, from + TAIL_SAMPLES);
    const misfit = this.leastMisfit(fit, false, from, <f32>back - beat);
    if (misfit > TAIL_MISFIT) return false;
    // DEC-7: KPT-7's yellow ends as its green does, so green must show the gap before its last pulse.
    return pulses.code != Code.Green || misfit * 2 < this.leastMisfit(fit, true, from, <f32>back - beat);
  }

  /** The beat is only known to within a sample, so the tail is tried a quarter of one apart. */
  private leastMisfit(fit: Fit, asYellow: bool, from: i32, shift: f32): f32 {
    const heard = sampleAt(this.heard, from);
    const white = sampleAt(this.white, from);
    const heardEnergy = dot(heard, heard, TAIL_SAMPLES);
    let least: f32 = 1;
    for (let quarters = -3; quarters <= 3; quarters++) {
      this.earlier.copy(fit.pulses);
      if (asYellow) this.earlier.joinLastTwo();
      this.earlier.shift(shift + <f32>quarters / 4);
      this.earlier.draw(this.drawn, from + TAIL_SAMPLES);
      fit.whitener.apply(this.drawn, this.white, from, from + TAIL_SAMPLES);
      const energy = dot(white, white, TAIL_SAMPLES);
      if (max(energy, heardEnergy) >= 4 * min(energy, heardEnergy)) continue;
      least = min(
        least,
        1 - Complex.power(correlate(heard, white, TAIL_SAMPLES)) / (energy * heardEnergy + f32.EPSILON),
      );
    }
    return least;
  }
}

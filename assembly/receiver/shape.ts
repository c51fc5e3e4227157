// A worn transmitter does not send the table's lengths, but it does not send just any lengths either. It runs fast or
// slow, and stretches all its pulses alike or the first alone (DEC-3). This file finds the worn code that lies nearest
// to a set of edges. What is left over tells a worn green from a yellow with a hole in it.
import { clamp, squared } from "./simd";
import { CYCLE_TOLERANCE, MOST_EDGES, Pattern, STRETCH_SECONDS } from "./timings";
import { SAMPLE_SECONDS } from "./trace";

/** How far a real edge strays from the nearest worn code's, RMS, in samples. */
export const EDGE_ERROR: f32 = 0.012 / SAMPLE_SECONDS;
/** DEC-8: a hole shorter than this is a dropout, and no gap. */
const SHORTEST_GAP_SECONDS: f32 = 0.04;
/** On 25 Hz a gap that stretch has cut to 60 ms can measure less than that. A code whose first gap shows such stretch is let off. */
const STRETCHED_GAP_SECONDS: f32 = 0.08;
const SHORTEST_STRETCHED_GAP_SECONDS: f32 = 0.03;
/** DEC-3: stretch and tempo together, as shares of their limits, reach 1.5. The rest is for the error of measuring. */
const MOST_WEAR: f32 = 1.85;

export class Shape {
  /** The nearest worn code's edges, in samples. */
  readonly edges: StaticArray<f32> = new StaticArray<f32>(MOST_EDGES);
  /** Its cycle, as a share of the table's. */
  tempo: f32 = 1;
  /** The odds against edges that stray so far from it, as a logarithm. */
  misfit: f32 = 0;
  /** Whether they are near enough to be this code at all. */
  fits: bool = false;
  /** The misfit, with a little added for how worn that code is. It tells which transmitter is likelier. */
  wear: f32 = 0;
  /** The square of its stretch, as a share of the limit. */
  stretch: f32 = 0;

  fit(measured: StaticArray<f32>, pattern: Pattern): void {
    const nominal = pattern.edgeSeconds;
    const count = nominal.length;
    const pulses = <f32>(count >> 1);
    this.tempo = count > 2 ? tempoOf(measured, nominal) : 1;
    const scale = this.tempo / SAMPLE_SECONDS;

    let rises: f32 = 0;
    let laterFalls: f32 = 0;
    for (let i = 0; i < count; i += 2) {
      rises += unchecked(measured[i] - scale * nominal[i]);
      if (i > 0) laterFalls += unchecked(measured[i + 1] - scale * nominal[i + 1]);
    }
    // One allowance is shared between the stretch of all pulses and what the first has more.
    const most = STRETCH_SECONDS / SAMPLE_SECONDS;
    const firstFall = unchecked(measured[1] - scale * nominal[1]);
    let all: f32 = count > 2 ? laterFalls / (pulses - 1) - rises / pulses : 0;
    let first = firstFall - rises / pulses - all;
    const excess = max<f32>(0, abs(all) + abs(first) - most);
    all = clamp(all - copysign(min(abs(all), excess / 2), all), -most, most);
    first = clamp(firstFall - rises / pulses - all, abs(all) - most, most - abs(all));

    this.stretch = squared((abs(all) + abs(first)) / most);
    const onset = (rises + laterFalls + firstFall - pulses * all - first) / <f32>count;
    let misfit: f32 = 0;
    for (let i = 0; i < count; i++) {
      const edge = onset + scale * unchecked(nominal[i]) + <f32>(i & 1) * all + <f32>i32(i == 1) * first;
      this.edges[i] = edge;
      misfit += squared(unchecked(measured[i]) - edge);
    }
    this.misfit = misfit / squared(EDGE_ERROR) / 2;
    this.wear = this.misfit + squared((this.tempo - 1) / CYCLE_TOLERANCE) / 2 + squared(first / most) / 8;
    this.fits = this.misfit < pulses && sqrt(this.stretch) + abs(this.tempo - 1) / CYCLE_TOLERANCE < MOST_WEAR;
    for (let i = 2; i < count; i += 2) {
      const stretched = measured[2] - measured[1] < STRETCHED_GAP_SECONDS / SAMPLE_SECONDS;
      const shortest = stretched ? SHORTEST_STRETCHED_GAP_SECONDS : SHORTEST_GAP_SECONDS;
      if (measured[i] - measured[i - 1] < shortest / SAMPLE_SECONDS) this.fits = false;
    }
  }
}

/** The slope of a line through the rising edges, and of one through the falling edges but the first. */
function tempoOf(measured: StaticArray<f32>, nominal: StaticArray<f32>): f32 {
  let along: f32 = 0;
  let spread: f32 = 0;
  for (let i = 0; i < nominal.length; i++) {
    for (let j = i + 2; j < nominal.length && i != 1; j += 2) {
      along += unchecked((measured[j] - measured[i]) * (nominal[j] - nominal[i]));
      spread += squared(unchecked(nominal[j] - nominal[i]));
    }
  }
  return clamp((along / spread) * SAMPLE_SECONDS, 1 - CYCLE_TOLERANCE, 1 + CYCLE_TOLERANCE);
}

// Looks for one cycle in one window, under each account of the interference in turn.
import { Code } from "../layout";
import { Cycle } from "./cycle";
import { LEAST_AMPS, MOST_GAP_SHARE, MOST_OFFSET, Pulses } from "./pulses";
import { Complex, Lanes, reserve } from "./simd";
import { GapFit, Tone, TonePair } from "./tones";
import {
  correlate,
  GAP,
  imaginaries,
  LOOK_BACK,
  reals,
  SAMPLE_SECONDS,
  SHORT_WINDOW,
  sampleAt,
  TRACE_ROOM,
  Trace,
} from "./trace";

/** Gaps with less power than this hold no tone worth taking out. */
const LEAST_TONE_POWER: f32 = 0.02;
/** One tone explains the gaps if it leaves less than this share of their power. */
const ONE_TONE_REST: f32 = 0.4;
/** A tone is carried on from one gap alone only if it leaves less than this share. */
const SWITCHED_TONE_REST: f32 = 0.05;
/** The most of the gaps' power that two tones may leave unpredicted. */
const TWO_TONES_REST: f32 = 0.1;
/** A drift is half believed when it bends the tone by this many times the gaps' noise, in power. */
const DRIFT_DOUBT: f32 = 4;

function meanPower(trace: Trace, count: i32): f32 {
  return Complex.re(correlate(trace, trace, count)) / <f32>count;
}

export class CycleFinder {
  readonly cycle: Cycle = new Cycle();
  /** The time of the found cycle's last edge. */
  endSeconds: f64 = 0;

  private readonly pulses: Pulses = new Pulses();
  private readonly before: GapFit = new GapFit();
  private readonly after: GapFit = new GapFit();
  private readonly otherBefore: GapFit = new GapFit();
  private readonly otherAfter: GapFit = new GapFit();
  private readonly pair: TonePair = new TonePair();
  private readonly tone: Tone = new Tone();
  private readonly otherTone: Tone = new Tone();
  private readonly cleaned: Trace = sampleAt(reserve(2 * TRACE_ROOM), LOOK_BACK);
  private readonly spare: Trace = reserve(2 * TRACE_ROOM);
  private window: Trace = 0;
  private size: i32 = 0;
  private startSeconds: f64 = 0;

  /** Whether the `size` samples of `window`, which start at `startSeconds`, hold a cycle. */
  find(window: Trace, size: i32, startSeconds: f64): bool {
    this.window = window;
    this.size = size;
    this.startSeconds = startSeconds;
    const end = size - GAP;
    const beforePower = meanPower(window, GAP);
    const afterPower = meanPower(sampleAt(window, end), GAP);
    const gapPower = (beforePower + afterPower) / 2;
    const spanPower = meanPower(sampleAt(window, GAP), end - GAP);
    if (gapPower < LEAST_TONE_POWER) return spanPower > (LEAST_AMPS * LEAST_AMPS) / 4 && this.underNoTone();

    this.before.fit(window, beforePower);
    this.after.fit(sampleAt(window, end), afterPower);
    const rest = (this.before.rest + this.after.rest) / 2;
    if (rest < ONE_TONE_REST * gapPower && this.underOneTone(rest)) return true;
    if (gapPower < 4 * MOST_GAP_SHARE * MOST_GAP_SHARE * spanPower && this.underNoTone()) return true;
    if (size == SHORT_WINDOW) return false;
    if (
      rest < SWITCHED_TONE_REST * gapPower &&
      max(beforePower, afterPower) > 4 * min(beforePower, afterPower) &&
      this.underSwitchedTone()
    )
      return true;
    return rest > LEAST_TONE_POWER / 20 && this.underTwoTones();
  }

  private underNoTone(): bool {
    return this.holdsCycle(this.window) && this.accept(this.window);
  }

  private underOneTone(noisePower: f32): bool {
    const distance = <f32>(this.size - GAP);
    const bendAmps = (this.before.amps * (this.after.frequency - this.before.frequency) * distance * Mathf.PI) / 4;
    const trust = (bendAmps * bendAmps) / (bendAmps * bendAmps + DRIFT_DOUBT * abs(noisePower) + f32.EPSILON);
    this.tone.bridge(this.before, this.after, distance, trust);
    this.tone.subtract(this.window, this.cleaned, 0, this.size);
    if (!this.holdsCycle(this.cleaned)) return false;
    this.tone.subtract(this.window, this.cleaned, -LOOK_BACK, 0);
    return this.accept(this.cleaned);
  }

  /** The first gap's tone gives way to the second's wherever that leaves the least power. */
  private underSwitchedTone(): bool {
    const size = this.size;
    // A pulse of green or yellow beside another would pass for red-yellow beside a tone on the carrier.
    const louder = this.before.amps > this.after.amps ? this.before : this.after;
    if (size == SHORT_WINDOW && abs(louder.frequency) < MOST_OFFSET) return false;
    this.tone.extend(this.before, 0);
    this.otherTone.extend(this.after, size - GAP);
    this.tone.subtract(this.window, this.cleaned, -LOOK_BACK, size);
    this.otherTone.subtract(this.window, this.spare, 0, size);
    let cost: f32 = 0;
    let least: f32 = 0;
    let change = GAP;
    for (let n = GAP; n < size - GAP; n++) {
      cost += Complex.re(Lanes.powers(reals(this.cleaned, n), imaginaries(this.cleaned, n)));
      cost -= Complex.re(Lanes.powers(reals(this.spare, n), imaginaries(this.spare, n)));
      if (cost < least) {
        least = cost;
        change = n + 1;
      }
    }
    this.otherTone.subtract(this.window, this.cleaned, change, size);
    return this.holdsCycle(this.cleaned) && this.accept(this.cleaned);
  }

  private underTwoTones(): bool {
    const end = this.size - GAP;
    if (!(this.pair.find(this.window, sampleAt(this.window, end)) < TWO_TONES_REST)) return false;
    this.pair.split(this.window, this.before, this.otherBefore);
    this.pair.split(sampleAt(this.window, end), this.after, this.otherAfter);
    this.tone.bridge(this.before, this.after, <f32>end, 0);
    this.otherTone.bridge(this.otherBefore, this.otherAfter, <f32>end, 0);
    this.subtractBoth(0, this.size);
    if (!this.holdsCycle(this.cleaned)) return false;
    this.subtractBoth(-LOOK_BACK, 0);
    return this.accept(this.cleaned);
  }

  private subtractBoth(from: i32, to: i32): void {
    this.tone.subtract(this.window, this.cleaned, from, to);
    this.otherTone.subtract(this.cleaned, this.cleaned, from, to);
  }

  /** Red-yellow belongs to the short window, and the other codes to the long one. */
  private holdsCycle(trace: Trace): bool {
    return (
      this.pulses.find(trace, this.size) &&
      this.cycle.match(this.pulses) &&
      (this.cycle.code == Code.RedYellow) == (this.size == SHORT_WINDOW)
    );
  }

  /** Places the cycle in time, and looks at what came before it. */
  private accept(trace: Trace): bool {
    const pulses = this.pulses;
    const onset = pulses.edge(0);
    this.cycle.onsetSeconds = this.startSeconds + onset * SAMPLE_SECONDS;
    this.endSeconds = this.startSeconds + pulses.edge(pulses.count - 1) * SAMPLE_SECONDS;
    pulses.lookBack(trace);
    this.cycle.matchTail(pulses, onset);
    return true;
  }
}

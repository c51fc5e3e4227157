// Looks for one cycle in one window, under each account of the interference in turn.
import { Code } from "../layout";
import { Cycle } from "./cycle";
import { LEAST_AMPS, Pulses } from "./pulses";
import { reserve } from "./simd";
import { splice } from "./splice";
import { GapFit, Tone, TonePair } from "./tones";
import { GAP, LONG_WINDOW, LOOK_BACK, meanPower, SAMPLE_SECONDS, sampleAt, TRACE_ROOM, Trace } from "./trace";

/** The most that may be left in the gaps, RMS, as a share of the pulses' level. */
const GAP_SHARE: f32 = 0.33;
/** An account with more freedom can explain more away, so it must leave less. */
const FREE_GAP_SHARE: f32 = 0.2;
/** A span with less power than this holds no code. */
const LEAST_SPAN_POWER: f32 = (LEAST_AMPS * LEAST_AMPS) / 4;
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
/** Less than the shortest yellow and half a gap, so that no cycle is found twice. */
const OVERLAP_SECONDS: f64 = 0.9;
/** The tail of a cycle is not the last recognised edge if it ends this much later. */
const SAME_EDGE_SECONDS: f64 = 0.1;

export class CycleFinder {
  readonly cycle: Cycle = new Cycle();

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

  /** Whether the `size` samples of `window`, which start at `startSeconds`, hold a cycle after the last one. */
  find(window: Trace, size: i32, startSeconds: f64, lastEdgeSeconds: f64): bool {
    // A long window may hold the last pulse again: what was taken for red-yellow can be the first pulse of more.
    if (startSeconds + (size == LONG_WINDOW ? OVERLAP_SECONDS : 0) < lastEdgeSeconds) return false;
    this.window = window;
    this.size = size;
    const trace = this.explain();
    if (trace == 0) return false;

    const cycle = this.cycle;
    const pulses = this.pulses;
    const onset = pulses.edge(0);
    cycle.onsetSeconds = startSeconds + onset * SAMPLE_SECONDS;
    cycle.endSeconds = startSeconds + pulses.edge(pulses.count - 1) * SAMPLE_SECONDS;
    pulses.lookBack(trace);
    cycle.follows =
      cycle.hasTail(pulses, onset) &&
      startSeconds + pulses.edge(pulses.count - 1) * SAMPLE_SECONDS > lastEdgeSeconds + SAME_EDGE_SECONDS;
    return true;
  }

  /** The window without its interference, if that holds a cycle. Else 0. */
  private explain(): Trace {
    const window = this.window;
    const end = this.size - GAP;
    const beforePower = meanPower(window, GAP);
    const afterPower = meanPower(sampleAt(window, end), GAP);
    const gapPower = (beforePower + afterPower) / 2;
    if (gapPower < LEAST_TONE_POWER) return this.holdsPower(window) && this.underNoTone() ? window : 0;

    this.before.fit(window, beforePower);
    this.after.fit(sampleAt(window, end), afterPower);
    const rest = (this.before.rest + this.after.rest) / 2;
    if (rest < ONE_TONE_REST * gapPower && this.before.hasLevelOf(this.after)) {
      this.takeOutOneTone(rest);
      if (!this.holdsPower(this.cleaned)) return 0;
      if (this.holdsCycle(this.cleaned, GAP, GAP_SHARE)) {
        this.tone.subtract(window, this.cleaned, -LOOK_BACK, 0);
        return this.cleaned;
      }
    }
    if (this.underNoTone()) return window;
    const steady =
      this.before.rest < SWITCHED_TONE_REST * beforePower || this.after.rest < SWITCHED_TONE_REST * afterPower;
    if (steady && this.size == LONG_WINDOW && this.underSwitchedTone()) return this.cleaned;
    return this.size == LONG_WINDOW && this.underTwoTones() ? this.cleaned : 0;
  }

  /** DEC-8: green and yellow need only half of each gap, so that a disturbance of 1.5 s cannot spoil three cycles. */
  private underNoTone(): bool {
    return this.holdsCycle(this.window, this.size == LONG_WINDOW ? GAP / 2 : GAP, GAP_SHARE);
  }

  private takeOutOneTone(noisePower: f32): void {
    const distance = <f32>(this.size - GAP);
    const bendAmps = (this.before.amps * (this.after.frequency - this.before.frequency) * distance * Mathf.PI) / 4;
    const trust = (bendAmps * bendAmps) / (bendAmps * bendAmps + DRIFT_DOUBT * abs(noisePower) + f32.EPSILON);
    this.tone.bridge(this.before, this.after, distance, trust);
    this.tone.subtract(this.window, this.cleaned, 0, this.size);
  }

  /** Not for red-yellow: the first pulse of any code would pass for it, beside a tone that starts on the carrier. */
  private underSwitchedTone(): bool {
    const size = this.size;
    this.tone.extend(this.before, 0);
    this.otherTone.extend(this.after, size - GAP);
    this.tone.subtract(this.window, this.cleaned, 0, size);
    this.otherTone.subtract(this.window, this.spare, 0, size);
    splice(this.cleaned, this.spare, size);
    if (!this.holdsCycle(this.cleaned, GAP / 2, FREE_GAP_SHARE)) return false;
    this.tone.subtract(this.window, this.cleaned, -LOOK_BACK, 0);
    return true;
  }

  private underTwoTones(): bool {
    const end = this.size - GAP;
    if (!(this.pair.find(this.window, sampleAt(this.window, end)) < TWO_TONES_REST)) return false;
    this.pair.split(this.window, this.before, this.otherBefore);
    this.pair.split(sampleAt(this.window, end), this.after, this.otherAfter);
    if (!this.before.hasLevelOf(this.after) || !this.otherBefore.hasLevelOf(this.otherAfter)) return false;
    this.tone.bridge(this.before, this.after, <f32>end, 0);
    this.otherTone.bridge(this.otherBefore, this.otherAfter, <f32>end, 0);
    this.subtractBoth(0, this.size);
    if (!this.holdsCycle(this.cleaned, GAP, FREE_GAP_SHARE)) return false;
    this.subtractBoth(-LOOK_BACK, 0);
    return true;
  }

  private subtractBoth(from: i32, to: i32): void {
    this.tone.subtract(this.window, this.cleaned, from, to);
    this.otherTone.subtract(this.cleaned, this.cleaned, from, to);
  }

  private holdsPower(trace: Trace): bool {
    return meanPower(sampleAt(trace, GAP), this.size - 2 * GAP) > LEAST_SPAN_POWER;
  }

  /** Green and yellow belong to the long window, and red-yellow to the short one. */
  private holdsCycle(trace: Trace, guard: i32, gapShare: f32): bool {
    return (
      this.pulses.find(trace, this.size, guard, gapShare) &&
      this.cycle.match(this.pulses) &&
      (this.cycle.code != Code.RedYellow) == (this.size == LONG_WINDOW)
    );
  }
}

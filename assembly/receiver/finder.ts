// Looks for one cycle in one window, under each account of the interference in turn.
import { Code } from "../layout";
import { Cycle } from "./cycle";
import { Keying, KeyingGauge } from "./keying";
import { LEAST_AMPS, Pulses } from "./pulses";
import { reserve } from "./simd";
import { splice } from "./splice";
import { GapFit, Tone, TonePair } from "./tones";
import { GAP, LONG_WINDOW, LOOK_BACK, meanPower, SAMPLE_SECONDS, sampleAt, TRACE_ROOM, Trace } from "./trace";

// The most that may be left in the gaps, RMS, as a share of the pulses' level. The more freedom an account has, and
// the less shape the code, the more can be explained away, and the less may be left.
const NO_TONE_SHARE: f32 = 0.33;
const TONE_SHARE: f32 = 0.2;
const RED_YELLOW_TWO_TONES_SHARE: f32 = 0.08;
/** A span with less power than this holds no code. */
const LEAST_SPAN_POWER: f32 = (LEAST_AMPS * LEAST_AMPS) / 4;
/** Gaps with less power than this hold no tone worth taking out. */
const LEAST_TONE_POWER: f32 = 0.02;
/** One tone explains both gaps if it leaves less than this share of their power. */
const ONE_TONE_REST: f32 = 0.4;
/** With a tone taken out, red-yellow must have this much quiet before it: no green or yellow has that inside. */
const QUIET_BEFORE_SECONDS: f32 = 0.45;

export class CycleFinder {
  private cycle: Cycle = new Cycle();
  private readonly pulses: Pulses = new Pulses();
  private readonly gauge: KeyingGauge = new KeyingGauge();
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
  private wanted: Keying = Keying.Clean;
  private sawRough: bool = false;

  /** Whether the `size` samples of `window`, which start at `startSeconds`, hold a cycle. */
  find(window: Trace, size: i32, startSeconds: f64, cleanOnly: bool): bool {
    this.window = window;
    this.size = size;
    this.startSeconds = startSeconds;
    this.sawRough = false;
    return this.explain(Keying.Clean) || (this.sawRough && !cleanOnly && this.explain(Keying.Rough));
  }

  /** Gives away the cycle that was found, and takes a spare one in its place. */
  exchange(spare: Cycle): Cycle {
    const found = this.cycle;
    this.cycle = spare;
    return found;
  }

  /** Whether any account of the interference leaves a cycle that is keyed as well as `wanted`. */
  private explain(wanted: Keying): bool {
    this.wanted = wanted;
    const window = this.window;
    const size = this.size;
    const end = size - GAP;
    const beforePower = meanPower(window, GAP);
    const afterPower = meanPower(sampleAt(window, end), GAP);
    const gapPower = (beforePower + afterPower) / 2;
    if (gapPower < LEAST_TONE_POWER) return this.holdsPower(window) && this.underNoTone();

    this.before.fit(window, beforePower);
    this.after.fit(sampleAt(window, end), afterPower);
    const rest = (this.before.rest + this.after.rest) / 2;
    if (rest < ONE_TONE_REST * gapPower && this.before.resembles(this.after)) {
      this.tone.bridge(this.before, this.after, end, rest);
      this.tone.subtract(window, this.cleaned, 0, size);
      if (!this.holdsPower(this.cleaned)) return false;
      if (this.holdsCycle(this.cleaned, GAP, TONE_SHARE) && this.acceptUnderTone()) return true;
    }
    return this.underNoTone() || (size == LONG_WINDOW && this.underSwitchedTone()) || this.underTwoTones();
  }

  /** DEC-8: green and yellow need only half of each gap, so that a disturbance of 1.5 s cannot spoil three cycles. */
  private underNoTone(): bool {
    const guard = this.size == LONG_WINDOW ? GAP / 2 : GAP;
    return this.holdsCycle(this.window, guard, NO_TONE_SHARE) && this.accept(this.window);
  }

  /** Not for red-yellow: the first pulse of any code would pass for it, beside a tone that starts on the carrier. */
  private underSwitchedTone(): bool {
    const size = this.size;
    const both = this.before.steady && this.after.steady;
    if (!this.before.steady && !this.after.steady) return false;
    if (this.before.steady) this.tone.extend(this.before, 0);
    else this.tone.extend(this.after, size - GAP);
    this.tone.subtract(this.window, this.cleaned, 0, size);
    if (both) {
      this.otherTone.extend(this.after, size - GAP);
      this.otherTone.subtract(this.window, this.spare, 0, size);
      splice(this.cleaned, this.spare, size);
    }
    return this.holdsCycle(this.cleaned, both ? GAP : GAP / 2, TONE_SHARE) && this.acceptUnderTone();
  }

  /** For clean cycles only: two tones can take a piece of a pulse for their own, and leave a rough cycle of the rest. */
  private underTwoTones(): bool {
    const end = this.size - GAP;
    if (this.wanted != Keying.Clean) return false;
    if (!this.pair.find(this.window, sampleAt(this.window, end))) return false;
    this.pair.split(this.window, this.before, this.otherBefore);
    this.pair.split(sampleAt(this.window, end), this.after, this.otherAfter);
    if (!this.before.resembles(this.after) || !this.otherBefore.resembles(this.otherAfter)) return false;
    this.tone.bridge(this.before, this.after, end, 0);
    this.otherTone.bridge(this.otherBefore, this.otherAfter, end, 0);
    this.tone.subtract(this.window, this.cleaned, -LOOK_BACK, this.size);
    this.otherTone.subtract(this.cleaned, this.cleaned, -LOOK_BACK, this.size);
    const gapShare = this.size == LONG_WINDOW ? TONE_SHARE : RED_YELLOW_TWO_TONES_SHARE;
    return this.holdsCycle(this.cleaned, GAP, gapShare) && this.accept(this.cleaned);
  }

  private holdsPower(trace: Trace): bool {
    return meanPower(sampleAt(trace, GAP), this.size - 2 * GAP) > LEAST_SPAN_POWER;
  }

  /** Green and yellow belong to the long window, and red-yellow to the short one. */
  private holdsCycle(trace: Trace, guard: i32, gapShare: f32): bool {
    if (!this.pulses.find(trace, this.size, guard, gapShare) || !this.cycle.match(this.pulses)) return false;
    if ((this.cycle.code == Code.RedYellow) == (this.size == LONG_WINDOW)) return false;
    const keying = this.gauge.grade(trace, this.pulses);
    if (keying == Keying.Rough) this.sawRough = true;
    this.cycle.clean = keying == Keying.Clean;
    return keying >= this.wanted;
  }

  private acceptUnderTone(): bool {
    this.tone.subtract(this.window, this.cleaned, -LOOK_BACK, 0);
    return this.accept(this.cleaned);
  }

  /** Places the cycle in time, and looks at what came before it. */
  private accept(trace: Trace): bool {
    const cycle = this.cycle;
    const pulses = this.pulses;
    const onset = pulses.edge(0);
    cycle.onsetSeconds = this.startSeconds + onset * SAMPLE_SECONDS;
    cycle.endSeconds = this.startSeconds + pulses.edge(pulses.count - 1) * SAMPLE_SECONDS;
    pulses.lookBack(trace);
    const heard = pulses.count > 0;
    cycle.quietSeconds = heard ? (onset - pulses.edge(pulses.count - 1)) * SAMPLE_SECONDS : Infinity;
    cycle.follows = heard && !(pulses.count & 1) && cycle.hasTail(pulses.seconds(pulses.count - 2));
    return cycle.code != Code.RedYellow || trace == this.window || cycle.quietSeconds > QUIET_BEFORE_SECONDS;
  }
}

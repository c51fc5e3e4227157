// A ledger keeps the last cycles of one carrier. Where two readings overlap, it keeps the better. It finds the run that
// each new cycle continues, and says what each code has earned on this carrier: to hold a lamp, or to light one.
import { Code, Transmitter } from "../layout";
import { CROWDED_SAMPLES, holdsTrain } from "./crowding";
import { Cycle, NEVER, SAME_EDGE_SECONDS } from "./cycle";
import { doubtEnd, HOLD_SECONDS, PLAIN_ODDS } from "./hold";
import { CLEAN_ODDS, GAP_ODDS } from "./judge";
import { STRIDE, VIEW } from "./proposal";
import { joinInStep, keepsStep } from "./rhythm";
import { beginRun, continueRun, LIGHT_SECONDS, lightsAt, PROOF } from "./run";
import { SAMPLE_SECONDS, Trace } from "./trace";
import { markIfTooSoon, Trains } from "./trains";

const KEPT: i32 = 20;
/** LMP-3: this many pulses a beat apart are not the protective code, even with a stray pulse in it. */
const FULL_CODE_PULSES: i32 = 4;
/** One pulse in noise says little against a swell, so a run needs less evidence of edges than of cycles. */
const EDGE_PROOF: f32 = 1.8;
/** A yellow of this weight ends a run of green. */
const DOUBT_WEIGHT: f32 = 0.3;

export class Ledger {
  /** The last cycle of the run from which the next cycle is foretold. */
  tracked: Cycle | null = null;
  /** When a green that was foretold last had its second gap filled, as a yellow has. */
  filledSeconds: f64 = NEVER;
  /** When the last yellow began that is well clear of doubt. */
  yellowSeconds: f64 = NEVER;
  readonly trains: Trains = new Trains();

  /** Oldest first. The one after the last is spare. */
  private readonly cycles: StaticArray<Cycle> = new StaticArray<Cycle>(KEPT + 1);
  private count: i32 = 0;
  private readonly holders: StaticArray<Cycle | null> = new StaticArray<Cycle | null>(Code.Green + 1);
  /** Red-yellow has come with both its pulses, and counts as such between these times. */
  private fullFromSeconds: f64 = NEVER;
  private fullUntilSeconds: f64 = NEVER;

  constructor() {
    for (let i = 0; i <= KEPT; i++) this.cycles[i] = new Cycle();
  }

  /** Where the reader writes the next cycle. */
  get spare(): Cycle {
    return this.cycles[this.count];
  }

  /** The last cycle of a code that would hold its lamp. It sums up its run. */
  @inline holder(code: Code): Cycle | null {
    return unchecked(this.holders[code]);
  }

  /** Whether a proposal could add nothing to a reading that is clean, or good and foretold. Only a longer one could. */
  hasRead(code: Code, foretold: bool, onsetSeconds: f64, endSeconds: f64): bool {
    if (this.count == 0) return false;
    const last = this.cycles[this.count - 1];
    // On a quiet rail, the first foretold reading is poor only if a cut first cycle has given a wrong beat.
    const misled = last.votes == 3 && (last.towering || last.score > PLAIN_ODDS);
    const enough: f32 = last.foretold && !misled ? DOUBT_WEIGHT : 1;
    if (last.weight < enough || onsetSeconds > last.endSeconds) return false;
    const sameOnset = abs(onsetSeconds - last.onsetSeconds) <= SAME_EDGE_SECONDS;
    // A sketch that is too short comes into view a look before the true one, and may be all that a reading rests on.
    const hasty = last.code != Code.RedYellow && !last.foretold && last.score < PLAIN_ODDS;
    if (code == last.code && (hasty || (last.beats == 0 && foretold))) return false;
    if (code == Code.RedYellow || last.code == Code.Green) return true;
    // A lone pulse may be any part of a longer code. Anything else can only be its beginning.
    if (last.code == Code.RedYellow && last.beats == 0) return false;
    return !sameOnset || (code == last.code && endSeconds < last.endSeconds + SAME_EDGE_SECONDS);
  }

  /** Takes the spare cycle. Returns false if it overlaps a better reading. */
  add(): bool {
    const cycle = this.spare;
    if (this.count > 0) markIfTooSoon(this.cycles[this.count - 1], cycle);
    if (this.isExpected(cycle)) cycle.crowded = false;
    let kept = this.count;
    let overlapped: f32 = 0;
    while (kept > 0 && this.cycles[kept - 1].endSeconds > cycle.onsetSeconds) overlapped += this.cycles[--kept].gain;
    if (cycle.gain * 2 > overlapped && !this.isStump(cycle)) this.trains.hear(cycle);
    // Two long red-yellow pulses are a yellow with a hole too.
    if (kept < this.count && (overlapped >= cycle.gain || (cycle.holed && this.cycles[kept].clean))) return false;
    this.cycles[this.count] = this.cycles[kept];
    this.cycles[kept] = cycle;
    this.count = kept;
    this.link(cycle);
    if (cycle.code == Code.RedYellow && cycle.holds) this.noteFullCode(cycle);
    if (++this.count > KEPT) this.dropOldest();
    this.sumUp();
    return true;
  }

  /** DEC-7: whether the last cycle's long gap has just come into view, and is loud. That cycle then holds less. */
  hearGap(view: Trace, viewSeconds: f64): bool {
    if (this.count == 0) return false;
    const last = this.cycles[this.count - 1];
    const from = i32((last.endSeconds - viewSeconds) / SAMPLE_SECONDS) + 1;
    const due = u32(VIEW + 1 - CROWDED_SAMPLES - from) < u32(STRIDE);
    if (
      !due ||
      last.sureOnsetSeconds != last.onsetSeconds ||
      !last.holds ||
      !holdsTrain(view, from, last.loudGapPower, last.amps)
    )
      return false;
    doubtEnd(last);
    this.sumUp();
    return true;
  }

  /** DEC-7: whether a run has all the evidence that a more permissive lamp needs. */
  proves(run: Cycle): bool {
    if (run.evidence < PROOF || run.edgeEvidence < EDGE_PROOF || run.onsetSeconds < this.trains.untilSeconds)
      return false;
    if (run.code == Code.RedYellow) {
      // Its pulses must reach into a third cycle.
      return run.longestStreak >= 3 && run.onsetSeconds > run.firstOnsetSeconds + 1.75 * run.cycleSeconds;
    }
    if (run.longestStreak < 2) return false;
    if (run.code == Code.Yellow || (run.transmitter == Transmitter.Kpt5 && run.beats > 0)) return true;
    // A KPT-7 yellow with a hole in its long pulse is a perfect green, and its whole cycles may be the ones lost.
    if (run.longestStreak == 2 && (run.votes <= 3 || this.filledSeconds > run.firstOnsetSeconds)) return false;
    return run.holes.odds >= (this.mayBeYellow(run, false) ? CLEAN_ODDS : GAP_ODDS);
  }

  /** LMP-3: whether red-yellow is more than the protective code. */
  liftsRed(now: f64): bool {
    return now >= this.fullFromSeconds && now < this.fullUntilSeconds;
  }

  /** Finds the cycle that this one continues: the last that it is in step with, or else a clean one across a joint. */
  private link(cycle: Cycle): void {
    let previous: Cycle | null = null;
    let filled = false;
    cycle.beats = 0;
    if (cycle.follows && (this.hasCountedTail(cycle) || this.mayBeYellow(cycle, cycle.towering))) cycle.follows = false;
    for (let i = this.count - 1; i >= 0 && cycle.beats == 0 && !cycle.holed && !cycle.crowded; i--) {
      const earlier = this.cycles[i];
      if (earlier.code != cycle.code) {
        if (breaksRun(earlier, cycle.code)) break;
        if (earlier.code == Code.Green && earlier.clean) filled = true;
      } else if (!earlier.holed && joinInStep(earlier, cycle)) previous = earlier;
      else if (earlier.weight > max(DOUBT_WEIGHT, cycle.weight / 2)) {
        // No transmitter sends a cycle between its beats, so the search ends here.
        if (earlier.clean && cycle.clean && mayBeJoint(earlier, cycle)) previous = earlier;
        break;
      }
    }
    cycle.previous = previous;
    // A cut cycle counts as a tail, whether or not a poor reading has been made of it.
    if (!previous || (cycle.follows && previous.votes == 1)) beginRun(cycle);
    else continueRun(previous, cycle, filled, this.filledSeconds < previous.firstOnsetSeconds ? GAP_ODDS : 0);
  }

  /** Whether what ends before this cycle has had its vote. One lone pulse may yet be the end of a longer code. */
  private hasCountedTail(cycle: Cycle): bool {
    for (let i = this.count - 1; i >= 0; i--) {
      const earlier = this.cycles[i];
      if (earlier.endSeconds < cycle.endSeconds - cycle.beatSeconds - 3 * SAME_EDGE_SECONDS) break;
      if (earlier.code == Code.RedYellow ? earlier.holds : earlier.clean) return true;
    }
    return false;
  }

  /**
   * Whether this is a green that keeps the step of a KPT-7 yellow, however many cycles lie between. A green that is cut
   * in its first pulse reads as a yellow with a hole, so the cycle just before may be `spared`.
   */
  private mayBeYellow(green: Cycle, spared: bool): bool {
    if (green.code != Code.Green) return false;
    for (let i = 0; i < this.count; i++) {
      const yellow = this.cycles[i];
      if (spared && yellow.holed && green.onsetSeconds < yellow.onsetSeconds + HOLD_SECONDS / 2) continue;
      const recent = green.onsetSeconds < yellow.onsetSeconds + KEPT * yellow.beatSeconds;
      if (recent && yellow.code == Code.Yellow && yellow.transmitter == Transmitter.Kpt7) {
        if (keepsStep(yellow, green)) return true;
      }
    }
    return false;
  }

  /** Whether a cycle is beyond doubt, and comes when its run said. What crowds it is then something else. */
  private isExpected(cycle: Cycle): bool {
    const run = this.tracked;
    if (!run) return false;
    return run.clean && cycle.foretold && cycle.score > PLAIN_ODDS && keepsStep(run, cycle);
  }

  /** Whether a cycle comes just when its run said, but with fewer pulses. A joint has then cut off the rest. */
  private isStump(cycle: Cycle): bool {
    const run = this.tracked;
    return run != null && cycle.code < run.code && keepsStep(run, cycle);
  }

  private noteFullCode(last: Cycle): void {
    let first = last;
    for (let pulses = 1; pulses < FULL_CODE_PULSES; pulses++) {
      if (first.beats != 1 || !first.previous) return;
      first = changetype<Cycle>(first.previous);
    }
    if (last.onsetSeconds > this.fullUntilSeconds) {
      this.fullFromSeconds = first.previous ? first.onsetSeconds + LIGHT_SECONDS : lightsAt(last, true);
    }
    this.fullUntilSeconds = max(this.fullUntilSeconds, last.untilSeconds);
  }

  private dropOldest(): void {
    const oldest = this.cycles[0];
    for (let i = 0; i < KEPT; i++) {
      const cycle = this.cycles[i + 1];
      if (cycle.previous == oldest) cycle.previous = null;
      this.cycles[i] = cycle;
    }
    this.cycles[KEPT] = oldest;
    this.count = KEPT;
  }

  /** Everything is found anew from the cycles kept, so a reading that a better one has replaced leaves no mark. */
  private sumUp(): void {
    let tracked: Cycle | null = null;
    this.yellowSeconds = NEVER;
    for (let code = Code.RedYellow; code <= Code.Green; code++) this.holders[code] = null;
    for (let i = 0; i < this.count; i++) {
      const cycle = this.cycles[i];
      const holder = this.holders[cycle.code];
      if (cycle.code == Code.Yellow && cycle.score > PLAIN_ODDS / 2) this.yellowSeconds = cycle.onsetSeconds;
      if (cycle.holds && (!holder || cycle.sureOnsetSeconds >= holder.sureOnsetSeconds))
        this.holders[cycle.code] = cycle;
      if (cycle.beats > 0 && (!tracked || takesOver(tracked, cycle))) tracked = cycle;
    }
    this.tracked = tracked;
  }
}

/** A joint breaks the rhythm once. A break that comes again at the same distance is a rhythm that no transmitter has. */
function mayBeJoint(earlier: Cycle, later: Cycle): bool {
  const apart = later.onsetSeconds - earlier.onsetSeconds;
  const before = earlier.previous;
  if (before && earlier.beats == 0 && abs(earlier.onsetSeconds - before.onsetSeconds - apart) < SAME_EDGE_SECONDS / 2)
    return false;
  // Interference forges clean cycles at any distance, so one of the two must be beyond doubt.
  return apart < HOLD_SECONDS && !earlier.crowded && max(earlier.score, later.score) > PLAIN_ODDS;
}

/** A run does not reach back past a stricter code, nor red-yellow's past any: a damaged cycle leaves single pulses. */
function breaksRun(between: Cycle, code: Code): bool {
  if (code == Code.RedYellow || between.code == Code.RedYellow) return between.holds;
  return between.code < code && (between.holed || between.weight > DOUBT_WEIGHT);
}

/** Only one run is followed. Another takes over if it is half as strong, or the first has ended. */
function takesOver(tracked: Cycle, cycle: Cycle): bool {
  const ended = cycle.onsetSeconds > tracked.onsetSeconds + HOLD_SECONDS;
  return ended || cycle.previous == tracked || cycle.evidence * 2 > tracked.evidence;
}

// What one carrier has said: a run for each code, and what each code's cycles mean for the others.
import { Code, Transmitter } from "../layout";
import { Cycle } from "./cycle";
import { LIGHT_SECONDS, NEVER, Run } from "./run";

/** DEC-7: the votes that light a more permissive lamp, and how many of them must stand in a row. */
const VOTES: i32 = 3;
const STREAK: i32 = 2;
/** Red-yellow's votes must reach into a third cycle. */
const RED_YELLOW_SPAN_SECONDS: f64 = 3;
/** A more permissive lamp lights only while its last cycle began no longer ago than this. */
const RECENT_SECONDS: f64 = 3.7;
/** LMP-3: this many pulses a beat apart are not the protective code, even with a stray pulse in it. */
const FULL_CODE_PULSES: i32 = 4;

export class Evidence {
  private readonly redYellow: Run = new Run(Code.RedYellow);
  private readonly yellow: Run = new Run(Code.Yellow);
  private readonly green: Run = new Run(Code.Green);
  /** The code of the last cycle. */
  private latest: Code = Code.None;
  /** The run of green keeps the step of a KPT-7 yellow. With a hole in its long pulse, that is a perfect green. */
  private greenInDoubt: bool = false;
  /** Red-yellow has come with both its pulses, and counts as such between these times. */
  private fullFromSeconds: f64 = NEVER;
  private fullUntilSeconds: f64 = NEVER;

  @inline run(code: Code): Run {
    if (code == Code.Green) return this.green;
    return code == Code.Yellow ? this.yellow : this.redYellow;
  }

  /** Takes a cycle. Returns false if it is too doubtful to count. */
  add(cycle: Cycle): bool {
    const redYellow = this.redYellow;
    const yellow = this.yellow;
    if (this.hasCounted(cycle.onsetSeconds - cycle.quietSeconds, cycle.code)) cycle.follows = false;
    if (cycle.code == Code.Green) {
      this.greenInDoubt = yellow.votes > 0 && yellow.transmitter == Transmitter.Kpt7 && yellow.isInStep(cycle);
      // Whichever it is, the yellow before it was no lone accident.
      if (this.greenInDoubt) yellow.longestStreak = max(yellow.longestStreak, STREAK);
      if (this.greenInDoubt && cycle.uneven) return false;
    }
    this.run(cycle.code).add(cycle);
    this.latest = cycle.code;
    if (cycle.code == Code.Yellow) this.green.forget();
    if (cycle.code == Code.RedYellow) this.notePulse(redYellow);
    // What is left of a damaged green or yellow is often one pulse.
    else if (!redYellow.paired) redYellow.forget();
    return true;
  }

  /** Whether a live run of a stricter code must light, even if the lamp's own code is still being renewed. */
  insistsOn(code: Code, now: f64): bool {
    const run = this.run(code);
    const firm = code == Code.RedYellow ? run.votes >= VOTES : run.votes > 0 && run.beats > 0;
    return firm && now >= run.firstOnsetSeconds + LIGHT_SECONDS;
  }

  /** Whether the code is the last one heard, with enough evidence to follow a more permissive lamp that has run out. */
  suggests(code: Code, now: f64): bool {
    return this.latest == code && this.run(code).trusted && this.mayBe(code, now);
  }

  /** Whether the code has evidence that stands in the way of a more permissive one. */
  mayBe(code: Code, now: f64): bool {
    const run = this.run(code);
    return run.votes >= (code == Code.RedYellow ? STREAK : 1) && now < run.untilSeconds;
  }

  /** DEC-7: whether the code has all the evidence that a more permissive lamp needs. */
  proves(code: Code, now: f64): bool {
    const run = this.run(code);
    if (run.votes < VOTES || now > run.lastOnsetSeconds + RECENT_SECONDS) return false;
    const clean = code == Code.RedYellow ? VOTES : STREAK;
    if (run.cleanOfLast(2 * clean) < clean) return false;
    if (code == Code.RedYellow) {
      return run.longestStreak >= VOTES && run.lastOnsetSeconds > run.firstOnsetSeconds + RED_YELLOW_SPAN_SECONDS;
    }
    return run.longestStreak >= (code == Code.Green && this.mayBeYellow() ? VOTES : STREAK);
  }

  /** LMP-3: whether red-yellow is more than the protective code. */
  liftsRed(now: f64): bool {
    return now >= this.fullFromSeconds && now < this.fullUntilSeconds;
  }

  /** Whether the run of green could be a KPT-7 yellow with holes, whose whole cycles were heard or were the ones lost. */
  private mayBeYellow(): bool {
    const green = this.green;
    const thin = green.broken && green.cleanOfLast(2 * VOTES) <= VOTES;
    return this.greenInDoubt || (green.transmitter == Transmitter.Kpt7 && thin);
  }

  /** Whether the tail that ends at this edge has had its vote. One lone pulse may yet be the end of a longer code. */
  private hasCounted(edgeSeconds: f64, code: Code): bool {
    const counts = code == Code.RedYellow || this.redYellow.beats > 0;
    return (
      (counts && this.redYellow.endsAt(edgeSeconds)) ||
      this.yellow.endsAt(edgeSeconds) ||
      this.green.endsAt(edgeSeconds)
    );
  }

  private notePulse(run: Run): void {
    if (run.beats == 0) return;
    this.green.forget();
    if (run.beatsInRow < FULL_CODE_PULSES) return;
    if (run.lastOnsetSeconds > this.fullUntilSeconds) {
      const firstSeconds = run.lastOnsetSeconds - <f64>(FULL_CODE_PULSES - 1) * run.beatSeconds;
      this.fullFromSeconds = run.votes == run.beatsInRow ? run.fromSeconds : firstSeconds + LIGHT_SECONDS;
    }
    this.fullUntilSeconds = run.untilSeconds;
  }
}

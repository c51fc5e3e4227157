// Weighs the runs of all carriers, and decides which code the lamp may show.
import { Code, Transmitter } from "../layout";
import { Cycle } from "./cycle";
import { CARRIERS } from "./front-end";
import { HOLD_SECONDS, Run } from "./run";

/** DEC-7: cycles that light a lamp, and how many of them must stand in a row. A stricter yellow needs only those. */
const VOTES: i32 = 3;
const STREAK: i32 = 2;
/** The next cycle of a run is recognised within this time of the last. */
const NEXT_CYCLE_SECONDS: f64 = 2.05;
/** A more permissive code lights only while its last cycle began no longer ago than this. */
const RECENT_SECONDS: f64 = 3.7;
/** At a joint, this much can lie between the last whole cycle of one code and the first of the next. */
const JOINT_SECONDS: f64 = 2.95;
const CODES: i32 = 3;

export class Arbiter {
  code: Code = Code.None;
  /** The strictest code's runs first. */
  private readonly runs: StaticArray<Run> = new StaticArray<Run>(CODES * CARRIERS);
  /** The shown code's own cycles hold it until here. */
  private untilSeconds: f64 = 0;
  /** LMP-4: another code that is not yet confirmed keeps the lamp from going out until here. */
  private bridgeSeconds: f64 = 0;
  /** The run of green may be a KPT-7 yellow with holes in it. */
  private greenInDoubt: bool = false;
  /** LMP-3: red-yellow has come with both its pulses from here, and counts until there. */
  private pairedFromSeconds: f64 = 0;
  private pairedUntilSeconds: f64 = 0;

  constructor() {
    for (let i = 0; i < this.runs.length; i++) this.runs[i] = new Run(Code.RedYellow + i / CARRIERS);
  }

  isProtective(now: f64): bool {
    return this.code == Code.RedYellow && !(now >= this.pairedFromSeconds && now < this.pairedUntilSeconds);
  }

  /** Takes a cycle that was recognised just now, and returns its run. */
  add(carrier: i32, cycle: Cycle, now: f64): Run {
    const run = this.run(cycle.code, carrier);
    const yellow = this.run(Code.Yellow, carrier);
    if (cycle.code == Code.Green) {
      this.greenInDoubt = yellow.transmitter == Transmitter.Kpt7 && yellow.isInStep(cycle);
    }
    // A whole green before a yellow ends like a yellow.
    if (this.untilSeconds - HOLD_SECONDS > cycle.onsetSeconds - 0.3 && cycle.code < this.code) cycle.follows = false;
    run.add(cycle);
    for (let code = cycle.code + 1; code <= Code.Green; code++) this.run(code, carrier).refute();

    if (cycle.code == Code.RedYellow && run.beats == 1) this.notePair(run, now);
    if (cycle.code > this.code) this.bridgeSeconds = max(this.bridgeSeconds, run.untilSeconds);
    else if (cycle.code == this.code) {
      // Many things look like one red-yellow pulse.
      if (cycle.code != Code.RedYellow || run.beats > 0) this.untilSeconds = max(this.untilSeconds, run.untilSeconds);
    } else if (run.firstOnsetSeconds < this.untilSeconds - HOLD_SECONDS + JOINT_SECONDS) {
      this.bridgeSeconds = now + NEXT_CYCLE_SECONDS;
    }
    return run;
  }

  step(now: f64): void {
    const over = now >= this.untilSeconds;
    // DEC-5: only the strictest code that has any standing may light.
    let strictest = Code.Green;
    for (let i = 0; i < this.runs.length; i++) {
      const run = unchecked(this.runs[i]);
      if (run.code > strictest) break;
      if (run.longestStreak < 1 || run.votes < STREAK || now >= run.untilSeconds) continue;
      strictest = run.code;
      if (run.code < this.code ? this.mayRestrict(run, now, over) : over && this.mayPermit(run, now)) {
        this.code = run.code;
        this.untilSeconds = run.untilSeconds;
        this.bridgeSeconds = 0;
        return;
      }
    }
    if (over && now >= this.bridgeSeconds) this.code = Code.None;
  }

  private run(code: Code, carrier: i32): Run {
    return this.runs[(code - Code.RedYellow) * CARRIERS + carrier];
  }

  private mayRestrict(run: Run, now: f64, over: bool): bool {
    return (over || now >= run.fromSeconds) && run.beats > 0 && (run.code == Code.Yellow || run.votes >= VOTES);
  }

  private mayPermit(run: Run, now: f64): bool {
    const streak = run.code == Code.Green && this.greenInDoubt ? VOTES : STREAK;
    return (
      run.votes >= VOTES &&
      run.longestStreak >= streak &&
      now < run.lastOnsetSeconds + RECENT_SECONDS &&
      now >= (this.code == Code.None ? run.fromSeconds : run.earliestSeconds)
    );
  }

  private notePair(run: Run, now: f64): void {
    if (now >= this.pairedUntilSeconds) this.pairedFromSeconds = run.lastOnsetSeconds - run.cycleSeconds / 2 + 5.25;
    this.pairedUntilSeconds = run.untilSeconds;
  }
}

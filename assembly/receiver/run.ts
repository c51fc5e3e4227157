// A run is the evidence for one code on one carrier: cycles that keep a transmitter's rhythm.
import { Code, Transmitter } from "../layout";
import { Cycle } from "./cycle";
import { CYCLE_TOLERANCE, patternOf } from "./timings";

// LMP-4 and 292/LG §12.8. A change inside a cycle is hidden by up to 0.8 s before the cycle's end and 1.1 s after it.
/** From the first pulse of a code to its lamp. */
const LIGHT_SECONDS: f64 = 5.25;
/** The same, when the code began somewhere in the cycle before its first whole one. */
const LIGHT_EARLY_SECONDS: f64 = 4.4;
/** From the end of a code's last cycle to the end of its lamp. DEC-8: a cycle that follows two lost ones is in time. */
export const HOLD_SECONDS: f64 = 5.55;
/** The protective code's gap is so long that its lamp must go out as early as is allowed. */
const HOLD_PROTECTIVE_SECONDS: f64 = 5.05;

/** The error in timing two onsets. */
const JITTER_SECONDS: f32 = 0.04;
/** DEC-8: a run outlives two lost cycles. */
const MOST_CYCLES_APART: i32 = 3;
/** Neighbours in a run are within this factor in level. Red-yellow's are also this close in length. */
const LEVEL_FACTOR: f32 = 2;
const PULSE_MATCH_SECONDS: f32 = 0.05;
const NEVER: f64 = -1e9;

export class Run {
  /** Cycles in the run. Red-yellow counts pulses. */
  votes: i32 = 0;
  /** Cycles in a row up to the last one, and the most that there have been. */
  streak: i32 = 0;
  longestStreak: i32 = 0;
  transmitter: Transmitter = Transmitter.Unknown;
  /** The last cycle was the protective code. */
  protective: bool = false;
  firstOnsetSeconds: f64 = NEVER;
  lastOnsetSeconds: f64 = NEVER;
  /** Its lamp may light from here, and is held until there. */
  fromSeconds: f64 = NEVER;
  untilSeconds: f64 = NEVER;
  /** Beats between the last two cycles, or 0 if the last one began the run. */
  beats: i32 = 0;

  private beatSeconds: f32 = 0;
  private amps: f32 = 0;
  private pulseSeconds: f32 = 0;

  constructor(readonly code: Code) {}

  get beatsPerCycle(): i32 {
    return this.code == Code.RedYellow ? 2 : 1;
  }

  get cycleSeconds(): f32 {
    return this.beatSeconds * <f32>this.beatsPerCycle;
  }

  /** The earliest that its lamp may follow another code's. */
  get earliestSeconds(): f64 {
    return this.firstOnsetSeconds + LIGHT_EARLY_SECONDS;
  }

  add(cycle: Cycle): void {
    const apart = <f32>(cycle.onsetSeconds - this.lastOnsetSeconds);
    const wasPaired = this.beats == 1;
    // Far apart, both rhythms can fit. The one that the run has had goes first.
    const likely = this.transmitter == Transmitter.Kpt7 ? Transmitter.Kpt7 : Transmitter.Kpt5;
    const other = likely == Transmitter.Kpt7 ? Transmitter.Kpt5 : Transmitter.Kpt7;
    if (!this.resembles(cycle) || !(this.join(cycle, apart, likely) || this.join(cycle, apart, other)))
      this.begin(cycle);

    this.protective = this.code == Code.RedYellow && this.beats == 2 && !wasPaired;
    this.lastOnsetSeconds = cycle.onsetSeconds;
    this.amps = cycle.amps;
    this.pulseSeconds = cycle.seconds[0];
    this.untilSeconds =
      cycle.onsetSeconds +
      (this.protective ? this.cycleSeconds + HOLD_PROTECTIVE_SECONDS : this.beatSeconds + HOLD_SECONDS);
  }

  /** Takes the run's evidence away. Its rhythm stays known. */
  refute(): void {
    this.votes = 0;
  }

  /** Whether a cycle at this level and time could be one of this run's, however many were lost between. */
  isInStep(cycle: Cycle): bool {
    const beats = <f32>(cycle.onsetSeconds - this.lastOnsetSeconds) / this.beatSeconds;
    return this.resembles(cycle) && abs(beats - nearest(beats)) < 0.02 + 0.005 * beats && beats < 16;
  }

  private resembles(cycle: Cycle): bool {
    if (cycle.amps > LEVEL_FACTOR * this.amps || this.amps > LEVEL_FACTOR * cycle.amps) return false;
    return this.code != Code.RedYellow || abs(cycle.seconds[0] - this.pulseSeconds) < PULSE_MATCH_SECONDS;
  }

  private join(cycle: Cycle, apart: f32, transmitter: Transmitter): bool {
    const beats = nearest(apart / patternOf(this.code, transmitter).beatSeconds);
    const error = abs(apart - beats * patternOf(this.code, transmitter).beatSeconds);
    if (error > CYCLE_TOLERANCE * apart + JITTER_SECONDS || beats > <f32>(MOST_CYCLES_APART * this.beatsPerCycle))
      return false;
    if (!cycle.fits(transmitter)) return false;
    if (this.votes == 0) this.begin(cycle);
    else {
      this.votes++;
      this.streak = <i32>beats <= this.beatsPerCycle ? this.streak + 1 : 1;
      this.longestStreak = max(this.longestStreak, this.streak);
    }
    this.transmitter = transmitter;
    this.beats = <i32>beats;
    this.beatSeconds = apart / beats;
    return true;
  }

  private begin(cycle: Cycle): void {
    this.votes = cycle.follows ? 2 : 1;
    this.streak = 1;
    this.longestStreak = 1;
    this.beats = 0;
    this.transmitter = cycle.transmitter;
    this.beatSeconds = patternOf(this.code, cycle.transmitter || Transmitter.Kpt5).beatSeconds;
    this.firstOnsetSeconds = cycle.onsetSeconds;
    this.fromSeconds = cycle.onsetSeconds + (cycle.follows ? LIGHT_EARLY_SECONDS : LIGHT_SECONDS);
  }
}

// A run is the evidence for one code on one carrier: cycles that keep a transmitter's rhythm.
import { Code, Transmitter } from "../layout";
import { Cycle } from "./cycle";
import { CYCLE_TOLERANCE, patternOf } from "./timings";

// LMP-4, 292/LG §12.8. A change hides up to 0.9 s before the end of the last whole cycle, and up to 1.5 s after it.
/** From the first pulse of a code to its lamp. */
export const LIGHT_SECONDS: f64 = 5.25;
/** When the code began somewhere in the beat before its first whole one, this share of a beat has already passed. */
const HEAD_START: f64 = 0.7;
/** From the end of a code's last cycle to the end of its lamp. DEC-8: a cycle that follows two lost ones is in time. */
export const HOLD_SECONDS: f64 = 5.6;
/** The protective code's gap is so long that its lamp must go out as early as is allowed. */
const HOLD_PROTECTIVE_SECONDS: f64 = 5.05;
/** Red-yellow that loses every other pulse gets that longer hold only after this many. */
const PULSES_TO_PROTECTIVE: i32 = 4;
/** From the onset of a rough cycle. All but its first pulse may belong to the next block. */
const MOST_ROUGH_HOLD_SECONDS: f64 = 6.95;

/** The error in timing two onsets. */
const JITTER_SECONDS: f32 = 0.045;
/** DEC-8: a run outlives two lost cycles. */
const MOST_CYCLES_APART: i32 = 3;
/** The further apart, the likelier it is that a forgery falls in step. */
const MOST_ROUGH_BEATS_APART: i32 = 2;
/** A cycle this long after a run's last is no longer taken to be in step with it. */
const IN_STEP_SECONDS: f32 = 20;
/** The error of a measured beat, as a share of it. */
const BEAT_ERROR: f32 = 0.01;
/** Neighbours in a run are within this factor in level. */
const LEVEL_FACTOR: f32 = 2;
/** Two edges this close are one. */
const SAME_EDGE_SECONDS: f64 = 0.1;
export const NEVER: f64 = -1e9;

export class Run {
  /** Cycles in the run. Red-yellow counts pulses. */
  votes: i32 = 0;
  /** Votes up to the last one with no cycle lost between them, and the most that there have been. */
  streak: i32 = 0;
  longestStreak: i32 = 0;
  /** Votes up to the last one with no beat lost between them. */
  beatsInRow: i32 = 0;
  /** Beats between the last two votes, or 0 if the last one began the run. */
  beats: i32 = 0;
  /** Two of its votes have come one beat apart. */
  paired: bool = false;
  /** It has lost a cycle. */
  broken: bool = false;
  /** The last vote was the protective code. */
  protective: bool = false;
  transmitter: Transmitter = Transmitter.Unknown;
  beatSeconds: f32 = 0;
  firstOnsetSeconds: f64 = NEVER;
  lastOnsetSeconds: f64 = NEVER;
  lastEndSeconds: f64 = NEVER;
  /** It has had a clean cycle, or has lit the lamp. */
  trusted: bool = false;
  /** Its lamp may light from here, and is held until there. */
  fromSeconds: f64 = NEVER;
  untilSeconds: f64 = NEVER;

  /** A bit for each vote, the last one lowest: whether its cycle was clean. */
  private cleanBits: u32 = 0;
  private amps: f32 = 0;
  /** Votes since the last two that came one beat apart. */
  private sincePair: i32 = 0;

  constructor(readonly code: Code) {}

  get cycleSeconds(): f32 {
    return this.beatSeconds * <f32>this.beatsPerCycle;
  }

  private get beatsPerCycle(): i32 {
    return this.code == Code.RedYellow ? 2 : 1;
  }

  add(cycle: Cycle): void {
    const wasPaired = this.beats == 1;
    // Far apart, both rhythms can fit. The one that the run has had goes first.
    const likely = this.transmitter == Transmitter.Kpt7 ? Transmitter.Kpt7 : Transmitter.Kpt5;
    const other = likely == Transmitter.Kpt7 ? Transmitter.Kpt5 : Transmitter.Kpt7;
    if (!this.hasLevelOf(cycle) || !(this.join(cycle, likely) || this.join(cycle, other))) this.begin(cycle);

    this.protective = this.code == Code.RedYellow && this.beats == 2 && !wasPaired;
    this.lastOnsetSeconds = cycle.onsetSeconds;
    this.lastEndSeconds = cycle.endSeconds;
    this.amps = cycle.amps;
    this.cleanBits = (this.cleanBits << 1) | u32(cycle.clean);
    if (cycle.clean) this.trusted = true;
    this.untilSeconds = cycle.onsetSeconds + this.holdSeconds(cycle);
  }

  /** How many of the last `votes` votes were clean. */
  cleanOfLast(votes: i32): i32 {
    return popcnt(this.cleanBits & ((1 << votes) - 1));
  }

  endsAt(seconds: f64): bool {
    return abs(seconds - this.lastEndSeconds) < SAME_EDGE_SECONDS;
  }

  /** Takes the run's evidence away: its next cycle begins a new one. */
  forget(): void {
    this.votes = 0;
  }

  /** Whether a cycle at this level and time could be one of this run's, however many were lost between. */
  isInStep(cycle: Cycle): bool {
    const apart = <f32>(cycle.onsetSeconds - this.lastOnsetSeconds);
    const error = abs(apart - nearest(apart / this.beatSeconds) * this.beatSeconds);
    const share = this.beats > 0 ? BEAT_ERROR : CYCLE_TOLERANCE;
    return apart < IN_STEP_SECONDS && error < JITTER_SECONDS + share * apart && this.hasLevelOf(cycle);
  }

  private holdSeconds(cycle: Cycle): f64 {
    if (!cycle.clean) return min(this.beatSeconds + HOLD_SECONDS, MOST_ROUGH_HOLD_SECONDS);
    const protective = this.protective && (!this.paired || this.sincePair >= PULSES_TO_PROTECTIVE);
    return protective ? this.cycleSeconds + HOLD_PROTECTIVE_SECONDS : this.beatSeconds + HOLD_SECONDS;
  }

  private hasLevelOf(cycle: Cycle): bool {
    return cycle.amps < LEVEL_FACTOR * this.amps && this.amps < LEVEL_FACTOR * cycle.amps;
  }

  private join(cycle: Cycle, transmitter: Transmitter): bool {
    const nominal = patternOf(this.code, transmitter).beatSeconds;
    const onsets = <f32>(cycle.onsetSeconds - this.lastOnsetSeconds);
    const ends = <f32>(cycle.endSeconds - this.lastEndSeconds);
    const beats = <i32>nearest(onsets / nominal);
    const expected = <f32>beats * nominal;
    // A joint may have cut a little off one end of a cycle.
    const apart = abs(ends - expected) < abs(onsets - expected) ? ends : onsets;
    const mostBeats = cycle.clean ? MOST_CYCLES_APART * this.beatsPerCycle : MOST_ROUGH_BEATS_APART;
    if (this.votes == 0 || beats > mostBeats || !cycle.fits(transmitter)) return false;
    if (abs(apart - expected) > CYCLE_TOLERANCE * apart + JITTER_SECONDS) return false;
    this.votes++;
    this.streak = beats <= this.beatsPerCycle ? this.streak + 1 : 1;
    this.longestStreak = max(this.longestStreak, this.streak);
    this.beatsInRow = beats == 1 ? this.beatsInRow + 1 : 1;
    this.beats = beats;
    if (beats == 1) this.paired = true;
    this.sincePair = beats == 1 ? 0 : this.sincePair + 1;
    if (this.streak == 1) this.broken = true;
    // The shape can contradict the rhythm at a joint that happens to keep the step.
    this.transmitter = cycle.transmitter || transmitter;
    this.beatSeconds = apart / <f32>beats;
    return true;
  }

  private begin(cycle: Cycle): void {
    // Many things end like one red-yellow pulse, so its tail is no vote.
    this.votes = cycle.follows && this.code != Code.RedYellow ? 2 : 1;
    this.streak = 1;
    this.longestStreak = 1;
    this.beatsInRow = 1;
    this.beats = 0;
    this.paired = false;
    this.broken = false;
    this.trusted = false;
    this.cleanBits = 0;
    this.transmitter = cycle.transmitter;
    this.beatSeconds = patternOf(this.code, cycle.transmitter || Transmitter.Kpt5).beatSeconds;
    this.firstOnsetSeconds = cycle.onsetSeconds;
    this.fromSeconds = cycle.onsetSeconds + LIGHT_SECONDS - (cycle.follows ? HEAD_START * this.beatSeconds : 0);
  }
}

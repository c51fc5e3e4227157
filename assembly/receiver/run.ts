// One cycle can be forged by chance, and a weak one proves little. But a transmitter keeps its rhythm and its level, and
// interference does not. A run is a chain of cycles that continue each other. This file adds up, as each cycle joins a
// run, the evidence that lights a lamp.
import { Code } from "../layout";
import { Cycle } from "./cycle";
import { FIRM_ODDS, hold, PLAIN_ODDS } from "./hold";
import { CLEAN_ODDS } from "./judge";
import { clamp, squared } from "./simd";

// A change of code hides up to 1.1 s before the end of the last whole cycle, and up to 1.3 s after it.
/** From the first pulse of a code to its lamp. */
export const LIGHT_SECONDS: f64 = 5.04;
/** When the code began somewhere in the beat before its first whole one, this share of a beat has already passed. */
const HEAD_START: f64 = 0.5;
/** Evidence fades by this factor with each cycle, so that no run of feeble ones adds up to a proof. */
const FADING: f32 = 0.85;
/** How far noise scatters a pulse's length, and a little more. */
const LENGTH_ERROR_SECONDS: f32 = 0.035;
/** The front end spreads an impulse over this long at most. */
const IMPULSE_SECONDS: f32 = 0.19;
/** DEC-7: the evidence that lights a more permissive lamp. Three clean cycles of any four reach it. */
export const PROOF: f32 = 2.3;

/** DEC-3: the time from which the run's lamp may light. A slow transmitter gets longer. */
export function lightsAt(run: Cycle, headStart: bool): f64 {
  return run.firstOnsetSeconds + LIGHT_SECONDS * max(1, run.tempo) - (headStart ? run.headStartSeconds : 0);
}

/**
 * A cycle that is half clean is forged far more than twice as easily, so it counts for a quarter. A single pulse is
 * seldom clean in noise, and lights the least permissive code, so it counts for a third.
 */
function worth(cycle: Cycle): f32 {
  return cycle.weight * (cycle.code == Code.RedYellow ? sqrt(cycle.weight) : cycle.weight);
}

export function beginRun(cycle: Cycle): void {
  const tail: f32 = cycle.follows ? FADING : 0;
  cycle.evidence = worth(cycle) + tail;
  cycle.edgeEvidence = cycle.sharpness + tail;
  cycle.votes = 1 + i32(cycle.follows);
  cycle.streak = cycle.votes;
  cycle.longestStreak = cycle.votes;
  cycle.pairs = 0;
  cycle.holes.begin(cycle.follows ? PLAIN_ODDS : 0);
  cycle.holes.follow(cycle.holes, cycle.gapOdds);
  date(cycle);
  hold(cycle);
}

/**
 * `filled` says that the cycles between the two were heard, though as another code. `lostOdds` are those that one which
 * was not heard was no yellow.
 */
export function continueRun(previous: Cycle, cycle: Cycle, filled: bool, lostOdds: f32): void {
  if (cycle.beats > 0 && previous.evidence >= PROOF) compare(previous, cycle);
  // An impulse is one short pulse, and impulses at a steady rate are the protective code.
  const single = cycle.code == Code.RedYellow && cycle.beats > 1;
  if (single && cycle.usualSeconds[0] < IMPULSE_SECONDS && cycle.score < FIRM_ODDS) cycle.weight /= 2;
  const cycles = <f32>((cycle.onsetSeconds - previous.onsetSeconds) / cycle.cycleSeconds);
  let faded = FADING;
  for (let lost = i32(nearest(cycles)) - 1; lost > 0; lost--) faded *= FADING;
  // Poor cycles add up because noise errs anew in each. A pattern errs alike, so under one they never reach a proof.
  const repeated = cycle.patterned && !cycle.clean && !previous.clean;
  cycle.evidence = min<f32>(worth(cycle), repeated ? 2 * (1 - FADING) : 1) + previous.evidence * faded;
  cycle.edgeEvidence = cycle.sharpness + previous.edgeEvidence * faded;
  cycle.votes = previous.votes + 1;
  // Across a joint no rhythm holds. There, two cycles are in a row if the rail was never silent between them.
  const inRow =
    cycle.beats > 0 ? cycles < 1.25 || filled : cycle.code != Code.RedYellow && (cycles < 1.5 || cycle.follows);
  cycle.streak = inRow ? previous.streak + 1 : 1;
  // A lost cycle speaks against yellow only if it was looked for, or the rail was too quiet to hide one.
  if (!inRow) cycle.holes.follow(previous.holes, previous.previous || previous.score > PLAIN_ODDS ? lostOdds : 0);
  cycle.holes.follow(inRow ? previous.holes : cycle.holes, cycle.gapOdds);
  cycle.longestStreak = max(previous.longestStreak, cycle.streak);
  cycle.pairs = (previous.pairs << 1) | u32(cycle.beats & 1);
  cycle.firstOnsetSeconds = previous.firstOnsetSeconds;
  cycle.headStartSeconds = previous.headStartSeconds;
  // What noise put before a code must not hurry its lamp.
  if (previous.votes == 1 && cycle.weight > previous.weight * 2) date(cycle);
  if (cycle.beats > 0) average(previous, cycle);
  hold(cycle);
}

/** A transmitter keeps its lengths too. A cycle that is in step, but of another shape than its run, is the less sure. */
function compare(run: Cycle, cycle: Cycle): void {
  let odds: f32 = 0;
  for (let i = 0; i < cycle.seconds.length; i++) {
    odds += squared((cycle.usualSeconds[i] - run.usualSeconds[i]) / LENGTH_ERROR_SECONDS) / 2;
  }
  cycle.weight = clamp((cycle.score - min(odds, CLEAN_ODDS)) / CLEAN_ODDS, cycle.weight / 2, cycle.weight);
}

function date(cycle: Cycle): void {
  cycle.firstOnsetSeconds = cycle.onsetSeconds;
  cycle.headStartSeconds = cycle.follows ? HEAD_START * cycle.beatSeconds : 0;
}

/** A block's wear is the same in every cycle, and noise is not. */
function average(previous: Cycle, cycle: Cycle): void {
  const share = max<f32>(1 / <f32>cycle.votes, 1 - FADING);
  for (let i = 0; i < cycle.seconds.length; i++) {
    cycle.usualSeconds[i] = previous.usualSeconds[i] + share * (cycle.seconds[i] - previous.usualSeconds[i]);
  }
  cycle.usualAmps = (previous.usualAmps + cycle.amps) / 2;
  cycle.turns = previous.turns + share * (cycle.turns - previous.turns);
  cycle.lagSamples = previous.lagSamples + share * (cycle.lagSamples - previous.lagSamples);
}

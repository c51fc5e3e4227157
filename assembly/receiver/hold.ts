// A lamp stays lit for about 5 s after its code's last cycle (LMP-4, 292/LG §12.8). So one cycle that interference has
// forged, or has finished for a code that ended inside it, would keep a lamp too long. This file decides which cycles
// are sure enough to hold a lamp, and until when.
import { Code, Transmitter } from "../layout";
import { Cycle, NEVER } from "./cycle";
import { CLEAN_ODDS, GAP_ODDS } from "./judge";

/** From the end of a code's last cycle to the end of its lamp. DEC-8: a cycle that follows two lost ones is in time. */
export const HOLD_SECONDS: f64 = 5.34;
/** The protective code's gap is so long, and a lone cycle so easily forged, that they get the least that is allowed. */
export const LEAST_HOLD_SECONDS: f64 = 5.05;
/** A cycle that scores this much leaves nothing unexplained in its window. */
export const PLAIN_ODDS: f32 = 3.5 * CLEAN_ODDS;
/** One pulse has less to show than a group. It is as good as plain with this much. */
export const FIRM_ODDS: f32 = 2.5 * CLEAN_ODDS;

/** Whether a cycle may be interference, however clean: a pattern lies under it, or its run was far better until now. */
function needsWitness(cycle: Cycle): bool {
  if (cycle.score > (cycle.code == Code.RedYellow ? FIRM_ODDS : PLAIN_ODDS)) return false;
  const previous = cycle.previous;
  if (cycle.patterned || !previous || previous.beats == 0) return cycle.patterned;
  // Short gaps and bounce make a group's score swing, so there one good cycle is no measure.
  const before = cycle.code == Code.RedYellow ? previous : previous.previous;
  return before != null && min(before.score, previous.score) > max(FIRM_ODDS, 2 * cycle.score);
}

/** Bounce and short gaps cost a strong code its score, and a single pulse its edges too. But they forge nothing. */
function isOnlyWorn(cycle: Cycle): bool {
  if (!cycle.towering) return false;
  if (cycle.code != Code.RedYellow) return cycle.weight > 0.5;
  // One pulse has little to show, so it must be the very next of a long run, at its level.
  const level = abs(cycle.amps - cycle.usualAmps) < cycle.amps / 10;
  return cycle.beats == 1 && cycle.votes > 4 && level;
}

/** Whether a cycle has a run's rhythm to vouch for it. A feeble cycle is found in noise at any beat, so it is no run. */
function isInStep(cycle: Cycle): bool {
  const previous = cycle.previous;
  if (!previous || cycle.beats == 0 || previous.evidence < 0.1) return false;
  // Two single pulses are in step with some beat whenever they are far enough apart.
  return cycle.code != Code.RedYellow || cycle.votes > 2 || cycle.beats <= 2;
}

/**
 * A cycle is sure once it and those in step after it weigh as much as a clean one, have its edges, and for green show the
 * second gap. This is the last cycle that `last` makes sure, if any.
 */
function lastSure(last: Cycle): Cycle | null {
  let sure = last;
  let weight = needsWitness(last) ? min<f32>(last.weight, 0.9) : last.weight;
  let sharpness = last.sharpness;
  if (isOnlyWorn(last)) {
    weight = 1;
    if (last.code == Code.RedYellow) sharpness = 1;
  }
  let gapOdds = last.code == Code.Green ? last.gapOdds : f32.MAX_VALUE;
  while (weight < 1 || sharpness < 0.5 || gapOdds < GAP_ODDS) {
    if (sure.beats == 0 || !sure.previous) return null;
    sure = changetype<Cycle>(sure.previous);
    // Out of step, a doubtful cycle needs a better witness than another such.
    const doubtful = sure.beats == 0 && sure.score < PLAIN_ODDS && (sure.patterned || !sure.clean);
    // A group that is plain, and yet holds nothing, has been found out since.
    const refuted = sure.crowded || (sure.score > PLAIN_ODDS && sure.code != Code.RedYellow && !sure.holds);
    if (refuted || (doubtful && !last.clean)) return null;
    weight += sure.weight;
    sharpness += sure.sharpness;
    gapOdds += sure.gapOdds;
  }
  return sure;
}

/** The lamp is held from the last sure cycle, and not from the last one heard, so noise cannot prolong a code. */
export function hold(last: Cycle): void {
  last.untilSeconds = NEVER;
  // Many things look like one red-yellow pulse, and interference can make one clean cycle. Those must also be in step.
  if (last.crowded || (!isInStep(last) && (last.code == Code.RedYellow || last.score < PLAIN_ODDS))) return;
  const previous = last.previous;
  // A joint's dead track makes a green of a KPT-7 yellow, but turns its phase over. A bench may do that in every cycle.
  const mayBeYellow = !previous || last.beats == 0 || (last.transmitter == Transmitter.Kpt7 && previous.gapCosine >= 0);
  if (last.gapCosine < -0.5 && mayBeYellow) return;
  const sure = lastSure(last);
  if (!sure) return;
  // A cycle that a joint has cut can seem slower than its run.
  const tempo = previous && previous.beats > 0 ? min(previous.tempo, last.tempo) : last.tempo;
  const seconds =
    last.protective || !previous
      ? last.cycleSeconds / last.tempo + LEAST_HOLD_SECONDS
      : last.beatSeconds / last.tempo + HOLD_SECONDS;
  last.sureOnsetSeconds = sure.onsetSeconds;
  last.untilSeconds = sure.onsetSeconds + seconds * tempo;
}

/** Something has come in a cycle's long gap. It may be the next block's code, or a train that the cycle is a piece of. */
export function doubtEnd(cycle: Cycle): void {
  cycle.untilSeconds = cycle.beats == 0 ? NEVER : cycle.untilSeconds - (HOLD_SECONDS - LEAST_HOLD_SECONDS);
}

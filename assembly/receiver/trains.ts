// A chopper or a flashing load sends an even train of pulses, and any few of them look like a code. Such a piece is
// crowded: a pulse stands in the long gap before it. A joint crowds one cycle too. This file tells the two apart.
import { Code, Transmitter } from "../layout";
import { Cycle, NEVER, SAME_EDGE_SECONDS } from "./cycle";
import { HOLD_SECONDS } from "./hold";
import { PROOF } from "./run";
import { CYCLE_TOLERANCE, patternOf } from "./timings";

/** Whether a cycle is too good to be noise. One pulse has less to show than a group. */
function isBelieved(cycle: Cycle): bool {
  return cycle.weight >= (cycle.code == Code.RedYellow ? 1 : 0.5);
}

/** Marks a cycle as crowded if it follows `last`, of the same code, sooner than any transmitter sends it. */
export function markIfTooSoon(last: Cycle, cycle: Cycle): void {
  const apart = cycle.onsetSeconds - last.onsetSeconds;
  const least = patternOf(cycle.code, Transmitter.Kpt5).beatSeconds * (1 - 2 * CYCLE_TOLERANCE);
  if (last.code != cycle.code || !isBelieved(last) || apart < 2 * SAME_EDGE_SECONDS || apart > least) return;
  cycle.crowded = true;
  // Unless a run of its own level vouches for the earlier one, that is as likely a piece of the train, and holds no lamp.
  const vouched = last.evidence >= PROOF && abs(last.amps - last.usualAmps) < abs(last.amps - cycle.amps);
  if (!vouched && isBelieved(cycle)) last.untilSeconds = NEVER;
}

export class Trains {
  /** The time until which the rail is taken to carry one. */
  untilSeconds: f64 = NEVER;
  /** The last crowded cycle's first and last edge. */
  private onsetSeconds: f64 = NEVER;
  private endSeconds: f64 = NEVER;

  /** Two cycles that are crowded in quick succession are pieces of a train. Two that overlap are readings of one piece. */
  hear(cycle: Cycle): void {
    if (!cycle.crowded || !isBelieved(cycle) || cycle.onsetSeconds < this.endSeconds) return;
    if (cycle.onsetSeconds < this.onsetSeconds + HOLD_SECONDS / 2)
      this.untilSeconds = cycle.onsetSeconds + 2 * HOLD_SECONDS;
    this.onsetSeconds = cycle.onsetSeconds;
    this.endSeconds = cycle.endSeconds;
  }
}

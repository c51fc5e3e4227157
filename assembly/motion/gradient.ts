// FLT-4: the gradient under a train whose wheel may come loose. The map gives it. Off the map it is felt: a train that
// slows by less than its brakes explain is on a fall.
import { KMH_PER_SECOND_PER_MILLE } from "../speed/braking";
import { TICK_SECONDS } from "../units";

/** What a train's bearings and the air usually resist by. */
export const RESISTANCE_PER_MILLE: f64 = 2;
/** A reckoned speed can go wrong at this rate on a known gradient. One that is not known adds this much, and one that is felt half of it. */
const DRIFT_KMH_PER_SECOND: f64 = 0.12;
const UNKNOWN_PER_MILLE: f64 = 4;
/** A gradient is felt over about this long, and is taken to be no steeper than this. */
const FEELING_SECONDS: f64 = 5;
const STEEPEST_FELT_PER_MILLE: f64 = 10;

export class Gradient {
  /** In the direction of movement, positive uphill. */
  perMille: f64 = 0;
  mapped: bool = false;

  private unsurePerMille: f64 = UNKNOWN_PER_MILLE;

  get driftKmhPerSecond(): f64 {
    return DRIFT_KMH_PER_SECOND + this.unsurePerMille * KMH_PER_SECOND_PER_MILLE;
  }

  /** Takes the map's gradient, if there is one. Within its error, the train may be on `otherPerMille` instead. */
  place(mapped: bool, perMille: f64, otherPerMille: f64): void {
    this.mapped = mapped;
    if (!mapped) return;
    this.perMille = perMille;
    this.unsurePerMille = max(0, otherPerMille - perMille);
  }

  /** Takes what the train gains beyond its air brake. While some other force has it `hidden`, the line counts as level. */
  feel(hidden: bool, kmhPerSecond: f64): void {
    if (this.mapped) return;
    const share = TICK_SECONDS / FEELING_SECONDS;
    const feltPerMille = hidden ? 0 : -kmhPerSecond / KMH_PER_SECOND_PER_MILLE - RESISTANCE_PER_MILLE;
    const perMille = this.perMille + (feltPerMille - this.perMille) * share;
    this.perMille = max(-STEEPEST_FELT_PER_MILLE, min(STEEPEST_FELT_PER_MILLE, perMille));
    this.unsurePerMille += ((hidden ? UNKNOWN_PER_MILLE : UNKNOWN_PER_MILLE / 2) - this.unsurePerMille) * share;
  }
}

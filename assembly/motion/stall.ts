// FLT-2: sensors that die at standstill show no jump, and the train would then run unsupervised. So traction that
// brings no pulses is added up, and 70 s of it is a fault. Only pulses end the count: no control can (SPD-16).
import { TRACTION_WITHOUT_PULSES_SECONDS } from "../rules";
import { ticks } from "../units";
import { Forces } from "./forces";

/**
 * A train that has only stalled must be able to try again. Time under the unit's brake earns this much traction back,
 * so slowly that a train with dead sensors loses more speed than it can gain.
 */
const RETRY_SECONDS: f64 = 10;
const BRAKED_TICKS_PER_TICK: i32 = 3;

export class Stall {
  /** In ticks under the brake. */
  private spent: i32 = 0;
  /** Only a count that has run out earns a retry. A brake for another cause gives nothing back. */
  private ranOut: bool = false;

  get expired(): bool {
    return this.spent >= ticks(TRACTION_WITHOUT_PULSES_SECONDS) * BRAKED_TICKS_PER_TICK;
  }

  step(turned: bool, forces: Forces): void {
    const retry = ticks(TRACTION_WITHOUT_PULSES_SECONDS - RETRY_SECONDS) * BRAKED_TICKS_PER_TICK;
    this.ranOut = !turned && (this.ranOut || this.expired);
    if (turned) this.spent = 0;
    else if (forces.pulling && !this.expired) this.spent += BRAKED_TICKS_PER_TICK;
    else if (forces.unitBraking && this.ranOut && this.spent > retry) this.spent--;
  }
}

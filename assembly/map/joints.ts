import { Lamps } from "../lamps/lamps";
import { Aspect, Code, Transmitter } from "../layout";
import { Reception } from "../receiver/reception";
import { LAMP_DELAY_MAX_SECONDS, LAMP_DELAY_MIN_SECONDS } from "../rules";
import { ticks } from "../units";
import { MEMORY_SECONDS } from "./position";

/** A cycle is recognised at most this long after the rail last carried its transmitter's pulses. */
const CYCLE_LATE_SECONDS: f64 = 2.5;

/**
 * MAP-4: block joints as the code tells them, by a stricter code or by another type of transmitter.
 * A more permissive code tells nothing, because signals clear wherever the train is.
 */
export class Joints {
  /** The cab crossed a joint, between these two times ago. */
  found: bool = false;
  earliestTicks: i32 = 0;
  latestTicks: i32 = 0;

  /** The transmitter of two cycles running, and that of the last cycle, with the time since each was heard. */
  private settled: Transmitter = Transmitter.Unknown;
  private ticksSinceSettled: i32 = ticks(MEMORY_SECONDS);
  private last: Transmitter = Transmitter.Unknown;
  private ticksSinceLast: i32 = 0;

  step(reception: Reception, lamps: Lamps): void {
    this.found = false;
    this.ticksSinceSettled++;
    this.ticksSinceLast++;
    if (reception.cycleCode != Code.None) this.hear(reception.cycleTransmitter);
    if (lamps.aspect >= Aspect.RedYellow && lamps.aspect < lamps.previous) {
      this.report(ticks(LAMP_DELAY_MAX_SECONDS), ticks(LAMP_DELAY_MIN_SECONDS));
    }
  }

  private hear(transmitter: Transmitter): void {
    if (transmitter == this.last) {
      const earliestTicks = this.ticksSinceSettled + ticks(CYCLE_LATE_SECONDS);
      if (transmitter != this.settled && earliestTicks <= ticks(MEMORY_SECONDS)) {
        this.report(earliestTicks, this.ticksSinceLast);
      }
      this.settled = transmitter;
      this.ticksSinceSettled = 0;
    }
    this.last = transmitter;
    this.ticksSinceLast = 0;
  }

  private report(earliestTicks: i32, latestTicks: i32): void {
    this.found = true;
    this.earliestTicks = earliestTicks;
    this.latestTicks = latestTicks;
  }
}

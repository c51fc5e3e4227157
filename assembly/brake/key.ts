// BRK-4: the EPV key silences the unit, so a train must not run with it off. Turning it on for a moment is no way
// round that: the time adds up until standstill, or until the key has been on for as long as it may be off.
import { Controls } from "../controls";
import { In } from "../layout";
import { Odometer } from "../motion/odometer";
import { KEY_OFF_SECONDS } from "../rules";
import { ticks } from "../units";

export class KeyWatch {
  private ticksOff: i32 = 0;
  private ticksOn: i32 = 0;

  /** One tick. True when the brake must apply. */
  step(controls: Controls, odometer: Odometer, supervised: bool): bool {
    const on = controls.on(In.EpvKey);
    this.ticksOn = on ? min(this.ticksOn + 1, ticks(KEY_OFF_SECONDS)) : 0;
    if (odometer.standstill || this.ticksOn == ticks(KEY_OFF_SECONDS)) this.ticksOff = 0;
    else if (!on && supervised && odometer.moving) this.ticksOff++;
    return this.ticksOff > ticks(KEY_OFF_SECONDS);
  }
}

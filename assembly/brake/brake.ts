import { Controls } from "../controls";
import { In, Setting } from "../layout";
import { enabled } from "../memory";
import { Odometer } from "../motion/odometer";

/** BRK-3: the latch. Each demand keeps its reason until the key is turned off and on again at standstill. */
export class Brake {
  /** Bits by Reason. */
  reasons: i32 = 0;
  /** The unit started on a moving vehicle. Stays until the brake is released. */
  restartedMoving: bool = false;
  /** From a held start until standstill is seen. */
  held: bool = false;

  start(): void {
    this.held = enabled(Setting.StartHeld);
  }

  get applied(): bool {
    return this.held || this.reasons != 0;
  }

  /** The start of a tick. True when the driver resets the unit; demands that still stand then latch again. */
  release(controls: Controls, odometer: Odometer): bool {
    if (odometer.standstill) this.held = false;
    if (this.held && odometer.sensor.turned) this.restartedMoving = true;
    if (!odometer.standstill || !controls.pressed(In.EpvKey)) return false;
    this.reasons = 0;
    this.restartedMoving = false;
    return true;
  }

  demand(reasons: i32): void {
    this.reasons |= reasons;
  }
}

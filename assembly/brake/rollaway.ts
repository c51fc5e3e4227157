import { Controls } from "../controls";
import { In } from "../layout";
import { Odometer } from "../motion/odometer";
import { ROLLAWAY_METRES, ROLLAWAY_TRACTION_SECONDS } from "../rules";
import { ticks } from "../units";

/** BRK-2, 292/LG §19: every start from rest must be the driver's. */
export class Rollaway {
  /** The vehicle has come to rest, and its next start is still to be judged. */
  private armed: bool = true;
  private metres: f64 = 0;
  /** The speed at which the last start was judged, for its sign. */
  private startKmh: f64 = 0;
  private ticksAllowed: i32 = 0;

  /** One tick. True when the brake must apply. */
  step(controls: Controls, odometer: Odometer): bool {
    // A train that stalls on a hill and runs back never stands still for a second.
    const turnedBack = !this.armed && odometer.signedKmh * this.startKmh < 0;
    if (odometer.stopped || turnedBack) this.arm();
    this.ticksAllowed = controls.traction ? ticks(ROLLAWAY_TRACTION_SECONDS) : max(0, this.ticksAllowed - 1);
    if (!this.armed) return false;

    this.metres += odometer.stepMetres;
    if (!odometer.moving && abs(this.metres) < ROLLAWAY_METRES) return false;
    this.armed = odometer.standstill;
    this.metres = 0;
    this.startKmh = odometer.signedKmh;
    const intended = this.ticksAllowed > 0 && odometer.signedKmh * controls.value(In.Reverser) > 0;
    return !intended && !odometer.firstReading;
  }

  /** Unpowered creeping adds up across its pauses. Inching under traction does not. */
  private arm(): void {
    if (this.ticksAllowed > 0) this.metres = 0;
    this.armed = true;
    this.ticksAllowed = 0;
  }
}

// BRK-2, 292/LG §19: a train must not roll off by itself. Each start from rest is judged once, when it reaches 2 km/h
// or 3 m. It is the driver's if it goes the reverser's way, after traction or after the white button has allowed it.
import { Controls } from "../controls";
import { In } from "../layout";
import { Odometer } from "../motion/odometer";
import { AVERAGING_TICKS } from "../motion/wheel";
import { FREE_START_SECONDS, ROLLAWAY_METRES, ROLLAWAY_TRACTION_SECONDS } from "../rules";
import { ticks } from "../units";

export class Rollaway {
  /** The vehicle has come to rest, and its next start is still to be judged. */
  private armed: bool = true;
  /** Its movement since it first came to rest, and since it last did. */
  private metres: f64 = 0;
  private lastMetres: f64 = 0;
  /** The speed at which the last start was judged, for its sign. */
  private startKmh: f64 = 0;
  /** The same for the way that traction last drove a wheel that is still loose. */
  private spunKmh: f64 = 0;
  private ticksAfterTraction: i32 = 0;
  private ticksDrivenBack: i32 = 0;
  private ticksAfterButton: i32 = 0;

  /** The next start needs no traction. */
  get freeStart(): bool {
    return this.ticksAfterButton > 0;
  }

  /** One tick. True when the brake must apply. */
  step(controls: Controls, odometer: Odometer): bool {
    const reverser = controls.value(In.Reverser);
    // A wheel that traction turns round may be spinning, and that takes the sensor's span to show.
    const driven = controls.traction && odometer.signedKmh * reverser > 0;
    this.followSpin(odometer, driven);
    // A train that stalls on a hill and runs back never stands still for a second.
    const back = !this.armed && !odometer.bounds.slipping && odometer.signedKmh * this.startKmh < 0;
    this.ticksDrivenBack = back ? this.ticksDrivenBack + i32(driven) : 0;
    if (odometer.stopped || (back && (!driven || this.ticksDrivenBack > AVERAGING_TICKS))) this.arm(reverser);
    this.ticksAfterTraction = controls.traction
      ? ticks(ROLLAWAY_TRACTION_SECONDS)
      : max(0, this.ticksAfterTraction - 1);
    this.readButton(controls, odometer.standstill);
    if (!this.armed) return false;

    this.metres += odometer.stepMetres;
    this.lastMetres += odometer.stepMetres;
    // Under the driver's brake, slack can run in at more than 2 km/h, but not far.
    const started = odometer.moving && (odometer.firstReading || !controls.on(In.DriverBrake));
    if (!started && max(abs(this.metres), abs(this.lastMetres)) < ROLLAWAY_METRES) return false;
    const allowed = this.ticksAfterTraction > 0 || this.freeStart;
    this.armed = odometer.standstill;
    this.metres = 0;
    this.lastMetres = 0;
    this.startKmh = odometer.signedKmh;
    this.ticksAfterButton = 0;
    return !(allowed && odometer.signedKmh * reverser > 0) && !odometer.firstReading;
  }

  /** FLT-4: a wheel that grips the way that it was driven shows a start that the driver made during the spin. */
  private followSpin(odometer: Odometer, driven: bool): void {
    if (!odometer.bounds.slipping) {
      // A spin can pass for a start. If the wheel grips at under 2 km/h, that start is still to come.
      if (this.spunKmh * this.startKmh > 0 && !odometer.moving) this.armed = true;
      if (odometer.signedKmh * this.spunKmh > 0) this.startKmh = this.spunKmh;
      this.spunKmh = 0;
    } else if (driven) this.spunKmh = odometer.signedKmh;
  }

  /** Creeping adds up across its pauses, unless traction drove it the reverser's way. */
  private arm(reverser: i32): void {
    if (this.ticksAfterTraction > 0 && this.metres * reverser > 0) this.metres = 0;
    this.armed = true;
    this.lastMetres = 0;
    if (this.ticksDrivenBack == 0) this.ticksAfterTraction = 0;
  }

  /** With the handle the button means something else, even if the handle comes a moment later. */
  private readButton(controls: Controls, standstill: bool): void {
    this.ticksAfterButton = max(0, this.ticksAfterButton - 1);
    if (controls.pressed(In.WhiteButton) && standstill) this.ticksAfterButton = ticks(FREE_START_SECONDS);
    if (controls.on(In.WhiteButton) && controls.on(In.Handle)) this.ticksAfterButton = 0;
  }
}

// MAP-2: a braking curve can appear all at once, when the lamp or the track changes. What the driver is owed then
// depends on where it finds the train.
//
// Above the curve, the target is already lost to a driver who ignores it, and the train gets a relief.
//
// Just under it, the curve comes down faster than brakes build up, and would trip even a driver who brakes at once. A
// relief would let one who does not brake miss the target. So the curve stays, and its countdown runs, but the whistle
// and the brake wait for as long as the driver is seen to brake fully: the valve is applied within the reaction time,
// and the train slows as full service braking would slow it.
import { OVERSPEED_KMH, REACTION_SECONDS } from "../rules";
import { TICK_SECONDS } from "../units";
import { KMH_PER_SECOND_PER_MILLE, serviceKmhPerSecond } from "./braking";
import { builtUp, Relief } from "./relief";
import { NONE } from "./restrictions";

/** From the valve to the first sign of it in the measured speed. */
const DEAD_SECONDS: f64 = 1;

export class NewCurve {
  /** The curve, raised to its relief. */
  strictKmh: f64 = 0;
  /** That, raised to the speed of a driver who brakes fully. */
  kmh: f64 = 0;

  private readonly relief: Relief = new Relief();
  private curveKmh: f64 = NONE;
  private secondsToReact: f64 = 0;
  /** The train that this driver has to keep up with, and how long it has been braking. 0 when there is none. */
  private brakedKmh: f64 = 0;
  private brakedSeconds: f64 = 0;

  /** The driver is being allowed more than the curve. */
  get relieved(): bool {
    return this.kmh > this.curveKmh;
  }

  /** Something happened that can bring a new curve. A curve that was there before earns nothing (SPD-16). */
  mayAppear(curveKmh: f64, kmh: f64, permittedKmh: f64): void {
    if (curveKmh < this.curveKmh - OVERSPEED_KMH) this.appear(kmh, permittedKmh);
  }

  appear(kmh: f64, permittedKmh: f64): void {
    this.relief.begin(kmh, permittedKmh);
    // A driver who was already too fast has had the whistle for a warning.
    if (kmh < permittedKmh + OVERSPEED_KMH) this.secondsToReact = REACTION_SECONDS;
  }

  step(curveKmh: f64, kmh: f64, driverBrake: bool, perMille: f64): void {
    this.curveKmh = curveKmh;
    if (driverBrake) this.relief.driverBrakesAt(kmh);
    // A train that has slowed far under the curve, as no start of a slide can make it seem to, has had its relief.
    if (2 * kmh < curveKmh) this.relief.cancel();
    this.strictKmh = max(curveKmh, this.relief.step(curveKmh, perMille));
    this.kmh = this.brakesFully(kmh, driverBrake, perMille) ? max(this.strictKmh, ceil(kmh)) : this.strictKmh;
  }

  private brakesFully(kmh: f64, driverBrake: bool, perMille: f64): bool {
    if (driverBrake && this.secondsToReact > 0 && this.brakedKmh <= 0) {
      this.brakedKmh = kmh + OVERSPEED_KMH;
      this.brakedSeconds = 0;
    }
    this.secondsToReact -= TICK_SECONDS;
    if (!driverBrake || kmh > this.brakedKmh) this.brakedKmh = 0;
    if (this.brakedKmh <= 0) return false;
    this.brakedSeconds += TICK_SECONDS;
    const brakes = builtUp(this.brakedSeconds - DEAD_SECONDS) * serviceKmhPerSecond(kmh, 0);
    this.brakedKmh -= (brakes + min(0, perMille) * KMH_PER_SECOND_PER_MILLE) * TICK_SECONDS;
    return true;
  }
}

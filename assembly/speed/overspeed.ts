import { Countdown } from "../brake/countdown";
import { NEAR_LIMIT_KMH, OVERSPEED_KMH } from "../rules";

/** Keeps the warning lamp from flickering with the last digit of the speed. */
const WARNING_HYSTERESIS_KMH: f64 = 0.4;

/** SPD-2 to SPD-4: 292/LG §17 and §20. */
export class Overspeed {
  warning: bool = false;
  readonly whistle: Countdown = new Countdown();

  step(kmh: f64, permittedKmh: f64, isolated: bool): void {
    this.warning = kmh >= permittedKmh - NEAR_LIMIT_KMH - (this.warning ? WARNING_HYSTERESIS_KMH : 0);
    if (!isolated) this.whistle.step();
    if (kmh <= permittedKmh) this.whistle.stop();
    else if (kmh >= permittedKmh + OVERSPEED_KMH) this.whistle.sound();
  }
}

import { Countdown } from "../brake/countdown";
import { NEAR_LIMIT_KMH, OVERSPEED_KMH } from "../rules";

/** Keeps the warning lamp from flickering with the last digit of the speed, and with each 1 km/h step of a curve. */
const HYSTERESIS_KMH: f64 = 0.4;
const CURVE_HYSTERESIS_KMH: f64 = 1.5;

/** SPD-2 to SPD-4: 292/LG §17 and §20. */
export class Overspeed {
  warning: bool = false;
  readonly whistle: Countdown = new Countdown();

  step(kmh: f64, permittedKmh: f64, onCurve: bool, supervised: bool): void {
    const hysteresisKmh = onCurve ? CURVE_HYSTERESIS_KMH : HYSTERESIS_KMH;
    this.warning = kmh >= permittedKmh - NEAR_LIMIT_KMH - (this.warning ? hysteresisKmh : 0);
    if (supervised) this.whistle.step();
    if (kmh <= permittedKmh) this.whistle.stop();
    else if (kmh >= permittedKmh + OVERSPEED_KMH) this.whistle.sound();
  }
}

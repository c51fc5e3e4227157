// SPD-2 to SPD-4, 292/LG §17 and §20: a warning near the permitted speed, a whistle over it, and then the brake.
import { Countdown } from "../brake/countdown";
import { Odometer } from "../motion/odometer";
import { AVERAGING_TICKS } from "../motion/wheel";
import { NEAR_LIMIT_KMH, OVERSPEED_KMH } from "../rules";
import { PermittedSpeed } from "./permitted";

/** Keeps the warning lamp from flickering with the last digit of the speed, and with each 1 km/h step of a curve. */
const HYSTERESIS_KMH: f64 = 0.4;
const CURVE_HYSTERESIS_KMH: f64 = 1.5;

export class Overspeed {
  warning: bool = false;
  readonly countdown: Countdown = new Countdown();
  /** The countdown runs, and the driver is not excused by braking fully (see new-curve.ts). */
  whistle: bool = false;

  /** The start of a slide looks like slowing down. If it proves to be one, the countdown that it ended goes on. */
  private readonly interrupted: Countdown = new Countdown();
  private ticksToForget: i32 = 0;

  get expired(): bool {
    return this.whistle && this.countdown.expired;
  }

  /** A countdown that is not supervised waits: it neither runs nor starts again. */
  step(odometer: Odometer, permitted: PermittedSpeed, supervised: bool): void {
    const kmh = odometer.kmh;
    const tooFast = kmh >= permitted.strictKmh + OVERSPEED_KMH;
    const hysteresisKmh = permitted.brakeAhead ? CURVE_HYSTERESIS_KMH : HYSTERESIS_KMH;
    this.warning = supervised && kmh >= permitted.kmh - NEAR_LIMIT_KMH - (this.warning ? hysteresisKmh : 0);
    if (supervised) {
      this.countdown.step();
      this.interrupted.step();
    }
    this.ticksToForget = max(0, this.ticksToForget - 1);
    // A slide shows within the sensor's span. One too short for that shows a span later, as a dip.
    const slid = (odometer.bounds.slipping && this.ticksToForget >= AVERAGING_TICKS) || odometer.bounds.dipped;
    if (slid && tooFast && this.ticksToForget > 0) this.countdown.follow(this.interrupted);
    if (kmh <= permitted.strictKmh) this.endCountdown();
    else if (supervised && tooFast) this.countdown.sound();
    this.whistle = supervised && this.countdown.sounding && kmh > permitted.kmh;
  }

  private endCountdown(): void {
    if (!this.countdown.sounding) return;
    this.interrupted.follow(this.countdown);
    this.ticksToForget = 2 * AVERAGING_TICKS;
    this.countdown.stop();
  }
}

import { Countdown } from "../brake/countdown";
import { Controls } from "../controls";
import { Lamps } from "../lamps/lamps";
import { Alertness, In, Setting } from "../layout";
import { setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { Random } from "../random";
import { VIGILANCE_FROM_KMH, WARNING_LAMP_SECONDS } from "../rules";
import { ticks } from "../units";
import { Handle } from "./handle";
import { isStricter, periodSeconds } from "./window";

/** VIG-1 to VIG-5: the checks of the driver. */
export class Vigilance {
  lamp: bool = false;
  readonly whistle: Countdown = new Countdown();

  private readonly random: Random = new Random();
  /** Where in its window the running period ends. */
  private share: f64 = 0;
  private periodTicks: i32 = 0;
  private lampTicks: i32 = 0;

  start(): void {
    this.random.state = u32(setting(Setting.Seed));
    this.restart();
  }

  get running(): bool {
    return this.lamp || this.whistle.sounding;
  }

  /** Ends any check, and begins a new period. */
  restart(): void {
    this.whistle.stop();
    this.lamp = false;
    this.lampTicks = 0;
    this.periodTicks = 0;
    this.share = this.random.next();
  }

  step(controls: Controls, handle: Handle, lamps: Lamps, odometer: Odometer, inStation: bool): void {
    // Stopping is no answer to a whistle that already sounds.
    if ((handle.pressed && this.running) || (odometer.stopped && !this.whistle.sounding)) this.restart();
    this.whistle.step();
    if (odometer.moving && isStricter(lamps.previous, lamps.aspect)) this.whistle.sound();

    const alertness = controls.value(In.Alertness);
    if (alertness == Alertness.Drowsy && controls.changed(In.Alertness)) {
      this.lamp = true;
      this.whistle.sound();
    }
    // A lamp that is lit runs on to its whistle whatever the monitor says: the check has begun.
    if (odometer.kmh < VIGILANCE_FROM_KMH || this.whistle.sounding) return;
    if (this.lamp) {
      if (++this.lampTicks == ticks(WARNING_LAMP_SECONDS)) this.whistle.sound();
    } else if (alertness != Alertness.Awake) {
      const dueSeconds = periodSeconds(lamps.aspect, odometer.kmh, inStation, this.share);
      this.lamp = this.periodTicks++ >= ticks(dueSeconds - WARNING_LAMP_SECONDS);
    }
  }
}

import { Controls } from "../controls";
import { In, Setting } from "../layout";
import { enabled } from "../memory";
import { TICK_SECONDS, ticks } from "../units";
import { AVERAGING_TICKS, Wheel } from "./wheel";

/** The channels disagree when they differ by this much for this long. */
const DISAGREEMENT_KMH: f64 = 3;
const DISAGREEMENT_SECONDS: f64 = 2;

/** FLT-2: the speed as measured, by two wheel channels or ready-made. Whether it is possible is judged later. */
export class SpeedSensor {
  /** `kmh` was measured on this tick. */
  ready: bool = false;
  /** Signed. */
  kmh: f64 = 0;
  turned: bool = false;
  lateSeconds: f64 = 0;
  /** How much slower the other channel is, while both turn. */
  spreadKmh: f64 = 0;
  disagreement: bool = false;

  private readonly a: Wheel = new Wheel();
  private readonly b: Wheel = new Wheel();
  private ticksCounted: i32 = 0;
  private ticksApart: i32 = 0;

  step(controls: Controls): void {
    if (enabled(Setting.PulsesPerTurn)) {
      this.countPulses(controls);
      this.compareChannels();
    } else {
      this.kmh = f64(controls.value(In.SpeedMetresPerHour)) / 1000;
      this.turned = this.kmh != 0;
      this.ready = controls.fresh;
    }
  }

  private countPulses(controls: Controls): void {
    if (controls.expired) this.ticksCounted = 0;
    this.count(this.a, controls, In.WheelA);
    this.count(this.b, controls, In.WheelB);
    if (controls.fresh) this.ticksCounted = min(this.ticksCounted + 1, AVERAGING_TICKS);
    this.ready = controls.fresh && this.ticksCounted == AVERAGING_TICKS;
    this.kmh = abs(this.a.kmh) >= abs(this.b.kmh) ? this.a.kmh : this.b.kmh;
    this.turned = controls.fresh && (this.a.turned || this.b.turned);
    this.lateSeconds = (AVERAGING_TICKS * TICK_SECONDS) / 2;
  }

  private count(wheel: Wheel, controls: Controls, input: In): void {
    if (this.ticksCounted == 0) wheel.rebase(controls.value(input));
    if (controls.fresh) wheel.read(controls.value(input));
    else wheel.guess();
  }

  private compareChannels(): void {
    const apartKmh = abs(this.a.kmh - this.b.kmh);
    const apart = apartKmh > DISAGREEMENT_KMH;
    this.ticksApart = apart ? this.ticksApart + 1 : 0;
    this.disagreement = this.ticksApart >= ticks(DISAGREEMENT_SECONDS);
    this.spreadKmh = apart && this.a.kmh * this.b.kmh > 0 ? apartKmh : 0;
  }
}

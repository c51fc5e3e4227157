import { Controls } from "../controls";
import { History } from "../history";
import { Setting } from "../layout";
import { enabled } from "../memory";
import { IMPOSSIBLE_SPEED_SECONDS, MOVING_KMH, STANDSTILL_SECONDS, TRACTION_WITHOUT_PULSES_SECONDS } from "../rules";
import { serviceKmhPerSecond } from "../speed/braking";
import { metresRun, TICK_SECONDS, ticks } from "../units";
import { SpeedSensor } from "./sensor";

/** No train changes its speed by more than this in this time: that is a slip, a slide or a failed sensor. */
const JUMP_KMH: f64 = 12;
const JUMP_SECONDS: f64 = 0.5;
/** How fast the true speed may drift from the last good one meanwhile: 1.5 m/s². */
const DRIFT_KMH_PER_SECOND: f64 = 5.4;

/** FLT-1, FLT-2: the speed and distance that the unit believes. */
export class Odometer {
  readonly sensor: SpeedSensor = new SpeedSensor();
  /** Negative when moving backwards. */
  signedKmh: f64 = 0;
  /** This tick's movement, forwards, and by how much it may be wrong beyond the wheel's own error. */
  stepMetres: f64 = 0;
  stepDoubtMetres: f64 = 0;
  /** Distance run in either direction. */
  runMetres: f64 = 0;
  standstill: bool = false;
  /** Standstill began on this tick. */
  stopped: bool = false;
  /** This tick brought the first speed since the start, or since the inputs expired. */
  firstReading: bool = false;
  /** Stays until the brake is released. */
  sensorFault: bool = false;

  private readonly recent: History = new History(ticks(JUMP_SECONDS));
  private known: bool = false;
  private ticksInDoubt: i32 = 0;
  private ticksUntilStandstill: i32 = 0;
  private ticksPullingInVain: i32 = 0;

  start(): void {
    if (enabled(Setting.StartHeld)) this.ticksUntilStandstill = ticks(STANDSTILL_SECONDS);
  }

  get kmh(): f64 {
    return abs(this.signedKmh);
  }

  get moving(): bool {
    return this.kmh >= MOVING_KMH;
  }

  step(controls: Controls, tractionCut: bool): void {
    const beforeKmh = this.signedKmh;
    this.sensor.step(controls);
    if (controls.expired) this.known = false;
    this.firstReading = this.sensor.ready && !this.known && !controls.expired;
    if (this.firstReading) this.believe();
    else if (this.sensor.ready && this.known) this.judge();

    const lost = this.ticksInDoubt >= ticks(IMPOSSIBLE_SPEED_SECONDS);
    if (lost || !this.known) this.assumeBraking();
    this.measureStep(beforeKmh);
    this.watchStandstill(controls);

    if (this.sensor.turned) this.ticksPullingInVain = 0;
    else if (controls.traction && !tractionCut) this.ticksPullingInVain++;
    if (lost || this.ticksPullingInVain >= ticks(TRACTION_WITHOUT_PULSES_SECONDS)) this.sensorFault = true;
  }

  clearFault(): void {
    this.sensorFault = false;
    this.ticksPullingInVain = 0;
  }

  private believe(): void {
    this.known = true;
    this.ticksInDoubt = 0;
    this.signedKmh = this.sensor.kmh;
    this.recent.fill(this.signedKmh);
  }

  private judge(): void {
    const measuredKmh = this.sensor.kmh;
    if (this.ticksInDoubt == 0) {
      const earlierKmh = this.recent.push(measuredKmh);
      const jumped = abs(measuredKmh - earlierKmh) > JUMP_KMH;
      this.signedKmh = jumped ? earlierKmh : measuredKmh;
      if (jumped) this.ticksInDoubt = 1;
      return;
    }
    const silent = measuredKmh == 0 && this.kmh > 0;
    if (!silent && abs(measuredKmh - this.signedKmh) <= JUMP_KMH + this.driftKmh) this.believe();
    else this.ticksInDoubt++;
  }

  private get driftKmh(): f64 {
    return DRIFT_KMH_PER_SECOND * this.ticksInDoubt * TICK_SECONDS;
  }

  /** With no speed to go by the brake is on. Standstill, and so release, waits until that must have stopped the train. */
  private assumeBraking(): void {
    const kmh = max(0, this.kmh - serviceKmhPerSecond(this.kmh, 0) * TICK_SECONDS);
    this.signedKmh = copysign(kmh, this.signedKmh);
  }

  private measureStep(beforeKmh: f64): void {
    const catchUpMetres = metresRun(this.signedKmh - beforeKmh, this.sensor.lateSeconds);
    this.stepMetres = metresRun(this.signedKmh, TICK_SECONDS) + catchUpMetres;
    this.runMetres += metresRun(this.kmh, TICK_SECONDS);
    const doubtKmh = this.known ? max(min(this.driftKmh, this.kmh), this.sensor.spreadKmh) : this.kmh;
    this.stepDoubtMetres = metresRun(doubtKmh, TICK_SECONDS);
  }

  private watchStandstill(controls: Controls): void {
    const moved = this.sensor.turned || this.moving || !controls.heard;
    this.ticksUntilStandstill = moved ? ticks(STANDSTILL_SECONDS) : max(0, this.ticksUntilStandstill - 1);
    this.stopped = this.ticksUntilStandstill == 0 && !this.standstill;
    this.standstill = this.ticksUntilStandstill == 0;
  }
}

import { Controls } from "../controls";
import { Setting } from "../layout";
import { enabled } from "../memory";
import { MOVING_KMH, STANDSTILL_SECONDS, TRACTION_WITHOUT_PULSES_SECONDS } from "../rules";
import { metresRun, TICK_SECONDS, ticks } from "../units";
import { Belief } from "./belief";
import { SpeedSensor } from "./sensor";

/** FLT-1, FLT-2: the vehicle's movement: speed, distance and standstill. */
export class Odometer {
  readonly sensor: SpeedSensor = new SpeedSensor();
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

  private readonly belief: Belief = new Belief();
  private known: bool = false;
  private ticksUntilStandstill: i32 = 0;
  private ticksPullingInVain: i32 = 0;

  start(): void {
    if (enabled(Setting.StartHeld)) this.ticksUntilStandstill = ticks(STANDSTILL_SECONDS);
  }

  /** Negative when moving backwards. */
  get signedKmh(): f64 {
    return this.belief.kmh;
  }

  get kmh(): f64 {
    return abs(this.signedKmh);
  }

  /** For the driver and the recorder. With the speed lost, the wheel's is shown if it is the higher. */
  get shownKmh(): f64 {
    return this.belief.lost && abs(this.sensor.kmh) > this.kmh ? this.sensor.kmh : this.signedKmh;
  }

  get moving(): bool {
    return this.kmh >= MOVING_KMH;
  }

  step(controls: Controls, tractionCut: bool): void {
    const beforeKmh = this.signedKmh;
    this.sensor.step(controls);
    if (controls.expired) this.known = false;
    this.firstReading = this.sensor.ready && !this.known && !controls.expired;
    if (this.firstReading) this.belief.accept(this.sensor.kmh);
    else if (this.sensor.ready && this.known) this.belief.judge(this.sensor.kmh);
    this.known = this.known || this.firstReading;

    const lost = this.belief.lost;
    if (lost || !this.known) this.belief.assumeBraking();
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

  private measureStep(beforeKmh: f64): void {
    const catchUpMetres = metresRun(this.signedKmh - beforeKmh, this.sensor.lateSeconds);
    this.stepMetres = metresRun(this.signedKmh, TICK_SECONDS) + catchUpMetres;
    this.runMetres += metresRun(this.kmh, TICK_SECONDS);
    const doubtKmh = this.known ? max(this.belief.errorKmh(this.sensor.kmh), this.sensor.spreadKmh) : this.kmh;
    this.stepDoubtMetres = metresRun(doubtKmh, TICK_SECONDS);
  }

  private watchStandstill(controls: Controls): void {
    const moved = this.sensor.turned || this.moving || !controls.heard;
    this.ticksUntilStandstill = moved ? ticks(STANDSTILL_SECONDS) : max(0, this.ticksUntilStandstill - 1);
    this.stopped = this.ticksUntilStandstill == 0 && !this.standstill;
    this.standstill = this.ticksUntilStandstill == 0;
  }
}

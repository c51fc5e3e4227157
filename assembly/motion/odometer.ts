// The vehicle's movement as the rest of the core sees it: speed, distance and standstill (FLT-1, FLT-2, FLT-4).
// sensor.ts measures, the bounds judge the measurement, and this file counts the distance and its doubt.
import { Controls } from "../controls";
import { Setting } from "../layout";
import { enabled } from "../memory";
import { LONGEST_SLIP_SECONDS, MOVING_KMH, STANDSTILL_SECONDS } from "../rules";
import { metresRun, TICK_SECONDS, ticks } from "../units";
import { Forces } from "./forces";
import { Grip } from "./grip";
import { ReadyMade } from "./ready-made";
import { SpeedSensor } from "./sensor";
import { SpeedBounds } from "./speed-bounds";
import { Stall } from "./stall";

/** A wheel that turns round brings no pulse for a second, but it is still faster than this as the second begins. */
const CREEPING_KMH: f64 = 0.6;

export class Odometer {
  readonly sensor: SpeedSensor = new SpeedSensor();
  readonly stall: Stall = new Stall();
  bounds: SpeedBounds = new ReadyMade();
  /** This tick's movement, forwards, and how much further or shorter it may have been, beyond the wheel's own error. */
  stepMetres: f64 = 0;
  furtherMetres: f64 = 0;
  shorterMetres: f64 = 0;
  /** Distance run in either direction. */
  runMetres: f64 = 0;
  standstill: bool = false;
  /** Standstill began on this tick. */
  stopped: bool = false;
  /** This tick brought the first speed since the start, or since the inputs expired. */
  firstReading: bool = false;
  /**
   * MAP-7: the train may be anywhere. A sensor fault has ended in a standstill that no pulse bears out, or has lasted in
   * a cab that does not brake for it, whose train may even have run back.
   */
  adrift: bool = false;

  private readonly grip: Grip = new Grip();
  private failed: bool = false;
  private ticksUnbraked: i32 = 0;
  private known: bool = false;
  private ticksUntilStandstill: i32 = 0;

  start(): void {
    if (enabled(Setting.PulsesPerTurn)) this.bounds = this.grip;
    if (enabled(Setting.StartHeld)) this.ticksUntilStandstill = ticks(STANDSTILL_SECONDS);
  }

  /** The fastest that the train can be going. Negative when moving backwards. */
  get signedKmh(): f64 {
    return this.bounds.kmh;
  }

  get kmh(): f64 {
    return abs(this.signedKmh);
  }

  get moving(): bool {
    return this.kmh >= MOVING_KMH;
  }

  step(controls: Controls, forces: Forces): void {
    const bounds = this.bounds;
    const sensor = this.sensor;
    const beforeKmh = bounds.likelyKmh;
    sensor.step(controls);
    if (controls.expired) this.known = false;
    // FLT-4: a wheel that was sliding when the inputs expired, and is silent when they return, may still be locked.
    const locked = bounds.sliding && sensor.kmh == 0 && bounds.kmh != 0;
    this.firstReading = sensor.ready && !this.known && !controls.expired && !locked;
    if (this.firstReading) bounds.accept(sensor.kmh);
    else if (!this.known) bounds.reckon(forces, TICK_SECONDS);
    else if (sensor.ready) bounds.judge(sensor.kmh, forces);
    this.known = this.known || this.firstReading;
    assert(abs(bounds.likelyKmh) <= this.kmh);

    this.measureStep(beforeKmh);
    this.watchStandstill(controls);
    this.stall.step(sensor.turned, forces);
    this.failed = !sensor.turned && (bounds.lost || this.stall.expired || (this.failed && !this.adrift));
    this.ticksUnbraked = this.failed && !forces.unitBraking ? this.ticksUnbraked + 1 : 0;
    this.adrift = this.failed && (this.standstill || this.ticksUnbraked > ticks(LONGEST_SLIP_SECONDS));
  }

  /** The measured speed is late, so each change of it also makes up the distance that was missed meanwhile. */
  private measureStep(beforeKmh: f64): void {
    const kmh = this.bounds.likelyKmh;
    this.stepMetres = metresRun(kmh, TICK_SECONDS) + metresRun(kmh - beforeKmh, this.sensor.lateSeconds);
    this.runMetres += metresRun(abs(kmh), TICK_SECONDS);
    this.furtherMetres = metresRun(max(this.bounds.forwardsDoubtKmh, this.sensor.spreadKmh), TICK_SECONDS);
    this.shorterMetres = metresRun(max(this.bounds.backwardsDoubtKmh, this.sensor.spreadKmh), TICK_SECONDS);
  }

  private watchStandstill(controls: Controls): void {
    const moved = this.sensor.turned || this.moving || abs(this.sensor.kmh) >= CREEPING_KMH || !controls.heard;
    this.ticksUntilStandstill = moved ? ticks(STANDSTILL_SECONDS) : max(0, this.ticksUntilStandstill - 1);
    this.stopped = this.ticksUntilStandstill == 0 && !this.standstill;
    this.standstill = this.ticksUntilStandstill == 0;
  }
}

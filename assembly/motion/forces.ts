// While the wheel cannot be trusted, the controls and the brake pipe still say something of what the train is doing.
// This file reads them for the bounds on its speed (FLT-4).
import { Controls } from "../controls";
import { In, Setting } from "../layout";
import { setting } from "../memory";
import { FULL_SERVICE_FALL_KPA, MOVING_KMH, RUNNING_KPA } from "../rules";
import {
  emergencyKmhPerSecond,
  KMH_PER_SECOND_PER_MILLE,
  serviceKmhPerSecond,
  WEAKEST_PER_MILLE,
} from "../speed/braking";
import { TICK_SECONDS, ticks } from "../units";
import { Gradient, RESISTANCE_PER_MILLE } from "./gradient";

/** With less than this in the cylinders, the blocks cannot slide a wheel. */
const RELEASED_KPA: i32 = 30;
/** 0.4 m/s²: all the braking that is counted on where the rail is bad enough to slide a wheel. */
const BAD_RAIL_KMH_PER_SECOND: f64 = 1.44;
/** A spin takes this long at most to show in the measured speed. */
const LATELY_SECONDS: f64 = 1.6;

export class Forces {
  /** Traction is asked for, and the unit has not cut it. */
  pulling: bool = false;
  /** Some brake may be acting on the wheel. */
  braking: bool = false;
  unitBraking: bool = false;
  /** SPD-15: another engine pulls the train, unseen. */
  led: bool = false;
  readonly gradient: Gradient = new Gradient();

  private ticksAfterPull: i32 = 0;
  /** The share of full service braking that the whole train surely has. */
  private effort: f64 = 0;
  /** The share of emergency braking that it is likely to have. Brakes come off about as slowly as they come on. */
  private likelyEffort: f64 = 0;
  private electricBrake: bool = false;

  /** Traction may be the cause of a spin that shows only now. */
  get pulledLately(): bool {
    return this.ticksAfterPull > 0;
  }

  step(controls: Controls, tractionCut: bool, unitBraking: bool): void {
    this.pulling = controls.traction && !tractionCut;
    this.ticksAfterPull = this.pulling ? ticks(LATELY_SECONDS) : max(0, this.ticksAfterPull - 1);
    this.unitBraking = unitBraking;
    const blocks = unitBraking || controls.on(In.DriverBrake) || controls.value(In.BrakeCylinderKpa) >= RELEASED_KPA;
    this.electricBrake = controls.value(In.Controller) < 0;
    this.braking = blocks || this.electricBrake;

    const fallKpa = blocks ? max(0, RUNNING_KPA - controls.value(In.BrakePipeKpa)) : 0;
    const asked = unitBraking ? 1 : min(1, fallKpa / FULL_SERVICE_FALL_KPA);
    const step = TICK_SECONDS / setting(Setting.BrakeBuildUpSeconds);
    this.effort = min(asked, this.effort + step);
    const vented = unitBraking || fallKpa > 2 * FULL_SERVICE_FALL_KPA;
    const likely = vented ? 1 : (asked * setting(Setting.ServiceBrakePercent)) / 100;
    this.likelyEffort = max(this.likelyEffort - step, min(likely, this.likelyEffort + step));
  }

  /** Takes the speed of a wheel that grips, and its rate of change. */
  feel(kmh: f64, kmhPerSecond: f64): void {
    const hidden = this.pulledLately || this.led || this.electricBrake || kmh < MOVING_KMH;
    this.gradient.feel(hidden, kmhPerSecond + this.likelyEffort * emergencyKmhPerSecond(kmh));
  }

  /** What the train slows by if its brakes are as configured, and the rail lets them work. */
  likelyFallKmhPerSecond(kmh: f64): f64 {
    const perMille = this.gradient.perMille + RESISTANCE_PER_MILLE;
    return this.likelyEffort * emergencyKmhPerSecond(kmh) + perMille * KMH_PER_SECOND_PER_MILLE;
  }

  /** The least that the train slows by, going by its brake pipe. It is negative where a fall outweighs that. */
  sureFallKmhPerSecond(kmh: f64): f64 {
    const brakes = min(BAD_RAIL_KMH_PER_SECOND, this.effort * serviceKmhPerSecond(kmh, 0));
    // A fall that is only felt takes from the brakes what it was seen to, and adds no speed.
    const mapped = this.gradient.mapped;
    const perMille = this.gradient.perMille + (mapped ? 0 : RESISTANCE_PER_MILLE);
    const fall = brakes + min(0, perMille) * KMH_PER_SECOND_PER_MILLE;
    // However steep the line, a fully braked train must come to a standstill some time, or nothing could release it.
    if (this.effort == 1) return max(fall, WEAKEST_PER_MILLE * KMH_PER_SECOND_PER_MILLE);
    return mapped ? fall : max(0, fall);
  }
}

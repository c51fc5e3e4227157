// How a driver's hands keep a speed: the notch, or the share of the brake, that allows for gradient and resistance.
import type { Scenario } from "../scenarios/schema.js";
import { fullTraction, resistance, serviceBraking, slope } from "../train/forces.js";
import { NOTCHES } from "../train/train.js";
import type { Controls, Outlook } from "./driver.js";

/** Power stays on until this speed, so that moving off is never a rollaway. */
export const MOVED_OFF_KMH: number = 4;
/** The time in which the driver means to make up missing speed. */
const CATCH_UP_SECONDS: number = 4;
/** The driver leaves the controller alone for this long after moving it, except to shut off. */
const NOTCH_SECONDS: number = 3;
/** Neither the controller nor the brake valve is worth moving for less than this. */
const NOTCH_SLACK: number = 0.95;
const LEAST_BRAKE: number = 0.1;

/** Stops the train, or keeps it standing. */
export function hold({ train }: Outlook, controls: Controls): void {
  controls.controller = 0;
  if (train.kmh !== 0 || controls.brake === 0) controls.brake = 1;
}

export class Levers {
  private notchedSeconds: number = Number.NEGATIVE_INFINITY;

  /** `leadSeconds`: the time in which the driver means to lose excess speed. */
  constructor(
    private readonly scenario: Scenario,
    private readonly leadSeconds: number,
  ) {}

  /** `way` is 1 to run forwards, and -1 backwards. */
  runAt(wantedKmh: number, way: number, { train, seconds }: Outlook, controls: Controls): void {
    const kmh = Math.abs(train.kmh);
    const missing = (wantedKmh - train.kmh * way) / 3.6;
    const change = missing / (missing > 0 ? CATCH_UP_SECONDS : this.leadSeconds);
    const force = change + resistance(kmh) + slope(train.gradient * way);
    const movingOff = train.kmh * way < MOVED_OFF_KMH && missing > 0;
    const notch = Math.min((force / fullTraction(this.scenario.traction, kmh)) * NOTCHES, NOTCHES);
    if (movingOff) controls.controller = Math.max(Math.round(notch), controls.controller, 1);
    else this.moveController(notch, seconds, controls);
    const share = -force / serviceBraking(this.scenario.config.brakes, kmh);
    const braking = !movingOff && share > (controls.brake > 0 ? 0 : LEAST_BRAKE);
    controls.brake = braking ? Math.min(share, 1) : 0;
  }

  private moveController(notch: number, seconds: number, controls: Controls): void {
    if (notch <= 0) controls.controller = 0;
    if (notch <= 0 || Math.abs(notch - controls.controller) < NOTCH_SLACK) return;
    if (seconds < this.notchedSeconds + NOTCH_SECONDS) return;
    controls.controller = Math.round(notch);
    this.notchedSeconds = seconds;
  }
}

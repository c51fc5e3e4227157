import type { Scenario } from "../scenarios/schema.js";
import { GLANCE_SECONDS } from "../tick.js";
import { fullTraction, resistance, serviceBraking, slope } from "../train/forces.js";
import { NOTCHES, type Train } from "../train/train.js";
import { brakeFully, HandleRoutine, ReleaseRoutine, SurpriseRoutine } from "./desk-routines.js";
import type { Controls, Driver, Outlook, Terminals } from "./driver.js";
import { HABITS } from "./habits.js";
import { SpeedPlan } from "./speed-plan.js";

/** A driver waits this long at the start for the lamp to show a code. */
const WAIT_FOR_CODE_SECONDS: number = 10;
/** From creeping speed, the driver stops with the full brake this far before a red signal or a train. */
const STOP_METRES: number = 110;
/** Power stays on until this speed, so that moving off is never a rollaway. */
const MOVED_OFF_KMH: number = 4;
/** The time in which the driver means to make up missing speed. */
const CATCH_UP_SECONDS: number = 4;
/** The driver leaves the controller alone for this long after moving it, except to shut off. */
const NOTCH_SECONDS: number = 3;
/** Neither the controller nor the brake valve is worth moving for less than this. */
const NOTCH_SLACK: number = 0.95;
const LEAST_BRAKE: number = 0.1;

/** The drivers that a scenario can name. */
export class ScriptedDriver implements Driver {
  private readonly plan: SpeedPlan;
  private readonly handle: HandleRoutine;
  private readonly release: ReleaseRoutine = new ReleaseRoutine();
  private readonly surprise: SurpriseRoutine | undefined;
  private heldAtRedSeconds: number = 0;
  private heldBlock: number = 0;
  private notchedSeconds: number = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly scenario: Scenario,
    random: () => number,
  ) {
    this.plan = new SpeedPlan(scenario.config, HABITS[scenario.driver.style]);
    this.handle = new HandleRoutine(random);
    if (!HABITS[scenario.driver.style].seesSignals) this.surprise = new SurpriseRoutine(random);
  }

  drive(outlook: Outlook, terminals: Terminals, controls: Controls): void {
    const { route, block, seconds, train, unitHasMap } = outlook;
    const white = terminals.aspect === "white";
    this.handle.follow(seconds, terminals, controls);
    controls.uncodedButton = white && !unitHasMap && route.blocks[block].uncoded;
    const wantedKmh = this.plan.wantedKmh(outlook, terminals);
    if (this.release.follow(outlook, terminals, controls)) return;
    if (this.surprise?.follow(seconds, train.kmh > wantedKmh, terminals, controls)) return;
    if ((white && seconds < WAIT_FOR_CODE_SECONDS) || this.mustStop(outlook)) {
      controls.controller = 0;
      if (train.kmh !== 0 || controls.brake === 0) controls.brake = 1;
    } else if (terminals.whistle && this.isCaughtSpeeding(terminals)) {
      brakeFully(controls);
    } else {
      this.runAt(wantedKmh, train, seconds, controls);
    }
  }

  private isCaughtSpeeding({ speedKmh, permittedKmh }: Terminals): boolean {
    return HABITS[this.scenario.driver.style].heedsLimits && speedKmh > permittedKmh;
  }

  private mustStop({ route, signalling, train, block }: Outlook): boolean {
    const { style, passes_red_after_s = Number.POSITIVE_INFINITY } = this.scenario.driver;
    if (!HABITS[style].heedsLimits) return false;
    if (signalling.tailAheadMetres - train.metres < STOP_METRES && signalling.isOccupied(block)) return true;
    const atRed = signalling.aspectOf(block) === "red" && route.blocks[block].toMetres - train.metres < STOP_METRES;
    if (!atRed || block !== this.heldBlock) this.heldAtRedSeconds = 0;
    else if (train.kmh === 0) this.heldAtRedSeconds += GLANCE_SECONDS;
    this.heldBlock = block;
    return atRed && this.heldAtRedSeconds <= passes_red_after_s;
  }

  /** Sets the power or the brake that brings the train to a speed, allowing for gradient and resistance. */
  private runAt(wantedKmh: number, train: Train, seconds: number, controls: Controls): void {
    const kmh = Math.abs(train.kmh);
    const missing = (wantedKmh - train.kmh) / 3.6;
    const change = missing / (missing > 0 ? CATCH_UP_SECONDS : this.plan.leadSeconds);
    const force = change + resistance(kmh) + slope(train.gradient);
    const movingOff = train.kmh < MOVED_OFF_KMH && missing > 0;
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

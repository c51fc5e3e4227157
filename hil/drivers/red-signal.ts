// What a driver does at a red signal: stops short of it, asks the unit for leave to draw up or to pass (SPD-14), and
// perhaps changes the red lamp beyond it to white (LMP-6).
import type { Scenario } from "../scenarios/schema.js";
import { GLANCE_SECONDS } from "../tick.js";
import { Press } from "./desk-routines.js";
import type { Controls, Outlook, Terminals } from "./driver.js";

/** From creeping speed, the driver stops with the full brake this far before a red signal or a train. */
const STOP_METRES: number = 110;
/** A curve that ends at 0 is left for the full brake at this speed. */
const CRAWL_KMH: number = 5;
/** A driver whom that curve has stopped further off than this draws up. The unit allows it from within 500 m. */
const DRAW_UP_METRES: number = 160;
const LEAVE_METRES: number = 450;
/** The driver stands this long before asking for leave, and as long again before asking anew. */
const ASK_SECONDS: number = 4;
const RED_LAMP_SECONDS: number = 8;

export class RedSignalRoutine {
  /** The driver has asked for leave, and will creep on toward the signal. */
  hasLeave: boolean = false;

  private readonly buttons: Press = new Press();
  private block: number = 0;
  private stopping: boolean = false;
  private passing: boolean = false;
  private stoodSeconds: number = 0;
  private redLampSeconds: number = 0;

  constructor(private readonly scenario: Scenario) {}

  /** True while the train must stop or stand. */
  follow(outlook: Outlook, terminals: Terminals, wantedKmh: number, controls: Controls): boolean {
    const { signalling, train, block, seconds } = outlook;
    const red = signalling.aspectOf(block) === "red";
    if (!red || block !== this.block) this.stopping = this.passing = this.hasLeave = false;
    this.block = block;
    this.stoodSeconds = this.stopping && train.cabKmh === 0 ? this.stoodSeconds + GLANCE_SECONDS : 0;
    if (red) this.approach(outlook, wantedKmh);
    this.changeToWhite(seconds, terminals);
    if (this.buttons.isDown(seconds)) controls.whiteButton = controls.handle = true;
    return this.stopping || (signalling.isOccupied(block) && signalling.tailAheadMetres - train.metres < STOP_METRES);
  }

  private approach({ route, train, block, seconds }: Outlook, wantedKmh: number): void {
    const { passes_red_after_s = Number.POSITIVE_INFINITY } = this.scenario.driver;
    const needsLeave = this.scenario.config.limits.at_red === "stop";
    const metres = route.blocks[block].toMetres - train.metres;
    if (needsLeave && wantedKmh < CRAWL_KMH && !this.buttons.isDown(seconds)) this.stopping = true;
    if (metres < STOP_METRES && !this.passing) this.stopping = true;
    const far = metres > DRAW_UP_METRES;
    const waitSeconds = far ? ASK_SECONDS : Math.max(passes_red_after_s, needsLeave ? ASK_SECONDS : 0);
    if (this.stoodSeconds <= waitSeconds || metres > LEAVE_METRES) return;
    if (needsLeave) this.buttons.begin(seconds);
    this.hasLeave = true;
    this.passing = !far;
    this.stopping = false;
  }

  private changeToWhite(seconds: number, { aspect }: Terminals): void {
    if (aspect !== "red" || !this.scenario.driver.changes_red_to_white) this.redLampSeconds = seconds;
    if (seconds < this.redLampSeconds + RED_LAMP_SECONDS) return;
    this.buttons.begin(seconds);
    this.redLampSeconds = seconds;
  }
}

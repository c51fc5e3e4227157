// Getting a train under way when taking power is not enough: by gravity, with a banker, or on a bad rail.
import type { Scenario } from "../scenarios/schema.js";
import { NOTCHES } from "../train/train.js";
import { brakeFully, Press } from "./desk-routines.js";
import type { Controls, Outlook } from "./driver.js";
import { MOVED_OFF_KMH } from "./levers.js";

/** A train starts by itself on a fall of this many per mille. */
const ROLLING_GRADIENT: number = -4;
/** The button is pressed once the train and the handle are at rest. The driver takes power if nothing comes of it. */
const REST_SECONDS: number = 2;
const PATIENCE_SECONDS: number = 60;
/** A wheel that spins under a standing train is heard after this long, and the driver shuts off for as long. */
const SPIN_SECONDS: number = 2.5;

export class StartRoutine {
  private readonly button: Press = new Press();
  private busySeconds: number = 0;
  private releasedSeconds: number | undefined;
  private grippedSeconds: number = 0;
  private shutOffSeconds: number = Number.NEGATIVE_INFINITY;

  constructor(private readonly starts: Scenario["driver"]["starts"]) {}

  /** Called at every glance. `going`: the driver wants to run. True while the routine has the controls. */
  follow(outlook: Outlook, going: boolean, controls: Controls): boolean {
    const { seconds, train } = outlook;
    if (train.cabKmh !== 0 || controls.handle) this.busySeconds = seconds;
    if (!going || train.kmh >= MOVED_OFF_KMH) this.releasedSeconds = undefined;
    controls.banker = 0;
    const busy = going && (this.quietsSpin(outlook, controls) || this.startsUnpowered(outlook, controls));
    controls.whiteButton ||= this.button.isDown(seconds);
    return busy;
  }

  private quietsSpin({ seconds, train, axle }: Outlook, controls: Controls): boolean {
    if (axle.loose !== "spin") this.grippedSeconds = seconds;
    if (seconds > this.grippedSeconds + SPIN_SECONDS && train.kmh === 0) this.shutOffSeconds = seconds;
    if (seconds >= this.shutOffSeconds + SPIN_SECONDS) return false;
    brakeFully(controls);
    return true;
  }

  /** BRK-2: the white button tells the unit that the start to come is meant. */
  private startsUnpowered({ seconds, train }: Outlook, controls: Controls): boolean {
    if (this.releasedSeconds === undefined) {
      const possible = this.starts === "banker" || (this.starts === "gravity" && train.gradient <= ROLLING_GRADIENT);
      if (!possible || train.kmh !== 0 || controls.brake === 0) return false;
      if (seconds < this.busySeconds + REST_SECONDS) return true;
      this.button.begin(seconds);
      this.releasedSeconds = seconds;
    }
    if (seconds > this.releasedSeconds + PATIENCE_SECONDS) return false;
    controls.controller = 0;
    controls.brake = 0;
    if (this.starts === "banker") controls.banker = NOTCHES;
    return true;
  }
}

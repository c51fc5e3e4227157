// LMP-7: white means either that the code was lost, or that the line has none. The second allows line speed, so the
// unit believes it only from the map or from the driver's button, and gives it up when a code or a coded line returns.
import { Aspect } from "../layout";
import { Coding } from "../map/coding";
import { Location } from "../map/location";
import { LAMP_DELAY_MAX_SECONDS } from "../rules";
import { ticks } from "../units";
import { Lamps } from "./lamps";

export class Uncoded {
  /** White, on a line known to be uncoded. */
  on: bool = false;
  /** The button was taken on this tick. */
  taken: bool = false;

  /** The map began the state. When its stretch ends the cab may still be in it, and the lamp needs time to light. */
  private mapped: bool = false;
  private ending: bool = false;
  private metresToEnd: f64 = 0;
  private ticksToEnd: i32 = 0;

  /** `button`: it was pressed, in a mode and a block that allow it. */
  step(button: bool, lamps: Lamps, location: Location, stepMetres: f64): void {
    const white = lamps.remembered == Aspect.White;
    this.taken = button && white && location.coding != Coding.Coded;
    if (!white) this.on = false;
    else if (location.coding == Coding.Uncoded || this.taken) this.begin(location);
    else if (this.ending || location.coding == Coding.Coded) this.runOut(stepMetres);
  }

  private begin(location: Location): void {
    this.on = true;
    this.mapped = location.coding == Coding.Uncoded;
    this.ending = false;
    this.metresToEnd = location.position.errorMetres;
    this.ticksToEnd = ticks(LAMP_DELAY_MAX_SECONDS);
  }

  private runOut(stepMetres: f64): void {
    this.ending = true;
    this.metresToEnd -= abs(stepMetres);
    if (this.metresToEnd < 0) this.ticksToEnd--;
    this.on = this.on && this.mapped && this.ticksToEnd > 0;
  }
}

// SPD-14, with `limits.at_red: stop`: the curve to a red signal ends at 0, so the train stops short of it. The rules
// let a driver who has stopped go on at 20 km/h (724 §1030), and the white button with the handle asks for that.
// Two ways round the curve are closed here too: creeping too slowly for the whistle, and a signal that no map has.
import { Lamps } from "../lamps/lamps";
import { Aspect, Setting } from "../layout";
import { Location } from "../map/location";
import { enabled } from "../memory";
import { Odometer } from "../motion/odometer";
import { ROLLAWAY_METRES, SHORT_OF_SIGNAL_METRES, STOP_BEFORE_RED_METRES } from "../rules";
import { NONE } from "./restrictions";
import { SignalAhead } from "./signal-ahead";

export class StopAtRed {
  /** The signal that the train must stop at, or NONE. */
  stopMetres: f64 = NONE;
  /** The driver stands near enough to that signal to ask. */
  offered: bool = false;
  /** The driver may draw up to a red signal, and pass it. */
  granted: bool = false;
  /** The train is going past a red signal without that. */
  overrun: bool = false;

  private grantedMetres: f64 = 0;
  private creptMetres: f64 = 0;
  private metresSinceStop: f64 = NONE;

  step(asked: bool, signal: SignalAhead, odometer: Odometer, location: Location): void {
    const red = enabled(Setting.StopAtRed) && signal.aspect == Aspect.RedYellow;
    if (this.offered && asked && odometer.standstill) {
      this.granted = true;
      this.grantedMetres = this.stopMetres;
    }
    if (!red || this.grantedMetres <= location.passedMetres || !isNear(this.grantedMetres, location))
      this.granted = false;
    this.stopMetres = red ? signal.firstAfter(this.granted ? this.grantedMetres : -NONE, location) : NONE;
    this.offered = odometer.standstill && isNear(this.stopMetres, location);
  }

  /** `relieved`: the signal turned red too late to stop for, and the driver has yet to fail at braking (MAP-2). */
  watch(lamps: Lamps, signal: SignalAhead, odometer: Odometer, location: Location, relieved: bool): void {
    const close = this.stopMetres - location.position.frontMetres < SHORT_OF_SIGNAL_METRES / 2;
    this.creptMetres = close && !relieved ? max(0, this.creptMetres + odometer.stepMetres) : 0;
    this.metresSinceStop = odometer.standstill ? 0 : this.metresSinceStop + abs(odometer.stepMetres);

    const passed = lamps.previous == Aspect.RedYellow && lamps.aspect == Aspect.Red && signal.aspect == Aspect.White;
    const withoutStop = enabled(Setting.StopAtRed) && passed && this.metresSinceStop > STOP_BEFORE_RED_METRES;
    this.overrun = (withoutStop || this.creptMetres > ROLLAWAY_METRES) && odometer.signedKmh > 0;
  }
}

function isNear(signalMetres: f64, location: Location): bool {
  return signalMetres - location.position.frontMetres <= STOP_BEFORE_RED_METRES;
}

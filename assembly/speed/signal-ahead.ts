// The cab signal speaks of the signal ahead: yellow says that it must be passed slowly, and red-yellow that it is red.
// This file keeps which of the map's signals that is. When the code is lost, its last word stands (SPD-11).
import { Aspect } from "../layout";
import { Location } from "../map/location";
import { NONE } from "./restrictions";

export class SignalAhead {
  /** Yellow or red-yellow, or white when no signal is a target. */
  aspect: Aspect = Aspect.White;
  /** The furthest signal that it can mean. The nearest is the first that the train may not have passed. */
  lastMetres: f64 = 0;

  /** That signal, should the code end now. Red-yellow ends at its red signal, and says nothing of the one after. */
  private keptMetres: f64 = NONE;

  /** `kept`: the code was lost in this block. */
  step(lit: Aspect, kept: bool, location: Location): void {
    if (lit == Aspect.Yellow || lit == Aspect.RedYellow) {
      this.aspect = lit;
      this.lastMetres = location.nextSignalMetres();
      this.keptMetres = lit == Aspect.Yellow ? this.lastMetres : this.firstAfter(location.passedMetres, location);
    } else if (kept && this.keptMetres != NONE) {
      this.lastMetres = this.keptMetres;
    } else {
      this.aspect = Aspect.White;
    }
  }

  means(index: i32, location: Location): bool {
    const metres = location.spans.from(index);
    return location.isSignal(index) && metres > location.passedMetres && metres <= this.lastMetres;
  }

  /** The first signal beyond a place that it can mean, or NONE. */
  firstAfter(afterMetres: f64, location: Location): f64 {
    let firstMetres = NONE;
    for (let i = 0; i < location.spans.count; i++) {
      const metres = location.spans.from(i);
      if (metres > afterMetres && this.means(i, location)) firstMetres = min(firstMetres, metres);
    }
    return firstMetres;
  }
}

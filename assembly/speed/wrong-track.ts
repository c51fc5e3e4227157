import { Lamps } from "../lamps/lamps";
import { Aspect, Mode, Setting } from "../layout";
import { Location } from "../map/location";
import { setting } from "../memory";
import { LONGEST_BLOCK_METRES } from "../rules";

/** SPD-7, 724 §690.8: on the wrong track, the rest of the block in which red gave way to yellow or green. */
export class BlockAfterRed {
  private endMetres: f64 = 0;
  private inside: bool = false;

  /** One tick. The block ends at the map's next signal, at a joint told by the code, or after the longest block. */
  limitKmh(lamps: Lamps, mode: Mode, location: Location): f64 {
    const position = location.position;
    if (location.joints.found || position.lowMetres > this.endMetres) this.inside = false;
    if (lamps.wasRed && lamps.aspect >= Aspect.Yellow) {
      this.inside = true;
      this.endMetres = min(location.nextSignalMetres(), position.highMetres + LONGEST_BLOCK_METRES);
    }
    return this.inside && mode == Mode.WrongTrack ? setting(Setting.WrongTrackAfterRedKmh) : f64.MAX_VALUE;
  }
}

import { Lamps } from "../lamps/lamps";
import { Aspect, Mode, Setting } from "../layout";
import { setting } from "../memory";

/** SPD-1: 292/LG §15. */
function limitOfAspect(aspect: Aspect, uncoded: bool): f64 {
  if (aspect == Aspect.Green || uncoded) return setting(Setting.LineKmh);
  if (aspect == Aspect.Yellow) return setting(Setting.YellowKmh);
  if (aspect == Aspect.RedYellow) return setting(Setting.RedYellowKmh);
  if (aspect == Aspect.White) return setting(Setting.WhiteKmh);
  return setting(Setting.RedKmh);
}

/** The limit that the cab signal sets in a mode: SPD-1, SPD-6, SPD-7 and LMP-6. */
export function aspectLimitKmh(lamps: Lamps, mode: Mode): f64 {
  if (mode == Mode.Shunting) return setting(Setting.ShuntingKmh);
  const kmh = limitOfAspect(lamps.afterRed ? Aspect.Red : lamps.aspect, lamps.uncoded && !lamps.afterRed);
  if (mode != Mode.WrongTrack) return kmh;
  if (lamps.aspect == Aspect.Yellow) return min(kmh, setting(Setting.WrongTrackYellowKmh));
  if (lamps.aspect == Aspect.RedYellow) return min(kmh, setting(Setting.WrongTrackRedYellowKmh));
  return kmh;
}

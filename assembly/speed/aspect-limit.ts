// The limits that a lit lamp sets by itself, wherever the train is.
import { Aspect, Mode, Setting } from "../layout";
import { setting } from "../memory";
import { NONE } from "./restrictions";

/** SPD-1: 292/LG §15. */
export function aspectKmh(aspect: Aspect, uncoded: bool): f64 {
  if (aspect == Aspect.Green || uncoded) return NONE;
  if (aspect == Aspect.Yellow) return setting(Setting.YellowKmh);
  if (aspect == Aspect.RedYellow) return setting(Setting.RedYellowKmh);
  if (aspect == Aspect.White) return setting(Setting.WhiteKmh);
  return setting(Setting.RedKmh);
}

/** SPD-7: 724 §690.2, §690.3. */
export function wrongTrackKmh(aspect: Aspect, mode: Mode): f64 {
  if (mode != Mode.WrongTrack) return NONE;
  if (aspect == Aspect.Yellow) return setting(Setting.WrongTrackYellowKmh);
  if (aspect == Aspect.RedYellow) return setting(Setting.WrongTrackRedYellowKmh);
  return NONE;
}

import { Aspect } from "../layout";
import {
  FAST_ON_YELLOW_KMH,
  LONG_WINDOW_FROM_SECONDS,
  LONG_WINDOW_TO_SECONDS,
  SHORT_WINDOW_FROM_SECONDS,
  SHORT_WINDOW_TO_SECONDS,
  STATION_WINDOW_FROM_SECONDS,
  STATION_WINDOW_TO_SECONDS,
} from "../rules";

function within(from: f64, to: f64, share: f64): f64 {
  return from + (to - from) * share;
}

/** VIG-1, 292/LG §23: how long the driver may go unchecked. `share`, from 0 to 1, picks a time in the window. */
export function periodSeconds(aspect: Aspect, kmh: f64, inStation: bool, share: f64): f64 {
  if (aspect == Aspect.RedYellow && inStation) {
    return within(STATION_WINDOW_FROM_SECONDS, STATION_WINDOW_TO_SECONDS, share);
  }
  if (aspect == Aspect.RedYellow || aspect == Aspect.Red || (aspect == Aspect.Yellow && kmh > FAST_ON_YELLOW_KMH)) {
    return within(SHORT_WINDOW_FROM_SECONDS, SHORT_WINDOW_TO_SECONDS, share);
  }
  return within(LONG_WINDOW_FROM_SECONDS, LONG_WINDOW_TO_SECONDS, share);
}

/** VIG-3, 292/LG §22: the changes of aspect that need an answer at once. */
export function isStricter(from: Aspect, to: Aspect): bool {
  if (from == Aspect.Green) return to != Aspect.Green;
  if (from == Aspect.Yellow) return to != Aspect.Green && to != Aspect.Yellow;
  if (from == Aspect.White) return to == Aspect.Yellow || to == Aspect.RedYellow;
  return from == Aspect.RedYellow && to == Aspect.Red;
}

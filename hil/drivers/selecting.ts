// MAP-5: at a junction the unit goes straight on unless the driver has selected the other track.
import type { Controls, Outlook } from "./driver.js";

/** The driver selects a track this far ahead, so that the unit's curves look through the junction. */
const AHEAD_METRES: number = 5000;
/** The selector is left alone until the unit is running, and until the last junction is surely behind. */
const FIRST_SECONDS: number = 1;
const CLEAR_METRES: number = 150;

export function selectTrack({ route, train, seconds }: Outlook, controls: Controls): void {
  if (seconds < FIRST_SECONDS) return;
  const legs = route.legs.all;
  const here = route.legs.indexAt(train.metres);
  const next = legs.find(({ junction }, index) => junction && index > here);
  if (!next || next.fromMetres > train.metres + AHEAD_METRES) return;
  const clearMetres = Math.min(legs[here].fromMetres + CLEAR_METRES, (legs[here].fromMetres + next.fromMetres) / 2);
  if (!legs[here].junction || train.metres >= clearMetres) controls.track = next.track;
}

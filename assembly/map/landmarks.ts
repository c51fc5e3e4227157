// MAP-4, MAP-7: block joints held against the map's signals. A joint that one signal explains narrows the position.
// Joints that no signal explains, one after another, mean that the train is not where the unit believes.

import { PLACING_ERROR_METRES } from "./position";
import { Surroundings } from "./surroundings";

/** A signal that drops looks like a joint, and so can two in a row. */
const MOST_STRAYS: i32 = 2;
/** A stricter code and a new transmitter at one joint, or the short sections of a station's throat, count once. */
const STRAYS_APART_METRES: f64 = 500;
/** Where the map has no signal this near, it does not claim to know the blocks. */
const SIGNALLED_METRES: f64 = 3000;

export class Landmarks {
  private strays: i32 = 0;
  private nextStrayRunMetres: f64 = 0;

  get disagree(): bool {
    return this.strays > MOST_STRAYS;
  }

  forget(): void {
    this.strays = 0;
    this.nextStrayRunMetres = 0;
  }

  /** Takes the joint that was just found, if the train was running past. True if a signal explains it. */
  judge(around: Surroundings, inStation: bool): bool {
    const position = around.position;
    const spans = around.spans;
    const leastMetres = position.movedSince(around.joints.latestTicks);
    const mostMetres = position.movedSince(around.joints.earliestTicks);
    if (mostMetres <= leastMetres) return false;
    const slackMetres = PLACING_ERROR_METRES + position.doubtSince(around.joints.earliestTicks);
    let signalled = false;
    let possible = false;
    let matches = 0;
    let lowMetres: f64 = 0;
    let highMetres: f64 = 0;
    for (let i = 0; i < spans.count; i++) {
      if (!around.isSignal(i) || spans.isHeld(i)) continue;
      const low = spans.from(i) + leastMetres - slackMetres;
      const high = spans.from(i) + mostMetres + slackMetres;
      if (abs(spans.from(i) - position.metres) <= SIGNALLED_METRES) signalled = true;
      if (position.allows(low, high)) possible = true;
      if (low > position.highMetres || high < position.lowMetres || (matches > 0 && low == lowMetres)) continue;
      matches++;
      lowMetres = low;
      highMetres = high;
    }
    if (matches == 1) position.narrowTo(lowMetres, highMetres);
    if (possible) this.strays = 0;
    else if (signalled && around.onMap && !inStation && position.runMetres >= this.nextStrayRunMetres) this.strays++;
    else return false;
    this.nextStrayRunMetres = position.runMetres + STRAYS_APART_METRES;
    return possible;
  }
}

// MAP-4, MAP-7: where the cab is on the forward axis, and between which bounds. The wheels move the bounds and widen
// them. Joints and satellites narrow them.
//
//   rear      low      metres      high      front
//    ├─────────┼─────────●──────────┼──────────┤
//              └ if every joint was a true one ┘
//    └──────── if any one of them was not ─────┘
import { History } from "../history";
import { Setting } from "../layout";
import { setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { ticks } from "../units";

/** How well a start, a signal and its rail joint are placed. */
export const PLACING_ERROR_METRES: f64 = 15;
/** Past this the position is unknown: a curve that began ever earlier would in the end forbid the whole line. */
export const LARGEST_ERROR_METRES: f64 = 1000;
/** How far back the movement is remembered. */
export const MEMORY_SECONDS: f64 = 12;

export class Position {
  metres: f64 = 0;
  lowMetres: f64 = 0;
  highMetres: f64 = 0;
  /** By the wheels alone since the start: forwards, in either direction, and how wrong slips and gaps may have made it. */
  movedMetres: f64 = 0;
  runMetres: f64 = 0;
  doubtMetres: f64 = 0;

  /** How far behind and ahead of the bounds the cab may be if the last joint was none, but a signal that dropped. */
  private behindMetres: f64 = 0;
  private aheadMetres: f64 = 0;
  private readonly past: History = new History(ticks(MEMORY_SECONDS) + 1);
  private readonly pastDoubt: History = new History(ticks(MEMORY_SECONDS) + 1);

  /** The wider bounds, which no single joint can mislead. Limits and curves use these. */
  get rearMetres(): f64 {
    return this.lowMetres - this.behindMetres;
  }

  get frontMetres(): f64 {
    return this.highMetres + this.aheadMetres;
  }

  get errorMetres(): f64 {
    return max(this.frontMetres - this.metres, this.metres - this.rearMetres);
  }

  /** Forgets all that was known. */
  set(metres: f64, errorMetres: f64): void {
    this.metres = metres;
    this.lowMetres = metres - errorMetres;
    this.highMetres = metres + errorMetres;
    this.behindMetres = 0;
    this.aheadMetres = 0;
  }

  step(odometer: Odometer): void {
    const step = odometer.stepMetres;
    const growth = (abs(step) * setting(Setting.OdometryErrorPercent)) / 100;
    this.metres += step;
    // An unknown position keeps bounds just past the largest, so that what is measured from them still comes to an end.
    this.lowMetres = max(
      this.lowMetres + step - growth - odometer.shorterMetres,
      this.metres - LARGEST_ERROR_METRES - 1,
    );
    this.highMetres = min(
      this.highMetres + step + growth + odometer.furtherMetres,
      this.metres + LARGEST_ERROR_METRES + 1,
    );
    this.movedMetres += step;
    this.runMetres += abs(step);
    this.doubtMetres += max(odometer.furtherMetres, odometer.shorterMetres);
    this.past.push(this.movedMetres);
    this.pastDoubt.push(this.doubtMetres);
  }

  /** The movement forwards in the last `ticksAgo` ticks. */
  movedSince(ticksAgo: i32): f64 {
    return this.movedMetres - this.past.ago(ticksAgo);
  }

  /** By how much a slipping wheel may have made that wrong. */
  doubtSince(ticksAgo: i32): f64 {
    return this.doubtMetres - this.pastDoubt.ago(ticksAgo);
  }

  allows(lowMetres: f64, highMetres: f64): bool {
    return lowMetres <= this.frontMetres && highMetres >= this.rearMetres;
  }

  /** Takes in a joint's opinion, which overlaps the bounds. The position moves no further than it must. */
  narrowTo(lowMetres: f64, highMetres: f64): void {
    // Where the cab is if either this opinion or the earlier ones are right.
    const rearMetres = max(this.rearMetres, min(this.lowMetres, lowMetres));
    const frontMetres = min(this.frontMetres, max(this.highMetres, highMetres));
    this.lowMetres = max(this.lowMetres, lowMetres);
    this.highMetres = min(this.highMetres, highMetres);
    this.behindMetres = this.lowMetres - rearMetres;
    this.aheadMetres = frontMetres - this.highMetres;
    this.metres = min(this.highMetres, max(this.lowMetres, this.metres));
  }

  /**
   * Takes bounds that are proven, if they are narrower. They are taken whole: the overlap with the old ones would be
   * narrowest just when the two disagree.
   */
  confineTo(lowMetres: f64, highMetres: f64): void {
    if (highMetres - lowMetres >= this.frontMetres - this.rearMetres) return;
    this.set((lowMetres + highMetres) / 2, (highMetres - lowMetres) / 2);
  }

  /** Makes room for a second opinion that may be as good as the first. */
  widenTo(lowMetres: f64, highMetres: f64): void {
    this.lowMetres = min(this.rearMetres, lowMetres);
    this.highMetres = max(this.frontMetres, highMetres);
    this.behindMetres = 0;
    this.aheadMetres = 0;
  }
}

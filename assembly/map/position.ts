import { History } from "../history";
import { Setting } from "../layout";
import { setting } from "../memory";
import { Odometer } from "../motion/odometer";
import { ticks } from "../units";

/** How well a start, a signal and its rail joint are placed. */
export const PLACING_ERROR_METRES: f64 = 15;
/** Past this the margin stops growing: a curve that began ever earlier would in the end forbid the whole line. */
const LARGEST_ERROR_METRES: f64 = 1000;
/** How far back the movement is remembered. */
export const MEMORY_SECONDS: f64 = 12;

/** MAP-4: where the cab is on the forward axis, and between which bounds it is. */
export class Position {
  metres: f64 = 0;
  lowMetres: f64 = 0;
  highMetres: f64 = 0;

  /** How far behind and ahead of the bounds the cab may be if the last joint was none, but a signal that dropped. */
  private behindMetres: f64 = 0;
  private aheadMetres: f64 = 0;
  private readonly past: History = new History(ticks(MEMORY_SECONDS) + 1);
  private movedMetres: f64 = 0;

  start(): void {
    this.metres = setting(Setting.StartMetres) * setting(Setting.Direction);
    this.lowMetres = this.metres - PLACING_ERROR_METRES;
    this.highMetres = this.metres + PLACING_ERROR_METRES;
  }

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

  step(odometer: Odometer): void {
    const step = odometer.stepMetres;
    const growth = (abs(step) * setting(Setting.OdometryErrorPercent)) / 100 + odometer.stepDoubtMetres;
    this.metres += step;
    this.lowMetres = max(this.lowMetres + step - growth, this.metres - LARGEST_ERROR_METRES);
    this.highMetres = min(this.highMetres + step + growth, this.metres + LARGEST_ERROR_METRES);
    this.movedMetres += step;
    this.past.push(this.movedMetres);
  }

  /** The movement forwards in the last `ticksAgo` ticks. */
  movedSince(ticksAgo: i32): f64 {
    return this.movedMetres - this.past.ago(ticksAgo);
  }

  /** Takes in a second opinion that overlaps the bounds. The position moves no further than it must. */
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
}

// MAP-8: while a wheel slips, the position's error soon grows wider than a jump of the fixes, and the wheels can no
// longer tell that they jumped. But from one fix to the next the doubt is small. This file adds up such leaps.
import { Sighting } from "./sighting";

/** Two honest fixes, one after the other, differ by less than this. */
const LEAP_METRES: f64 = 25;

export class Leaps {
  /** How far the fixes have leapt since they were last believed, or last broke off. */
  metres: f64 = 0;

  private readonly last: Sighting = new Sighting();
  private unbroken: bool = false;

  forget(): void {
    this.metres = 0;
    this.unbroken = false;
  }

  /** True if this fix has leapt. */
  take(fix: Sighting): bool {
    const metres = fix.leadMetres - this.last.leadMetres;
    const leapt = this.unbroken && abs(metres) > LEAP_METRES + fix.doubtSince(this.last);
    if (leapt) this.metres += metres;
    this.last.blend(fix, 1);
    this.unbroken = true;
    return leapt;
  }
}

/** With no wheels at all, a leap still shows, as a step that is unlike the last. So does an outage on the move. */
export class Pace {
  /** The sum of those leaps. */
  leaptMetres: f64 = 0;

  private doubtMetres: f64 = 0;
  private begun: bool = false;
  private postMetres: f64 = 0;
  private stepMetres: f64 = 0;

  take(postMetres: f64): void {
    const metres = this.begun ? postMetres - this.postMetres - this.stepMetres : 0;
    if (abs(metres) > LEAP_METRES) this.leaptMetres += metres;
    else this.stepMetres += metres;
    this.postMetres = postMetres;
    this.begun = true;
  }

  /** Gripping wheels bear the fixes out again. Returns the leaps that a slip since the last time may have hidden from them. */
  settle(doubtMetres: f64): f64 {
    const metres = doubtMetres - this.doubtMetres > LEAP_METRES ? abs(this.leaptMetres) : 0;
    this.leaptMetres = 0;
    this.doubtMetres = doubtMetres;
    return metres;
  }
}

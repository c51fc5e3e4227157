/** Where the satellites put the cab at one moment, beside what the wheels had counted by then. */
export class Sighting {
  /** The satellites' place on the axis, less the wheels' distance. While the two agree, it hardly changes. */
  leadMetres: f64 = 0;
  /** As in Position. */
  movedMetres: f64 = 0;
  runMetres: f64 = 0;
  doubtMetres: f64 = 0;
  /** How far the train can have run, forwards, between the fix and its arrival. */
  lateMetres: f64 = 0;
  /** How wrong an honest fix can be. */
  errorMetres: f64 = 0;

  /** Moves this share of the way to another. A share of 1 copies it. */
  blend(other: Sighting, share: f64): void {
    this.leadMetres += (other.leadMetres - this.leadMetres) * share;
    this.movedMetres += (other.movedMetres - this.movedMetres) * share;
    this.runMetres += (other.runMetres - this.runMetres) * share;
    this.doubtMetres += (other.doubtMetres - this.doubtMetres) * share;
    this.lateMetres += (other.lateMetres - this.lateMetres) * share;
    this.errorMetres += (other.errorMetres - this.errorMetres) * share;
  }

  /** By how much slips, and a change of speed under a late receiver, may have changed the lead since an earlier one. */
  doubtSince(earlier: Sighting): f64 {
    return this.doubtMetres - earlier.doubtMetres + abs(this.lateMetres - earlier.lateMetres);
  }
}

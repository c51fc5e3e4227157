// MAP-8: with no position there is no route to lay a fix on. The fix's own track then stands in for the axis, and the
// first metres of movement tell which way its kilometres run.

const TELLING_METRES: f64 = 20;

export class Bearing {
  track: i32 = -1;
  /** 1 if forwards is toward higher kilometres, -1 if toward lower, and 0 until that is seen. */
  direction: i32 = 0;

  private firstPostMetres: f64 = 0;
  private firstMovedMetres: f64 = 0;

  forget(): void {
    this.track = -1;
    this.direction = 0;
  }

  /** Takes a fix, and the wheels' distance at its time. */
  take(track: i32, postMetres: f64, movedMetres: f64): void {
    if (track != this.track) {
      this.track = track;
      this.direction = 0;
      this.firstPostMetres = postMetres;
      this.firstMovedMetres = movedMetres;
    }
    const moved = movedMetres - this.firstMovedMetres;
    if (this.direction != 0 || abs(moved) < TELLING_METRES) return;
    this.direction = (postMetres - this.firstPostMetres) * moved < 0 ? -1 : 1;
  }
}

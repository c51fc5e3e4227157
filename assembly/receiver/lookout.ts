// Watches one carrier through one size of window, so that each cycle is found once, and at its best.
import { Cycle } from "./cycle";
import { CycleFinder } from "./finder";
import { NEVER } from "./run";
import { Trace } from "./trace";

/** A window that comes too early can make a rough cycle of part of a clean one. The right window comes within this. */
const WAIT_SECONDS: f64 = 0.45;

export class Lookout {
  /** The cycle that was found last. */
  cycle: Cycle = new Cycle();
  /** The last edge of what has been given out. Nothing that begins before it is looked at. */
  edgeSeconds: f64 = NEVER;

  private waiting: bool = false;
  private dueSeconds: f64 = NEVER;

  constructor(readonly size: i32) {}

  /** Searches the window that starts at `startSeconds`. Returns whether `cycle` is now to be counted. */
  look(finder: CycleFinder, window: Trace, startSeconds: f64): bool {
    if (startSeconds < this.edgeSeconds) {
      this.waiting = false;
      return false;
    }
    if (finder.find(window, this.size, startSeconds, this.waiting)) {
      this.cycle = finder.exchange(this.cycle);
      this.waiting = true;
      this.dueSeconds = startSeconds + (this.cycle.clean ? 0 : WAIT_SECONDS);
    }
    if (!this.waiting || startSeconds < this.dueSeconds) return false;
    this.waiting = false;
    this.edgeSeconds = this.cycle.endSeconds;
    return true;
  }
}

// A recording counts time in the board's ticks, and people ask what happened at a time by the computer's clock.
// That clock can be set at any moment, and the board's may run up to 1 % off. This file keeps the two together.
import { TICKS_PER_SECOND } from "./block.js";
import type { TripHeader } from "./trip.js";

/** A smaller change of the wall clock is drift. */
const JUMP_MS: number = 2000;
/** A clock that shows less has lost its time. */
const EARLIEST_MS: number = Date.UTC(2020, 0);

/** Drift is noted whenever it has grown by this much. */
const DRIFT_STEP_MS: number = 250;
/** Drift is measured over this long, and a reader spreads each step of it over this long, so that time never turns back. */
const DRIFT_SECONDS: number = 5;

/** REC-8: the time by the computer's clock at `t` seconds of a trip, in ms since 1970. */
export function timeAt({ startMs, drift = [] }: Pick<TripHeader, "startMs" | "drift">, t: number): number {
  let [next, high] = [0, drift.length];
  while (next < high) {
    const middle = (next + high) >> 1;
    if (drift[middle].t <= t) next = middle + 1;
    else high = middle;
  }
  const [before = { t: 0, ms: 0 }, after] = [drift[next - 1], drift[next]];
  const share = after ? Math.max(0, 1 - (after.t - t) / Math.min(DRIFT_SECONDS, after.t - before.t)) : 0;
  return startMs + Math.round(t * 1000 + before.ms + (share > 0 ? share * (after.ms - before.ms) : 0));
}

/** The times that a recording can hold: those with a four-digit year, with room for the longest trip. */
export function withinCalendar(ms: number): number {
  return Math.min(Math.max(Math.round(ms), 0), Date.UTC(9000, 0));
}

/**
 * REC-6: dates the first tick by the wall clock, watched against the monotonic one. A correction dates the whole trip
 * anew, so that order and durations stay as the ticks counted them.
 */
export class StartClock {
  startMs: number;
  /** As last noted. */
  driftMs: number = 0;
  private readonly firstTickAt: number = performance.now();
  private readingMs: number;
  private window: { endsAt: number; leastMs: number } | undefined;

  constructor() {
    this.readingMs = Date.now();
    this.startMs = withinCalendar(this.readingMs);
  }

  /** By how many ms the wall clock has jumped since the last jump, or 0. */
  check(): number {
    const readingMs = withinCalendar(Date.now() - (performance.now() - this.firstTickAt));
    const jumpMs = readingMs - withinCalendar(this.readingMs);
    if (Math.abs(jumpMs) < JUMP_MS) return 0;
    this.readingMs = readingMs;
    if (readingMs >= EARLIEST_MS || this.startMs < EARLIEST_MS) this.startMs = readingMs;
    return jumpMs;
  }

  /**
   * Call it after `check`, about once a second, with the ticks done. True if `driftMs` has changed. A tick may be run
   * late but never early, so the least lag over a few seconds is the drift, and a stall of the computer is none.
   */
  followTicks(ticks: number): boolean {
    const lagMs = Date.now() - this.readingMs - (1000 * (ticks - 1)) / TICKS_PER_SECOND;
    this.window ??= { endsAt: performance.now() + 1000 * DRIFT_SECONDS, leastMs: lagMs };
    const leastMs = Math.min(this.window.leastMs, lagMs);
    this.window = performance.now() < this.window.endsAt ? { ...this.window, leastMs } : undefined;
    if (this.window || Math.abs(leastMs - this.driftMs) < DRIFT_STEP_MS) return false;
    this.driftMs = Math.round(leastMs);
    return true;
  }
}

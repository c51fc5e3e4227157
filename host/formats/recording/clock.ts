/** A smaller change of the wall clock is drift. */
const JUMP_MS: number = 2000;
/** A clock that shows less has lost its time. */
const EARLIEST_MS: number = Date.UTC(2020, 0);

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
  private readonly firstTickAt: number = performance.now();
  private readingMs: number;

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
}

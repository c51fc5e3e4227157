// MAP-8: fixes from a receiver that talks in real time. Two things differ from a log. A receiver that babbles must not
// use up the time of a tick, so only so many bytes a second are read. And a fix can queue behind other sentences, so its
// age is measured against the quickest that have come lately.
import { msBetween, NmeaReader, type SatelliteFix, type TimedFix } from "./nmea.js";

/** More than 115,200 baud can carry. */
const MOST_BYTES_A_SECOND: number = 12_000;
/** The receiver's clock and the computer's may drift apart by this share. */
const CLOCK_DRIFT: number = 0.001;
/** A fix that seems later than this shows that the receiver's time has jumped. */
const LONGEST_QUEUE_MS: number = 5000;

export class LiveFixes {
  private readonly reader: NmeaReader = new NmeaReader();
  private countedSinceMs: number = Number.NEGATIVE_INFINITY;
  private countedBytes: number = 0;
  private last: { dayMs: number; atMs: number; queuedMs: number } | undefined;
  private waiting: { fix: SatelliteFix; takenMs: number } | undefined;

  /** Takes bytes from the port. `nowMs` is a monotonic clock's reading. */
  hear(bytes: Uint8Array, nowMs: number = performance.now()): void {
    if (nowMs - this.countedSinceMs >= 1000) {
      this.countedSinceMs = nowMs;
      this.countedBytes = 0;
    }
    this.countedBytes += bytes.length;
    if (this.countedBytes > MOST_BYTES_A_SECOND) return;
    for (const fix of this.reader.read(Buffer.from(bytes).toString("latin1"))) {
      this.waiting = { fix, takenMs: nowMs - this.queuedMs(fix, nowMs) };
    }
  }

  /** Before each tick: hands over the newest fix, if there is one. */
  advance(inputs: { fix?: SatelliteFix }, nowMs: number = performance.now()): void {
    if (!this.waiting) return;
    const { lat, lon, dilution } = this.waiting.fix;
    inputs.fix = { lat, lon, dilution, ageSeconds: (nowMs - this.waiting.takenMs) / 1000 };
    this.waiting = undefined;
  }

  /** How much longer this fix took to come than the quickest did. */
  private queuedMs({ dayMs }: TimedFix, nowMs: number): number {
    if (dayMs === undefined) return 0;
    const { last } = this;
    const ms = last ? last.queuedMs + (nowMs - last.atMs) * (1 - CLOCK_DRIFT) - msBetween(last.dayMs, dayMs) : 0;
    const queuedMs = ms > 0 && ms <= LONGEST_QUEUE_MS ? ms : 0;
    this.last = { dayMs, atMs: nowMs, queuedMs };
    return queuedMs;
  }
}

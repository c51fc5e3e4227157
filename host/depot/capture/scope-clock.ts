// The time column of a capture. Samples must be evenly spaced, give or take the rounding of the printed times.
import type { InputError } from "../../formats/errors.js";
import { errorAt } from "../../formats/text/source.js";

export interface TimeStamp {
  line: number;
  /** In the column's own unit, and as it was written. */
  time: number;
  text: string;
}

/** How far a time may be from its place, in steps. A missing row puts it a whole step away. */
const JITTER_STEPS: number = 0.4;
/** From one row to the next, this many steps are a missing row. */
const GAP_STEPS: number = 1.98;
/** The expected time follows the real one over this many rows, which absorbs the error of the fitted step. */
const TRACKING_ROWS: number = 256;
/** Times printed more coarsely than this say too little about the rate. */
const COARSEST_SECONDS: number = 0.02;
/** Some oscilloscopes keep time in 32-bit floats. */
const FLOAT32_ERROR: number = 1.2e-7;
const LARGEST_FLOAT32_ERROR_SECONDS: number = 1e-4;

export class ScopeClock {
  /** From one row to the next, in the column's unit. */
  readonly step: number;

  private expected: number;
  private last: TimeStamp;

  /** Fits a straight line through the first rows, of which there are at least two, and checks them against it. */
  constructor(
    first: readonly TimeStamp[],
    private readonly unitSeconds: number,
    private readonly source: string,
    /** The value of the last digit of a time as it was written. */
    private readonly lastDigit: (text: string) => number,
  ) {
    const count = first.length;
    const middle = (count - 1) / 2;
    const origin = first[0].time;
    const mean = first.reduce((sum, { time }) => sum + (time - origin), 0) / count;
    const moment = first.reduce((sum, { time }, row) => sum + (time - origin) * (row - middle), 0);
    this.step = (12 * moment) / (count * (count * count - 1));
    this.expected = origin + mean - middle * this.step;
    this.last = first[0];
    if (this.step > 0 && first.every((stamp) => this.accepts(stamp))) return;

    // One jump bends the whole line, so the row to blame is the one with the oddest step.
    const steps = first.slice(1).map(({ time }, row) => time - first[row].time);
    const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
    const oddness = steps.map((step) => (step < 0 ? Number.POSITIVE_INFINITY : Math.abs(step - usual)));
    const row = oddness.indexOf(oddness.reduce((a, b) => Math.max(a, b)));
    throw this.uneven(first[row], first[row + 1]);
  }

  /** Checks the next row after the first ones. */
  check(stamp: TimeStamp): void {
    if (!this.accepts(stamp)) throw this.uneven(this.last, stamp);
  }

  private accepts(stamp: TimeStamp): boolean {
    const error = stamp.time - this.expected;
    const excess = Math.abs(error) - JITTER_STEPS * this.step;
    if (stamp.time < this.last.time || (excess > 0 && excess > this.rounding(stamp))) return false;
    if (this.leavesGap(stamp)) return false;
    this.expected += this.step + error / TRACKING_ROWS;
    this.last = stamp;
    return true;
  }

  /** One missing row bends the fitted line towards itself, and can pass for rounding. Its step still shows it. */
  private leavesGap(stamp: TimeStamp): boolean {
    const excess = stamp.time - this.last.time - GAP_STEPS * this.step;
    if (excess <= 0) return false;
    const digit = Math.min(this.digit(stamp), this.digit(this.last));
    return excess > this.floatError(stamp) + (digit > 1.01 * this.step ? digit : 0);
  }

  private rounding(stamp: TimeStamp): number {
    const digit = this.digit(stamp);
    return this.floatError(stamp) + (digit > 1.01 * this.step ? digit : digit / 2);
  }

  private digit({ text }: TimeStamp): number {
    return Math.min(this.lastDigit(text), COARSEST_SECONDS / this.unitSeconds);
  }

  private floatError({ time }: TimeStamp): number {
    return Math.min(Math.abs(time) * FLOAT32_ERROR, LARGEST_FLOAT32_ERROR_SECONDS / this.unitSeconds);
  }

  private uneven(before: TimeStamp, { line, time, text }: TimeStamp): InputError {
    const cause = time < before.time ? "time runs backwards" : "the samples are not evenly spaced in time";
    const step = `from ${before.text.slice(0, 30)} to ${text.slice(0, 30)}`;
    return errorAt(this.source, line, `${cause}, ${step}. Export one unbroken capture, in order, with all its digits.`);
  }
}

// A cycle is read from a window: a stretch of one carrier's trace that holds its pulses and some of its gaps. One sudden
// event in it, such as a tone that switches on or a joint, would spoil the reading. So a window can have a blind spot,
// a few samples whose whitened values count for nothing.
import { Code } from "../layout";
import { put, Trace } from "./trace";

/** How many samples the whitener looks back. So many before a window are read too. */
export const ORDER: i32 = 4;
/** A sudden event reaches over two samples, and stays in the whitener's sight for ORDER more. */
const BLIND_SAMPLES: i32 = ORDER + 2;

export class Window {
  trace: Trace = 0;
  count: i32 = 0;
  startSeconds: f64 = 0;
  /** DEC-3: how far this carrier may be off, in turns a sample. */
  mostTurns: f32 = 0;
  /** The most power that the other carriers could have spilt onto this one. */
  spillPower: f32 = 0;
  /** The most that a pulse here could owe to clipping, if 25 Hz has no code of its own. */
  harmonicPower: f32 = 0;
  /** The most permissive code on another carrier. Its edges may have bent this one's. */
  besideCode: Code = Code.None;
  /** The level of the run that holds the lamp, if it has foretold a cycle here, or 0. */
  foretoldAmps: f32 = 0;
  /** The blind spot: from this sample up to that one. */
  blindFrom: i32 = 0;
  blindTo: i32 = 0;

  /** How often a fit has been measured here since this was last cleared. That is what takes the time. */
  work: i32 = 0;

  get hasBlindSpot(): bool {
    return this.blindTo > this.blindFrom;
  }

  /** The samples that count. The whitener learns ORDER numbers from them, which uses up as many. */
  get freeSamples(): i32 {
    return this.count - (this.blindTo - this.blindFrom) - ORDER;
  }

  open(trace: Trace, count: i32): void {
    this.trace = trace;
    this.count = count;
    this.blindFrom = 0;
    this.blindTo = 0;
  }

  /** Turns a blind eye to an event that begins at `sample`. */
  overlook(sample: i32): void {
    this.blindFrom = max(0, sample);
    this.blindTo = min(this.count, sample + BLIND_SAMPLES);
  }

  /** Whether an edge at this position reaches into the blind spot. */
  hides(edge: f32): bool {
    return edge > <f32>(this.blindFrom - 1) && edge < <f32>this.blindTo;
  }

  /** Zeroes the blind spot of a whitened trace. */
  blank(white: Trace): void {
    for (let n = this.blindFrom; n < this.blindTo; n++) put(white, n, 0, 0);
  }
}

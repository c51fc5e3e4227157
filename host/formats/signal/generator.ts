// A code transmitter: keys a carrier on and off by the table of codes, with the faults of timing that DEC-3 allows.
import type { TransmitterName } from "../names.js";
import { CYCLE_MS, cycleSeconds, type SentCode } from "./codes.js";
import { COIL_RATE_HZ, Tone } from "./tone.js";

/** An edge this close to a sample is on it, whatever the rounding. */
const EDGE_SAMPLES: number = 1e-4;
/** A lagging edge this close to its goal has reached it. */
const SETTLED: number = 1e-9;

/** A code transmitter. Every field may change between two calls, and takes effect at once, in the running cycle. */
export class CodeGenerator {
  code: SentCode = "none";
  transmitter: TransmitterName = "kpt-5";
  carrierHz: number = 25;
  /** RMS, during a pulse. */
  amps: number = 2;
  /** The place of the next sample in the cycle, from 0 up to 1. */
  cyclePosition: number = 0;
  /** The carrier's phase, from 0 up to 1. It runs on through the gaps. */
  phaseTurns: number = 0;
  /** 1.02 is a transmitter that runs 2 % slow. */
  cycleScale: number = 1;
  /** Each pulse is this much longer, at the cost of its gap. */
  stretchSeconds: number = 0;
  /** The first pulse of a cycle is this much longer still, at the cost of its gap. */
  firstStretchSeconds: number = 0;
  /** The time constant with which a pulse rises and dies, as behind a tuned filter. */
  lagSeconds: number = 0;

  private readonly carrier: Tone;
  /** The share of `amps` that flowed at the last sample. */
  private level: number = 0;
  private unkeyed: Float64Array = new Float64Array(0);

  constructor(readonly rateHz: number = COIL_RATE_HZ) {
    this.carrier = new Tone(this.carrierHz, this.amps, rateHz);
  }

  /** Adds the next samples to `signal`, in amperes. */
  addTo(signal: Float64Array): void {
    const { carrier } = this;
    carrier.hz = this.carrierHz;
    carrier.amps = this.amps;
    carrier.phaseTurns = this.phaseTurns;
    const lengthsMs = CYCLE_MS[this.transmitter][this.code];
    const samplesPerMs = (this.rateHz * this.cycleScale) / 1000;
    const cycleSamples = cycleSeconds(this.transmitter) * this.rateHz * this.cycleScale;
    const stretchSamples = this.code === "none" ? 0 : this.stretchSeconds * this.rateHz;
    const firstSamples = this.code === "none" ? 0 : this.firstStretchSeconds * this.rateHz;

    // Edges are counted in samples from the start of `signal`, so those of the running cycle may lie before it.
    let edge = -this.cyclePosition * cycleSamples;
    for (let part = 0, at = 0; at < signal.length; part = (part + 1) % lengthsMs.length) {
      const pulse = part % 2 === 0;
      const extraSamples = stretchSamples + (part < 2 ? firstSamples : 0);
      edge += lengthsMs[part] * samplesPerMs + (pulse ? extraSamples : -extraSamples);
      const to = Math.min(signal.length, Math.ceil(edge - EDGE_SAMPLES));
      if (to <= at) continue;
      if (this.lagSeconds > 0) this.addLagging(signal, at, to, pulse ? 1 : 0);
      else if (pulse) carrier.addTo(signal, at, to);
      else carrier.skip(to - at);
      if (this.lagSeconds <= 0) this.level = pulse ? 1 : 0;
      at = to;
    }
    this.cyclePosition = (this.cyclePosition + signal.length / cycleSamples) % 1;
    this.phaseTurns = carrier.phaseTurns;
  }

  /** Adds the carrier at a level that closes in on `goal`. */
  private addLagging(signal: Float64Array, from: number, to: number, goal: number): void {
    if (this.unkeyed.length < signal.length) this.unkeyed = new Float64Array(signal.length);
    const { unkeyed } = this;
    this.carrier.addTo(unkeyed.fill(0, from, to), from, to);
    const kept = Math.exp(-1 / (this.lagSeconds * this.rateHz));
    let short = goal - this.level;
    for (let at = from; at < to; at++) {
      short *= kept;
      signal[at] += (goal - short) * unkeyed[at];
    }
    this.level = Math.abs(short) < SETTLED ? goal : goal - short;
  }
}

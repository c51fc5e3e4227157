import type { TransmitterName } from "../names.js";
import { CYCLE_MS, cycleSeconds, type SentCode } from "./codes.js";
import { COIL_RATE_HZ, Tone } from "./tone.js";

/** An edge this close to a sample is on it, whatever the rounding. */
const EDGE_SAMPLES: number = 1e-4;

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

  private readonly carrier: Tone;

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

    // Edges are counted in samples from the start of `signal`, so those of the running cycle may lie before it.
    let edge = -this.cyclePosition * cycleSamples;
    for (let part = 0, at = 0; at < signal.length; part = (part + 1) % lengthsMs.length) {
      const pulse = part % 2 === 0;
      edge += lengthsMs[part] * samplesPerMs + (pulse ? stretchSamples : -stretchSamples);
      const to = Math.min(signal.length, Math.ceil(edge - EDGE_SAMPLES));
      if (to <= at) continue;
      if (pulse) carrier.addTo(signal, at, to);
      else carrier.skip(to - at);
      at = to;
    }
    this.cyclePosition = (this.cyclePosition + signal.length / cycleSamples) % 1;
    this.phaseTurns = carrier.phaseTurns;
  }
}

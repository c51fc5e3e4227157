import { Size } from "../../assembly/layout.js";
import { Tone } from "../../host/formats/signal/tone.js";
import type { ActiveFaults } from "../scenarios/faults.js";

const SAMPLES_PER_SECOND: number = Size.SamplesPerTick * Size.TicksPerSecond;
const MAINS_HZ: number = 50;
/** How far above the carrier a tone lies when its fault names no frequency. */
const TONE_OFFSET_HZ: number = 2;
/** What is left of an impulse after a millisecond: it dies away in about 25 ms. */
const IMPULSE_DECAY: number = 0.88;
/** The span of evenly spread noise with an RMS of 1. */
const NOISE_SPAN: number = Math.sqrt(12);

/** Something that recurs, each time after 0.5 to 1.5 of its mean period. */
class Recurrence {
  private samplesLeft: number = 0;

  constructor(private readonly random: () => number) {}

  /** Counts one sample. */
  isDue(meanSeconds: number): boolean {
    if (this.samplesLeft-- > 0) return false;
    this.samplesLeft = meanSeconds * SAMPLES_PER_SECOND * (0.5 + this.random());
    return true;
  }
}

/** All that happens to a code between its transmitter and the coils. */
export class Interference {
  private readonly tone: Tone = new Tone(MAINS_HZ, 0);
  private readonly mains: Tone = new Tone(MAINS_HZ, 0);
  private readonly impulses: Recurrence;
  private readonly dropouts: Recurrence;
  private impulseAmps: number = 0;
  private dropoutSamples: number = 0;

  constructor(
    private readonly noiseAmps: number,
    private readonly random: () => number,
  ) {
    this.impulses = new Recurrence(random);
    this.dropouts = new Recurrence(random);
    this.tone.phaseTurns = random();
    this.mains.phaseTurns = random();
  }

  /** Changes one tick of the code's current, in amperes, into what the coils pick up. */
  disturb(amps: Float64Array, carrierHz: number, { dropouts, impulses, tone, mains }: ActiveFaults): void {
    if (dropouts) this.dropOut(amps, dropouts.every_s, dropouts.length_ms);
    if (impulses) this.addImpulses(amps, impulses.every_s, impulses.amps);
    if (tone) {
      this.tone.hz = tone.hz ?? carrierHz + TONE_OFFSET_HZ;
      this.tone.amps = tone.amps;
      this.tone.addTo(amps);
    }
    if (mains) {
      this.mains.amps = mains.amps;
      this.mains.addTo(amps);
    }
    const span = this.noiseAmps * NOISE_SPAN;
    for (let i = 0; i < amps.length; i++) amps[i] += (this.random() - 0.5) * span;
  }

  private dropOut(amps: Float64Array, everySeconds: number, lengthMs: number): void {
    for (let i = 0; i < amps.length; i++) {
      if (this.dropouts.isDue(everySeconds)) this.dropoutSamples = (lengthMs * SAMPLES_PER_SECOND) / 1000;
      if (this.dropoutSamples-- > 0) amps[i] = 0;
    }
  }

  /** The coils pass the ends of magnetised rails. */
  private addImpulses(amps: Float64Array, everySeconds: number, peakAmps: number): void {
    for (let i = 0; i < amps.length; i++) {
      if (this.impulses.isDue(everySeconds)) this.impulseAmps = this.random() < 0.5 ? peakAmps : -peakAmps;
      amps[i] += this.impulseAmps;
      this.impulseAmps *= IMPULSE_DECAY;
    }
  }
}

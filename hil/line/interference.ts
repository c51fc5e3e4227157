import { Size } from "../../assembly/layout.js";
import { BandNoise, FlickeringMains, WanderingTone } from "../../host/formats/signal/interference.js";
import { CoilBounce, Joints } from "../../host/formats/signal/pickup.js";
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
  private readonly flickeringMains: FlickeringMains = new FlickeringMains(0);
  private readonly bounce: CoilBounce = new CoilBounce(0);
  private readonly joints: Joints;
  // These draw random numbers as they are made, so a trip without them does not make them.
  private wanderingTone: WanderingTone | undefined;
  private bandNoise: BandNoise | undefined;
  private impulseAmps: number = 0;
  private dropoutSamples: number = 0;

  constructor(
    private readonly noiseAmps: number,
    private readonly random: () => number,
  ) {
    this.impulses = new Recurrence(random);
    this.dropouts = new Recurrence(random);
    this.joints = new Joints(random);
    this.tone.phaseTurns = random();
    this.mains.phaseTurns = random();
  }

  /** Changes one tick of the code's current, in amperes, into what the coils pick up. */
  disturb(amps: Float64Array, carrierHz: number, faults: ActiveFaults): void {
    const { dropouts, joints, impulses, tone, mains, bounce } = faults;
    if (dropouts) this.dropOut(amps, dropouts.every_s, dropouts.length_ms);
    if (joints) this.joints.applyTo(amps);
    if (impulses) this.addImpulses(amps, impulses.every_s, impulses.amps);
    if (tone) this.addTone(amps, tone.hz ?? carrierHz + TONE_OFFSET_HZ, tone.amps, tone.wanders);
    if (mains) this.addMains(amps, mains);
    if (faults["band-noise"]) this.addBandNoise(amps, carrierHz, faults["band-noise"].amps);
    if (bounce) {
      this.bounce.depth = bounce.percent / 100;
      this.bounce.hz = bounce.hz;
      this.bounce.applyTo(amps);
    }
    const span = this.noiseAmps * NOISE_SPAN;
    for (let i = 0; i < amps.length; i++) amps[i] += (this.random() - 0.5) * span;
  }

  private addTone(amps: Float64Array, hz: number, toneAmps: number, wanders: boolean): void {
    if (wanders) this.wanderingTone ??= new WanderingTone(hz, toneAmps, this.random);
    const tone = (wanders && this.wanderingTone) || this.tone;
    tone.hz = hz;
    tone.amps = toneAmps;
    tone.addTo(amps);
  }

  private addMains(amps: Float64Array, fault: NonNullable<ActiveFaults["mains"]>): void {
    const mains = fault.flicker_percent > 0 ? this.flickeringMains : this.mains;
    this.flickeringMains.flicker = fault.flicker_percent / 100;
    this.flickeringMains.flickerHz = fault.flicker_hz;
    mains.amps = fault.amps;
    mains.addTo(amps);
  }

  private addBandNoise(amps: Float64Array, carrierHz: number, noiseAmps: number): void {
    this.bandNoise ??= new BandNoise(carrierHz, noiseAmps, this.random);
    this.bandNoise.hz = carrierHz;
    this.bandNoise.amps = noiseAmps;
    this.bandNoise.addTo(amps);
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

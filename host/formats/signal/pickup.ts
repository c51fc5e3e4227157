// What a moving train does to the current that its coils pick up (DEC-9): it passes joints, and its coils bounce. Each
// scales the next samples of a signal in place. The signal may be cut into pieces of any length, and every public field
// may change between two pieces.
import { COIL_RATE_HZ } from "./tone.js";

/**
 * The insulated joints of a station track, whose short sections share one transmitter. At each the code is gone while
 * the joint lies between the coils and the first axle, and comes back with its phase turned over. Apply it to the code
 * alone, before any interference is added.
 */
export class Joints {
  /** The time from one joint to the next is drawn between these two. */
  minSeconds: number = 2;
  maxSeconds: number = 5;
  /** 1.5 m from coil to axle, at 54 km/h. */
  silentSeconds: number = 0.1;

  private sign: number = 1;
  /** Undefined until the first joint is drawn. */
  private samplesToJoint: number | undefined;
  private silentSamples: number = 0;

  constructor(
    private readonly random: () => number,
    readonly rateHz: number = COIL_RATE_HZ,
  ) {}

  applyTo(signal: Float64Array): void {
    let left = this.samplesToJoint ?? this.drawSection();
    for (let at = 0; at < signal.length; at++) {
      if (left-- <= 0) {
        left = this.drawSection();
        this.sign = -this.sign;
        this.silentSamples = Math.round(this.silentSeconds * this.rateHz);
      }
      if (this.silentSamples > 0) {
        this.silentSamples--;
        signal[at] = 0;
      } else signal[at] *= this.sign;
    }
    this.samplesToJoint = left;
  }

  private drawSection(): number {
    return (this.minSeconds + this.random() * (this.maxSeconds - this.minSeconds)) * this.rateHz;
  }
}

/** Coils that rise and fall with the body, so that all they pick up swings by `depth` to either side. */
export class CoilBounce {
  /** A locomotive's body bounces at 1 to 3 Hz. */
  hz: number = 1.7;
  /** From 0 up to 1. */
  phaseTurns: number = 0;

  constructor(
    /** 0.3 swings between 0.7 and 1.3. */
    public depth: number,
    readonly rateHz: number = COIL_RATE_HZ,
  ) {}

  applyTo(signal: Float64Array): void {
    const stepTurns = this.hz / this.rateHz;
    for (let at = 0; at < signal.length; at++) {
      signal[at] *= 1 + this.depth * Math.sin(2 * Math.PI * (this.phaseTurns + at * stepTurns));
    }
    this.phaseTurns = (this.phaseTurns + signal.length * stepTurns) % 1;
  }
}

export const COIL_RATE_HZ: number = 1000;

/** A rotation drifts by rounding, so it starts afresh from the phase this often. */
const RUN_SAMPLES: number = 4096;

/** A sine wave whose frequency and strength may change between calls, with no jump in phase. */
export class Tone {
  /** The phase of the next sample, from 0 up to 1. */
  phaseTurns: number = 0;

  private stepTurns: number = 0;
  private stepCos: number = 1;
  private stepSin: number = 0;

  constructor(
    public hz: number,
    /** RMS. */
    public amps: number,
    readonly rateHz: number = COIL_RATE_HZ,
  ) {}

  /** Adds the next samples to `signal`, in amperes. */
  addTo(signal: Float64Array, from: number = 0, to: number = signal.length): void {
    if (this.amps === 0) this.skip(to - from);
    else for (let at = from; at < to; at += RUN_SAMPLES) this.addRun(signal, at, Math.min(to, at + RUN_SAMPLES));
  }

  /** Lets the phase run on in silence. */
  skip(samples: number): void {
    const turns = this.phaseTurns + (samples * this.hz) / this.rateHz;
    this.phaseTurns = turns - Math.floor(turns);
  }

  private addRun(signal: Float64Array, from: number, to: number): void {
    if (this.stepTurns !== this.hz / this.rateHz) {
      this.stepTurns = this.hz / this.rateHz;
      this.stepCos = Math.cos(2 * Math.PI * this.stepTurns);
      this.stepSin = Math.sin(2 * Math.PI * this.stepTurns);
    }
    const { stepCos, stepSin } = this;
    let sin = Math.SQRT2 * this.amps * Math.sin(2 * Math.PI * this.phaseTurns);
    let cos = Math.SQRT2 * this.amps * Math.cos(2 * Math.PI * this.phaseTurns);
    for (let at = from; at < to; at++) {
      signal[at] += sin;
      const nextSin = sin * stepCos + cos * stepSin;
      cos = cos * stepCos - sin * stepSin;
      sin = nextSin;
    }
    this.skip(to - from);
  }
}

// The currents that share a worn track with the code (DEC-9): noise in the carrier's band, flickering mains, and a tone
// that wanders. Each adds its next samples to a signal in amperes. The signal may be cut into pieces of any length, and
// every public field may change between two pieces.
import { COIL_RATE_HZ, Tone } from "./tone.js";
import { Wander } from "./wander.js";

/** How often a slow change is worked out afresh. In between it runs in a straight line. */
const STEERING_HZ: number = 200;

/** A carrier whose amplitude and phase are steered slowly, as the two parts of a complex number. */
abstract class SteeredCarrier {
  /** Where `steer` wants the parts at the end of the next step. Their length is the RMS current. */
  protected goalSin: number = 0;
  protected goalCos: number = 0;

  private readonly stepSamples: number;
  private stepLeft: number = 0;
  private turns: number = 0;
  private started: boolean = false;
  private sinAmps: number = 0;
  private cosAmps: number = 0;

  constructor(
    public hz: number,
    /** RMS. */
    public amps: number,
    readonly rateHz: number,
  ) {
    this.stepSamples = Math.max(1, Math.round(rateHz / STEERING_HZ));
  }

  /** Sets the goals for `seconds` after the last ones. */
  protected abstract steer(seconds: number): void;

  addTo(signal: Float64Array): void {
    if (!this.started) this.steer(0);
    this.started = true;
    const step = (2 * Math.PI * this.hz) / this.rateHz;
    const stepSin = Math.sin(step);
    const stepCos = Math.cos(step);
    let sin = Math.SQRT2 * Math.sin(2 * Math.PI * this.turns);
    let cos = Math.SQRT2 * Math.cos(2 * Math.PI * this.turns);
    for (let at = 0; at < signal.length; at++) {
      if (this.stepLeft === 0) {
        this.sinAmps = this.goalSin;
        this.cosAmps = this.goalCos;
        this.stepLeft = this.stepSamples;
        this.steer(this.stepSamples / this.rateHz);
      }
      signal[at] += this.sinAmps * sin + this.cosAmps * cos;
      this.sinAmps += (this.goalSin - this.sinAmps) / this.stepLeft;
      this.cosAmps += (this.goalCos - this.cosAmps) / this.stepLeft--;
      const nextSin = sin * stepCos + cos * stepSin;
      cos = cos * stepCos - sin * stepSin;
      sin = nextSin;
    }
    this.turns = (this.turns + (signal.length * this.hz) / this.rateHz) % 1;
  }
}

/** Gaussian noise of `amps` RMS, spread evenly over `widthHz` around `hz`. */
export class BandNoise extends SteeredCarrier {
  widthHz: number = 8;

  private readonly sinPart: Wander;
  private readonly cosPart: Wander;

  constructor(hz: number, amps: number, random: () => number, rateHz: number = COIL_RATE_HZ) {
    super(hz, amps, rateHz);
    this.sinPart = new Wander(this.widthHz / 2, random);
    this.cosPart = new Wander(this.widthHz / 2, random);
  }

  protected steer(seconds: number): void {
    this.sinPart.bandHz = this.cosPart.bandHz = this.widthHz / 2;
    this.goalSin = this.amps * Math.SQRT1_2 * this.sinPart.after(seconds);
    this.goalCos = this.amps * Math.SQRT1_2 * this.cosPart.after(seconds);
  }
}

/** How fast a wandering tone's level and frequency change. */
const WANDER_BAND_HZ: number = 0.25;

/** A tone about `hz` and `amps` whose level and frequency drift at random, as that of a traction converter does. */
export class WanderingTone extends SteeredCarrier {
  /** 0.5 keeps the level between 0.5 and 1.5 of `amps`. */
  levelWander: number = 0.5;
  /** RMS. */
  wanderHz: number = 0.3;

  private readonly level: Wander;
  private readonly offset: Wander;
  private aheadTurns: number;

  constructor(hz: number, amps: number, random: () => number, rateHz: number = COIL_RATE_HZ) {
    super(hz, amps, rateHz);
    this.level = new Wander(WANDER_BAND_HZ, random);
    this.offset = new Wander(WANDER_BAND_HZ, random);
    this.aheadTurns = random();
  }

  protected steer(seconds: number): void {
    const amps = this.amps * (1 + this.levelWander * Math.tanh(this.level.after(seconds)));
    this.aheadTurns = (this.aheadTurns + this.wanderHz * this.offset.after(seconds) * seconds) % 1;
    this.goalSin = amps * Math.cos(2 * Math.PI * this.aheadTurns);
    this.goalCos = amps * Math.sin(2 * Math.PI * this.aheadTurns);
  }
}

const MAINS_HZ: number = 50;

/** 50 Hz whose level swings by `flicker` of `amps` to either side, `flickerHz` times a second. */
export class FlickeringMains {
  flicker: number = 0.1;
  flickerHz: number = 8;

  private readonly middle: Tone;
  private readonly below: Tone;
  private readonly above: Tone;

  constructor(
    /** RMS. */
    public amps: number,
    rateHz: number = COIL_RATE_HZ,
  ) {
    [this.middle, this.below, this.above] = [0, 1, 2].map((): Tone => new Tone(MAINS_HZ, 0, rateHz));
  }

  /** A swinging level is the same as a steady tone with a weaker one on either side. */
  addTo(signal: Float64Array): void {
    const { middle, below, above } = this;
    middle.amps = this.amps;
    below.amps = above.amps = (this.amps * this.flicker) / 2;
    below.hz = MAINS_HZ - this.flickerHz;
    above.hz = MAINS_HZ + this.flickerHz;
    middle.addTo(signal);
    below.addTo(signal);
    above.addTo(signal);
  }
}

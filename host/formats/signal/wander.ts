// Noise and wandering tones need a random value that changes no faster than a given frequency. Gaussian numbers are
// drawn at twice that frequency, and a windowed sinc fills in between them, which leaves an almost flat spectrum.

const TAPS: number = 12;
/** The places between two drawn numbers for which the weights are worked out. */
const PLACES: number = 256;

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** A row of weights for each place, scaled so that the value's RMS is 1 at every place. */
function workOutWeights(): Float64Array {
  const weights = new Float64Array(PLACES * TAPS);
  for (let place = 0; place < PLACES; place++) {
    const row = Array.from({ length: TAPS }, (_, tap): number => {
      const away = tap - (TAPS / 2 - 1) - place / PLACES;
      return sinc(away) * sinc(away / (TAPS / 2));
    });
    const norm = Math.hypot(...row);
    for (let tap = 0; tap < TAPS; tap++) weights[place * TAPS + tap] = row[tap] / norm;
  }
  return weights;
}

let sharedWeights: Float64Array | undefined;

/** A Gaussian value with a mean of 0 and an RMS of 1, spread over the frequencies from 0 to `bandHz`. */
export class Wander {
  private readonly drawn: Float64Array = new Float64Array(TAPS);
  private readonly weights: Float64Array;
  private between: number = 0;

  constructor(
    public bandHz: number,
    private readonly random: () => number,
  ) {
    sharedWeights ??= workOutWeights();
    this.weights = sharedWeights;
    for (let tap = 0; tap < TAPS; tap++) this.draw();
  }

  /** The value `seconds` after the last one. */
  after(seconds: number): number {
    for (this.between += 2 * this.bandHz * seconds; this.between >= 1; this.between--) this.draw();
    const row = Math.floor(this.between * PLACES) * TAPS;
    let value = 0;
    for (let tap = 0; tap < TAPS; tap++) value += this.weights[row + tap] * this.drawn[tap];
    return value;
  }

  private draw(): void {
    this.drawn.copyWithin(0, 1);
    this.drawn[TAPS - 1] = Math.sqrt(-2 * Math.log(1 - this.random())) * Math.cos(2 * Math.PI * this.random());
  }
}

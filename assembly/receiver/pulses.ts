// To take a code out of a trace, the receiver must be able to draw it as the front end would show it. This is that
// drawing: one to three pulses, each with its two edges, its level and its phase, on a carrier that may be a little
// off, through a track circuit that makes every edge lag.
import { Code } from "../layout";
import { LEAKAGE_AMPS } from "./scout";
import { Complex, Lanes } from "./simd";
import { MOST_EDGES, Pattern } from "./timings";
import { Four, imaginaries, imaginary, newTrace, put, real, reals, SAMPLE_SECONDS, Trace } from "./trace";

/** DEC-9: a bouncing coil makes no pulse of a cycle weaker than this share of their mean. */
const LEAST_LEVEL_SHARE: f32 = 0.55;

/** The share of a pulse that has arrived, `spreads` after its edge. The front end's two means spread it by a sample. */
function arrived(spreads: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(spreads, f32x4.splat(-1)), f32x4.splat(1));
  return f32x4.add(f32x4.splat(0.5), f32x4.mul(x, f32x4.sub(f32x4.splat(1), Lanes.scaled(f32x4.abs(x), 0.5))));
}

/** Makes `count` samples follow with a mean delay of `samples`, as through an inductance. */
export function lag(trace: Trace, count: i32, samples: f32): void {
  if (samples == 0) return;
  const taken: f32 = 1 / (1 + samples);
  const kept = samples * taken;
  let re: f32 = 0;
  let im: f32 = 0;
  for (let n = 0; n < count; n++) {
    // The tiny addend keeps a dying tail out of the slow denormal numbers.
    re = kept * re + (taken * real(trace, n) + f32.EPSILON);
    im = kept * im + (taken * imaginary(trace, n) + f32.EPSILON);
    put(trace, n, re, im);
  }
}

export class Pulses {
  /** The codes are numbered by their pulses. */
  code: Code = Code.None;
  /** In samples, rising first. */
  readonly edges: StaticArray<f32> = new StaticArray<f32>(MOST_EDGES);
  /** Each pulse's complex amplitude. */
  readonly levels: Trace = newTrace();
  /** From the nominal carrier, in turns a sample. */
  turns: f32 = 0;
  lagSamples: f32 = 0;
  /** How far an edge reaches to each side, in samples. More than 1 draws a swell, and no code. */
  spread: f32 = 1;

  get onset(): f32 {
    return this.edges[0];
  }

  get end(): f32 {
    return this.edges[2 * this.code - 1];
  }

  amps(pulse: i32): f32 {
    return sqrt(Complex.power(this.level(pulse)));
  }

  get meanAmps(): f32 {
    let sum: f32 = 0;
    for (let pulse = 0; pulse < this.code; pulse++) sum += this.amps(pulse);
    return sum / <f32>this.code;
  }

  /** Whether the pulses are of one transmitter by their levels, and no leakage. */
  get even(): bool {
    const amps = this.meanAmps;
    for (let pulse = 0; pulse < this.code; pulse++) if (this.amps(pulse) < LEAST_LEVEL_SHARE * amps) return false;
    return amps > LEAKAGE_AMPS;
  }

  /** From one edge to the next, or 0 past the last. */
  seconds(index: i32): f32 {
    return index < 2 * this.code - 1 ? (this.edges[index + 1] - this.edges[index]) * SAMPLE_SECONDS : 0;
  }

  middle(pulse: i32): f32 {
    return unchecked(this.edges[2 * pulse] + this.edges[2 * pulse + 1]) / 2;
  }

  @inline level(pulse: i32): v128 {
    return Complex.of(real(this.levels, pulse), imaginary(this.levels, pulse));
  }

  @inline setLevel(pulse: i32, level: v128): void {
    put(this.levels, pulse, Complex.re(level), Complex.im(level));
  }

  @inline multiply(pulse: i32, factor: v128): void {
    this.setLevel(pulse, Complex.times(this.level(pulse), factor));
  }

  copy(other: Pulses): void {
    this.code = other.code;
    for (let i = 0; i < MOST_EDGES; i++) this.edges[i] = other.edges[i];
    Four.put(this.levels, 0, reals(other.levels, 0), imaginaries(other.levels, 0));
    this.turns = other.turns;
    this.lagSamples = other.lagSamples;
    this.spread = other.spread;
  }

  /** Moves every edge, but not out of the window's start. */
  shift(samples: f32): void {
    for (let i = 0; i < 2 * this.code; i++) this.edges[i] = max<f32>(0, this.edges[i] + samples);
  }

  /** Gives the pulses one level and phase, and the lengths of `edges` · `scale`, about the same middle. */
  conform(edges: StaticArray<f32>, scale: f32): void {
    const count = 2 * this.code;
    let offset: f32 = 0;
    let level = f32x4.splat(0);
    for (let i = 0; i < count; i++) {
      offset += this.edges[i] - edges[i] * scale;
      level = f32x4.add(level, this.level(i >> 1));
    }
    for (let i = 0; i < count; i++) {
      this.edges[i] = max<f32>(0, edges[i] * scale + offset / <f32>count);
      this.setLevel(i >> 1, Lanes.scaled(level, 1 / <f32>count));
    }
  }

  /** Makes a yellow of a green. */
  joinLastTwo(): void {
    this.code = Code.Yellow;
    this.edges[3] = this.edges[5];
    this.setLevel(1, Lanes.scaled(f32x4.add(this.level(1), this.level(2)), 0.5));
  }

  /** Makes a green of a yellow, with its two gaps alike. If the yellow is shorter than `green`, it is made as long. */
  splitLast(green: Pattern, count: i32): void {
    const edges = this.edges;
    const gap = edges[2] - edges[1];
    const nominalEnd = edges[0] + green.edgeSeconds[5] / SAMPLE_SECONDS;
    edges[5] = edges[3] > nominalEnd - gap ? edges[3] : min(nominalEnd, <f32>(count - 1));
    edges[3] = max(edges[2], (edges[2] + edges[5] - gap) / 2);
    edges[4] = min(edges[5], edges[3] + gap);
    this.code = Code.Green;
    this.setLevel(2, this.level(1));
  }

  /** Makes a swell of each pulse, at the same time and of the same area. */
  soften(spread: f32): void {
    this.shift(this.lagSamples);
    this.lagSamples = 0;
    this.spread = spread;
  }

  /** Draws `count` samples on the pulses' own carrier. */
  draw(trace: Trace, count: i32): void {
    const scale: f32 = 1 / this.spread;
    for (let n = 0; n < count; n += 4) {
      const time = Lanes.counting(<f32>n);
      let re = f32x4.splat(0);
      let im = re;
      for (let pulse = 0; pulse < this.code; pulse++) {
        const rise = arrived(Lanes.scaled(f32x4.sub(time, f32x4.splat(unchecked(this.edges[2 * pulse]))), scale));
        const fall = arrived(Lanes.scaled(f32x4.sub(time, f32x4.splat(unchecked(this.edges[2 * pulse + 1]))), scale));
        re = f32x4.add(re, Lanes.scaled(f32x4.sub(rise, fall), real(this.levels, pulse)));
        im = f32x4.add(im, Lanes.scaled(f32x4.sub(rise, fall), imaginary(this.levels, pulse)));
      }
      Four.put(trace, n, re, im);
    }
    lag(trace, count, this.lagSamples);
  }
}

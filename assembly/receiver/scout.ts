// Fitting a code to a trace is too dear to try everywhere. The scout finds where it is worth trying. It whitens the last
// two seconds, and slides over them a few sketches of each code: as the table has it, and worn in each way. Four
// guesses at the carrier's frequency ride in the four lanes of a vector. The scout only proposes, and decides nothing.
import { Code, Transmitter } from "../layout";
import { marginOf, Proposal, STRIDE, VIEW } from "./proposal";
import { Complex, Lanes, reserve, squared } from "./simd";
import { CYCLE_TOLERANCE, MOST_EDGES, patternOf, STRETCH_SECONDS } from "./timings";
import {
  correlate,
  Four,
  imaginaries,
  imaginary,
  meanPower,
  newTrace,
  powerAt,
  real,
  reals,
  SAMPLE_SECONDS,
  sampleAt,
  Trace,
} from "./trace";
import { Whitener } from "./whitener";
import { ORDER, Window } from "./window";

/** DEC-2: a code at this level or under is another track's. */
export const LEAKAGE_AMPS: f32 = 0.5;
/** The whitener takes this share of the trace for white noise, which keeps it from sharpening edges past the sketches. */
const FLOOR_SHARE: f32 = 0.06;
/** A sketch that lies a little off measures a code as far weaker than it is. So it need only show this level. */
const LEAST_AMPS: f32 = 0.3;
/** The worn sketches lie this far toward the limits of DEC-3. */
const WEAR: f32 = 0.7;
/** A sketch is proposed if it explains this share of the whitened trace around it. */
const LEAST_SHARE: f32 = 0.28;

/** And each of its pulses must show this share of their mean level. */
const EVEN_SHARE: f32 = 0.45;

/** The edges of one code, in half samples before its last edge. */
class Sketch {
  readonly halves: StaticArray<i32> = new StaticArray<i32>(MOST_EDGES);

  constructor(
    readonly code: Code,
    transmitter: Transmitter,
    way: i32,
  ) {
    // Way 0 is the table. Ways ±1 change the tempo, ±2 all pulses, and ±3 the first alone.
    const wear = way < 0 ? -WEAR : WEAR;
    const tempo: f32 = abs(way) == 1 ? 1 + wear * CYCLE_TOLERANCE : 1;
    const nominal = patternOf(code, transmitter).edgeSeconds;
    let last = 0;
    for (let i = nominal.length - 1; i >= 0; i--) {
      const stretched = abs(way) == 2 ? (i & 1) == 1 : abs(way) == 3 && i == 1;
      const seconds: f32 = nominal[i] * tempo + (stretched ? wear * STRETCH_SECONDS : 0);
      const half = <i32>nearest((seconds * 2) / SAMPLE_SECONDS);
      last = max(last, half);
      this.halves[i] = last - half;
    }
  }
}

function sketchesOf(first: Code, last: Code, ways: i32): StaticArray<Sketch> {
  const sketches = new StaticArray<Sketch>(2 * (last - first + 1) * (2 * ways + 1));
  let count = 0;
  for (let code = first; code <= last; code++) {
    for (let way = -ways; way <= ways; way++) {
      sketches[count++] = new Sketch(code, Transmitter.Kpt5, way);
      sketches[count++] = new Sketch(code, Transmitter.Kpt7, way);
    }
  }
  return sketches;
}

export class Scout {
  private readonly singles: StaticArray<Sketch> = sketchesOf(Code.RedYellow, Code.RedYellow, 2);
  private readonly groups: StaticArray<Sketch> = sketchesOf(Code.Yellow, Code.Green, 3);
  private readonly window: Window = new Window();
  private readonly whitener: Whitener = new Whitener();
  private readonly white: Trace = newTrace();
  private readonly matched: Trace = newTrace();
  /** For each half sample, the matched trace summed up to there: a vector of real parts, and one of imaginary parts. */
  private readonly sums: usize = reserve(2 * VIEW * 8);
  private readonly overlaps: usize = reserve(2 * STRIDE * 4);
  /** Vectors: the four guesses, and a whitened pulse's energy for each sample of its length and for its two edges. */
  private readonly guesses: usize = reserve(4);
  private readonly topEnergy: usize = reserve(4);
  private readonly edgeEnergy: usize = reserve(4);

  /** Takes VIEW samples, with ORDER more before them. Returns whether they hold enough to be searched. */
  survey(view: Trace, mostTurns: f32): bool {
    // The least that two edges of a code add to the mean power, whitened or not.
    const least = (LEAKAGE_AMPS * LEAKAGE_AMPS) / <f32>VIEW;
    const power = meanPower(view, VIEW);
    if (power < least) return false;
    this.window.open(view, VIEW);
    this.whitener.learn(view, this.window, FLOOR_SHARE * power);
    this.whitener.apply(view, this.white, 0, VIEW);
    if (meanPower(this.white, VIEW) < least) return false;
    v128.store(this.guesses, Lanes.scaled(Lanes.counting(-1.5), mostTurns / 2));
    this.match();
    this.accumulate();
    this.weighPulses();
    return true;
  }

  /** Looks for a single pulse, or for a group of them, whose margin has just come into view. */
  propose(single: bool, proposal: Proposal): bool {
    const sketches = single ? this.singles : this.groups;
    const margin = marginOf(sketches[0].code);
    const latest = 2 * (VIEW - margin);
    let best: f32 = 0;
    let bestLane = 0;
    for (let i = 0; i < sketches.length; i++) {
      const sketch = unchecked(sketches[i]);
      const energy = this.energyOf(sketch);
      const most = this.overlap(sketch, latest);
      const strong = f32x4.gt(most, Lanes.scaled(energy, LEAST_AMPS));
      const explained = v128.and(strong, f32x4.div(f32x4.mul(most, most), energy));
      if (!v128.any_true(f32x4.gt(explained, f32x4.splat(best)))) continue;
      best = Lanes.greatest(explained);
      const lane = ctz(i32x4.bitmask(f32x4.eq(explained, f32x4.splat(best))));
      bestLane = lane;
      let earlier = 0;
      for (let n = 1; n < 2 * STRIDE; n++) {
        if (real(this.overlaps, 4 * n + lane) > real(this.overlaps, 4 * earlier + lane)) earlier = n;
      }
      proposal.amps = best / real(this.overlaps, 4 * earlier + lane);
      this.take(sketch, latest - earlier, lane, proposal);
    }
    if (best == 0 || !this.isEven(proposal, bestLane)) return false;
    let around: f32 = 0;
    const end = min(VIEW, <i32>proposal.end + margin);
    for (let n = max(0, <i32>proposal.edges[0] - margin + ORDER); n < end; n++) around += powerAt(this.white, n);
    return best > LEAST_SHARE * around;
  }

  /** Most of what is found is part of a code with a silence beside it. That shows as a pulse with no level. */
  private isEven(proposal: Proposal, lane: i32): bool {
    for (let i = 0; i < 2 * proposal.code; i += 2) {
      const rise = this.sumAt(i32(proposal.edges[i] * 2));
      const fall = this.sumAt(i32(proposal.edges[i + 1] * 2));
      const power = squared(real(fall, lane) - real(rise, lane)) + squared(real(fall, 4 + lane) - real(rise, 4 + lane));
      const energy =
        real(this.topEnergy, lane) * (proposal.edges[i + 1] - proposal.edges[i]) + real(this.edgeEnergy, lane);
      if (power < squared(EVEN_SHARE * proposal.amps * energy)) return false;
    }
    return true;
  }

  private take(sketch: Sketch, end: i32, lane: i32, proposal: Proposal): void {
    proposal.code = sketch.code;
    proposal.foretold = false;
    proposal.lagSamples = 0;
    proposal.turns = real(this.guesses, lane);
    for (let i = 0; i < 2 * sketch.code; i++) proposal.edges[i] = <f32>(end - sketch.halves[i]) / 2;
  }

  /**
   * Fills `overlaps` for the sketch ending at `latest` and at each half sample of the stride before, and returns the
   * greatest. Each pulse has a phase of its own, since a bench generator may restart it.
   */
  @inline private overlap(sketch: Sketch, latest: i32): v128 {
    const overlaps = this.overlaps;
    let most = f32x4.splat(0);
    for (let i = 0; i < 2 * sketch.code; i += 2) {
      const rise = this.sumAt(latest - unchecked(sketch.halves[i]));
      const fall = this.sumAt(latest - unchecked(sketch.halves[i + 1]));
      for (let offset: usize = 0; offset < <usize>(32 * STRIDE); offset += 16) {
        const re = f32x4.sub(v128.load(fall - 2 * offset), v128.load(rise - 2 * offset));
        const im = f32x4.sub(v128.load(fall - 2 * offset, 16), v128.load(rise - 2 * offset, 16));
        let sum = f32x4.sqrt(Lanes.powers(re, im));
        if (i > 0) sum = f32x4.add(sum, v128.load(overlaps + offset));
        v128.store(overlaps + offset, sum);
        most = f32x4.pmax(most, sum);
      }
    }
    return most;
  }

  @inline private energyOf(sketch: Sketch): v128 {
    let halves = 0;
    for (let i = 0; i < 2 * sketch.code; i += 2) halves += unchecked(sketch.halves[i] - sketch.halves[i + 1]);
    const tops = Lanes.scaled(v128.load(this.topEnergy), <f32>halves / 2);
    const energy = f32x4.add(tops, Lanes.scaled(v128.load(this.edgeEnergy), <f32>sketch.code));
    return f32x4.pmax(energy, f32x4.splat(<f32>sketch.code / 2));
  }

  @inline private sumAt(half: i32): usize {
    return this.sums + <usize>(half << 5);
  }

  /** Runs the filter backwards over the whitened trace, so that the sketches need not be whitened themselves. */
  private match(): void {
    const white = this.white;
    for (let n = 0; n < VIEW; n += 4) {
      let re = f32x4.splat(0);
      let im = re;
      for (let i = 0; i <= ORDER; i++) {
        const tapRe = f32x4.splat(real(this.whitener.taps, i));
        const tapIm = f32x4.splat(imaginary(this.whitener.taps, i));
        re = f32x4.add(re, Lanes.sumOfProducts(reals(white, n + i), tapRe, imaginaries(white, n + i), tapIm));
        im = f32x4.add(im, Lanes.differenceOfProducts(imaginaries(white, n + i), tapRe, reals(white, n + i), tapIm));
      }
      Four.put(this.matched, n, re, im);
    }
  }

  /** With running sums, a pulse's overlap with the trace is one subtraction. */
  private accumulate(): void {
    let sumRe = f32x4.splat(0);
    let sumIm = sumRe;
    const stepCos = Lanes.cosine(v128.load(this.guesses));
    const stepSin = Lanes.sine(v128.load(this.guesses));
    let cos = f32x4.splat(1);
    let sin = sumRe;
    for (let n = 0; n < VIEW; n++) {
      const sampleRe = f32x4.splat(real(this.matched, n));
      const sampleIm = f32x4.splat(imaginary(this.matched, n));
      const halfRe = Lanes.scaled(Lanes.sumOfProducts(sampleRe, cos, sampleIm, sin), 0.5);
      const halfIm = Lanes.scaled(Lanes.differenceOfProducts(sampleIm, cos, sampleRe, sin), 0.5);
      for (let half = 2 * n; half < 2 * n + 2; half++) {
        sumRe = f32x4.add(sumRe, halfRe);
        sumIm = f32x4.add(sumIm, halfIm);
        v128.store(this.sumAt(half), sumRe);
        v128.store(this.sumAt(half), sumIm, 16);
      }
      const nextCos = Lanes.differenceOfProducts(cos, stepCos, sin, stepSin);
      sin = Lanes.sumOfProducts(sin, stepCos, cos, stepSin);
      cos = nextCos;
    }
  }

  /** A whitened pulse's energy grows evenly with its length, by the filter's autocorrelation. */
  private weighPulses(): void {
    const taps = this.whitener.taps;
    const gain = Complex.re(correlate(taps, taps, 2 * ORDER));
    let top = f32x4.splat(gain);
    let edges = f32x4.splat(-gain / 4);
    for (let lag = 1; lag <= ORDER; lag++) {
      const both = Lanes.scaled(correlate(sampleAt(taps, lag), taps, ORDER), 2);
      const phase = Lanes.scaled(v128.load(this.guesses), <f32>lag);
      const cosine = Lanes.scaled(Lanes.cosine(phase), Complex.re(both));
      const part = f32x4.add(cosine, Lanes.scaled(Lanes.sine(phase), Complex.im(both)));
      top = f32x4.add(top, part);
      edges = f32x4.sub(edges, Lanes.scaled(part, <f32>lag));
    }
    v128.store(this.topEnergy, top);
    v128.store(this.edgeEnergy, edges);
  }
}

// The fitter moves a fit's pulses to where they explain most of the window, in rounds of Gauss and Newton's method.
// Between rounds the fit learns the interference anew, so a few rounds settle both.
//
// A free round moves every edge and level by itself, and the lag. It measures a worn code truly, but with so much
// freedom it also finds something in noise. A rigid round moves the pulses only as a whole, and finds far less there.
import { Effects } from "./effects";
import { Fit } from "./fit";
import { LeastSquares } from "./least-squares";
import { Pulses } from "./pulses";
import { LEAKAGE_AMPS } from "./scout";
import { EDGE_ERROR } from "./shape";
import { Complex, clamp, squared } from "./simd";
import { clear } from "./trace";

/** The drawing of a code is true to this share of its level, RMS. No fit is believed to be closer. */
const DRAWING_ERROR: f32 = 0.02;
/** A fit starts with this error instead. Its whitener then leaves edges blunt, and they are found from further off. */
const FIRST_ERROR: f32 = 0.4;
/** A rough fit with lower odds than this for each pulse, and one more, is given up. */
const HOPE_ODDS: f32 = 2;
/** The most that edges may lag, in samples of mean delay. DEC-3's time constant of 50 ms is 0.82. */
const MOST_LAG: f32 = 1;
/** A fit has settled when no edge moves further than this, in samples, or after so many rounds. */
const SETTLED_SAMPLES: f32 = 0.15;
const MOST_ROUNDS: i32 = 3;
/** It gets as many more while each leaves less than this share of what was unexplained. */
const GAINING_SHARE: f32 = 0.7;
const TURN: f32 = Mathf.PI * 2;

export class Fitter {
  private readonly equations: LeastSquares = new LeastSquares();
  private readonly effects: Effects = new Effects();

  /** Finds the levels of pulses whose edges and carrier have been set. */
  begin(fit: Fit, guessedAmps: f32): void {
    fit.setFloor(FIRST_ERROR * guessedAmps);
    clear(fit.pulses.levels);
    fit.measure();
    fit.bareSurprise = fit.surprise;
    this.poseLevels(fit);
    this.equations.pose(2 * fit.pulses.code, fit.white, fit.window);
    this.equations.solve();
    this.moveLevels(fit.pulses);
  }

  /** Brings the pulses near. Returns false as soon as the fit is hopeless. */
  rough(fit: Fit): bool {
    const hope = HOPE_ODDS * <f32>(fit.pulses.code + 1);
    fit.measure();
    if (fit.gain < hope / 2) return false;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const moved = this.moveFreely(fit);
      if (fit.gain < hope || !fit.pulses.even) return false;
      if (moved < 2 * SETTLED_SAMPLES) break;
    }
    return true;
  }

  /** Goes on from a rough fit to a close one. */
  sharpen(fit: Fit, rigidly: bool): void {
    fit.setFloor(DRAWING_ERROR * max(fit.pulses.meanAmps, LEAKAGE_AMPS));
    this.settle(fit, rigidly);
  }

  settle(fit: Fit, rigidly: bool): void {
    fit.measure();
    for (let round = 1; round <= 2 * MOST_ROUNDS; round++) {
      const before = fit.surprise;
      const moved = rigidly ? this.moveRigidly(fit) : this.moveFreely(fit);
      const gaining = fit.surprise < GAINING_SHARE * before;
      if (!gaining && (moved < SETTLED_SAMPLES || round >= MOST_ROUNDS)) break;
    }
    fit.measureBare();
  }

  /** One round, between two measures. Its unknowns are the level, the phase, the time and the carrier. */
  moveRigidly(fit: Fit): f32 {
    const pulses = fit.pulses;
    const equations = this.equations;
    const middle = (pulses.onset + pulses.end) / 2;
    this.effects.ofScale(fit, equations.effect(0), equations.effect(1));
    this.effects.ofShift(fit, equations.effect(2));
    this.effects.ofCarrier(fit, true, equations.effect(3));
    equations.pose(4, fit.white, fit.window);
    const turns = this.solveWithCarrier(fit, 3);
    const scale = Complex.of(1 + equations.step(0), equations.step(1));
    const change = Complex.times(scale, Complex.phasor(-turns * middle));
    for (let pulse = 0; pulse < pulses.code; pulse++) pulses.multiply(pulse, change);
    const step = clamp(equations.step(2), -0.5, 0.5);
    pulses.shift(step);
    fit.measure();
    return abs(step);
  }

  /** One round, between two measures. Returns the furthest that an edge has moved, in samples. */
  private moveFreely(fit: Fit): f32 {
    const pulses = fit.pulses;
    const equations = this.equations;
    // The unknowns: the levels' real and imaginary parts, the edges, the carrier and the lag.
    const edges = 2 * pulses.code;
    const carrier = 2 * edges;
    const lag = carrier + 1;
    this.poseLevels(fit);
    for (let i = 0; i < edges; i++) this.effects.ofEdge(pulses, i, equations.effect(edges + i));
    this.effects.ofCarrier(fit, false, equations.effect(carrier));
    this.effects.ofLag(fit, equations.effect(lag));
    equations.pose(lag + 1, fit.white, fit.window);

    const likely = fit.shape.edges;
    for (let i = 0; i < edges; i++) this.believe(fit, edges + i, likely[i] - pulses.edges[i], 2 * EDGE_ERROR);
    this.believe(fit, lag, -pulses.lagSamples, MOST_LAG / 2);
    const turns = this.solveWithCarrier(fit, carrier);

    this.moveLevels(pulses);
    for (let pulse = 0; pulse < pulses.code; pulse++) {
      pulses.multiply(pulse, Complex.phasor(-turns * pulses.middle(pulse)));
    }
    const wanted = pulses.lagSamples + equations.step(lag);
    pulses.lagSamples = clamp(wanted, 0, MOST_LAG);
    const moved = this.moveEdges(fit, wanted - pulses.lagSamples);
    fit.measure();
    return moved;
  }

  /** An unknown is likely to lie within `spread` of `step`. The more noise there is, the more that counts. */
  private believe(fit: Fit, unknown: i32, step: f32, spread: f32): void {
    this.equations.believe(unknown, step, fit.surprise / 2 / squared(spread));
  }

  /** Solves, and moves the carrier. Returns by how much, in turns a sample. */
  private solveWithCarrier(fit: Fit, unknown: i32): f32 {
    const before = fit.pulses.turns;
    const most = fit.window.mostTurns;
    this.believe(fit, unknown, -before * TURN, most * TURN);
    this.equations.solve();
    fit.pulses.turns = clamp(before + this.equations.step(unknown) / TURN, -2 * most, 2 * most);
    return fit.pulses.turns - before;
  }

  private poseLevels(fit: Fit): void {
    this.effects.prepare(fit);
    for (let pulse = 0; pulse < fit.pulses.code; pulse++) {
      this.effects.ofLevel(fit.pulses, pulse, this.equations.effect(2 * pulse), this.equations.effect(2 * pulse + 1));
    }
  }

  private moveLevels(pulses: Pulses): void {
    for (let pulse = 0; pulse < pulses.code; pulse++) {
      const step = Complex.of(this.equations.step(2 * pulse), this.equations.step(2 * pulse + 1));
      pulses.setLevel(pulse, f32x4.add(pulses.level(pulse), step));
    }
  }

  /** No edge moves by more than a sample, passes the one before it, or leaves the window. */
  private moveEdges(fit: Fit, shift: f32): f32 {
    const edges = fit.pulses.edges;
    const count = 2 * fit.pulses.code;
    let moved: f32 = 0;
    for (let i = 0; i < count; i++) {
      const step = clamp(this.equations.step(count + i) + shift, -1, 1);
      edges[i] = clamp(edges[i] + step, i > 0 ? edges[i - 1] : 0, <f32>(fit.window.count - 1));
      moved = max(moved, abs(step));
    }
    return moved;
  }
}

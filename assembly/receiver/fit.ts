// The code hides the interference, and the interference hides the code, so neither can be measured first. A fit is one
// account of both in one window. It takes its pulses out of the window, lets a whitener learn what is left, and measures
// how unpredictable that rest still is. The less, the better the account. fitter.ts moves the pulses to make it less.
import { Code, Transmitter } from "../layout";
import { Pulses } from "./pulses";
import { Shape } from "./shape";
import { logarithm, squared } from "./simd";
import { patternOf } from "./timings";
import { Four, imaginaries, meanPower, newTrace, reals, retune, Trace } from "./trace";
import { Whitener } from "./whitener";
import { ORDER, Window } from "./window";

/** Spill under this share of a code's level does not bend its edges. */
const BENT_SHARE: f32 = 0.1;

export class Fit {
  readonly pulses: Pulses = new Pulses();
  /** The nearest worn code of each transmitter. */
  readonly kpt5: Shape = new Shape();
  readonly kpt7: Shape = new Shape();
  readonly whitener: Whitener = new Whitener();
  /** The pulses as drawn, and the whitened rest. */
  readonly drawn: Trace = newTrace();
  readonly white: Trace = newTrace();
  /** The power of the whitened rest, and that of the whitened window with no pulses taken out. */
  surprise: f32 = 0;
  bareSurprise: f32 = 0;
  /** The power of the rest before it is whitened. */
  restPower: f32 = 0;
  /** No drawing is exact, so this much white noise is always taken to be there. */
  floorPower: f32 = 0;

  private readonly bare: Whitener = new Whitener();
  /** The window on the pulses' own carrier. */
  private readonly tuned: Trace = newTrace();
  private readonly rest: Trace = newTrace();

  constructor(readonly window: Window) {}

  get shape(): Shape {
    return this.kpt5.misfit < this.kpt7.misfit ? this.kpt5 : this.kpt7;
  }

  /** DEC-5: beside a stronger and more permissive code, one whose edges are poor is safer believed than refused. */
  get mayBeBent(): bool {
    const window = this.window;
    const bent = squared(BENT_SHARE * this.pulses.meanAmps);
    // The splash of a short gap is one pulse too, but a ragged one.
    if (this.pulses.code == Code.RedYellow && this.restPower > 4 * bent) return false;
    return this.pulses.code < window.besideCode && window.spillPower > bent;
  }

  /** Nor is it doubted for what that code could have spilt. */
  get spillPower(): f32 {
    return this.mayBeBent ? 0 : this.window.spillPower;
  }

  /** The odds of these pulses against interference alone. */
  get gain(): f32 {
    return this.oddsOver(this.bareSurprise);
  }

  /** The natural logarithm of how much likelier this account is than one that leaves `surprise`. */
  oddsOver(surprise: f32): f32 {
    return <f32>this.window.freeSamples * logarithm(surprise / this.surprise);
  }

  shapeOf(transmitter: Transmitter): Shape {
    return transmitter == Transmitter.Kpt5 ? this.kpt5 : this.kpt7;
  }

  /** Starts from where another fit has come to. The caller then changes the pulses, and measures. */
  branch(other: Fit): void {
    this.floorPower = other.floorPower;
    this.pulses.copy(other.pulses);
  }

  setFloor(amps: f32): void {
    this.floorPower = squared(amps);
  }

  measure(): void {
    const pulses = this.pulses;
    const count = this.window.count;
    this.window.work++;
    retune(this.window.trace, this.tuned, -ORDER, count, pulses.turns);
    pulses.draw(this.drawn, count);
    for (let n = -ORDER; n < count; n += 4) {
      const re = f32x4.sub(reals(this.tuned, n), reals(this.drawn, n));
      Four.put(this.rest, n, re, f32x4.sub(imaginaries(this.tuned, n), imaginaries(this.drawn, n)));
    }
    this.restPower = meanPower(this.rest, count);
    this.whitener.learn(this.rest, this.window, this.floorPower);
    this.whitener.apply(this.rest, this.white, 0, count);
    this.window.blank(this.white);
    this.surprise = this.whitener.surprise(this.white, count);
    this.kpt5.fit(pulses.edges, patternOf(pulses.code, Transmitter.Kpt5));
    this.kpt7.fit(pulses.edges, patternOf(pulses.code, Transmitter.Kpt7));
  }

  /** It follows `measure`, so that both accounts see the window on the same carrier. */
  measureBare(): void {
    const count = this.window.count;
    this.bare.learn(this.tuned, this.window, this.floorPower);
    this.bare.apply(this.tuned, this.rest, 0, count);
    this.window.blank(this.rest);
    this.bareSurprise = this.bare.surprise(this.rest, count);
  }
}

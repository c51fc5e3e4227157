// A fit improves its unknowns by asking which mix of their effects comes closest to what is still unexplained. This is
// that question in general: linear least squares over a few traces, with a prior belief about each unknown.
import { Lanes, reserve } from "./simd";
import { MOST_EDGES } from "./timings";
import { imaginaries, newTrace, real, reals, sampleAt, Trace } from "./trace";
import { Window } from "./window";

/** Each pulse's two edges and complex level, the carrier and the lag. */
const MOST_UNKNOWNS: i32 = 2 * MOST_EDGES + 2;
/** The equations of one unknown have a row of this many values, with the right-hand side after the last unknown. */
const ROW: i32 = MOST_UNKNOWNS + 6;

/** The real parts of one trace's correlations with four others. */
function fourDots(trace: Trace, a: Trace, b: Trace, c: Trace, d: Trace, count: i32): v128 {
  let withA = f32x4.splat(0);
  let withB = withA;
  let withC = withA;
  let withD = withA;
  for (let n = 0; n < count; n += 4) {
    const re = reals(trace, n);
    const im = imaginaries(trace, n);
    withA = f32x4.add(withA, Lanes.sumOfProducts(re, reals(a, n), im, imaginaries(a, n)));
    withB = f32x4.add(withB, Lanes.sumOfProducts(re, reals(b, n), im, imaginaries(b, n)));
    withC = f32x4.add(withC, Lanes.sumOfProducts(re, reals(c, n), im, imaginaries(c, n)));
    withD = f32x4.add(withD, Lanes.sumOfProducts(re, reals(d, n), im, imaginaries(d, n)));
  }
  return Lanes.pairs(Lanes.pairs(withA, withB), Lanes.pairs(withC, withD));
}

export class LeastSquares {
  private readonly effects: StaticArray<Trace> = new StaticArray<Trace>(MOST_UNKNOWNS);
  private readonly equations: usize = reserve(ROW * ROW);
  private unknowns: i32 = 0;

  constructor() {
    for (let i = 0; i < this.effects.length; i++) this.effects[i] = newTrace();
  }

  /** The trace to be filled with what one unit of an unknown does. */
  @inline effect(unknown: i32): Trace {
    return unchecked(this.effects[unknown]);
  }

  /** Sets up the equations for the first `unknowns` effects, over a window. */
  pose(unknowns: i32, unexplained: Trace, window: Window): void {
    const count = window.count;
    this.unknowns = unknowns;
    for (let i = 0; i < unknowns; i++) window.blank(this.effect(i));
    memory.fill(this.equations, 0, unknowns * ROW * sizeof<f32>());
    for (let row = 0; row < unknowns; row++) {
      const effect = this.effect(row);
      // Four columns at a time. The rest stands in for those past the last.
      for (let column = row; column <= unknowns; column += 4) {
        const a = column < unknowns ? this.effect(column) : unexplained;
        const b = column + 1 < unknowns ? this.effect(column + 1) : unexplained;
        const c = column + 2 < unknowns ? this.effect(column + 2) : unexplained;
        const d = column + 3 < unknowns ? this.effect(column + 3) : unexplained;
        v128.store(this.cell(row, column), fourDots(effect, a, b, c, d, count));
      }
    }
  }

  private energy(unknown: i32): f32 {
    return load<f32>(this.cell(unknown, unknown));
  }

  /** Believes, as firmly as an effect of `energy` would show it, that an unknown should move by `step`. */
  believe(unknown: i32, step: f32, energy: f32): void {
    store<f32>(this.cell(unknown, unknown), this.energy(unknown) + energy);
    store<f32>(this.cell(unknown, this.unknowns), this.step(unknown) + step * energy);
  }

  /** An unknown whose effect the others account for wholly stays where it is. */
  solve(): void {
    const unknowns = this.unknowns;
    for (let pivot = 0; pivot < unknowns; pivot++) {
      const inverse: f32 = this.energy(pivot) > f32.EPSILON ? 1 / this.energy(pivot) : 0;
      const source = this.cell(pivot, 0);
      for (let row = pivot + 1; row < unknowns; row++) {
        const ratio = real(source, row) * inverse;
        const target = this.cell(row, 0);
        for (let n = row & ~3; n <= unknowns; n += 4) {
          v128.store(sampleAt(target, n), f32x4.sub(reals(target, n), Lanes.scaled(reals(source, n), ratio)));
        }
      }
      store<f32>(this.cell(pivot, pivot), inverse);
    }
    for (let row = unknowns - 1; row >= 0; row--) {
      let rest = this.step(row);
      for (let column = row + 1; column < unknowns; column++)
        rest -= load<f32>(this.cell(row, column)) * this.step(column);
      store<f32>(this.cell(row, this.unknowns), rest * this.energy(row));
    }
  }

  /** After `solve`, how far an unknown should move. */
  @inline step(unknown: i32): f32 {
    return load<f32>(this.cell(unknown, this.unknowns));
  }

  @inline private cell(row: i32, column: i32): usize {
    return sampleAt(this.equations, row * ROW + column);
  }
}

// A fit improves its unknowns by asking which mix of their effects comes closest to what is still unexplained. This is
// that question in general: linear least squares over a few traces, with a prior belief about each unknown.
import { Lanes, reserve } from "./simd";
import { dot, newTrace, real, reals, sampleAt, Trace } from "./trace";
import { Window } from "./window";

/** The equations of one unknown fill a row of this many values. The last one is the right-hand side. */
const ROW: i32 = 16;

export class LeastSquares {
  private readonly effects: StaticArray<Trace> = new StaticArray<Trace>(ROW - 1);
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
      for (let column = row; column < unknowns; column++) {
        store<f32>(this.cell(row, column), dot(effect, this.effect(column), count));
      }
      store<f32>(this.cell(row, ROW - 1), dot(effect, unexplained, count));
    }
  }

  private energy(unknown: i32): f32 {
    return load<f32>(this.cell(unknown, unknown));
  }

  /** Believes, as firmly as an effect of `energy` would show it, that an unknown should move by `step`. */
  believe(unknown: i32, step: f32, energy: f32): void {
    store<f32>(this.cell(unknown, unknown), this.energy(unknown) + energy);
    store<f32>(this.cell(unknown, ROW - 1), this.step(unknown) + step * energy);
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
        for (let n = row & ~3; n < ROW; n += 4) {
          v128.store(sampleAt(target, n), f32x4.sub(reals(target, n), Lanes.scaled(reals(source, n), ratio)));
        }
      }
      store<f32>(this.cell(pivot, pivot), inverse);
    }
    for (let row = unknowns - 1; row >= 0; row--) {
      let rest = this.step(row);
      for (let column = row + 1; column < unknowns; column++)
        rest -= load<f32>(this.cell(row, column)) * this.step(column);
      store<f32>(this.cell(row, ROW - 1), rest * this.energy(row));
    }
  }

  /** After `solve`, how far an unknown should move. */
  @inline step(unknown: i32): f32 {
    return load<f32>(this.cell(unknown, ROW - 1));
  }

  @inline private cell(row: i32, column: i32): usize {
    return sampleAt(this.equations, row * ROW + column);
  }
}

// A tone that starts, stops or changes inside a window: one account holds before that moment, and another after it.
import { Complex, Lanes } from "./simd";
import { IMAGINARY_OFFSET, imaginaries, reals, sampleAt, Trace } from "./trace";

/** The front end spreads a sudden change over this many samples. */
const SPREAD: i32 = 4;
/** How much of the change has arrived at each of them. */
const ARRIVED: StaticArray<f32> = [0.03, 0.28, 0.72, 0.97];
const MOST_MADE_AMPS: f32 = 0.3;

function distance(a: Trace, b: Trace): f32 {
  const re = f32x4.sub(reals(a, 0), reals(b, 0));
  return sqrt(Complex.re(Lanes.powers(re, f32x4.sub(imaginaries(a, 0), imaginaries(b, 0)))));
}

/** Where passing from `early` to `late` makes the shortest path. A code moves only at its edges, and a tone always. */
function findChange(early: Trace, late: Trace, size: i32): i32 {
  let lead: f32 = 0;
  let least: f32 = Infinity;
  let change = 0;
  for (let n = 0; n + SPREAD + 1 < size; n++) {
    const jump = distance(sampleAt(early, n), sampleAt(late, n + SPREAD + 1));
    // The change may take a jump away, but must not make an edge where the rail has none.
    if (lead + jump < least && jump < distance(sampleAt(early, n), sampleAt(early, n + SPREAD + 1)) + MOST_MADE_AMPS) {
      least = lead + jump;
      change = n + 1;
    }
    lead += distance(sampleAt(early, n), sampleAt(early, n + 1));
    lead -= distance(sampleAt(late, n + SPREAD + 1), sampleAt(late, n + SPREAD + 2));
  }
  return change;
}

function blend(into: usize, from: usize, share: f32): void {
  store<f32>(into, load<f32>(into) + share * (load<f32>(from) - load<f32>(into)));
}

/** Continues `early` with `late` from the likeliest moment of change. */
export function splice(early: Trace, late: Trace, size: i32): void {
  const change = findChange(early, late, size);
  for (let n = change; n < size; n++) {
    const share = n - change < SPREAD ? ARRIVED[n - change] : 1;
    blend(sampleAt(early, n), sampleAt(late, n), share);
    blend(sampleAt(early, n) + IMAGINARY_OFFSET, sampleAt(late, n) + IMAGINARY_OFFSET, share);
  }
}

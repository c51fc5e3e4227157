// Finds the values for which a model best matches a trace, and how well the trace pins each of them down. It is the
// method of Levenberg and Marquardt, for a handful of values and with the slopes taken by small steps.

export interface Unknown {
  start: number;
  /** A change that is small, but that the model feels. */
  step: number;
  min: number;
  max: number;
}

export interface Solution {
  values: number[];
  /** Standard errors, if the trace's errors are independent from one point to the next. */
  errors: number[];
  /** The RMS of what the model leaves unexplained. */
  misfit: number;
}

/** Writes the trace that these values would give. */
export type Model = (values: readonly number[], trace: Float64Array) => void;

const MOST_ROUNDS: number = 12;
const LEAST_GAIN: number = 1e-3;
/** Keeps the equations solvable where the trace says nothing about a value. */
const RIDGE: number = 1e-9;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
function inverse(matrix: readonly number[][], damping: number): number[][] {
  const size = matrix.length;
  const rows = matrix.map((row, at) => [
    ...row.map((value, column) => (column === at ? value * (1 + damping) + RIDGE : value)),
    ...row.map((_, column) => Number(column === at)),
  ]);
  for (let at = 0; at < size; at++) {
    const pivot = rows[at].map((value) => value / rows[at][at]);
    for (let other = 0; other < size; other++) {
      const share = rows[other][at];
      rows[other] = other === at ? pivot : rows[other].map((value, column) => value - share * pivot[column]);
    }
  }
  return rows.map((row) => row.slice(size));
}

export function fitModel(trace: Float64Array, model: Model, unknowns: readonly Unknown[]): Solution {
  const leftOver = (values: readonly number[]): Float64Array => {
    const left = new Float64Array(trace.length);
    model(values, left);
    for (let at = 0; at < left.length; at++) left[at] = trace[at] - left[at];
    return left;
  };
  let values = unknowns.map(({ start }) => start);
  let left = leftOver(values);
  let normal: number[][] = [];
  for (let round = 0, damping = 0.01; round < MOST_ROUNDS; round++) {
    const slopes = unknowns.map(({ step }, index) => {
      const slope = leftOver(values.with(index, values[index] + step));
      for (let at = 0; at < slope.length; at++) slope[at] = left[at] - slope[at];
      return slope;
    });
    normal = slopes.map((a) => slopes.map((b) => dot(a, b)));
    const pull = slopes.map((slope) => dot(slope, left));
    const tried = inverse(normal, damping).map((row, index) => {
      const { step, min, max } = unknowns[index];
      const steps = row.reduce((sum, value, column) => sum + value * pull[column], 0);
      return Math.min(max, Math.max(min, values[index] + steps * step));
    });
    const triedLeft = leftOver(tried);
    const gain = 1 - dot(triedLeft, triedLeft) / dot(left, left);
    damping *= gain > 0 ? 0.1 : 20;
    if (gain > 0) [values, left] = [tried, triedLeft];
    if (Math.abs(gain) < LEAST_GAIN) break;
  }
  const misfit = Math.sqrt(dot(left, left) / left.length);
  const errors = inverse(normal, 0).map((row, index) => misfit * Math.sqrt(row[index]) * unknowns[index].step);
  return { values, errors, misfit };
}

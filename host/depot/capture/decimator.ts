/**
 * Keeps one sample in `factor`, through a quadratic B-spline three output samples wide. Its response has a triple
 * null at every multiple of the output rate, which is where aliases of the carriers come from. Three running sums
 * stand in for the taps, so a sample costs the same at any factor.
 *
 * Output n is centred on input (n - 1) * factor + (factor - 1) / 2.
 */
export class Decimator {
  private filled: number = 0;
  /** Σx, Σxu and Σxu² over the group being filled, where u runs from 0 to 1 across it. */
  private readonly sums: Float64Array = new Float64Array(3);
  /** What earlier groups give to the next output, and to the one after. */
  private next: number = 0;
  private afterNext: number = 0;

  constructor(readonly factor: number) {}

  /** Writes the outputs that `input` completes into `output` from `at`, and returns where they end. */
  push(input: Float64Array, output: Float64Array, at: number): number {
    const { factor, sums } = this;
    let end = at;
    for (let from = 0; from < input.length; ) {
      const to = Math.min(input.length, from + factor - this.filled);
      this.accumulate(input, from, to);
      from = to;
      if (this.filled < factor) break;
      output[end++] = (this.next + sums[0] / 2 - sums[1] + sums[2] / 2) / factor;
      this.next = this.afterNext + sums[0] / 2 + sums[1] - sums[2];
      this.afterNext = sums[2] / 2;
      this.filled = sums[0] = sums[1] = sums[2] = 0;
    }
    return end;
  }

  /** Ends the input with silence, and writes the three outputs that still depend on it. */
  flush(output: Float64Array, at: number): number {
    const silence = new Float64Array(1);
    let end = at;
    for (let group = 0; group < 3; group++) {
      this.filled = this.factor - 1;
      end = this.push(silence, output, end);
    }
    return end;
  }

  private accumulate(input: Float64Array, from: number, to: number): void {
    const { sums } = this;
    const step = 1 / this.factor;
    let plain = sums[0];
    let linear = sums[1];
    let square = sums[2];
    for (let index = from, place = this.filled + 0.5; index < to; index++, place++) {
      const u = place * step;
      const weighted = input[index] * u;
      plain += input[index];
      linear += weighted;
      square += weighted * u;
    }
    sums[0] = plain;
    sums[1] = linear;
    sums[2] = square;
    this.filled += to - from;
  }
}

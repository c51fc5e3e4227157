import { LocalTime } from "../local-time.js";
import { countUpTo } from "../numbers.js";
import type { Column, ColumnName, TapeData } from "../report/tape-data.js";

export type Axis = "time" | "distance";

function valuesOf({ unit, steps }: Column): number[] {
  let sum = 0;
  return steps.map((step) => {
    sum += step;
    return sum * unit;
  });
}

/** A trip's columns, and the way between its time and the axis that the tape runs by: seconds, or metres run. */
export class Trace {
  axis: Axis = "time";
  readonly clock: LocalTime;
  private readonly columns: Record<ColumnName, number[]>;
  /** The rows that lost data follows, the last first. */
  private readonly beforeGaps: number[];
  private readonly breaks: Set<number>;

  constructor(readonly data: TapeData) {
    this.clock = new LocalTime(data.zone);
    const entries = Object.entries(data.columns).map(([name, column]) => [name, valuesOf(column)]);
    this.columns = Object.fromEntries(entries);
    this.breaks = new Set(data.breaks.map(([t]) => t));
    const { t } = this.columns;
    this.beforeGaps = [...t.keys()].filter((row) => t[row + 1] > t[row] + 1).reverse();
  }

  /** Where the axis ends. It starts at `x(0)`. */
  get end(): number {
    return this.x(this.data.seconds);
  }

  x(t: number): number {
    return this.axis === "time" ? t : this.convert(t, "t", "metres");
  }

  t(x: number): number {
    return this.axis === "time" ? x : this.convert(x, "metres", "t");
  }

  /** Seconds from the start by the wall clock. */
  elapsed(t: number): number {
    return t + this.convert(t, "t", "drift");
  }

  /** Undefined while the position is unknown. */
  km(t: number): number | undefined {
    if (this.data.lanes.unknown.some(([from, to]) => t >= from && t <= to)) return undefined;
    return this.convert(this.breaks.has(Math.floor(t)) ? Math.floor(t) : t, "t", "km");
  }

  /** A column's value in the second that holds `t`. Undefined where that second is lost. */
  value(name: ColumnName, t: number): number | undefined {
    const row = countUpTo(this.columns.t, Number, t) - 1;
    return t - this.columns.t[row] <= 1 ? this.columns[name][row] : undefined;
  }

  /** The axis, with one more point at the start of each lost span. */
  xs(): number[] {
    const xs = this.columns[this.axis === "time" ? "t" : "metres"].slice();
    for (const row of this.beforeGaps) xs.splice(row + 1, 0, xs[row]);
    return xs;
  }

  /** A column along `xs`, with null where its line must break. */
  ys(name: ColumnName): (number | null)[] {
    const ys = this.columns[name].map((value) => (name === "amps" && value === 0 ? null : value));
    for (const row of this.beforeGaps) ys.splice(row + 1, 0, null);
    return ys;
  }

  /** The places between two on the axis at which the train passed a multiple of `stepKm`, in either direction. */
  kilometrePosts(from: number, to: number, stepKm: number): number[] {
    const { t, km, metres } = this.columns;
    const posts: number[] = [];
    for (let row = Math.max(1, countUpTo(metres, Number, from)); metres[row - 1] <= to && row < km.length; row++) {
      const [before, after] = [km[row - 1] / stepKm, km[row] / stepKm];
      if (Math.floor(before) === Math.floor(after) || this.breaks.has(t[row - 1])) continue;
      const share = (Math.floor(Math.max(before, after)) - before) / (after - before);
      posts.push(metres[row - 1] + share * (metres[row] - metres[row - 1]));
    }
    return posts.filter((x) => x >= from && x <= to);
  }

  private convert(value: number, from: ColumnName, to: ColumnName): number {
    const [keys, values] = [this.columns[from], this.columns[to]];
    const next = countUpTo(keys, Number, value);
    if (next === 0 || next === keys.length) return values[Math.max(0, next - 1)];
    const share = (value - keys[next - 1]) / (keys[next] - keys[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }
}

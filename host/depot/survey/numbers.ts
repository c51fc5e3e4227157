import { firstWhere } from "../../formats/map/span-index.js";

/** The value at `x` on the straight lines through these points, whose `xs` never fall. Beyond its ends it holds. */
export function between(xs: readonly number[], ys: readonly number[], x: number): number {
  const next = firstWhere(xs.length, (index) => xs[index] > x);
  if (next === 0 || next === xs.length) return ys[Math.max(0, next - 1)];
  return ys[next - 1] + ((ys[next] - ys[next - 1]) * (x - xs[next - 1])) / (xs[next] - xs[next - 1]);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Cuts a list wherever two neighbours do not belong together. */
export function runsOf<Item>(items: readonly Item[], together: (before: Item, after: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0 && together(items[index - 1], item)) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs;
}

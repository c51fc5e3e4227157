import { truncateSync } from "node:fs";
import { expect } from "vitest";
import { scratch } from "../../support/cli.js";
import { readAll, save } from "../../unit/recorder/trips.js";

/** Cuts a sample trip at each of these lengths, given in rising order. */
export function expectCutsToKeepTheRest({ bytes, blocks, rows }, lengths) {
  const path = save(scratch(), bytes);
  for (const length of lengths.toReversed()) {
    truncateSync(path, length);
    const read = readAll(path);
    const whole = blocks.filter(({ ticks, end }) => ticks > 0 && end <= length).length;
    expect(read.rows, `cut at ${length}`).toEqual(rows.slice(0, whole));
    expect(read.verdict, `cut at ${length}`).toMatchObject({ whole: false, cutShort: true, altered: false, lost: [] });
  }
}

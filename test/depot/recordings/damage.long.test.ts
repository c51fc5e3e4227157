import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { MAP, readAll, repaired, sample, save } from "../../unit/recorder/trips.js";
import { expectCutsToKeepTheRest } from "./cuts.js";

const trip = await sample(3, { map: MAP });

it("REC-3: a cut at every byte keeps every second before it, and is reported", () => {
  expectCutsToKeepTheRest(trip, [...trip.bytes.keys()]);
});

it("REC-3, REC-4: a bit flipped in every byte loses that block alone, with or without its checksum repaired", () => {
  const folder = scratch();
  for (const [index, { bytes, tick, ticks }] of trip.blocks.entries()) {
    const others = trip.rows.filter(({ t }) => ticks === 0 || t !== tick / 100);
    for (const at of bytes.keys()) {
      const flipped = Buffer.from(bytes);
      flipped[at] ^= 1 << (at % 8);
      for (const block of [flipped, ...repaired([flipped])].filter((changed) => !changed.equals(bytes))) {
        const { rows, verdict } = readAll(save(folder, trip.blocks.with(index, block)));
        expect([verdict.whole, rows], `byte ${at} of block ${index}`).toEqual([false, others]);
      }
    }
  }
});

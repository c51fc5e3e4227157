import { expect, it } from "vitest";
import { runTrip } from "./trip.js";

const PROVES =
  "DEC-7, LMP-4, LMP-6, LMP-7, SPD-6, SPD-8, SPD-9, SPD-11, SPD-12, SPD-13, SPD-14, SPD-15, SPD-16, " +
  "MAP-2, MAP-3, MAP-4, MAP-5, MAP-6, MAP-7, MAP-8, VIG-1, BRK-2, BRK-5, BRK-7, FLT-2, FLT-4";

it(`${PROVES}: 400 more random trips break no rule`, () => {
  const tally = {};
  const seeds = Array.from({ length: 400 }, (_, index) => 20_001 + index);
  expect(seeds.flatMap((seed) => runTrip(seed, { tally }))).toEqual([]);
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining([
      "brakes released under power",
      "codes lost inside a block",
      "hauled cabs",
      "limits kept after red was put out",
      "mode switches turned on the move",
      "overcharges settled on the move",
      "positions found",
      "red signals passed with leave",
      "restrictions entered",
      "starts with no traction",
      "trailing cabs",
      "trains run backwards",
      "trips with satellite faults",
    ]),
  );
});

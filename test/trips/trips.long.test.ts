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

it.each([
  ["FLT-4: an axle that comes out of a long lock into a slide hides no speed", [122488329, 161947308, 393695023]],
  ["FLT-4: nor does a slide soon after full power", [437285453, 58877517]],
  ["FLT-4: a spin too short to show is no slide when it ends", [730002403, 766610128, 853597011, 104893160]],
  ["FLT-4: a wheel that grips after a long lock is believed", [826166906, 392376096, 659304790]],
  [
    "MAP-7, MAP-8: fixes that leap while the wheel is loose or dead mislead no bounds",
    [198823257, 224871724, 777242616],
  ],
  ["MAP-8: nor does a drag that a train undoes by setting back", [567108151]],
  ["MAP-2, MAP-4: one false joint does not end a signal's curve", [733119614]],
  ["DEC-8, DEC-9: a block joint under bounce lets no white in", [198826490]],
  ["SPD-5: a careful driver is ready for a yellow limit that steps in", [122486354, 122490481]],
])("%s", (_, seeds) => {
  expect(seeds.flatMap((seed) => runTrip(seed))).toEqual([]);
});

import { expect, it } from "vitest";
import { runTrip } from "./trip.js";

it("VIG-1, MAP-2, MAP-3, MAP-4, FLT-2, DEC-7, LMP-4: the first 25 random trips break no rule", () => {
  const tally = {};
  const seeds = Array.from({ length: 25 }, (_, index) => index + 1);
  expect(seeds.flatMap((seed) => runTrip(seed, { tally }))).toEqual([]);
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining([
      "careful drivers on a healthy line",
      "limits entered",
      "periodic checks",
      "cheats",
      "networks",
      "spins and slides",
      "stops short of a red signal",
      "sleeping drivers stopped",
      "yellow signals passed",
    ]),
  );
}, 300_000);

it.each([
  ["LMP-4: a yellow whose short sketch is read first keeps its delay", 249245347],
  ["LMP-4: such a yellow after a joint lets no white in", 249246013],
  ["LMP-4: such a green keeps its delay", 249246146],
  ["DEC-8, LMP-4: a joint just after a fast green's first pulse lets no white in", 198828287],
  ["DEC-8: a joint that cuts a cycle under a tone, which then ends, lets no white in", 69370764],
  ["FLT-4: a spin from rest that only just fails to show is no lock", 249245117],
])("%s", (_, seed) => {
  expect(runTrip(seed)).toEqual([]);
});

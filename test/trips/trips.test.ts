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

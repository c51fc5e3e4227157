import { expect, it } from "vitest";
import { runTrip } from "./trip.js";

it("VIG-1, MAP-2, MAP-3, MAP-4, FLT-2, DEC-7, LMP-4: 400 more random trips break no rule", () => {
  const seeds = Array.from({ length: 400 }, (_, index) => 20_001 + index);
  expect(seeds.flatMap((seed) => runTrip(seed))).toEqual([]);
});

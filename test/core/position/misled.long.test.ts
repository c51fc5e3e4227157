import { expect, it } from "vitest";
import { misledFlight } from "./misled.js";

const seeds = (count) => Array.from({ length: count }, (_, at) => 5001 + at);

it("MAP-7, MAP-8: the true position stays within the stated error, however the fixes are misled", () => {
  const missed = seeds(100).filter((seed) => misledFlight(seed).worstMetres > 0);
  expect(missed).toEqual([]);
}, 300_000);

it("MAP-8: honest fixes are never set aside, and the median stated error is under 25 m", () => {
  const flights = seeds(20).map((seed) => misledFlight(seed, ["none"]));
  expect(new Set(flights.flatMap(({ states }) => states))).toEqual(new Set(["proving", "believed"]));
  const errors = flights.flatMap((flight) => flight.errors).sort((a, b) => a - b);
  expect(errors[errors.length >> 1]).toBeLessThan(25);
}, 300_000);

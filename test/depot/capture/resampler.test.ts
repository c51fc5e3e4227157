import fc from "fast-check";
import { expect, it } from "vitest";
import { Resampler } from "../../../host/depot/capture/resampler.js";
import { largestError, sampled, sine } from "../../support/files.js";

const RATES_HZ = [1001, 1234.5, 1600, 2000, 4000, 7999, 8000, 10_000, 11_025, 12_500, 22_050, 44_100, 48_000, 192_000];
/** The filter's reach, at each end of a signal. */
const EDGE_MS = 14;

function resampled(rateHz, signal, cuts = []) {
  const resampler = new Resampler(rateHz);
  const edges = [0, ...cuts.toSorted((a, b) => a - b), signal.length];
  const parts = edges.slice(1).map((to, at) => [...resampler.push(Float64Array.from(signal.slice(edges[at], to)))]);
  return [...parts.flat(), ...resampler.flush()];
}

it.each(RATES_HZ)("passes the carriers from %d Hz unchanged, and with no delay", (rateHz) => {
  const carriers = (t) => sine(25, 1, t) + sine(50, 1, t) + sine(75, 1, t);
  const output = resampled(rateHz, sampled(rateHz, 0.2, carriers)).slice(EDGE_MS, 200 - EDGE_MS);
  expect(largestError(output, sampled(1000, 0.2, carriers).slice(EDGE_MS, -EDGE_MS))).toBeLessThan(0.005);
});

it.each(RATES_HZ)("DEC-8: keeps tonal track circuits at %d Hz from aliasing, 80 dB down", (rateHz) => {
  const band = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, at) => from + at * step);
  const tones = [...band(420, 780, 20), ...band(4500, 5500, 25)].filter((hz) => hz < rateHz / 2);
  const signal = sampled(rateHz, 0.06 * tones.length, (t) => sine(tones[Math.floor(t / 0.06)], 1, t));
  const steady = resampled(rateHz, signal).filter((_, ms) => ms % 60 >= EDGE_MS && ms % 60 < 60 - EDGE_MS);
  expect(steady.length).toBeGreaterThan(100);
  expect(Math.max(...steady.map(Math.abs))).toBeLessThan(Math.SQRT2 * 1e-4);
});

it("gives the same samples however the input is cut into blocks", () => {
  const property = fc.property(fc.constantFrom(...RATES_HZ), fc.array(fc.nat(3000)), (rateHz, cuts) => {
    const signal = Array.from({ length: 3000 }, (_, at) => Math.sin(at * at));
    expect(resampled(rateHz, signal, cuts)).toEqual(resampled(rateHz, signal));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

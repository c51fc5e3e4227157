import { expect, it } from "vitest";
import { heavyWear } from "../../../hil/line/wear.js";
import { seeded } from "../../../hil/random.js";
import { listen, onsets, peak, rms, unmanned } from "./support.js";

const heard = (block, faults = [], seconds = 8) =>
  listen(unmanned({ line: { blocks: [block], noise_amps: 0, entry_amps: 4, carrier: 75 }, faults }), 0, seconds);

/** The lengths in ms of a green cycle's three pulses, and of the cycle. */
function timing(amps) {
  const [from, to] = onsets(amps, 400);
  const starts = [from, ...onsets(amps, 40).filter((at) => at > from && at <= to)];
  const pulses = [0, 1, 2].map((pulse) =>
    amps.slice(starts[pulse], starts[pulse + 1]).findLastIndex((value) => Math.abs(value) > 0.5),
  );
  return [...pulses, to - from];
}

it.each([
  [{}, [350, 220, 220, 1600]],
  [{ cycle_percent: 7 }, [375, 235, 235, 1712]],
  [{ stretch_ms: 60 }, [410, 280, 280, 1600]],
  [{ first_pulse_ms: -70 }, [280, 220, 220, 1600]],
])("DEC-3: a block with the wear %j sends pulses and a cycle of %j ms", (wear, lengths) => {
  for (const [index, ms] of timing(heard({ wear })).entries()) expect(Math.abs(ms - lengths[index])).toBeLessThan(5);
});

it("DEC-3: an edge that lags by 50 ms has risen by about two thirds after that time", () => {
  const amps = heard({ wear: { lag_ms: 50 } });
  const [from] = onsets(amps, 300);
  expect(peak(amps.slice(from, from + 50)) / peak(amps)).toBeCloseTo(0.65, 1);
});

it("DEC-3: a worn line has one distortion at up to its whole tolerated size, or all at up to half", () => {
  const random = seeded(1);
  const shares = Array.from({ length: 300 }, () => {
    const { cycle_percent, stretch_ms, first_pulse_ms, lag_ms } = heavyWear(random);
    const share = (ms) => (ms > 0 ? ms / 60 : -ms / 70);
    return [Math.abs(cycle_percent) / 7, share(stretch_ms), share(first_pulse_ms), lag_ms / 50].filter(Boolean);
  });
  expect(shares.filter((each) => Math.max(...each) > (each.length === 1 ? 1 : 0.5))).toEqual([]);
  expect(Math.max(...shares.flat())).toBeGreaterThan(0.98);
  expect(new Set(shares.map(({ length }) => length))).toEqual(new Set([1, 4]));
});

it("DEC-9: carries noise in the band, flickering mains, a wandering tone, joints and a coil's bounce", () => {
  const alone = (fault) => heard({}, [{ kind: "code-loss" }, fault], 20);
  const levels = (amps) => Array.from({ length: 190 }, (_, at) => rms(amps.slice(100 * at, 100 * at + 40)));
  const swing = (amps) => Math.max(...levels(amps)) / Math.min(...levels(amps));
  expect(rms(alone({ kind: "band-noise" }))).toBeCloseTo(0.5, 1);
  expect(swing(alone({ kind: "mains", amps: 20, flicker_percent: 10, flicker_hz: 1 }))).toBeCloseTo(1.1 / 0.9, 1);
  expect(swing(alone({ kind: "tone", hz: 75 }))).toBeCloseTo(1, 1);
  expect(swing(alone({ kind: "tone", hz: 75, wanders: true }))).toBeGreaterThan(1.5);
  const code = (...faults) => heard({ wear: {} }, faults, 20);
  expect(peak(code({ kind: "bounce" })) / peak(code())).toBeCloseTo(1.3, 1);
  expect(code({ kind: "joints" }).filter((amps) => amps === 0).length).toBeGreaterThan(
    code().filter((amps) => amps === 0).length,
  );
});

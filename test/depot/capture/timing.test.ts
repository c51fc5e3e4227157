import { describe, expect, it } from "vitest";
import { seeded } from "../../../hil/random.js";
import { driftsOf } from "../../../host/depot/capture/timing/limits.js";
import { measureTiming } from "../../../host/depot/capture/timing/measure.js";
import { TimingWatch } from "../../../host/depot/capture/timing/watch.js";
import { BandNoise } from "../../../host/formats/signal/interference.js";

const GREEN = { code: "green", transmitter: "kpt-5", carrierHz: 25 };

/** KPT-5 green at 1.4 A, keyed here and not by the product's generator. */
function green({ cycle = 0, pulses = 0, first = pulses, lag = 0, carrier = 0, restart = false }, seconds = 12) {
  const scale = 1 + cycle / 100;
  const spans = [
    [0, 350 * scale + first],
    [470 * scale, 690 * scale + pulses],
    [810 * scale, 1030 * scale + pulses],
  ];
  let level = 0;
  return Float64Array.from({ length: seconds * 1000 }, (_, ms) => {
    const place = (ms + 777) % (1600 * scale);
    const span = spans.find(([from, to]) => place >= from && place < to);
    level += ((span ? 1 : 0) - level) * (1 - Math.exp(-1 / lag));
    const phaseMs = restart && span ? place - span[0] : ms;
    return level * 1.4 * Math.SQRT2 * Math.sin((Math.PI / 20) * (1 + carrier / 100) * phaseMs);
  });
}

const counts = (amps) => Int16Array.from(amps, (value) => Math.round(value * 327.68));
const drifts = (amps) => driftsOf(measureTiming(counts(amps), GREEN, 0.12).timing);

describe("DEC-3: measuring a block's timing", () => {
  it.each([
    {},
    { cycle: 6.5 },
    { cycle: -7, restart: true },
    { pulses: 60 },
    { pulses: -70 },
    { first: -65 },
    { lag: 50 },
    { carrier: -0.9, restart: true },
    { cycle: 3, pulses: -30, first: 20, lag: 25, carrier: 0.5 },
  ])("finds %o", (wear) => {
    const { cycle = 0, pulses = 0, first = pulses, lag = 0, carrier = 0 } = wear;
    const { timing } = measureTiming(counts(green(wear)), GREEN, 0.12);
    expect(timing.cyclePercent.value).toBeCloseTo(cycle, 1);
    expect(timing.carrierPercent.value).toBeCloseTo(carrier, 1);
    expect(Math.abs(timing.pulsesMs.value - pulses)).toBeLessThan(4);
    expect(Math.abs(timing.firstPulseMs.value - first)).toBeLessThan(4);
    expect(Math.abs(timing.lagMs.value - lag)).toBeLessThan(5);
  });

  it.each([
    [{ cycle: 3, pulses: 25, lag: 20, carrier: 0.4 }, []],
    [{ cycle: -5 }, [{ quantity: "cyclePercent", limit: 7, beyond: false }]],
    [{ pulses: -65 }, [{ quantity: "pulsesMs", limit: 70, beyond: false }]],
    [{ first: 75 }, [{ quantity: "firstPulseMs", limit: 60, beyond: true }]],
  ])("speaks from half of a limit on: %o", (wear, expected) => {
    expect(drifts(green(wear))).toMatchObject(expected);
  });

  it("does not take noise for wear, and sees wear through it", () => {
    for (let seed = 1; seed <= 10; seed++) {
      const [healthy, slow] = [green({}), green({ cycle: 6 })];
      for (const amps of [healthy, slow]) new BandNoise(25, 0.4, seeded(seed)).addTo(amps);
      expect([drifts(healthy), drifts(slow)]).toMatchObject([[], [{ quantity: "cyclePercent" }]]);
    }
  });

  it("tells a worn block from the healthy one before it", () => {
    const samples = counts([...green({}, 25.6), ...green({ pulses: 50 }, 64)]);
    const watch = new TimingWatch();
    for (let at = 0; at < samples.length; at += 10) {
      watch.listen(samples.subarray(at, at + 10));
      if (at % 1600 === 800) watch.addCycle({ t: at / 1000, code: "green", transmitter: "kpt-5", carrier_hz: 25 });
    }
    watch.end();
    expect([...watch.drifting]).toMatchObject([{ drifts: [{ quantity: "pulsesMs" }] }]);
    expect([...watch.drifting][0].fromSeconds).toBeGreaterThan(25);
  });
});

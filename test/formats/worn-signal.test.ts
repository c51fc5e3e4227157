import { describe, expect, it } from "vitest";
import { seeded } from "../../hil/random.js";
import { CodeGenerator } from "../../host/formats/signal/generator.js";
import { BandNoise, FlickeringMains, WanderingTone } from "../../host/formats/signal/interference.js";
import { CoilBounce, Joints } from "../../host/formats/signal/pickup.js";

/** `seconds` of a piece at 1 kHz, made `chunk` samples at a time. */
function made(piece, seconds, chunk = 10) {
  const signal = new Float64Array(Math.round(seconds * 1000)).fill(piece.applyTo ? 1 : 0);
  for (let at = 0; at < signal.length; at += chunk)
    (piece.addTo ?? piece.applyTo).call(piece, signal.subarray(at, at + chunk));
  return signal;
}

const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** The RMS current and the phase at `hz` in each window. */
function phasors(signal, hz, window) {
  return Array.from({ length: Math.floor(signal.length / window) }, (_, index) => {
    let [sin, cos] = [0, 0];
    for (let at = index * window; at < (index + 1) * window; at++) {
      sin += signal[at] * Math.sin((2 * Math.PI * hz * at) / 1000);
      cos += signal[at] * Math.cos((2 * Math.PI * hz * at) / 1000);
    }
    return { amps: (Math.SQRT2 * Math.hypot(sin, cos)) / window, turns: Math.atan2(cos, sin) / (2 * Math.PI) };
  });
}

/** A 250 Hz carrier at 1 kHz shows its level in every pair of samples. */
function envelope(fields, seconds) {
  const signal = made(Object.assign(new CodeGenerator(), { carrierHz: 250, amps: Math.SQRT1_2 }, fields), seconds);
  return (ms) => Math.hypot(signal[ms], signal[ms + 1]);
}

describe("the distortions of worn track", () => {
  it("DEC-3: stretches the first pulse alone, at the cost of its gap", () => {
    const level = envelope({ code: "green", firstStretchSeconds: 0.05 }, 3.2);
    const on = [396, 402, 466, 472, 686, 692, 1996, 2002].map((ms) => Math.round(level(ms)));
    expect(on).toEqual([1, 0, 0, 1, 1, 0, 1, 0]);
  });

  it("DEC-3: lets edges rise and die with a time constant", () => {
    const level = envelope({ code: "red-yellow", lagSeconds: 0.05 }, 1);
    expect(level(48)).toBeCloseTo(1 - Math.exp(-1), 2);
    expect(level(278)).toBeCloseTo((1 - Math.exp(-230 / 50)) * Math.exp(-1), 2);
  });

  it("DEC-9: spreads noise of the stated strength evenly over the band, and no further", () => {
    const signal = made(new BandNoise(25, 0.5, seeded(1)), 200);
    expect(rms(signal)).toBeCloseTo(0.5, 1);
    const inOneHz = (hz) => rms(phasors(signal, hz, 1000).map(({ amps }) => amps)) / (0.5 / Math.sqrt(8));
    for (const hz of [22.5, 25, 27.5]) expect(Math.abs(inOneHz(hz) - 1)).toBeLessThan(0.15);
    for (const hz of [18, 32]) expect(inOneHz(hz)).toBeLessThan(0.25);
  });

  it("DEC-9: swings the mains by the flicker", () => {
    const levels = phasors(made(Object.assign(new FlickeringMains(20), { flickerHz: 1 }), 2), 50, 20);
    expect(Math.min(...levels.map(({ amps }) => amps))).toBeCloseTo(18, 1);
    expect(Math.max(...levels.map(({ amps }) => amps))).toBeCloseTo(22, 1);
  });

  it("DEC-9: lets a tone's level wander by half and its frequency by 0.3 Hz RMS", () => {
    const seen = phasors(made(new WanderingTone(30, 4, seeded(2)), 300), 30, 100);
    const levels = seen.map(({ amps }) => amps);
    expect(Math.min(...levels)).toBeCloseTo(2, 0);
    expect(Math.max(...levels)).toBeCloseTo(6, 0);
    const offsetsHz = seen.slice(1).map(({ turns }, at) => 10 * (((turns - seen[at].turns + 1.5) % 1) - 0.5));
    expect(rms(offsetsHz)).toBeCloseTo(0.3, 1);
  });

  it("DEC-9: silences the code at a joint every 2 to 5 s, and turns it over", () => {
    const signal = made(new Joints(seeded(3)), 60);
    const joints = [...signal.keys()].filter((at) => signal[at] === 0 && signal[at - 1] !== 0);
    expect(joints.length).toBeGreaterThan(11);
    joints.slice(0, -1).forEach((at, index) => {
      expect(Math.abs(joints[index + 1] - at - 3500)).toBeLessThanOrEqual(1502);
      expect([signal[at + 99], signal[at + 100]]).toEqual([0, -signal[at - 1]]);
    });
  });

  it("DEC-9: bounces by the depth", () => {
    const signal = made(new CoilBounce(0.3), 2);
    expect(Math.min(...signal)).toBeCloseTo(0.7, 3);
    expect(Math.max(...signal)).toBeCloseTo(1.3, 3);
  });

  it.each([
    () => Object.assign(new CodeGenerator(), { code: "yellow", lagSeconds: 0.03, firstStretchSeconds: -0.04 }),
    () => new BandNoise(75, 1, seeded(4)),
    () => new WanderingTone(29, 4, seeded(4)),
    () => new FlickeringMains(20),
    () => new Joints(seeded(4)),
    () => new CoilBounce(0.3),
  ])("makes the same signal in pieces of any length (%#)", (piece) => {
    const whole = made(piece(), 6, 6000);
    expect(rms(made(piece(), 6, 7).map((value, at) => value - whole[at]))).toBeLessThan(1e-6);
  });
});

// Signals that have a code's rhythm, and lack one thing that a code has.
import { describe, expect, it } from "vitest";
import { Dice } from "../../interference/dice.js";
import { aspects, listen } from "../../interference/listen.js";
import { Rail } from "../../interference/rail.js";
import { bandNoise } from "../../interference/unsteady.js";

const SECONDS = 5.6;
const PULSES = {
  "red-yellow": [
    [0, 0.23],
    [0.8, 1.03],
  ],
  yellow: [
    [0, 0.38],
    [0.5, 0.88],
  ],
  green: [
    [0, 0.35],
    [0.47, 0.69],
    [0.81, 1.03],
  ],
};
const ramp = (t, seconds) => Math.min(1, Math.max(0, t / seconds + 0.5));

/** A carrier of 3 A under `level`, a function of the time within a cycle of 1.6 s. */
const shaped = (level, amps = 3, hz = 25) =>
  new Rail(SECONDS).tone({ hz, amps, shape: (t) => level(((t + 1.3) % 1.6) - 0.1) });
/** A code's pulses, which rise and fall in so many seconds. */
const sloped = (code, seconds) => (t) =>
  PULSES[code].reduce((sum, [on, off]) => sum + ramp(t - on, seconds) - ramp(t - off, seconds), 0);
const keyed = (code) => sloped(code, 0.001);
const told = (rail) => listen(rail).cycles.map((cycle) => cycle.code);
const hiss = (rail, amps, seed = 1) => bandNoise(rail, new Dice(seed), 25, amps);

describe("a signal that is a code but for one thing", () => {
  it.each(Object.keys(PULSES))("DEC-1: is %s with nothing lacking", (code) => {
    expect(told(shaped(keyed(code)))).toContain(code);
  });

  it.each(["yellow", "green"])("DEC-7: is no %s if every edge is a swell", (code) => {
    for (const noise of [0, 0.2]) expect(told(hiss(shaped(sloped(code, 0.24)), noise))).toEqual([]);
  });

  it.each(Object.keys(PULSES))("DEC-7: is no %s if its pulses are holes in a steady tone", (code) => {
    for (const amps of [1.5, 6]) expect(told(shaped((t) => 1 - keyed(code)(t), amps))).not.toContain(code);
  });

  it.each([25.6, 24.35, 76.7, 73.2])("DEC-3, DEC-7: is no code on %f Hz", (hz) => {
    for (const code of ["yellow", "red-yellow"]) expect(told(shaped(keyed(code), 3, hz))).toEqual([]);
  });

  it.each([0, 1, 2])("DEC-7: is no green if pulse %i has a third of the others' level", (weak) => {
    const [on, off] = PULSES.green[weak];
    const level = (t) => keyed("green")(t) * (t > on - 0.05 && t < off + 0.05 ? 0.33 : 1);
    expect(told(shaped(level, 6))).not.toContain("green");
  });

  it.each([0.4, 0.55])("DEC-7: is no red-yellow if a tone switches on or off %f s after each pulse begins", (at) => {
    for (const sign of [0.6, -0.6]) {
      const level = (t) => keyed("red-yellow")(t) + (t > at && t < at + 0.8 ? sign : 0);
      expect(told(hiss(shaped(level), 0.4))).toEqual([]);
    }
  });

  it.each([[[0, 350, 470, 620, 810, 1030]], [[0, 350, 550, 690, 810, 1030]], [[0, 350, 470, 770, 810, 1030]]])(
    "DEC-3, DEC-7: is no green with the edges %j",
    (keying) => {
      expect(told(new Rail(SECONDS).code({ code: "green", amps: 3, edit: () => keying }))).not.toContain("green");
    },
  );

  it.each([1, 2, 3])("DEC-2: is no code at 0.48 A in noise that hides all but its edges (%i)", (seed) => {
    for (const code of ["yellow", "green"]) {
      const rail = new Rail(8).code({ code, amps: 0.48 });
      expect(told(bandNoise(rail, new Dice(seed), 25, 1, 1))).toEqual([]);
    }
  });
});

describe("a lamp whose code has ended", () => {
  const END = 6.4;
  const outAfter = (code, lay) => listen(lay(new Rail(END + 8).code({ code, to: END }))).lamps[1]?.t - END;

  it("DEC-7: is not renewed by a cycle with a pulse in the gap before it", () => {
    const lay = (rail) =>
      rail
        .tone({ hz: 25, amps: 1.4, from: END + 0.3, to: END + 0.52 })
        .code({ code: "green", from: END + 0.8, to: END + 2 });
    expect(outAfter("green", lay)).toBeLessThanOrEqual(6);
  });

  it.each([0.7, 0.74])("DEC-7: is not renewed by one doubtful cycle of %f A, though it is in step", (amps) => {
    const lay = (rail) => hiss(rail.code({ code: "yellow", amps, from: END, to: END + 1.2 }), 0.2);
    expect(outAfter("yellow", lay)).toBeLessThanOrEqual(6);
  });

  it("DEC-7: is not renewed by a swell in step", () => {
    const shape = (t) => sloped("red-yellow", 0.24)(t - END);
    expect(outAfter("red-yellow", (rail) => hiss(rail.tone({ hz: 25, amps: 1.4, shape }), 0.25))).toBeLessThanOrEqual(
      6,
    );
  });
});

describe("a lit lamp, with dead track and a reversal in every cycle", () => {
  it.each([
    ["green", 0.24],
    ["yellow", 0.27],
    ["yellow", 0.5],
  ])("DEC-9: stays %s when they come %f s into it", (code, into) => {
    const rail = new Rail(13).code({ code });
    for (let at = 4.8 + into; at < rail.seconds; at += 1.6) rail.joint(at, 0.11);
    expect(aspects(listen(rail))).toEqual([code]);
  });
});

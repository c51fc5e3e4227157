// What the depot and the map are told of each cycle.
import { describe, expect, it } from "vitest";
import { listen } from "../../interference/listen.js";
import { Rail } from "../../interference/rail.js";
import { EVERY_CODE } from "../../interference/steady.js";
import { LENGTHS_MS } from "./lengths.js";

const told = (rail, field) => listen(rail).cycles.map((cycle) => cycle[field]);

describe("a cycle's measurements", () => {
  it.each(EVERY_CODE)("DEC-3: $code from $kpt is right to 2 % and 10 ms through lag, a tone and an offset", (sent) => {
    for (const [hz, lagMs, radians] of [
      [25.25, 50, 1],
      [74.25, 25, 4],
    ]) {
      const rail = new Rail(5.6).code({ ...sent, hz, lagMs, radians, amps: 5, from: 0.3 });
      const last = listen(rail.tone({ hz: hz + 2.3, amps: 1 })).cycles.at(-1);
      expect(last).toMatchObject({ code: sent.code, transmitter: sent.kpt });
      expect(Math.abs(last.amps / 5 - 1)).toBeLessThanOrEqual(0.02);
      expect(last.lengths_ms).toEqual(LENGTHS_MS[sent.kpt][sent.code].map((ms) => expect.closeTo(ms, -1.33)));
    }
  });

  it.each([
    ["green", 1.03],
    ["yellow", 0.88],
  ])("MAP-4: %s is told within 0.6 s of its last edge, and is timed alike wherever it falls", (code, end) => {
    for (const from of [0.2, 0.245, 0.29, 0.335]) {
      const { cycles, lamps } = listen(new Rail(5.6).code({ code, from }));
      expect(cycles.map(({ t }, n) => t - from - 1.6 * n - end < 0.6)).toEqual([true, true, true]);
      expect(lamps[0].t - from).toBeCloseTo(5.05, 1.5);
    }
  });
});

describe("two carriers", () => {
  const both = (first, second) => new Rail(8).code({ hz: 25, ...first }).code({ hz: 75, from: 0.4, ...second });

  it("DEC-5: the stricter code is the one told", () => {
    expect(told(both({ code: "green" }, { code: "yellow" }), "code").slice(-3)).toEqual(Array(3).fill("yellow"));
  });

  it.each([0.4, 1.3])("DEC-5: of one code sent %f s apart, one carrier is told, once a cycle", (from) => {
    const { cycles } = listen(both({ code: "yellow" }, { code: "yellow", amps: 3, from }));
    const [before, last] = cycles.slice(-2);
    expect(last.carrier_hz).toBe(before.carrier_hz);
    expect(last.t - before.t).toBeCloseTo(1.6, 0);
  });

  it("DEC-8: after a joint, the new carrier and transmitter are told from the first whole cycle", () => {
    const rail = new Rail(8).code({ code: "yellow", amps: 9, to: 4.2 });
    const { cycles } = listen(rail.code({ code: "yellow", kpt: "kpt-7", hz: 50, from: 4.6 }));
    expect(cycles.map((cycle) => `${cycle.carrier_hz} ${cycle.transmitter}`).slice(2, 4)).toEqual([
      "25 kpt-5",
      "50 kpt-7",
    ]);
  });
});

describe("the level", () => {
  it.each(EVERY_CODE)("DEC-2: $code from $kpt at 0.49 A is no code through lagging edges or under a tone", (sent) => {
    const leak = (more) => new Rail(6.5).code({ ...sent, amps: 0.49, ...more });
    expect(listen(leak({ lagMs: 40 }).noise(0.2))).toEqual({ lamps: [], cycles: [] });
    expect(listen(leak().tone({ hz: 25.3, amps: 3 }).noise(0.4))).toEqual({ lamps: [], cycles: [] });
  });

  it.each(EVERY_CODE)("DEC-1: $code from $kpt is still told at 0.9 A", (sent) => {
    expect(told(new Rail(5.6).code({ ...sent, amps: 0.9 }), "code").length).toBeGreaterThanOrEqual(2);
  });
});

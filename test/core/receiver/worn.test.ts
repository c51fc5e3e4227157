// A seeded slice of `npm run interference -- worn`, and what the receiver measures on worn track.
import { describe, expect, it } from "vitest";
import { aspects, listen } from "../../interference/listen.js";
import { lampOf, Rail } from "../../interference/rail.js";
import { EVERY_CODE, hasSteadyLamp, WITH_PROTECTIVE } from "../../interference/steady.js";
import { holdsLamp, WORN, WORN_ROUND } from "../../interference/worn.js";
import { LENGTHS_MS } from "./lengths.js";

const usual = ({ cycles }, of) => cycles.map(of).sort((a, b) => a - b)[cycles.length >> 1];

describe("worn track", () => {
  it.each(Object.keys(WORN).map((kind, i) => [kind, i]))(
    "DEC-3, DEC-9: every code holds its lamp with %s",
    (kind, i) => {
      // Each code once, on a carrier that changes from kind to kind.
      const seeds = WITH_PROTECTIVE.map((_, n) => (i * WITH_PROTECTIVE.length + n) % WORN_ROUND);
      expect(seeds.filter((seed) => !holdsLamp(listen, WORN[kind], seed, 11))).toEqual([]);
    },
  );

  it.each([{ stretchMs: 60 }, { stretchMs: -70 }, { firstMs: 60 }, { firstMs: -70 }, { pace: 0.93 }, { pace: 1.07 }])(
    "DEC-3: %j is measured as sent, with a median within 5 ms, on a carrier 1 % off",
    (wear) => {
      const { stretchMs = 0, firstMs = 0, pace = 1 } = wear;
      for (const [i, { code, kpt }] of EVERY_CODE.entries()) {
        // Red-yellow's event tells of one of its two pulses.
        if (firstMs && code === "red-yellow") continue;
        const heard = listen(new Rail(8).code({ code, kpt, hz: [24.75, 50.5, 74.25][i % 3], ...wear }));
        const sent = LENGTHS_MS[kpt][code].map((ms, n) => ms * pace + (-1) ** n * (stretchMs + (n < 2 ? firstMs : 0)));
        expect(aspects(heard)).toEqual([lampOf(code)]);
        expect(heard.cycles.length).toBeGreaterThanOrEqual(3);
        expect(heard.cycles.filter((cycle) => cycle.transmitter !== kpt)).toEqual([]);
        expect(usual(heard, (cycle) => cycle.amps)).toBeCloseTo(1.4, 1);
        for (const [n, ms] of sent.entries()) {
          expect(Math.abs(usual(heard, (cycle) => cycle.lengths_ms[n]) - ms)).toBeLessThanOrEqual(5);
        }
      }
    },
  );

  it.each([{ stretchMs: 60 }, { firstMs: 60 }])(
    "DEC-3, LMP-4: %j on 25 Hz lights on time, whatever the phase",
    (wear) => {
      const groups = EVERY_CODE.filter(({ code }) => code !== "red-yellow");
      for (let n = 0; n < 48; n++) {
        const sent = { ...groups[n % groups.length], hz: 24.75 + n / 96, amps: 6, from: 0.3 + n / 480, ...wear };
        expect(aspects(listen(new Rail(5.9).code(sent)))).toEqual([sent.code]);
      }
    },
  );

  it("DEC-8, DEC-9: a coil that begins to bounce just before a block joint does not put the lamp out", () => {
    for (let n = 0; n < 24; n++) {
      const [code, joint] = [n % 2 ? "green" : "yellow", 8.3 + n / 40];
      const shape = (t) => 1 + (t > 6.3 ? 0.3 * Math.sin(2 * Math.PI * 2.6 * t) : 0);
      const next = { code, kpt: "kpt-7", amps: 2, from: joint + 1.5, shape };
      const rail = new Rail(16).code({ code, kpt: "kpt-5", amps: 10, to: joint, shape }).code(next);
      expect(aspects(listen(rail))).toEqual([code]);
    }
  });

  it("DEC-9: a red-yellow that bounces in step with its own pulses keeps its lamp, whatever the phase", () => {
    for (let n = 0; n < 16; n++) {
      const shape = (t) => 1 + (t > 6 ? 0.3 * Math.sin(2 * Math.PI * (2.5 * t + n / 16)) : 0);
      expect(aspects(listen(new Rail(18).code({ code: "red-yellow", amps: 12, shape })))).toEqual(["red-yellow"]);
    }
  });

  it("LMP-4: a KPT-7 green that begins inside its first pulse lights within 6.5 s", () => {
    for (let into = 0.04; into < 0.3; into += 0.01) {
      const rail = new Rail(7.5).code({ code: "green", kpt: "kpt-7", hz: 50, amps: 8, firstMs: 40, from: 1, into });
      expect(aspects(listen(rail))).toEqual(["green"]);
    }
  });

  it("LMP-4: so does one whose cut first cycle gives a wrong beat", () => {
    for (let into = 0.04; into < 0.07; into += 0.005) {
      const sent = {
        code: "green",
        kpt: "kpt-7",
        hz: 75,
        amps: 16,
        pace: 1.013,
        stretchMs: 10,
        firstMs: 24,
        from: 1,
        into,
      };
      expect(aspects(listen(new Rail(7.5).code(sent)))).toEqual(["green"]);
    }
  });

  it.each([1.9, 2.3, 2.9, 4])(
    "DEC-9: a code of 20 A that bounces by 30 percent at %f Hz is not its own interference",
    (hz) => {
      const shape = (t) => 1 + 0.3 * Math.sin(2 * Math.PI * hz * t);
      for (const sent of EVERY_CODE) {
        expect(hasSteadyLamp(listen(new Rail(8.1).code({ ...sent, amps: 20, shape })), sent, 8)).toBe(true);
      }
    },
  );

  it.each([0.85, 2.4, 4, 5.5])(
    "DEC-7: a gap of a strong, worn red-yellow is no pulse of yellow, at %f rad",
    (radians) => {
      const sent = { code: "red-yellow", amps: 25, hz: 24.75, stretchMs: 60, restartPhase: true, radians };
      const heard = listen(new Rail(12).code(sent));
      expect(aspects(heard)).toEqual(["red-yellow"]);
      expect(heard.cycles.filter(({ code }) => code !== "red-yellow")).toEqual([]);
    },
  );

  it.each([0, 1, 2, 3])("DEC-3: a long gap as long as a stretched pulse is no pulse, at %i rad", (radians) => {
    const rail = new Rail(9).code({ code: "yellow", kpt: "kpt-7", hz: 49.82, stretchMs: 60, radians }).noise(0.05);
    expect(aspects(listen(rail))).toEqual(["yellow"]);
  });

  it.each([0, 1.6, 3, 4.9])("DEC-6: a KPT-7 green is not left at its first two pulses, tone at %f rad", (radians) => {
    const rail = new Rail(8)
      .code({ code: "green", kpt: "kpt-7", hz: 75, from: 1 })
      .tone({ hz: 69.4, amps: 1, radians });
    expect(listen(rail.noise(0.05)).lamps).toEqual([{ t: expect.closeTo(6.5, 0), aspect: "green" }]);
  });
});

describe("an even train of pulses", () => {
  it.each([0.3, 0.36, 0.4, 0.45, 0.5, 0.55, 0.6])("DEC-7: is no code at one pulse every %f s", (period) => {
    for (const duty of [0.4, 0.55, 0.65, 0.76]) {
      const rail = new Rail(9).noise(0.05);
      for (let from = 0; from < 9; from += period) rail.tone({ hz: 25, amps: 2, from, to: from + duty * period });
      expect(aspects(listen(rail))).toEqual([]);
    }
  });
});

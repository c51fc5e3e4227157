import { describe, expect, it } from "vitest";
import { aspects, listen } from "../../interference/listen.js";
import { CYCLE_SECONDS, lampOf, Rail } from "../../interference/rail.js";
import { WITH_PROTECTIVE } from "../../interference/steady.js";
import { LENGTHS_MS } from "./lengths.js";

describe("clean codes", () => {
  it.each(WITH_PROTECTIVE)("DEC-1, DEC-4: $code from $kpt is lit, named and measured", ({ code, kpt }) => {
    for (const [hz, amps] of [
      [25, 1.2],
      [50, 25],
      [75, 5],
    ]) {
      const heard = listen(new Rail(6 * CYCLE_SECONDS[kpt] + 0.2).code({ code, kpt, hz, amps }));
      expect(aspects(heard)).toEqual([lampOf(code)]);
      expect(heard.cycles).toHaveLength(code === "protective" ? 5 : 6);
      for (const cycle of heard.cycles) {
        expect(cycle).toMatchObject({ code: lampOf(code), transmitter: kpt, carrier_hz: hz });
        expect(cycle.protective ?? false).toBe(code === "protective");
        expect(cycle.amps / amps).toBeCloseTo(1, 1);
        const errors = cycle.lengths_ms.map((ms, i) => Math.abs(ms - LENGTHS_MS[kpt][lampOf(code)][i]));
        expect(Math.max(...errors)).toBeLessThanOrEqual(10);
      }
    }
  });

  it.each(WITH_PROTECTIVE)("DEC-2: $code from $kpt is leakage below 0.5 A", (sent) => {
    expect(listen(new Rail(10).code({ ...sent, amps: 0.49 }).noise(0.1))).toEqual({ lamps: [], cycles: [] });
  });

  it.each([{ pace: 0.85 }, { pace: 1.3 }, { stretchMs: -110 }, { hz: 27.5 }])(
    "DEC-3, DEC-7: a yellow far out of tolerance is no code: %j",
    (fault) => expect(aspects(listen(new Rail(12).code({ code: "yellow", amps: 3, ...fault })))).toEqual([]),
  );
});

describe("carriers", () => {
  const rail = () =>
    new Rail(9).code({ code: "green", hz: 25 }).code({ code: "yellow", hz: 50 }).code({ code: "red-yellow", hz: 75 });

  it.each([
    [25, "green"],
    [50, "yellow"],
    [75, "red-yellow"],
  ])("DEC-4: fixed to %i Hz, it ignores the others", (hz, aspect) => {
    expect(aspects(listen(rail(), hz))).toEqual([aspect]);
  });

  it("DEC-5: of different codes at once, the strictest lights", () => {
    expect(aspects(listen(rail()))).toEqual(["red-yellow"]);
  });

  it("DEC-5: the same code on two carriers is that code, reported once a cycle", () => {
    const heard = listen(new Rail(16).code({ code: "green", hz: 25 }).code({ code: "green", hz: 75 }));
    expect(aspects(heard)).toEqual(["green"]);
    expect(heard.cycles).toHaveLength(10);
  });
});

describe("the coil's own troubles", () => {
  it("DEC-8: rides through samples lost on the link, under mains and an offset", () => {
    const rail = new Rail(16).code({ code: "green" }).tone({ hz: 50, amps: 30 }).offset(10);
    const missing = (tick) => tick % 23 >= 21;
    for (let tick = 0; tick < 1600; tick++) if (missing(tick)) rail.silence(tick / 100, 0.01);
    const heard = listen(rail, undefined, missing);
    expect(aspects(heard)).toEqual(["green"]);
    expect(heard.cycles.length).toBeGreaterThanOrEqual(8);
  });

  it.each([0, 1.94, 3.14])("DEC-8: 1 A from a power line under a 50 Hz code of 1.4 A, at %f rad", (radians) => {
    const rail = new Rail(16).code({ code: "yellow", hz: 50 }).tone({ hz: 50, amps: 1, radians });
    expect(aspects(listen(rail))).toEqual(["yellow"]);
  });
});

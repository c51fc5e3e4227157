// Cycles that a joint, a neighbouring carrier or a bad contact has damaged.
import { describe, expect, it } from "vitest";
import { aspects, listen } from "../../interference/listen.js";
import { CYCLE_SECONDS, Rail } from "../../interference/rail.js";
import { EVERY_CODE } from "../../interference/steady.js";
import { failuresOf, TRIALS } from "../../interference/trials.js";
import { LENGTHS_MS } from "./lengths.js";

const FORGED_GREEN = [0, 350, 470, 710, 830, 1070];

describe("a joint in every cycle", () => {
  it.each(EVERY_CODE)("DEC-9: $code from $kpt keeps its lamp when the phase turns over inside a pulse", (sent) => {
    const shape = (t) => (Math.floor((t - 0.12) / CYCLE_SECONDS[sent.kpt]) % 2 ? -1 : 1);
    expect(aspects(listen(new Rail(8).code({ ...sent, from: 1, into: 1, shape })))).toEqual([sent.code]);
  });

  it.each([
    ["green", "kpt-7", 0.02],
    ["green", "kpt-5", 0.12],
    ["yellow", "kpt-5", 0.6],
    ["yellow", "kpt-7", 0.1],
  ])("DEC-9: a lit %s from %s is renewed through 0.1 s of dead track at %f s", (code, kpt, into) => {
    const rail = new Rail(16).code({ code, kpt });
    for (let cycle = 3; cycle < 9; cycle++) rail.silence(cycle * CYCLE_SECONDS[kpt] + into, 0.1);
    expect(aspects(listen(rail))).toEqual([code]);
  });
});

describe("short gaps and dropouts", () => {
  it.each([
    { code: "yellow", kpt: "kpt-7", amps: 11.92, radians: 6.26, from: 0.125, firstMs: 60 },
    { code: "green", kpt: "kpt-7", amps: 25, radians: 0.31, from: 0.333, stretchMs: 60 },
    { code: "green", kpt: "kpt-5", amps: 3, radians: 1, from: 0.006, firstMs: 60 },
  ])("DEC-3: a gap of 60 ms is no dropout, wherever in a tick it begins: %j", (sent) => {
    for (const late of [0, 0.002, 0.004]) {
      const { lamps } = listen(new Rail(6.4).code({ ...sent, hz: 75, from: sent.from + late }));
      expect(lamps.map(({ aspect }) => aspect)).toEqual([sent.code]);
    }
  });

  it.each([25, 50, 75])("DEC-8: a dropout of 30 ms and an impulse of 40 A cost no cycle on %i Hz", (hz) => {
    const rail = new Rail(6.4).code({ code: "yellow", hz });
    for (let cycle = 1; cycle < 4; cycle++)
      rail.silence(1.603 * cycle + 0.15, 0.03).impulse(1.604 * cycle + 0.7, 40, 10);
    const { cycles } = listen(rail);
    expect(cycles).toHaveLength(4);
    for (const cycle of cycles) {
      expect(cycle.lengths_ms).toEqual(LENGTHS_MS["kpt-5"].yellow.map((ms) => expect.closeTo(ms, -1.3)));
    }
  });
});

describe("a weak code beside a strong one", () => {
  it.each([165085599, 165085762, 165085955, 6065])(
    "DEC-5: yellow lights though green's edges fall on its own (%i)",
    (seed) => {
      const trial = TRIALS["DEC-5: 1.2 A on one carrier beside up to 25 A on another"];
      expect(failuresOf(trial, 1, seed)).toEqual([]);
    },
  );

  it.each([
    ["DEC-5: two carriers at like levels", 1123],
    ["DEC-5: 1.2 A on one carrier beside up to 25 A on another", 1353],
    ["DEC-5: 1.2 A on one carrier beside up to 25 A on another", 6135],
  ])("%s: red-yellow holds though the other code's edges bend its own", (name, seed) => {
    expect(failuresOf(TRIALS[name], 1, seed)).toEqual([]);
  });

  it.each([
    [25, 50],
    [50, 75],
    [75, 25],
  ])("DEC-5: red-yellow of 1.2 A on %i Hz lights beside 25 A of green on %i Hz", (weak, strong) => {
    const rail = new Rail(8).code({ code: "red-yellow", amps: 1.2, hz: weak, from: 0.17 });
    expect(aspects(listen(rail.code({ code: "green", kpt: "kpt-7", amps: 25, hz: strong })))).toEqual(["red-yellow"]);
  });
});

describe("a worn code", () => {
  it("DEC-3: of 25 A is not taken for red-yellow where its short gap splashes onto the next carrier", () => {
    const sent = { code: "yellow", amps: 25, hz: 74.25, stretchMs: 60, radians: 4.745 };
    expect(aspects(listen(new Rail(12).code(sent)))).toEqual(["yellow"]);
  });

  it("DEC-3, LMP-4: red-yellow with long pulses follows green at once, though two of them are a yellow with a hole", () => {
    expect(failuresOf(TRIALS["DEC-8, LMP-4: a block joint on a cycle boundary"], 1, 3168)).toEqual([]);
  });
});

describe("a KPT-7 yellow whose cycles are forged into green, two in three", () => {
  const forged = (third) =>
    new Rail(14).code({ code: "yellow", kpt: "kpt-7", edit: (_, cycle) => (cycle % 3 === 2 ? third : FORGED_GREEN) });

  it.each([
    ["whole", [0, 350, 470, 1070]],
    ["holed in another place", [0, 350, 470, 570, 650, 1070]],
    ["too broken to read", [0, 120, 220, 350, 470, 1070]],
  ])("DEC-7: lights no green when the third is %s", (_, third) => {
    expect(aspects(listen(forged(third)))).not.toContain("green");
  });

  it.each([[[]], [[0, 350]]])("DEC-8: is a green that loses one cycle in three when the third is %j", (third) => {
    expect(aspects(listen(forged(third)))).toEqual(["green"]);
  });
});

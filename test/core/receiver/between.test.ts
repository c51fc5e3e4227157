// What the lamp does between one code and the next, and which earlier cycles count against a later one.
import { describe, expect, it } from "vitest";
import { aspects, listen } from "../../interference/listen.js";
import { Rail } from "../../interference/rail.js";

const GREEN_7 = [0, 350, 470, 710, 830, 1070];
const YELLOW_7 = [0, 350, 470, 1070];
const only = (marks) => (keying, cycle) => (marks[cycle] === "x" ? keying : []);

describe("a lamp whose code has ended", () => {
  const END = 6.4;
  /** The seconds from the end of four cycles of `code` until the lamp next changes, and to what. */
  function next(code, lay, hz = 25) {
    const { lamps } = listen(lay(new Rail(END + 11.2).code({ code, hz, amps: 3, to: END })));
    return [lamps[1].aspect, lamps[1].t - END];
  }
  const greens = (marks, late) => (rail) => rail.code({ code: "green", amps: 3, from: END + late, edit: only(marks) });
  const pulse = (late) => (rail) => rail.tone({ hz: 25, amps: 3, from: END + late, to: END + late + 0.23 });
  const near = (seconds) => expect.closeTo(seconds, 1);

  it("LMP-4: waits for a second cycle of a more permissive code, but not if the first comes later than a joint allows", () => {
    expect(next("yellow", greens("x", 3.7))).toEqual(["white", near(3.7 + 3.8)]);
    expect(next("yellow", greens("x", 4.05))).toEqual(["white", near(5.35)]);
  });

  it("LMP-4: waits as long as two such cycles would hold their own lamp", () => {
    expect(next("yellow", greens("xx", 0.5))).toEqual(["white", near(0.5 + 3.2 + 5.35)]);
  });

  it("DEC-7: waits no more than twice its delay for a code that never proves itself", () => {
    expect(next("yellow", greens("x.x.x.x", 0))).toEqual(["white", near(2 * 5.35)]);
  });

  it("DEC-7: does not wait for a cycle with a pulse in the gap before it", () => {
    expect(next("yellow", (rail) => pulse(2.65)(greens("x", 3)(rail)))).toEqual(["white", near(5.35)]);
  });

  it("LMP-4: waits for the protective code's second pulse, but never past its own limit", () => {
    expect(next("green", pulse(2.35))).toEqual(["white", near(2.35 + 3.1)]);
    expect(next("green", pulse(3.4))).toEqual(["white", near(1.03 - 1.6 + 6.08)]);
  });

  it.each([25, 50, 75])(
    "LMP-4: gives way to one yellow cycle within 6.5 s on %i Hz, though KPT-7 hides the change",
    (hz) => {
      const edit = (_, cycle) => (cycle < 4 ? GREEN_7 : cycle === 4 ? YELLOW_7 : []);
      const { lamps } = listen(new Rail(13.2).code({ code: "green", kpt: "kpt-7", hz, edit }));
      expect(lamps[1]).toEqual({ aspect: "yellow", t: near(4 * 1.86 + 5.05) });
    },
  );
});

describe("a KPT-7 green that loses one cycle in three", () => {
  const lit = (yellow, from) =>
    aspects(
      listen(
        new Rail(from + 9.3)
          .code({ code: "yellow", edit: only("xx"), ...yellow })
          .code({ code: "green", kpt: "kpt-7", from, edit: only("xx.xx") }),
      ),
    );

  it("DEC-7: does not light in the step of a KPT-7 yellow, which it may still be", () => {
    expect(lit({ kpt: "kpt-7" }, 4 * 1.86)).toEqual([]);
    expect(lit({ kpt: "kpt-7" }, 12 * 1.86 + 0.1)).toEqual([]);
  });

  it("DEC-8: lights out of that step, after KPT-5, or when the yellow is long past", () => {
    expect(lit({ kpt: "kpt-7" }, 4.5 * 1.86)).toEqual(["green"]);
    expect(lit({ kpt: "kpt-5" }, 8)).toEqual(["green"]);
    expect(lit({ kpt: "kpt-7" }, 22 * 1.86)).toEqual(["green"]);
  });
});

describe("a pulse in the long gap", () => {
  const crowded = (cycles, seconds) => {
    const edit = (keying, cycle) => (cycles.includes(cycle) ? [...keying, 1250, 1470] : keying);
    return listen(new Rail(seconds).code({ code: "green", amps: 3, edit })).lamps;
  };

  it("DEC-8: before one cycle, as at a joint, costs that cycle alone", () => {
    expect(crowded([0], 8)).toEqual([{ aspect: "green", t: expect.any(Number) }]);
  });

  it("DEC-7: before two in a row is a train of pulses, and no lamp lights for 10 s", () => {
    const [{ t }] = crowded([0, 1], 17);
    expect(t).toBeGreaterThan(3.2 + 10);
  });

  it("DEC-8: before one cycle in three does not put out a lit lamp", () => {
    expect(crowded([3, 6], 16).map((lamp) => lamp.aspect)).toEqual(["green"]);
  });
});

describe("a cycle that is cut short", () => {
  it("LMP-4: by a change of code is no train of pulses, however often it is read", () => {
    for (const into of [0.42, 0.47, 0.52]) {
      const rail = new Rail(14).code({ code: "red-yellow", hz: 50, amps: 3, to: 6.4 + into });
      const { lamps } = listen(rail.code({ code: "yellow", hz: 50, amps: 3, from: 6.4 + into, into }));
      expect(lamps.map((lamp) => lamp.aspect)).toEqual(["red-yellow", "yellow"]);
      expect(lamps[1].t - 6.4 - into).toBeLessThanOrEqual(6.5);
    }
  });

  it("LMP-4: by the start does not set a wrong beat for the cycles after it", () => {
    for (const into of [0.06, 0.07, 0.08, 0.09]) {
      expect(listen(new Rail(7).code({ code: "red-yellow", hz: 75, amps: 2.9, into })).lamps[0]?.t).toBeLessThanOrEqual(
        6.5,
      );
    }
  });
});

describe("a rhythm that no transmitter has", () => {
  it.each([2.15, 2.3])("DEC-7: of one clean green every %f s lights nothing", (period) => {
    const rail = new Rail(12);
    for (let from = 0; from < 11; from += period) rail.code({ code: "green", from, to: from + 1.2 });
    expect(aspects(listen(rail))).toEqual([]);
  });
});

describe("the protective code", () => {
  const told = (edit) =>
    listen(new Rail(13).code({ code: "red-yellow", edit })).cycles.map((cycle) => cycle.protective ?? false);

  it("LMP-3: is not a red-yellow that loses one pulse", () => {
    expect(told((keying, cycle) => (cycle === 3 ? keying.slice(0, 2) : keying))).not.toContain(true);
  });

  it("LMP-3: is told once five pulses have come with no pair", () => {
    const marks = told((keying, cycle) => (cycle < 2 ? keying : keying.slice(0, 2)));
    expect(marks.slice(-3)).toEqual([false, false, true]);
  });
});

// How much evidence lights, keeps and ends a lamp.
import { describe, expect, it } from "vitest";
import { aspects, listen } from "../../interference/listen.js";
import { Rail } from "../../interference/rail.js";

/** Sends the cycles that are marked with an x. */
function only(marks) {
  return (keying, cycle) => (marks[cycle] === "x" ? keying : []);
}

function sent(code, marks, more = {}) {
  return new Rail(1.6 * marks.length + 9).code({ code, amps: 3, edit: only(marks), ...more });
}

describe("a more permissive lamp", () => {
  it.each([
    ["green", "xx", []],
    ["green", "xxx", ["green", "white"]],
    ["green", "xx.x", ["green", "white"]],
    ["green", "x.x.x.x", []],
    ["green", "xx...x", []],
    ["yellow", "xx", []],
    ["yellow", "xxx", ["yellow", "white"]],
    ["red-yellow", "xx", []],
    ["red-yellow", "xxx", ["red-yellow", "red"]],
    ["protective", "xx.xx", []],
  ])("DEC-7: needs three cycles, with some in a row: %s sent as %s gives %j", (code, marks, lamps) => {
    expect(aspects(listen(sent(code, marks)))).toEqual(lamps);
  });

  it.each([
    ["xx.x", []],
    ["xxx", ["green", "white"]],
    ["xx.xx", ["green", "white"]],
  ])("DEC-7: KPT-7 green, which yellow can forge, needs a fourth after a loss: %s gives %j", (marks, lamps) => {
    expect(aspects(listen(sent("green", marks, { kpt: "kpt-7" })))).toEqual(lamps);
  });

  it.each(["green", "yellow"])(
    "DEC-7: a whole cycle of %s counts once, and not again as the next one's tail",
    (code) => {
      const rail = sent(code, ".x").code({ code, amps: 4, edit: only("x") });
      expect(aspects(listen(rail))).toEqual([]);
    },
  );

  it("DEC-7: the end of a yellow is no vote for the two forged greens after it", () => {
    const edit = (keying, cycle) => (cycle === 0 ? keying : cycle < 3 ? [0, 350, 470, 710, 830, 1070] : []);
    expect(aspects(listen(new Rail(16).code({ code: "yellow", kpt: "kpt-7", from: 1, into: 0.6, edit })))).toEqual([]);
  });

  it("DEC-7: clean cycles with a silent one's time between them are no run, at any rhythm", () => {
    const rail = new Rail(22);
    for (let from = 0; from < 20; from += 2.7) rail.code({ code: "green", from, to: from + 1.2 });
    expect(aspects(listen(rail))).toEqual([]);
  });

  it("DEC-9: but a joint may change the level and the step between any two", () => {
    const rail = new Rail(8).code({ code: "green", amps: 9, to: 1.5 }).code({ code: "green", from: 1.9, to: 3.3 });
    expect(aspects(listen(rail.code({ code: "green", kpt: "kpt-7", amps: 5, from: 3.3 })))).toEqual(["green"]);
  });

  it("DEC-7: a tone that swells in red-yellow's rhythm is no code", () => {
    const shape = (t) => Math.sin((Math.PI * t) / 0.8) ** 8;
    expect(aspects(listen(new Rail(16).tone({ hz: 50, amps: 2, shape })))).toEqual([]);
  });
});

describe("a run", () => {
  it.each([
    [2, ["green"]],
    [0.5, ["green"]],
  ])("DEC-9: goes on through a level that changes %f-fold from one cycle to the next", (factor, lamps) => {
    const shape = (t) => (t > 3 ? factor : 1);
    expect(aspects(listen(new Rail(8).code({ code: "green", amps: 3, shape, edit: only("xx.x") })))).toEqual(lamps);
  });

  it("DEC-7: of red-yellow needs pulses in step and of one level", () => {
    const pulses = (...sent) =>
      aspects(
        listen(sent.reduce((rail, [from, amps]) => rail.tone({ hz: 25, amps, from, to: from + 0.23 }), new Rail(8))),
      );
    expect(pulses([0, 3], [0.8, 3], [1.6, 3], [2.4, 3], [3.2, 3])).toEqual(["red-yellow"]);
    expect(pulses([0, 3], [1.1, 3], [2.3, 3], [3.4, 3], [4.6, 3])).toEqual([]);
    expect(pulses([0, 2], [1.6, 6], [3.2, 18], [4.8, 2])).toEqual([]);
  });

  it("DEC-7: of green does not reach back past a yellow", () => {
    const rail = sent("green", "xx.x").code({ code: "yellow", amps: 3, edit: only("..x") });
    expect(aspects(listen(rail))).toEqual([]);
  });

  it("DEC-8: a lamp that runs out comes back as soon as its code does", () => {
    const { lamps } = listen(new Rail(18).code({ code: "yellow", edit: only("xxxx...xxxx") }));
    expect(lamps.map((lamp) => lamp.aspect)).toEqual(["yellow", "white", "yellow"]);
    expect(lamps[2].t - 11.2).toBeLessThanOrEqual(6);
  });
});

describe("a lit lamp", () => {
  it("DEC-7: one yellow cycle or two red-yellow pulses on another carrier do not end a green that goes on", () => {
    const green = () => new Rail(14).code({ code: "green" });
    expect(aspects(listen(green().code({ code: "yellow", hz: 75, from: 6, to: 7.5 })))).toEqual(["green"]);
    expect(aspects(listen(green().code({ code: "red-yellow", hz: 75, from: 6, to: 7.5 })))).toEqual(["green"]);
  });

  it.each([
    ["xxxx..x..x..x", ["green", "white"]],
    ["xxxx....xxxx", ["green", "white", "green", "white"]],
  ])("DEC-8: one clean cycle in time renews it: green sent as %s gives %j", (marks, lamps) => {
    expect(aspects(listen(sent("green", marks)))).toEqual(lamps);
  });

  it("LMP-4: one cycle of yellow is enough to follow green", () => {
    const rail = sent("green", "xxxx").code({ code: "yellow", amps: 3, edit: only("....x") });
    expect(aspects(listen(rail))).toEqual(["green", "yellow", "white"]);
  });

  it("LMP-4: it follows on time when the change hides in green's last pulse, and a joint ends yellow's run", () => {
    const change = 4 * 1.86 + 0.84;
    const rail = new Rail(20)
      .code({ code: "green", kpt: "kpt-7", amps: 14, to: change })
      .code({ code: "yellow", kpt: "kpt-7", amps: 14, from: change, into: 0.84, to: 12.1 })
      .code({ code: "yellow", amps: 2, from: 12.6 });
    const { lamps } = listen(rail);
    expect(lamps.map((lamp) => lamp.aspect)).toEqual(["green", "yellow"]);
    expect(lamps[1].t - change).toBeLessThanOrEqual(6.5);
  });

  it("DEC-7: one stray pulse neither follows green nor keeps red-yellow", () => {
    for (const [code, next] of [
      ["green", "white"],
      ["red-yellow", "red"],
    ]) {
      const { lamps } = listen(sent(code, "xxxx").tone({ hz: 25, amps: 3, from: 9.2, to: 9.43 }));
      expect(lamps.map((lamp) => lamp.aspect)).toEqual([code, next]);
      expect(lamps[1].t - 6.4).toBeLessThanOrEqual(6);
    }
  });

  it("LMP-4: yellow lights on time though every other cycle of it is forged into green", () => {
    const edit = (keying, cycle) => (cycle % 2 ? [0, 350, 470, 710, 830, 1070] : keying);
    const rail = new Rail(22).code({ code: "green", to: 8 }).code({ code: "yellow", kpt: "kpt-7", from: 8, edit });
    const { lamps } = listen(rail);
    expect(lamps.map((lamp) => lamp.aspect)).toEqual(["green", "yellow"]);
    expect(lamps[1].t - 8).toBeLessThanOrEqual(6);
  });

  it("DEC-5, DEC-7: a yellow too broken to light a dark lamp still takes over from green", () => {
    const brokenYellow = (rail) =>
      aspects(listen(rail.code({ code: "yellow", hz: 75, from: 8, edit: only("x.x.x.x.x") })));
    expect(brokenYellow(new Rail(24))).toEqual([]);
    expect(brokenYellow(new Rail(24).code({ code: "green", amps: 5 }))).toEqual(["green", "yellow"]);
  });

  it("DEC-5: a stricter code that starts on another carrier takes over, and gives way when it ends", () => {
    const rail = new Rail(30).code({ code: "green" }).code({ code: "red-yellow", hz: 75, from: 8, to: 16 });
    const { lamps } = listen(rail);
    expect(lamps.map((lamp) => lamp.aspect)).toEqual(["green", "red-yellow", "green"]);
    expect(lamps[1].t - 8).toBeCloseTo(5.5, 0);
    expect(lamps[2].t - 16).toBeCloseTo(5.5, 0);
  });
});

describe("after red", () => {
  const afterRed = (keyed) => listen(new Rail(28).code({ code: "red-yellow", to: 6.4 }).code({ from: 14, ...keyed }));

  it.each(["kpt-5", "kpt-7"])("LMP-3, LMP-4: red-yellow from %s lifts it on time", (kpt) => {
    const { lamps } = afterRed({ code: "red-yellow", kpt });
    expect(lamps.map((lamp) => lamp.aspect)).toEqual(["red-yellow", "red", "red-yellow"]);
    expect(lamps[2].t - 14).toBeCloseTo(5.5, 0);
  });

  it("LMP-3: the protective code does not, even with a stray pulse on the missing beat", () => {
    const edit = (keying, cycle) => (cycle === 4 ? [...keying, 800, 1030] : keying);
    expect(aspects(afterRed({ code: "protective", edit }))).toEqual(["red-yellow", "red"]);
  });

  it("LMP-3, LMP-4: the protective code that fills out lifts it after the usual delay", () => {
    const edit = (keying, cycle) => (cycle < 4 ? keying.slice(0, 2) : keying);
    const { lamps } = afterRed({ code: "red-yellow", edit });
    expect(lamps[2].aspect).toBe("red-yellow");
    expect(lamps[2].t - 20.4).toBeCloseTo(5.5, 0);
  });
});

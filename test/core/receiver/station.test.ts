// Station tracks: at each joint the code is gone for 0.1 s, and comes back turned over.
import { describe, expect, it } from "vitest";
import { aspects, listen } from "../../interference/listen.js";
import { CYCLE_SECONDS, KPTS, Rail } from "../../interference/rail.js";

const GROUPS = ["green", "yellow"].flatMap((code) => KPTS.map((kpt) => ({ code, kpt })));
const lastLamp = (rail) => listen(rail).lamps.at(-1);

/** Three sound cycles, and three that `spoil` gets by their start. Then the code ends. */
function spoilt(sent, spoil) {
  const cycle = CYCLE_SECONDS[sent.kpt];
  const rail = new Rail(6 * cycle + 6.2).code({ amps: 3, ...sent, to: 6 * cycle });
  for (let n = 3; n < 6; n++) spoil(rail, n * cycle);
  return listen(rail).lamps.map(({ aspect, t }) => [aspect, t - 6 * cycle]);
}

describe("a lit lamp, with a joint in every cycle", () => {
  it.each(GROUPS)("DEC-9, LMP-4: stays $code from $kpt wherever it falls, and goes out on time", (sent) => {
    for (const into of [-0.02, 0.12, 0.27, 0.42, 0.53, 0.96]) {
      const lamps = spoilt(sent, (rail, start) => rail.joint(start + into, 0.1));
      expect(lamps.map(([aspect]) => aspect)).toEqual([sent.code, "white"]);
      expect(lamps[1][1]).toBeGreaterThanOrEqual(4.9);
      expect(lamps[1][1]).toBeLessThanOrEqual(6);
    }
  });

  const yellow = { code: "yellow", kpt: "kpt-7" };
  const joint = (rail, start) => rail.joint(start + 0.53, 0.1);
  const pulse = (rail, from, seconds) => rail.tone({ hz: 25, amps: 1.8, from, to: from + seconds });
  it.each([
    ["a hole that turns nothing over", (rail, start) => rail.silence(start + 0.53, 0.12)],
    ["0.3 s of dead track", (rail, start) => rail.joint(start + 0.03, 0.3)],
    ["two joints", (rail, start) => joint(rail, start).joint(start + 0.12, 0.12)],
    ["current in the long gap before it", (rail, start) => pulse(joint(rail, start), start - 0.5, 0.16)],
    ["current after its end", (rail, start) => pulse(joint(rail, start), start + 1.15, 0.16)],
  ])("DEC-7: is not kept by cycles with %s", (_, spoil) => {
    expect(spoilt(yellow, spoil)[1][1]).toBeLessThan(4);
  });

  it("DEC-2: is not kept by spoilt cycles of under 1 A", () => {
    const shape = (t) => (t < 5.4 ? 1 : 0.3);
    expect(spoilt({ ...yellow, shape }, joint)[1][1]).toBeLessThan(1);
  });

  it("DEC-7: does not light from such cycles alone", () => {
    const rail = new Rail(12).code(yellow);
    for (let start = 0; start < 12; start += 1.86) joint(rail, start);
    expect(aspects(listen(rail))).toEqual([]);
  });
});

describe("a change of code on a station track", () => {
  const change = (from, to) =>
    new Rail(18).code({ code: from, to: 6.4 }).code({ code: to, kpt: "kpt-7", amps: 4, from: 6.4 });

  it("DEC-7, LMP-4: green ends on time though a joint makes a perfect green of the first yellow", () => {
    const { aspect, t } = lastLamp(change("green", "yellow").joint(6.4 + 0.72, 0.1));
    expect(aspect).toBe("yellow");
    expect(t - 6.4).toBeLessThanOrEqual(6);
  });

  it.each([
    ["green", "yellow"],
    ["red-yellow", "yellow"],
    ["red-yellow", "green"],
    ["yellow", "green"],
  ])("LMP-4: %s goes straight to %s though joints spoil its first three cycles", (from, to) => {
    const rail = change(from, to);
    for (let n = 0; n < 3; n++) rail.joint(6.4 + 1.86 * n + 0.12, 0.1);
    expect(aspects(listen(rail))).toEqual([from, to]);
  });
});

// When the lamp changes, at the points of a cycle where LMP-4's limits are nearest.
import { describe, expect, it } from "vitest";
import { listen } from "../../interference/listen.js";
import { CYCLE_SECONDS, lampOf, Rail } from "../../interference/rail.js";
import { EVERY_CODE, WITH_PROTECTIVE } from "../../interference/steady.js";

const FIRST_CYCLES = 4;
/** The last edge of each cycle, in seconds. */
const ENDS = {
  "kpt-5": { green: 1.03, yellow: 0.88, "red-yellow": 0.23 },
  "kpt-7": { green: 1.07, yellow: 1.07, "red-yellow": 0.3 },
};

/** The lamps after the first, with their times counted from the change. */
function changed(first, into, second) {
  const at = CYCLE_SECONDS[first.kpt] * (first.pace ?? 1) * FIRST_CYCLES + into;
  const rail = new Rail(at + 7.2).code({ amps: 3, ...first, to: at });
  if (second) rail.code({ amps: 3, ...first, into, ...second, from: at });
  return listen(rail)
    .lamps.slice(1)
    .map(({ aspect, t }) => [aspect, t - at]);
}

function expectOne(lamps, aspect, least, most) {
  expect(lamps.map(([lit]) => lit)).toEqual([aspect]);
  expect(lamps[0][1]).toBeGreaterThanOrEqual(least - 0.01);
  expect(lamps[0][1]).toBeLessThanOrEqual(most);
}

const dark = (code) => (lampOf(code) === "red-yellow" ? "red" : "white");

describe("a code that ends", () => {
  it.each(WITH_PROTECTIVE)("LMP-4: on a boundary, $code from $kpt goes out after 5 to 6 s", (sent) => {
    expectOne(changed(sent, 0), dark(sent.code), 5, 6);
  });

  it.each(EVERY_CODE)(
    "LMP-4: within its last pulse or just after, $code from $kpt goes out after 4 to 6.5 s",
    (sent) => {
      for (const early of [0.1, 0])
        expectOne(changed(sent, ENDS[sent.kpt][sent.code] - early), dark(sent.code), 4, 6.5);
    },
  );

  it.each([0.93, 1.07])("DEC-3, LMP-4: the delay scales with a cycle of %f", (pace) => {
    expectOne(changed({ code: "green", kpt: "kpt-7", pace }, 0), "white", 5 * pace, 6 * pace);
    expectOne(changed({ code: "yellow", kpt: "kpt-5", pace }, 0, { code: "green" }), "green", 5 * pace, 6 * pace);
  });
});

describe("a code that changes", () => {
  const changes = EVERY_CODE.flatMap((first) =>
    ["green", "yellow", "red-yellow"].filter((next) => next !== first.code).map((next) => ({ ...first, next })),
  );

  it.each(changes)("LMP-4: $code from $kpt goes straight to $next, early or late in a cycle", ({ next, ...first }) => {
    for (const into of [0.3, 0.95]) expectOne(changed(first, into, { code: next }), next, 4, 6.5);
  });

  it.each(["green", "yellow"])("LMP-4: %s goes straight to the protective code, wherever its pulse falls", (code) => {
    for (const into of [0.35, 1.2]) {
      const lamps = changed({ code, kpt: "kpt-5" }, 0.8, { code: "protective", kpt: "kpt-7", into });
      expectOne(lamps, "red-yellow", 4, 6.5);
    }
  });

  it.each([
    ["yellow", "green"],
    ["red-yellow", "yellow"],
  ])("LMP-4: %s waits for a damaged %s, with no dark lamp between", (code, next) => {
    const edit = (keying, cycle) => (cycle === 2 ? [] : keying);
    expectOne(changed({ code, kpt: "kpt-5" }, 0, { code: next, edit }), next, 5, 7.2);
  });

  it("DEC-7, LMP-4: a more permissive cycle that comes late holds no lamp", () => {
    const edit = (keying, cycle) => (cycle === 3 ? keying : []);
    expectOne(changed({ code: "yellow", kpt: "kpt-5" }, 0, { code: "green", edit }), "white", 5, 6);
  });
});

describe("a code that begins", () => {
  it.each(EVERY_CODE)("LMP-4: just after its first edge, $code from $kpt lights within 6.5 s", (sent) => {
    for (const into of [0.15, 0.6]) {
      const { lamps } = listen(new Rail(7.6).code({ ...sent, from: 1, into }));
      expectOne(
        lamps.map(({ aspect, t }) => [aspect, t - 1]),
        sent.code,
        4,
        6.5,
      );
    }
  });
});

describe("a worn code", () => {
  it.each(["green", "yellow"])("DEC-3, LMP-4: %s that begins inside a lagging pulse lights within 6.5 s", (code) => {
    for (const into of [0.06, 0.1, 0.14]) {
      const { lamps } = listen(new Rail(6.5).code({ code, kpt: "kpt-7", amps: 6, lagMs: 45, into }));
      expect(lamps.map(({ aspect }) => aspect)).toEqual([code]);
    }
  });
});

describe("a joint where a strong code gives way to a weak one", () => {
  it.each([1, 2, 3])("DEC-8, DEC-9: keeps the lamp of a coil that bounces at %i Hz", (hz) => {
    const shape = (seconds) => 1 + 0.3 * Math.sin(2 * Math.PI * hz * seconds);
    for (const into of [0.3, 0.55, 0.8]) {
      const first = { code: "yellow", kpt: "kpt-7", amps: 8, shape };
      expect(changed(first, into, { kpt: "kpt-5", amps: 2, into: 1.3 })).toEqual([]);
    }
  });

  it("DEC-8, LMP-4: is no train of pulses, though it crowds a cycle on each side", () => {
    const [from, at] = [0.055, 6.965];
    const rail = new Rail(at + 6.5)
      .code({ code: "green", hz: 75.3, amps: 23, firstMs: 42, from, to: at })
      .code({ code: "yellow", kpt: "kpt-7", hz: 74.7, amps: 1.8, lagMs: 26, from: at, into: 1.5 });
    expect(listen(rail).lamps.map(({ aspect }) => aspect)).toEqual(["green", "yellow"]);
  });
});

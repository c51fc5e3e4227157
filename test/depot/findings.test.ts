import { describe, expect, it } from "vitest";
import { scratch } from "../support/cli.js";
import { damage, findingsIn, line, losing, record } from "./trips.js";

async function findings(options, script) {
  return findingsIn(await record(scratch(), { waveform: false, ...options }, script));
}

async function kinds(options, script) {
  return (await findings(options, script)).map((finding) => finding.kind);
}

/** Where the red signal at km 2 is passed at 15 km/h. */
const NEAR_RED = { code: "red-yellow", kmh: 15, km: 1.85 };

describe.each([
  ["with a map", line()],
  ["with no map", undefined],
])("%s", (_, map) => {
  it("DEP-2, DEP-3: a trip through every aspect, with a stop at the red signal, has no findings", async () => {
    const script = (trip) => {
      trip.toKm(2).code("yellow", "kpt-7").toKm(4).code("red-yellow", "kpt-5").toKm(5).speed(15).toKm(5.05);
      trip.stop().cycleKey().code("green").for(8).speed(40).for(10);
    };
    expect(await findings({ map, km: 1.7 }, script)).toEqual([]);
  });

  it("DEP-2: a code that is lost and comes back is a code failure, with its time, place and crew", async () => {
    const config = {
      vehicle: { type: "2M62", number: "0924", cab: "A" },
      driver: { id: "4711" },
      train: { number: "3012" },
    };
    const [failed, ...others] = await findings({ map, km: 2.15, config }, losing(16));
    expect(others).toEqual([]);
    expect(failed).toMatchObject({ kind: "code-failure", nature: "lost", shown: "white", recovered: true, picket: 5 });
    expect(failed).toMatchObject({ train: "3012", vehicle: "0924", vehicle_type: "2M62", cab: "A", driver: "4711" });
    expect(failed.t).toBeGreaterThanOrEqual(17.8);
    expect(failed.t).toBeLessThanOrEqual(18.8);
    expect(failed.km).toBeCloseTo(2.15 + 0.015 * failed.t, 2);
    expect(failed.time).toMatch(/^2026-05-04T06:30:1[78]/);
    expect(failed.signal).toBe(map && "4");
    if (map) expect(failed.block).toEqual({ from_km: 2, to_km: 4, mapped: true });
  });

  it("DEP-2: a loss too short to change the lamp is no failure", async () => {
    expect(await kinds({ map }, losing(1.6))).toEqual([]);
  });

  it("DEP-2: one dead block is a code failure, and a loss through the next block is a device fault", async () => {
    const deadTo = (km) => (trip) => trip.toKm(2).code("none").toKm(km).code("green").for(9);
    expect(await kinds({ map, km: 1.8 }, deadTo(4))).toEqual(["code-failure"]);
    expect(await kinds({ map, km: 1.8 }, deadTo(6))).toEqual(["device-fault"]);
  });

  it("DEP-2: a long stand under a lost code is still one block", async () => {
    const script = (trip) =>
      trip.for(10).code("none").for(8).set({ controller: 0 }).stop().for(200).code("green").for(9);
    expect(await kinds({ map }, script)).toEqual(["code-failure"]);
  });

  it("DEP-2: an aspect that comes and goes inside a block is wrong, and worst of all if it allowed more", async () => {
    const blip = (wrong, right) => (trip) => trip.for(12.8).code(wrong).for(11.2).code(right).for(9);
    expect(await findings({ map }, blip("yellow", "green"))).toMatchObject([
      { kind: "code-failure", nature: "wrong", shown: "yellow", expected: "green" },
    ]);
    const script = (trip) => blip("green", "yellow")(trip.press("emergencyButton"));
    expect(await findings({ map, code: "yellow" }, script)).toMatchObject([{ shown: "green" }, { kind: "brake" }]);
  });

  it("DEP-2: red-yellow for 30 s amid green is wrong, but yellow as long is so only by the map", async () => {
    const showing = (code) => (trip) => trip.for(12.8).code(code).for(30.4).code("green").for(9);
    expect(await kinds({ map, kmh: 36, km: 2.3 }, showing("red-yellow"))).toEqual(["code-failure"]);
    expect(await kinds({ map, kmh: 36, km: 2.3 }, showing("yellow"))).toEqual(map ? ["code-failure"] : []);
  });

  it("DEP-2: a signal that clears just after the train has entered its block is no failure", async () => {
    const script = (trip) => trip.toKm(2).code("yellow", "kpt-7").for(11.2).code("green").for(9);
    expect(await kinds({ map, km: 1.8 }, script)).toEqual([]);
  });

  it("DEP-2: a code lost under red-yellow that comes back is a code failure, and no signal passed", async () => {
    const script = (trip) => trip.for(12.8).code("none").for(9.6).code("red-yellow").for(9);
    expect(await findings({ map, code: "red-yellow", kmh: 15 }, script)).toMatchObject([
      { kind: "code-failure", shown: "red" },
    ]);
  });

  it("DEP-3: red with no stop before it is listed, and is no code failure", async () => {
    const found = await findings({ map, ...NEAR_RED }, (trip) => trip.toKm(2).code("none").for(20));
    expect(found).toMatchObject([{ kind: "red-without-stop", signal: map && "2", speed_kmh: 15 }]);
  });

  it("DEP-3: red after a stop at the signal is not listed", async () => {
    const script = (trip) => {
      trip.toKm(1.95).stop().for(5).speed(15).toKm(2).code("none").for(10);
      trip.press("whiteButton", "handle").for(30).code("red-yellow").for(9);
    };
    expect(await kinds({ map, ...NEAR_RED }, script)).toEqual([]);
  });

  it("DEP-3: a stop far back in the block is not the stop before the signal", async () => {
    const script = (trip) => trip.for(8).stop().speed(18).toKm(2).code("none").for(8);
    expect(await kinds({ map, ...NEAR_RED, km: 1.3 }, script)).toEqual(["red-without-stop"]);
  });

  it("DEP-3: shunting puts the lamp out with no failure, and each change of mode is listed", async () => {
    const script = (trip) => trip.for(10).set({ mode: "shunting" }).for(20).set({ mode: "train" }).for(10);
    expect(await findings({ map, kmh: 0 }, script)).toMatchObject([
      { kind: "mode-change", mode: "shunting", t: 10 },
      { kind: "mode-change", mode: "train", t: 30 },
    ]);
  });
});

describe("on an uncoded line", () => {
  const map = line([3, "uncoded", 1], [3.9, "uncoded", 0]);

  it("DEP-2: white on a mapped uncoded stretch is no failure", async () => {
    expect(await kinds({ map, km: 2.8 }, (trip) => trip.toKm(3).code("none").toKm(3.9).code("green").for(9))).toEqual(
      [],
    );
  });

  it("DEP-2: a code on a mapped uncoded stretch is one failure", async () => {
    const script = (trip) => trip.for(5).code("red-yellow").for(9.6).code("none").for(10);
    expect(await findings({ map, km: 3.2, code: "none", kmh: 15 }, script)).toMatchObject([
      { kind: "code-failure", nature: "stray", shown: "red-yellow" },
    ]);
  });

  it("DEP-2: a code that is late after a mapped uncoded stretch is a failure", async () => {
    const script = (trip) => trip.toKm(4.3).code("green").for(9);
    expect(await kinds({ map, km: 3.8, code: "none" }, script)).toEqual(["code-failure"]);
  });

  it("DEP-3: red at the start of an uncoded stretch is still a signal passed", async () => {
    const script = (trip) => trip.toKm(3).code("none").for(10);
    expect(await kinds({ map, ...NEAR_RED, km: 2.9 }, script)).toEqual(["red-without-stop"]);
  });

  it("DEP-2: a declaration in a recording's last second still excuses the white lamp", async () => {
    expect(await kinds({}, (trip) => trip.for(12.8).show("none").press("uncodedButton"))).toEqual([]);
  });

  it("DEP-2: a line that the driver declares uncoded has no failure, but a passing code on it is one", async () => {
    const declare = (trip) => trip.for(10).show("none").for(3).press("uncodedButton").for(20);
    expect(await kinds({}, (trip) => declare(trip).code("green").for(20))).toEqual([]);
    expect(await findings({}, (trip) => declare(trip).code("green").for(12.8).code("none").for(10))).toMatchObject([
      { kind: "code-failure", nature: "stray" },
    ]);
  });

  it("DEP-2: a trip that never meets a code is a device fault only where the map says that the line is coded", async () => {
    expect(await kinds({ code: "none" }, (trip) => trip.toKm(2.8))).toEqual([]);
    expect(await findings({ map: line(), km: 1.5, code: "none" }, (trip) => trip.toKm(4.2))).toMatchObject([
      { kind: "device-fault", recovered: false },
    ]);
  });
});

describe("places", () => {
  it("DEP-2, DEP-3: with no map, red at speed that soon gives way to another code is listed both ways", async () => {
    const script = (trip) => trip.for(12.8).code("none").for(16).code("green").for(9);
    expect(await kinds({ code: "red-yellow", kmh: 15 }, script)).toEqual(["red-without-stop", "code-failure"]);
  });

  it("DEP-2: toward lower kilometres, the signal is the one that the train runs toward", async () => {
    const config = { train: { direction: "decreasing" } };
    expect(await findings({ map: line(), km: 5.5, config }, losing(10))).toMatchObject([
      { signal: "4", picket: 3, block: { from_km: 4, to_km: 6 } },
    ]);
  });

  it("DEP-2: a failure just before a signal lies in that signal's block, though the lamp changes past it", async () => {
    const script = (trip) => trip.toKm(3.93).code("none").for(8).code("green").for(9);
    const [failed] = await findings({ map: line(), km: 3.75 }, script);
    expect(failed.km).toBeGreaterThan(3.99);
    expect(failed).toMatchObject({ signal: "4", block: { from_km: 2, to_km: 4 } });
  });
});

describe("driving", () => {
  it("DEP-3: an overspeed is listed with its top speed and limit, and the brake that ends one comes first", async () => {
    const config = { train: { line_speed_kmh: 60 } };
    expect(await findings({ config }, (trip) => trip.for(8).speed(66).for(2).speed(54).for(2))).toMatchObject([
      { kind: "overspeed", top_kmh: 66, limit_kmh: 60 },
    ]);
    expect(await findings({ config }, (trip) => trip.for(8).speed(66).for(9).stop())).toMatchObject([
      { kind: "brake", reason: "overspeed" },
      { kind: "overspeed" },
    ]);
  });

  it("DEP-3: an unanswered check is a missed check and a brake", async () => {
    const options = { answers: false, inputs: { alertness: "none", controller: 1 } };
    expect(await kinds(options, (trip) => trip.until((out) => out.brake).stop())).toEqual(["brake", "missed-check"]);
  });

  it("DEP-3: each application is listed once, whatever reasons join it", async () => {
    const script = (trip) =>
      trip.for(2).press("emergencyButton").speed(70).for(8).stop().cycleKey().press("emergencyButton");
    const brakes = (await findings({ code: "none" }, script)).filter(({ kind }) => kind === "brake");
    expect(brakes.map(({ reason }) => reason)).toEqual(["emergency-button", "emergency-button"]);
  });

  it("DEP-3: driving with the key off is listed, and so is an overspeed that the key silenced", async () => {
    const script = (trip) => trip.for(8).set({ epvKey: false }).speed(66).for(2).speed(54).set({ epvKey: true }).for(1);
    expect(await findings({ config: { train: { line_speed_kmh: 60 } } }, script)).toMatchObject([
      { kind: "key-off", t: 8, top_kmh: 66 },
      { kind: "overspeed" },
    ]);
  });

  it("DEP-3: degraded mode is listed with how far it was driven", async () => {
    const script = (trip) =>
      trip.for(8).set({ degraded: true }).for(1).speed(36, 2).for(9).set({ degraded: false }).for(1);
    expect(await findings({ kmh: 0 }, script)).toMatchObject([
      { kind: "degraded", t: 8, duration_s: 12, length_m: 100 },
    ]);
  });

  it("DEP-3: a fault of the unit is listed by its name", async () => {
    const script = (trip) => trip.set({ handle: true }).for(12).set({ handle: false }).for(1);
    expect(await findings({}, script)).toMatchObject([{ kind: "fault", name: "handle-stuck" }]);
  });

  it("VIG-4: presses to a beat with no check running are flagged, and scattered ones or a short burst are not", async () => {
    const pressing = (pauses) => (trip) => {
      for (const seconds of pauses) trip.for(seconds - 0.2).press("handle");
    };
    expect(await findings({}, pressing([5, 5, 5.3, 4.8, 5, 5.1, 4.8, 5]))).toMatchObject([
      { kind: "rhythmic-presses", presses: 8, period_s: 5 },
    ]);
    expect(await kinds({}, pressing([2, 9, 3, 14, 1, 6, 11]))).toEqual([]);
    expect(await kinds({}, pressing([1, 1, 1, 1, 1, 1, 1, 1]))).toEqual([]);
  });
});

describe("lost data", () => {
  it("DEP-1, REC-3: a damaged span makes no finding, and those outside it stay", async () => {
    const path = await record(scratch(), {}, (trip) => losing(12)(trip.for(40)));
    expect(findingsIn(damage(path, 15, 30))).toMatchObject([{ kind: "code-failure", cause: "no-current" }]);
  });

  it("DEP-3: what goes on across a damaged span is listed once", async () => {
    const path = await record(scratch(), {}, (trip) => losing(40)(trip.press("emergencyButton")));
    expect(findingsIn(damage(path, 25, 35)).map(({ kind }) => kind)).toEqual(["brake", "code-failure"]);
  });
});

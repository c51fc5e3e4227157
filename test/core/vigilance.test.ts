import { describe, expect, it } from "vitest";
import { at, drive, mapOf, showing } from "../support/drive.js";

const unmonitored = { alertness: "none" };
const whistles = (out) => out.whistleReasons.includes("vigilance");
const lit = (out) => out.warningReasons.includes("vigilance");
const alone = (options) =>
  drive({ kmh: 50, answers: false, ...options, inputs: { ...unmonitored, ...options?.inputs } });

/** The time of the first whistle on white. */
const firstWhistle = (seed) => alone({ seed }).until(whistles).t - 0.01;

/** The first period, counted from the moment that the monitor falls silent on an aspect. */
function period(aspect, { kmh, inputs, ...options }) {
  const trip = showing(aspect, { answers: false, ...options, inputs: { degraded: true, ...inputs } });
  trip.set({ controller: 1 }).speed(kmh).set(unmonitored);
  const from = trip.t;
  return trip.until(whistles).t - 0.01 - from;
}

describe("periodic checks", () => {
  it("VIG-1: come at random times that fill the window, and repeat for a seed", () => {
    const times = Array.from({ length: 12 }, (_, seed) => firstWhistle(seed));
    expect(Math.min(...times)).toBeGreaterThanOrEqual(60);
    expect(Math.max(...times)).toBeLessThanOrEqual(90);
    expect(Math.max(...times) - Math.min(...times)).toBeGreaterThan(20);
    expect(firstWhistle(5)).toBe(times[5]);
  });

  it("VIG-1: the earliest draw whistles on the window's first tick", () => {
    const drawsZero = 2 ** 32 - 0x9e3779b9;
    expect(at(firstWhistle(drawsZero))).toBe(60);
  });

  it("VIG-2, VIG-3: no second check begins while a whistle goes unanswered", () => {
    const trip = alone({ code: "yellow" }).for(100);
    expect([trip.on("whistle", "vigilance").length, trip.on("warning", "vigilance")]).toEqual([1, []]);
  });

  it.each([
    ["green", 90, false, 60, 90],
    ["yellow", 80, true, 60, 90],
    ["yellow", 80.1, false, 30, 40],
    ["red-yellow", 10, false, 30, 40],
    ["red", 15, true, 30, 40],
    ["red-yellow", 40, true, 15, 20],
  ])("VIG-1: on %s at %d km/h (station: %s) the window is %d to %d s", (aspect, kmh, station, from, to) => {
    const draws = drive({ kmh: 0, answers: false, inputs: { ...unmonitored, controller: 1 } });
    const afterStandstill = (draws.for(1).speed(10).until(whistles).t - 2 - 60) / 30;
    expect(period(aspect, { kmh, inputs: { station } })).toBeCloseTo(from + (to - from) * afterStandstill, 1);
  });

  it("VIG-1, MAP-1: the map's stations count as stations", () => {
    const map = mapOf([
      [0, "station", 1],
      [5, "station", 0],
    ]);
    expect(period("red-yellow", { kmh: 40, map })).toBeLessThanOrEqual(20);
  });

  it("VIG-1: each answer draws a new period", () => {
    const trip = alone({ answers: true }).for(300);
    const lamps = trip.on("warning", "vigilance");
    const periods = lamps.slice(1).map((t, i) => at(t - lamps[i] + 5));
    expect(new Set(periods).size).toBeGreaterThan(2);
    expect(periods.every((seconds) => seconds >= 60 && seconds <= 90.02)).toBe(true);
  });

  it("VIG-1: the period pauses below 10 km/h, and restarts at standstill", () => {
    const paused = alone({ kmh: 10 }).for(30).speed(9.99).for(99.99).speed(10).until(whistles);
    expect(paused.t - 0.01).toBeCloseTo(firstWhistle(1) + 100, 5);
    const stopped = alone({ kmh: 10 }).for(50).stop().set({ controller: 1 }).speed(10);
    const from = stopped.t;
    expect(stopped.until(whistles).t - from).toBeGreaterThanOrEqual(59.99);
  });

  it("VIG-1: a running period shortens with its window, and keeps its warning", () => {
    const start = () => showing("yellow", { kmh: 9, answers: true }).set({ controller: 1 }).for(1);
    const early = start().set(unmonitored).speed(79);
    expect(early.speed(85).until(lit).t - early.times({ type: "answer" })[0]).toBeLessThan(37);
    const late = start().set(unmonitored).speed(79).for(40);
    late.answers = false;
    const faster = late.speed(80.1).t - 0.01;
    expect(late.for(6).on("whistle", "vigilance").at(-1)).toBeCloseTo(faster + 5, 1);
  });
});

describe("answering", () => {
  it.each([
    ["lt", 7],
    ["lv", 6],
  ])("VIG-2: under %s the lamp comes 5 s before the whistle, and the brake %d s after it", (rulebook, seconds) => {
    const trip = alone({ config: { rulebook } }).for(100);
    const whistle = firstWhistle(1);
    expect(trip.on("warning")).toEqual([at(whistle - 5)]);
    expect(trip.on("whistle", "vigilance")).toEqual([at(whistle)]);
    expect(trip.on("brake", "vigilance")).toEqual([at(whistle + seconds)]);
  });

  it.each([2, 11.9])("VIG-2, REC-1: a press %d s after the lamp answers, and is timed", (seconds) => {
    const trip = alone()
      .until(lit)
      .for(seconds - 0.01);
    expect(trip.out).toMatchObject({ checkRunning: true, advice: "press-handle" });
    trip.press("handle").for(20);
    expect(trip.out).toMatchObject({ warning: false, whistle: false, brake: false, checkRunning: false });
    expect(trip.events.filter((event) => event.type === "answer")).toMatchObject([{ reaction_s: seconds }]);
    const lamp = trip.until(lit).t;
    expect(trip.until(whistles).t - lamp).toBeCloseTo(5, 5);
  });

  it("VIG-2: stopping ends a lamp, but is no answer to a whistle", () => {
    expect(alone({ kmh: 10 }).until(lit).stop().for(20).out).toMatchObject({ warning: false, brake: false });
    expect(alone({ kmh: 10 }).until(whistles).stop().cycleKey().for(5).out.brakeReasons).toEqual(["vigilance"]);
  });

  it("VIG-4: a handle held down answers nothing, and is reported after 10 s", () => {
    const trip = alone().for(1).set({ handle: true }).for(30);
    expect(trip.on("fault", "handle-stuck")).toEqual([11]);
    expect(trip.out.advice).toBe("release-handle");
    expect(trip.for(70).out.brakeReasons).toEqual(["vigilance"]);
    expect(trip.set({ handle: false }).tick().out.faults).toEqual([]);
  });

  it("VIG-4, REC-2: a press with no check running is recorded, and does not restart the period", () => {
    const trip = alone().for(36).press("handle").until(whistles);
    expect(trip.on("whistle")).toEqual([at(firstWhistle(1))]);
    expect(trip.events).toContainEqual({ t: 36, type: "action", input: "handle", value: 1, km: 0.5001 });
    expect(trip.times({ type: "answer" })).toEqual([]);
  });
});

describe("a change of aspect", () => {
  const checked = (from, code, kmh) => {
    const trip = showing(from, { kmh }).for(1).show(code);
    return trip.on("whistle", "vigilance").includes(at(trip.t - 0.01));
  };

  it.each([
    ["green", "yellow", true],
    ["green", "red-yellow", true],
    ["green", "none", true],
    ["yellow", "none", true],
    ["yellow", "red-yellow", true],
    ["yellow", "green", false],
    ["white", "yellow", true],
    ["white", "red-yellow", true],
    ["white", "green", false],
    ["red-yellow", "none", true],
    ["red-yellow", "yellow", false],
    ["red-yellow", "green", false],
    ["red", "red-yellow", false],
    ["red", "yellow", false],
  ])("VIG-3: from %s to the code %s, a whistle at once: %s", (from, code, expected) => {
    expect(checked(from, code, 2)).toBe(expected);
  });

  it("VIG-3: a train that is not moving is left alone", () => {
    expect(checked("green", "yellow", 0)).toBe(false);
    expect(checked("green", "yellow", 1.99)).toBe(false);
  });

  it("VIG-3: unanswered it brakes, and a second change does not restart the countdown", () => {
    const trip = showing("green", { kmh: 30, answers: false }).show("yellow");
    const whistle = trip.t - 0.01;
    expect(trip.show("red-yellow").for(8).on("brake", "vigilance")).toEqual([at(whistle + 7)]);
  });
});

describe("an alertness monitor", () => {
  it("VIG-5: awake pauses the period, and silence brings it back", () => {
    const trip = alone().for(20).set({ alertness: "awake" }).for(100).set(unmonitored).until(whistles);
    expect(trip.t - 0.01).toBeCloseTo(firstWhistle(1) + 100, 5);
  });

  it("VIG-5: drowsy starts one check at once, and then the periodic ones run", () => {
    const trip = drive({ kmh: 50 }).for(10).set({ alertness: "drowsy" }).for(50);
    expect([trip.on("warning"), trip.on("whistle", "vigilance")]).toEqual([[10], [10]]);
    expect(trip.for(40).on("warning")).toHaveLength(2);
  });
});

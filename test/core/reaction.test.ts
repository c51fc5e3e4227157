// What earns a driver time to react, and what does not.
import { describe, expect, it } from "vitest";
import { drive, showing, wheel } from "../support/drive.js";
import { rows } from "./position/network.js";

const OPEN = "0 0 limit 120\n0 9 limit 120";
const braking = { driverBrake: true };
const released = { driverBrake: false };

describe("a curve that appears above the train", () => {
  const moved = () =>
    drive({ map: rows(`${OPEN}\n1 0 limit 120\n1 0.2 limit 25\n1 9 limit 25`), kmh: 50 })
      .for(1)
      .set({ track: "1" })
      .for(1);

  it("MAP-2: holds the speed that the train had, or that at which its driver brakes", () => {
    expect(moved().speed(53).out).toMatchObject({ permittedKmh: 50, limitReason: "limit-ahead" });
    expect(moved().speed(53).press("driverBrake").out).toMatchObject({ permittedKmh: 53, whistle: false });
  });

  it.each([
    [39, 39],
    [38, 40],
  ])("MAP-2, SPD-16: a signal of %d km/h in place of one of 40 leaves %d km/h", (kmh, permittedKmh) => {
    const map = rows(`1 0 limit 120\n1 0.1 signal 40\n2 0 limit 120\n2 0.1 signal ${kmh}`);
    expect(showing("yellow", { map, kmh: 40 }).set({ track: "2" }).tick().out.permittedKmh).toBe(permittedKmh);
  });
});

describe("a driver who has the valve applied", () => {
  const inside = (options) =>
    drive({ map: rows("1 0 limit 40\n1 9 limit 40"), kmh: 40.5, inputs: braking, ...options });

  it("MAP-2: is followed by the permitted speed while within 1 km/h of full braking, and until the release", () => {
    expect([41.5, 41.51].map((kmh) => inside().for(0.5).speed(kmh, 0).out.permittedKmh)).toEqual([42, 40]);
    expect(inside().for(0.5).set(released).tick().out.permittedKmh).toBe(40);
  });

  it("MAP-2, SPD-4: hears no whistle, but the countdown runs and cuts traction", () => {
    expect(inside().for(0.5).speed(41.5, 0).out).toMatchObject({ whistle: false, tractionCut: true });
  });

  it("MAP-2, FLT-2: is followed too when the limit and the wheels' first speed come together", () => {
    const trip = inside({ pulsesPerTurn: 1000 }).set({ track: "none" }).for(0.79);
    expect(trip.set({ track: "1" }).tick().out.permittedKmh).toBe(41);
  });
});

describe("a stop that appears right ahead of a crawling train", () => {
  const map = rows("1 0 limit 120\n1 0.06 signal\n1 9 limit 120");
  const config = { limits: { at_red: "stop" } };
  const crawling = (kmh, inputs) => showing("red-yellow", { map, config, kmh, inputs: { controller: 1, ...inputs } });

  it("MAP-2, SPD-14: holds the speed at which its driver brakes", () => {
    expect(crawling(0.8).speed(3).press("driverBrake").out.permittedKmh).toBe(3);
  });

  it("MAP-2, SPD-16: gives one hold, though the inputs restart in the middle of it", () => {
    const trip = crawling(0.8).for(4).set({ sourceRestarted: true }).tick().set({ sourceRestarted: false });
    expect([trip.for(1).out.permittedKmh, trip.for(3).out.permittedKmh]).toEqual([1, 0]);
  });

  it("MAP-2, SPD-14: allows for slack under the brake, but not for a crawl that the brake would have ended", () => {
    expect(crawling(0, braking).for(0.5).speed(0.5).out.permittedKmh).toBe(1);
    expect(crawling(0, braking).for(4.8).speed(0.5).for(1.7).out.permittedKmh).toBe(0);
  });
});

describe("no time to react is earned", () => {
  it("SPD-16: by a change of mode on a curve that was there before", () => {
    const map = rows("1 0 limit 120\n1 0.5 signal 25\n1 9 limit 120");
    const limitIn = (mode) =>
      showing("yellow", { map, kmh: 45 })
        .until((out) => out.permittedKmh === 45)
        .set({ mode })
        .for(3).out.permittedKmh;
    expect(limitIn("train")).toBeLessThan(44);
    expect(limitIn("wrong-track")).toBe(limitIn("train"));
  });

  it.each([
    ["a limit", "1 0 limit 5 increasing", 5],
    ["a red signal", "1 1.06 signal", 0],
  ])("SPD-16: by throwing the reverser toward %s", (_, row, kmh) => {
    const config = { limits: { at_red: "stop" }, train: { start_km: 1 } };
    const map = rows(`1 0 station 0\n${row}\n1 9 station 0`);
    const trip = showing("red-yellow", { map, config, inputs: { reverser: -1, controller: 1 } }).for(5);
    expect(trip.set({ reverser: 1 }).tick().speed(8).set(braking).tick().out.permittedKmh).toBe(kmh);
  });
});

describe("a countdown", () => {
  /** Whether the brake comes 7 s after the first whistle, though the wheel was at the limit at 3 s. */
  const goesOn = (trip) => trip.for(7.9 - trip.t).out.brake;
  const slowed = (kmh, speedKmh = 59) =>
    drive({ pulsesPerTurn: 2000, kmh })
      .for(3)
      .set({ speedKmh })
      .until((out) => !out.whistle);

  it.each([
    [0.1, true],
    [0.9, false],
  ])("SPD-4, FLT-4: goes on if a slide begins %d s after the speed that ended it: %s", (seconds, braked) => {
    expect(goesOn(wheel(slowed(64).for(seconds), 30, 0.5))).toBe(braked);
  });

  it("SPD-3, SPD-4: stays ended if the slide hides less than the 1 km/h that would begin one", () => {
    const trip = drive({ kmh: 63 }).for(3).speed(60.5, 0).for(1).speed(60, 0).speed(30, 0);
    expect(trip.out).toMatchObject({ speedKmh: 60.5, whistle: false });
    const over = drive({ kmh: 61 }).for(4).speed(60, 0).speed(30, 0);
    expect(over.until((out) => out.brake).t).toBeCloseTo(7, 1);
  });

  it.each([
    [64, true],
    [61.5, false],
  ])("SPD-4, FLT-4: from %d km/h, goes on after a slide too short to be followed: %s", (kmh, braked) => {
    expect(goesOn(wheel(slowed(kmh).for(0.2), kmh, 0))).toBe(braked);
  });

  /** The ticks from the end of a whistle until `shown`, each with whether the countdown went on. */
  const outcomes = (waits, before, next, shown) =>
    Object.fromEntries(
      waits.map((ticks) => {
        const trip = before();
        const ended = trip.t;
        const after = Math.round(100 * (next(trip.for(ticks / 100)).until(shown).t - ended));
        return [after, goesOn(trip)];
      }),
    );
  const from = (first) => Array.from({ length: 12 }, (_, n) => first + n);

  it("SPD-4, FLT-4: goes on for a slide that shows within 0.8 s of its end", () => {
    const slips = (out) => out.states.includes("wheel-slip");
    const slide = (trip) => trip.set({ speedKmh: 40 });
    expect(outcomes(from(54), () => slowed(64), slide, slips)).toMatchObject({ 80: true, 81: false });
  });

  it("SPD-4, FLT-4: and for a dip that is over within 1.6 s", () => {
    const dipped = () => slowed(61.5, 56);
    const rise = (trip) => trip.set({ speedKmh: 61.6 });
    expect(outcomes(from(84), dipped, rise, (out) => out.whistle)).toMatchObject({ 159: true, 160: false });
  });

  it("SPD-4: starts afresh if the speed has stayed down for longer", () => {
    expect(goesOn(wheel(slowed(64).for(2), 64, 0))).toBe(false);
  });

  it("SPD-3, SPD-8: is not begun by a speed that the train had while nothing was supervised", () => {
    const trip = drive({ kmh: 103, inputs: { degraded: true, epvKey: false } }).for(1);
    expect(trip.speed(100.5).set({ epvKey: true }).tick().out.whistle).toBe(false);
  });

  it("SPD-16: keeps its limit across a change of track, past the place where that limit ends", () => {
    const map = rows(`${OPEN}\n1 0 limit 40\n1 1 limit 120\n1 9 limit 120`);
    const trip = drive({ map, kmh: 45, config: { train: { track: "1", start_km: 0.99, length_m: 10 } } }).for(1);
    expect(trip.set({ track: "0" }).for(4).out).toMatchObject({ permittedKmh: 40, limitReason: "countdown" });
  });
});

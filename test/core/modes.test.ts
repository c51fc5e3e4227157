import { describe, expect, it } from "vitest";
import { at, drive, mapOf, showing } from "../support/drive.js";

describe("shunting", () => {
  it("SPD-6: shows white whatever the code, at the programmed speed", () => {
    const trip = drive({ code: "red-yellow", inputs: { mode: "shunting" } }).for(8);
    expect(trip.code("none").for(8).aspects).toEqual(["white"]);
    expect(trip.out).toMatchObject({ mode: "shunting", permittedKmh: 60 });
    expect(trip.set({ mode: "train" }).tick().out.aspect).toBe("white");
    const slow = drive({ config: { limits: { shunting_kmh: 25 } }, inputs: { mode: "shunting" } });
    expect(slow.press("uncodedButton").out.permittedKmh).toBe(25);
  });

  it("SPD-6, LMP-3: is no way to forget a red", () => {
    const trip = showing("red").set({ mode: "shunting" }).for(1).press("whiteButton", "handle");
    expect(trip.out.aspect).toBe("white");
    expect(trip.set({ mode: "train" }).tick().out).toMatchObject({ aspect: "red", permittedKmh: 20 });
  });
});

describe("wrong track", () => {
  const inputs = { mode: "wrong-track" };
  const metresOfForty = (trip) => {
    const from = trip.out.distanceMetres;
    expect(trip.out.permittedKmh).toBe(40);
    return trip.speed(36).until((out) => out.permittedKmh !== 40).out.distanceMetres - from;
  };

  it.each([
    ["green", 120],
    ["yellow", 50],
    ["red-yellow", 20],
    ["white", 60],
    ["red", 20],
  ])("SPD-7: %s allows %d km/h", (aspect, kmh) => {
    expect(showing(aspect, { inputs }).out.permittedKmh).toBe(kmh);
  });

  it("SPD-7: the 40 km/h needs a red that gave way, not a shunting move that ended on green", () => {
    const trip = showing("green", { inputs }).set({ mode: "shunting" }).for(1).set(inputs).for(1);
    expect(trip.out.permittedKmh).toBe(120);
  });

  it("SPD-7: never raises a lower programmed limit", () => {
    const config = { limits: { yellow_kmh: 30, red_yellow_kmh: 15 } };
    expect(showing("yellow", { inputs, config }).out.permittedKmh).toBe(30);
    expect(showing("red-yellow", { inputs, config }).out.permittedKmh).toBe(15);
  });

  it("SPD-7: with no map, 40 km/h after red holds for the longest block and the odometry's error", () => {
    const metres = metresOfForty(showing("red", { inputs, kmh: 18 }).show("green"));
    expect(metres).toBeGreaterThan(2680);
    expect(metres).toBeLessThan(2695);
  });

  it("SPD-7: on a map it holds to the next signal of either direction", () => {
    const map = mapOf([
      [0, "limit", 120],
      [0.5, "signal", undefined, "decreasing"],
      [5, "limit", 120],
    ]);
    const trip = showing("red", { inputs, map, kmh: 18 }).show("yellow");
    metresOfForty(trip);
    expect(trip.out.km).toBeCloseTo(0.526, 2);
    expect(trip.out.permittedKmh).toBe(50);
  });

  it("SPD-7: another transmitter ends the block too", () => {
    const trip = showing("red", { inputs, kmh: 18 }).show("green").for(10);
    expect(metresOfForty(trip.code("green", "kpt-7"))).toBeLessThan(80);
  });

  it("SPD-7, LMP-6: going by way of white does not avoid it; red-yellow and train mode never have it", () => {
    expect(showing("red", { inputs }).press("whiteButton", "handle").show("green").out.permittedKmh).toBe(40);
    expect(showing("red", { inputs }).show("red-yellow").show("green").out.permittedKmh).toBe(120);
    expect(showing("red").show("green").out.permittedKmh).toBe(120);
  });
});

describe("degraded mode", () => {
  const inputs = { degraded: true };

  it("SPD-8: allows 100 km/h, or 80 for freight, on any aspect, and is shown", () => {
    const trip = showing("red", { inputs });
    expect(trip.out).toMatchObject({ aspect: "red", permittedKmh: 100, degraded: true });
    expect(trip.times({ type: "degraded", on: true })).toEqual([0]);
    expect(showing("green", { inputs, config: { train: { kind: "freight" } } }).out.permittedKmh).toBe(80);
    expect(showing("green", { inputs, config: { train: { line_speed_kmh: 70 } } }).out.permittedKmh).toBe(70);
  });

  it("SPD-8: with the key on, overspeed and vigilance still brake", () => {
    const trip = drive({ kmh: 101, answers: false, inputs: { ...inputs, alertness: "none" } }).for(100);
    expect(trip.out.brakeReasons).toEqual(["overspeed", "vigilance"]);
  });

  it("SPD-8, BRK-4: with the key off, only the emergency button brakes", () => {
    const trip = drive({ answers: false, inputs: { ...inputs, alertness: "none", epvKey: false } });
    trip.for(2).speed(110).for(100).speed(0, 0).for(8);
    expect(trip.out).toMatchObject({ brake: false, tractionCut: false, advice: "none", faults: ["speed-sensor"] });
    expect([...trip.on("whistle"), ...trip.on("warning", "vigilance")]).toEqual([]);
    expect(trip.press("emergencyButton").out.brakeReasons).toEqual(["emergency-button"]);
  });

  it("SPD-8, BRK-4: turning the key off only pauses a countdown", () => {
    const trip = drive({ kmh: 101, inputs }).for(3).set({ epvKey: false }).for(20).set({ epvKey: true }).for(5);
    expect(trip.on("brake")).toEqual([27]);
  });
});

describe("changing mode", () => {
  it.each([{ mode: "shunting" }, { degraded: true }])("SPD-9: %o waits for standstill", (change) => {
    const trip = drive({ kmh: 30 }).for(1).set(change).speed(0).for(0.98);
    expect(trip.out).toMatchObject({ mode: "train", degraded: false });
    expect(trip.tick().out).toMatchObject({ ...change, standstill: true });
  });

  it("SPD-9: degraded mode ends at any time, and cannot come back on the move", () => {
    const trip = drive({ kmh: 90, inputs: { degraded: true } }).for(1);
    expect(trip.out.permittedKmh).toBe(100);
    expect(trip.set({ degraded: false }).tick().out).toMatchObject({ degraded: false, permittedKmh: 60 });
    expect(trip.set({ degraded: true }).for(8).out.brakeReasons).toEqual(["overspeed"]);
  });

  it("SPD-9: cancels neither a countdown nor a brake", () => {
    const trip = showing("green", { kmh: 10, answers: false }).show("yellow");
    const whistle = trip.t - 0.01;
    trip.stop().set({ mode: "shunting", degraded: true }).for(8).set({ mode: "train", degraded: false }).for(1);
    expect(trip.times({ type: "brake" })).toEqual([at(whistle + 7)]);
  });
});

it("SPD-7: the block after red lasts while the cab may still stand at its signal", () => {
  // With 10 % of error, the wheels must count 350 m before the cab has surely run the 315 m from its rear bound.
  const config = { train: { start_km: 1.1 }, vehicle: { odometry_error_percent: 10 } };
  const map = mapOf([
    [0, "limit", 120],
    [1.4, "signal"],
    [9, "limit", 120],
  ]);
  const trip = showing("red", { map, config, kmh: 25, inputs: { mode: "wrong-track" } }).show("green");
  expect(trip.until((out) => out.permittedKmh > 40).out.distanceMetres).toBeCloseTo(350, 0);
});

// Spins that are not seen from their start.
import { describe, expect, it } from "vitest";
import { drive, level, turn, wheel } from "../support/drive.js";

function expectBelieved({ out, inputs }) {
  expect(out.states).toEqual([]);
  expect(out.speedKmh).toBeCloseTo(inputs.speedKmh, 0);
}

const pulling = () => drive({ pulsesPerTurn: 42, kmh: 40, inputs: { controller: 4 } }).for(4);
const pullingAgainstBrakes = () =>
  drive({ pulsesPerTurn: 2000, inputs: { controller: 4, brakeCylinderKpa: 200 } }).for(2);
const braking = { controller: 0, driverBrake: true };

describe("a spin that is not seen from its start", () => {
  it("FLT-4: is no slide when it ends, though the driver brakes just then", () => {
    const trip = turn(turn(pulling(), [2.6, 51]).set(braking), [0.3, 40], [0.9, 40]);
    expect(trip.out.states).toEqual(["wheel-slip"]);
    expectBelieved(turn(trip, [1.5, 40]));
  });

  it.each([6.1, 6.3])("FLT-4: is no lock when it drops back to rest from %d km/h", (kmh) => {
    const trip = drive({ pulsesPerTurn: 42, inputs: { controller: 5 } }).for(2);
    turn(trip, [0.5, kmh], [0.6, kmh], [0.01, 0], [7, 0]);
    expect(trip.out).toMatchObject({ brake: false, standstill: true });
  });

  it("FLT-4: is no slide if it gives back only what it gained in the last 1.6 s", () => {
    const trip = turn(turn(pulling(), [1.4, 49]).set(braking), [0.3, 40], [3, 40]);
    expect(trip.times({ type: "state" })).toEqual([]);
  });

  it("FLT-4: explains a fall by no more than the brakes can have taken in that time", () => {
    const inputs = { driverBrake: true, brakePipeKpa: 350 };
    const slid = (kmh) => wheel(drive({ pulsesPerTurn: 2000, kmh: 40, inputs, map: level }).for(9), kmh, 1).out.states;
    expect([33.7, 32.2].map(slid)).toEqual([[], ["wheel-slip"]]);
  });

  it("FLT-4: is no lock when the train brakes to rest under it", () => {
    const inputs = { controller: 0, driverBrake: true, brakePipeKpa: 350 };
    const trip = turn(drive({ pulsesPerTurn: 42, kmh: 20, inputs }).for(8), [4.5, 3.5]);
    turn(trip, [0.3, 2.6], [0.4, 9], [0.3, 9], [0.3, 0], [2, 0]);
    expect(trip.out).toMatchObject({ states: [], standstill: true });
  });

  it.each([
    [4.2, []],
    [4.4, ["wheel-slip"]],
  ])("FLT-4: is seen the sooner while the brakes are still on: a gain of %d km/h gives %j", (kmh, states) => {
    expect(wheel(pullingAgainstBrakes(), kmh, 0.85).out.states).toEqual(states);
  });

  it.each([
    [5.7, []],
    [5.9, ["wheel-slip"]],
  ])("FLT-4: that stays at %d km/h under power gives %j, since a slower one's end could not show", (kmh, states) => {
    expect(wheel(pullingAgainstBrakes(), kmh, 4).out.states).toEqual(states);
  });

  it("FLT-4: explains no slide that comes once traction has been off for 1.6 s", () => {
    const trip = turn(turn(pulling(), [4, 50]).set(braking), [1.2, 51.5], [0.3, 41.5], [4, 41.5]);
    expect(trip.out.states).toEqual(["wheel-slip"]);
  });

  it("FLT-4: but a slide that goes on below the speed before is one", () => {
    const trip = turn(turn(pulling(), [1.4, 49]).set(braking), [0.6, 30], [4, 30]);
    expect(trip.out.states).toEqual(["wheel-slip"]);
    expect(trip.out.speedKmh).toBeGreaterThan(40);
  });

  it.each([
    [1, false],
    [0, false],
    [-1, true],
  ])("FLT-4, SPD-16: with the reverser at %i, a slipping wheel cuts traction: %s", (reverser, cut) => {
    const trip = pulling().set({ reverser }).for(1);
    expect(trip.out.tractionCut).toBe(false);
    expect(turn(trip, [0.8, 60]).out.tractionCut).toBe(cut);
    expect(turn(trip, [0.8, 39], [3, 39]).out.tractionCut).toBe(false);
  });

  it("FLT-4: a wheel that slides under power cuts traction until it grips", () => {
    const trip = turn(pulling(), [1, 15]);
    expect(trip.out.tractionCut).toBe(true);
    expect(turn(trip, [1, 40], [2, 40]).out.tractionCut).toBe(false);
  });

  it("FLT-4: a wheel that locks out of a spin is no standstill, and brakes the train", () => {
    const trip = turn(pulling(), [0.8, 60], [4, 60], [1.5, 0], [7, 0]);
    expect(trip.out.standstill).toBe(false);
    expect(trip.out.brakeReasons).toContain("fault");
  });

  it.each([
    ["at once", []],
    [
      "just after it has gripped",
      [
        [1, 45],
        [0.5, 45],
      ],
    ],
  ])("FLT-4: nor is one that locks %s, when the train has gained its speed under a spin", (_, legs) => {
    const trip = drive({ pulsesPerTurn: 42, code: "green", inputs: { controller: 8 } }).for(2);
    turn(trip, [1, 25], [22, 70], ...legs, [1.5, 0], [7, 0]);
    expect([trip.out.standstill, trip.out.brakeReasons]).toEqual([false, ["fault"]]);
  });

  it("FLT-4: ends at rest and brakes nothing, though traction was shut off before it showed", () => {
    const trip = turn(drive({ pulsesPerTurn: 42, inputs: { controller: 8 } }).for(2), [0.5, 13]);
    turn(trip.set(braking), [0.6, 0], [3, 0]);
    expect(trip.out).toMatchObject({ standstill: true, states: [], brake: false, tractionCut: false });
  });

  it("FLT-4: a shallow slide that follows a deep one at once is believed when it ends", () => {
    const trip = drive({ pulsesPerTurn: 42, code: "green", kmh: 100, inputs: braking }).for(4);
    expectBelieved(turn(trip, [1.5, 45], [1.5, 95], [0.6, 95], [0.6, 77], [2, 75], [0.6, 90], [3, 90]));
  });

  it("FLT-4: counts its 30 s afresh when the wheel leaps again", () => {
    const trip = turn(pulling().code("green"), [0.8, 55], [10, 60], [0.5, 57], [4, 60], [0.8, 80], [25, 80]);
    expect(trip.out.states).toEqual(["wheel-slip"]);
    expectBelieved(turn(trip, [0.8, 62], [3, 62]));
    expect(trip.out.brakeReasons).not.toContain("fault");
  });

  it("FLT-4: a wheel that grips after a slide too slight to show is believed, with no brake on", () => {
    const trip = turn(drive({ pulsesPerTurn: 42, kmh: 12 }).for(4), [0.5, 6.5], [1, 6.5], [0.2, 13], [1.5, 13]);
    expect(trip.out.speedKmh).toBeCloseTo(13, 0);
  });

  it("FLT-4, BRK-2: a wheel that spins backwards under a slow train is no rollaway", () => {
    const trip = drive({ pulsesPerTurn: 42, kmh: 7, inputs: { controller: 8 } })
      .for(4)
      .set({ reverser: -1 });
    turn(trip, [0.5, -6], [0.4, -6], [0.4, 6], [4, 6]);
    expect(trip.out.brake).toBe(false);
  });

  it("FLT-4, BRK-2: nor is a train that traction turns round under a spin, wherever the reverser is when it grips", () => {
    const trip = drive({ pulsesPerTurn: 42, kmh: 5, inputs: { controller: 8 } }).for(4);
    turn(trip.set({ reverser: -1 }), [2, -0.5], [0.7, -25], [2, -30]);
    turn(trip.set({ controller: 0, reverser: 1 }), [0.8, -6], [4, -6]);
    expect(trip.out).toMatchObject({ states: [], brake: false });
  });

  it("FLT-4, BRK-2: but one that runs back against its spinning wheel is", () => {
    const trip = drive({ pulsesPerTurn: 42, kmh: 3, inputs: { controller: 8 } }).for(4);
    turn(trip, [0.7, 25], [4, 20], [0.8, -3], [5, -3]);
    expect(trip.out.brakeReasons).toEqual(["rollaway"]);
  });

  it("FLT-2: a wheel that turns round at 0.8 m/s² is never at standstill", () => {
    for (const kmh of [8, 8.02, 8.04, 8.06, 8.08, 8.1]) {
      const trip = drive({ pulsesPerTurn: 42, kmh, inputs: { controller: 8, reverser: -1 } }).for(2);
      for (let n = 0; n < 500; n++) expect(trip.set({ speedKmh: kmh - n * 0.029 }).tick().out.standstill).toBe(false);
    }
  });

  it("FLT-2: nor is one that turns round just after it has moved off", () => {
    for (const kmh of [1.1, 1.15, 1.2, 1.25, 1.3]) {
      const trip = turn(drive({ pulsesPerTurn: 42, inputs: { controller: 8 } }).for(2), [1.5, kmh]);
      expect(turn(trip.set({ reverser: -1 }), [(kmh + 1.9) / 2.6, -1.9]).out.standstill).toBe(false);
    }
  });

  it("FLT-4: a locked wheel's first pulses are not the train's speed, however long the brake has been off", () => {
    const trip = turn(pulling().set(braking), [1, 0]).set({ driverBrake: false });
    turn(trip, [4.2, 0], [0.3, 8]);
    expect(trip.out.speedKmh).toBeGreaterThan(35);
  });

  it("FLT-4: may follow a slide at once, and its top speed is not taken for the train's", () => {
    const trip = turn(pulling(), [1, 20], [1, 20], [1.5, 65]).set(braking);
    expectBelieved(turn(trip, [1, 39], [3, 39]));
  });
});

import { describe, expect, it } from "vitest";
import { drive, level } from "../support/drive.js";

const lost = { inputsMissing: true, coilMissing: true };
const found = { inputsMissing: false, coilMissing: false };
const pulses = { pulsesPerTurn: 42 };

describe("inputs that expire", () => {
  it.each(["inputsMissing", "coilMissing"])("FLT-1: %s for 0.3 s is a fault, and brakes", (input) => {
    const trip = drive({ kmh: 40 })
      .for(1)
      .set({ [input]: true })
      .for(0.29)
      .set(found)
      .tick();
    expect(trip.set({ [input]: true }).for(0.29).out).toMatchObject({ faults: [], brake: false, speedKmh: 40 });
    expect(trip.tick().out).toMatchObject({
      faults: ["link"],
      brakeReasons: ["fault"],
      advice: "wait-for-fault-to-clear",
    });
    expect(trip.set(found).for(1).out).toMatchObject({ faults: [], brake: true });
    expect(trip.stop().cycleKey().out.brake).toBe(false);
  });

  it("FLT-1: what stands in a lost tick's inputs is not read", () => {
    const trip = drive({ kmh: 40 })
      .for(1)
      .set({ ...lost, speedKmh: 35, emergencyButton: true })
      .for(0.2);
    expect(trip.out).toMatchObject({ speedKmh: 40, brake: false });
    expect(trip.times({ type: "action" })).toEqual([]);
  });

  it("FLT-1, SPD-8: degraded mode does not lift it", () => {
    const trip = drive({ inputs: { degraded: true, epvKey: false } })
      .for(1)
      .set(lost)
      .for(1);
    expect(trip.out.brakeReasons).toEqual(["fault"]);
  });

  it("FLT-1: a source that restarts brakes at once, and its reset counters are no movement", () => {
    const trip = drive({ ...pulses, kmh: 30 })
      .for(20)
      .stop();
    const { km } = trip.out;
    trip.wheelMetres = [0, 0];
    expect(trip.set({ sourceRestarted: true }).tick().out).toMatchObject({ faults: ["link"], brake: true });
    expect(trip.set({ sourceRestarted: false }).for(3).out).toMatchObject({ km, standstill: true, brake: true });
  });

  it("FLT-1: a failed self-test brakes for good", () => {
    const trip = drive().press("selfTestFailed").cycleKey();
    expect(trip.out).toMatchObject({ faults: ["self-test"], brakeReasons: ["fault"] });
  });

  it("FLT-3: a failing recorder is shown, and changes nothing else", () => {
    const trip = drive({ kmh: 40, inputs: { recorderFailing: true } }).for(10);
    expect(trip.out).toMatchObject({ faults: ["recorder"], brake: false, whistle: false, tractionCut: false });
  });
});

describe("a held start", () => {
  const held = { ...pulses, startHeld: true };

  it("BRK-6: at rest it lets go after a second, without a word", () => {
    const trip = drive(held).for(0.99);
    expect(trip.out).toMatchObject({ brake: true, brakeReasons: [], tractionCut: true });
    expect(trip.tick().out.brake).toBe(false);
  });

  it("BRK-3: on the move it latches, so a restart is no way around the brake", () => {
    const trip = drive({ ...held, kmh: 1 })
      .for(3)
      .cycleKey()
      .stop();
    expect(trip.out).toMatchObject({ faults: ["restart"], brakeReasons: ["fault"] });
    expect(trip.cycleKey().out).toMatchObject({ faults: [], brake: false });
  });

  it("FLT-1: it waits for a board that comes up late; a start that is not held does not", () => {
    const trip = drive({ ...held, inputs: lost }).for(5);
    expect(trip.out).toMatchObject({ faults: ["link"], brake: true, brakeReasons: [] });
    trip.wheelMetres = [500, 900];
    expect(trip.set(found).for(1).out).toMatchObject({ faults: [], brake: false });
    expect(drive({ inputs: lost }).for(1).out.brakeReasons).toEqual(["fault"]);
    expect(drive(held).for(0.2).set(lost).for(0.4).out.brakeReasons).toEqual(["fault"]);
  });
});

describe("speed from the wheels", () => {
  it.each([
    [42, 1050],
    [42, 1350],
    [200, 600],
  ])("FLT-2: is within 0.5 km/h with %d pulses a turn of a %d mm wheel", (pulsesPerTurn, wheel_diameter_mm) => {
    const trip = drive({ pulsesPerTurn, config: { vehicle: { wheel_diameter_mm } }, inputs: { controller: 1 } });
    let worst = 0;
    for (const kmh of [0.1, 0.7, 3, 28.3, 36.3, 36.4, 56.6, 120, 199, -14.2]) {
      trip.speed(kmh).for(0.8);
      for (let n = 0; n < 800; n++) worst = Math.max(worst, Math.abs(trip.tick().out.speedKmh - kmh));
    }
    expect(worst).toBeLessThan(0.5);
    expect(trip.on("fault")).toEqual([]);
  });

  it("FLT-2: is 0.4 s late, and the position is not", () => {
    const trip = drive({ pulsesPerTurn: 400, inputs: { controller: 1 } })
      .for(1)
      .speed(50, 10);
    expect(trip.out.speedKmh).toBeCloseTo(48.05, 1);
    expect(Math.abs(trip.for(3).out.km * 1000 - trip.wheelMetres[0])).toBeLessThan(0.3);
  });

  it.each([1, -1])("FLT-2: after a hard stop, shows 0.5 km/h at most from 0.4 s on (sense %d)", (sense) => {
    const trip = drive({ pulsesPerTurn: 1000, kmh: 3 * sense })
      .for(2)
      .set({ speedKmh: 0 });
    expect(trip.for(0.39).out.speedKmh * sense).toBeGreaterThan(1.4);
    expect(trip.tick().out.speedKmh).toBe(0.5 * sense);
    expect(trip.for(0.4).out.speedKmh).toBe(0);
  });

  it("FLT-2: a wheel that spins at 16 km/h as the train stops, and then grips, is no fault", () => {
    const trip = drive({ ...pulses, kmh: 4, inputs: { driverBrake: true } })
      .for(2)
      .speed(16, 0.3)
      .for(2)
      .set({ speedKmh: 0 });
    expect(trip.for(10).out).toMatchObject({ standstill: true, brake: false, faults: [] });
  });

  it.each([
    [1, 0],
    [0, 1],
  ])("FLT-2: a creep that only one channel sees is no standstill (%d, %d)", (...grip) => {
    const trip = drive({ ...pulses, kmh: 1 });
    trip.wheelGrip = grip;
    expect(trip.for(5).out.standstill).toBe(false);
  });

  it("FLT-2, MAP-4: channels within 3 km/h of each other add nothing to the position's error", () => {
    const trip = drive({ ...pulses, kmh: 36 });
    trip.wheelGrip = [1, 0.95];
    expect(trip.for(50).out).toMatchObject({ positionErrorMetres: 25, faults: [] });
  });

  it("FLT-2: the 70 s of traction count from the last pulse", () => {
    const trip = drive({ kmh: 1, inputs: { controller: 1 } })
      .for(1)
      .set({ speedKmh: 0 });
    expect(trip.for(69.99).out.faults).toEqual([]);
    expect(trip.tick().out.faults).toEqual(["speed-sensor"]);
  });

  it.each([60, -60])("FLT-1, FLT-2: sensors that come alive at %d km/h are a fault, and are then shown", (kmh) => {
    const trip = drive({ inputs: { controller: 1 } })
      .for(2)
      .set({ speedKmh: kmh });
    expect(trip.for(4.9).out).toMatchObject({ speedKmh: 0, faults: [] });
    expect(trip.for(0.2).out).toMatchObject({ speedKmh: kmh, faults: ["speed-sensor"], brake: true });
  });

  it("FLT-2: is first known after 0.8 s", () => {
    const trip = drive({ ...pulses, kmh: 50 }).for(0.79);
    expect(trip.out).toMatchObject({ speedKmh: 0, standstill: false });
    expect(trip.tick().out.speedKmh).toBeCloseTo(50, 0);
  });

  it("FLT-1, FLT-2: rides through lost ticks", () => {
    const trip = drive({ ...pulses, kmh: 53 })
      .for(2)
      .set(lost)
      .for(0.25)
      .set(found);
    for (let n = 0; n < 100; n++) expect(Math.abs(trip.tick().out.speedKmh - 53)).toBeLessThan(0.5);
  });

  it("FLT-2: a wheel that rocks on one edge is at standstill, and two pulses are movement", () => {
    const trip = drive(pulses).for(1);
    for (let n = 0; n < 20; n++) {
      trip.wheelMetres = [n % 2 ? 0 : 0.1, 0];
      expect(trip.for(0.1).out.standstill).toBe(true);
    }
    trip.wheelMetres = [0, 0.17];
    expect(trip.tick().out.standstill).toBe(false);
  });

  it.each([
    [[1, 0], 50],
    [[0, 1], 50],
    [[1, 1.07], 53.5],
  ])("FLT-2: channels at %j of the true speed give the higher, and are reported after 2 s", (grip, kmh) => {
    const trip = drive({ ...pulses, kmh: 50 }).for(2);
    trip.wheelGrip = grip;
    expect(trip.for(2.05).out.faults).toEqual([]);
    expect(trip.for(0.7).out).toMatchObject({ faults: ["speed-disagreement"], brake: false });
    expect(trip.out.speedKmh).toBeCloseTo(kmh, 0);
    trip.wheelGrip = [1, 1.05];
    expect(trip.for(4).out.faults).toEqual([]);
  });

  it.each([
    [1.6, 1.6],
    [0.3, 0.3],
    [0, 0],
    [2, 1],
  ])("FLT-2: a slip or slide to %d and %d of the true speed for 3 s does not brake", (...grip) => {
    const trip = drive({ ...pulses, kmh: 55 }).for(3);
    trip.wheelGrip = grip;
    expect(Math.abs(trip.for(1).out.speedKmh - 55)).toBeLessThan(0.5);
    trip.for(2).wheelGrip = [1, 1];
    expect(trip.for(12).out).toMatchObject({ brake: false, faults: [] });
  });
});

describe("an impossible speed", () => {
  it.each([0, 300, Number.NaN])(
    "FLT-1: a jump from 55 km/h to %d leaves the last good speed for 5 s, then brakes",
    (kmh) => {
      const trip = drive({ kmh: 55 }).for(2).set({ speedKmh: kmh }).for(4.99);
      expect(trip.out).toMatchObject({ speedKmh: 55, faults: [], brake: false, standstill: false });
      expect(trip.tick().out).toMatchObject({ faults: ["speed-sensor"], brakeReasons: ["fault"] });
    },
  );

  it("FLT-1: both sensors falling silent at speed brake, and the key releases nothing until the train must have stopped", () => {
    const trip = drive({ ...pulses, kmh: 55 }).for(2);
    trip.wheelGrip = [0, 0];
    expect(trip.for(15).on("brake", "fault")[0]).toBeCloseTo(7.3, 0);
    expect(trip.cycleKey().out.brake).toBe(true);
    // From the fault on, at 0.4 m/s², which the brake takes 6.4 s to reach. Standstill is 1 s under 2 km/h.
    expect(trip.until((out) => out.standstill).t).toBeCloseTo(7.3 + 6.4 / 2 + 53 / 1.44 + 1, 0);
    expect(trip.for(2).cycleKey().for(6).out).toMatchObject({ brake: false, faults: [] });
  });

  it("FLT-1: 12 km/h in half a second is possible, and more is believed only once the train could have done it", () => {
    expect(drive({ kmh: 20 }).for(1).speed(32, 0).out.speedKmh).toBe(32);
    expect(drive({ kmh: 10 }).for(1).speed(58, 2.01).out.speedKmh).toBe(58);
    expect(drive({ kmh: 10 }).for(1).speed(58, 1.97).out.speedKmh).toBeLessThan(58);
    const trip = drive({ kmh: 20 }).for(1).set({ speedKmh: 42.8 }).for(1.98);
    expect(trip.out.speedKmh).toBe(20);
    expect(trip.for(0.04).out.speedKmh).toBe(42.8);
    expect(trip.for(6).on("fault")).toEqual([]);
  });

  it("FLT-2: a wheel that grips again is followed, if its slide was believed less than 30 s before", () => {
    const slid = () =>
      drive({ kmh: 58 })
        .for(1)
        .set({ speedKmh: 38 })
        .until((out) => out.speedKmh === 38);
    expect(slid().for(29.98).speed(58, 0).out.speedKmh).toBe(58);
    expect(slid().for(29.99).speed(58, 0).out.speedKmh).toBe(38);
    expect(slid().speed(20, 0).out.speedKmh).toBe(38);
  });

  it("FLT-2: traction with no pulses for 70 s, added up, is a sensor fault", () => {
    const trip = drive({ ...pulses, inputs: { controller: 1 } })
      .for(40)
      .set({ controller: 0 })
      .for(10);
    expect(trip.set({ controller: 1 }).for(31).on("brake", "fault")).toEqual([79.99]);
    expect(trip.out.faults).toEqual(["speed-sensor"]);
  });

  it.each([0, 71])(
    "FLT-2, SPD-16: a brake for another cause gives none of that count back (%d s before)",
    (seconds) => {
      const trip = drive({ ...pulses, inputs: { controller: 1 } }).for(seconds + 1);
      trip.set({ controller: 0 }).speed(1).for(2).stop().cycleKey();
      trip.set({ controller: 1 }).for(68);
      trip.set({ controller: 0, emergencyButton: true }).for(30).set({ emergencyButton: false }).cycleKey();
      expect([trip.set({ controller: 1 }).for(1.9).out.faults, trip.for(0.2).out.faults]).toEqual([
        [],
        ["speed-sensor"],
      ]);
    },
  );

  it("FLT-1: a wheel that gripped when the inputs expired is believed to stand when they return", () => {
    const trip = drive({ ...pulses, kmh: 30 }).for(3);
    trip.set({ inputsMissing: true }).for(10).set({ inputsMissing: false, speedKmh: 0 });
    expect(trip.for(2).out.standstill).toBe(true);
  });

  it("FLT-2: a wheel that has stopped is shown ever slower, since it may have begun to roll back", () => {
    const trip = drive({ ...pulses, kmh: 1.5 }).for(3);
    const { wheelA } = trip.inputs;
    trip.until(() => trip.inputs.wheelA !== wheelA).set({ speedKmh: 0 });
    expect([trip.for(0.4).out.speedKmh, trip.for(0.24).out.speedKmh]).toEqual([0.5, expect.closeTo(0.31, 1.5)]);
  });

  it("FLT-1, FLT-4: a wheel that was locked when the inputs expired is no standstill when they return", () => {
    const lost = (inputs) => {
      const trip = drive({ ...pulses, kmh: 30, inputs: { driverBrake: true } }).for(3);
      return trip
        .set({ speedKmh: 0 })
        .for(2)
        .set({ inputsMissing: true })
        .for(2)
        .set({ inputsMissing: false, ...inputs });
    };
    const locked = lost().for(3);
    expect([locked.out.standstill, locked.out.speedKmh > 20]).toEqual([false, true]);
    expect(locked.for(25).out).toMatchObject({ standstill: true, states: [] });
    expect(lost({ speedKmh: 10 }).for(1).out.speedKmh).toBeCloseTo(10, 0);
  });

  it("MAP-7, SPD-15: a cab that does not brake for dead sensors gives up its position 30 s after the fault", () => {
    const dead = (role) =>
      drive({ ...pulses, map: level, kmh: 58, config: { vehicle: { role } } })
        .for(3)
        .set({ speedKmh: 0 })
        .until((out) => out.faults.includes("speed-sensor"));
    const hauled = dead("hauled");
    expect([hauled.for(29.99).out.placing, hauled.tick().out.placing]).toEqual(["known", "not-given"]);
    expect(dead("leading").for(32).out.placing).toBe("known");
  });

  it("FLT-2: pulses restart that count, and traction that the unit has cut does not run it", () => {
    expect(
      drive({ ...pulses, inputs: { controller: 1 } })
        .for(60)
        .speed(3)
        .speed(0)
        .for(60).out.brake,
    ).toBe(false);
    expect(drive({ inputs: { controller: 1, emergencyButton: true } }).for(80).out.faults).toEqual([]);
  });
});

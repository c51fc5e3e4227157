import { describe, expect, it } from "vitest";
import { RUNNING_MIN_KPA } from "../../assembly/rules.js";
import { at, drive, showing, wheel } from "../support/drive.js";

describe("the latch", () => {
  it("BRK-1, BRK-6: the emergency button unpowers the brake valve at once, and leaves the whistle alone", () => {
    const trip = drive({ kmh: 40 }).for(1);
    expect(trip.out).toMatchObject({ brake: false, whistle: false, tractionCut: false });
    trip.set({ emergencyButton: true }).tick();
    expect(trip.out).toMatchObject({
      brake: true,
      whistle: false,
      tractionCut: true,
      brakeReasons: ["emergency-button"],
    });
  });

  it("BRK-6: both valves are unpowered until the first tick, and a healthy start prints neither", () => {
    const trip = drive();
    expect(trip.out).toMatchObject({ brake: true, whistle: true });
    expect([...trip.for(5).times({ type: "brake" }), ...trip.times({ type: "whistle" })]).toEqual([]);
  });

  it("BRK-3: releases only when the key comes back on at standstill", () => {
    const trip = drive({ kmh: 40 }).press("emergencyButton").cycleKey().press("handle");
    expect(trip.out).toMatchObject({ brake: true, advice: "wait-for-standstill" });
    expect(trip.speed(0).cycleKey().for(5).out).toMatchObject({ brake: true, advice: "cycle-key" });
    expect(trip.set({ epvKey: false }).for(1).out.brake).toBe(true);
    expect(trip.set({ epvKey: true }).tick().out).toMatchObject({ brake: false, brakeReasons: [] });
  });

  it("BRK-3: every reason stays until the release, and a demand that still stands is not released", () => {
    const trip = drive({ kmh: 70 }).for(8).set({ emergencyButton: true }).stop();
    expect(trip.out.brakeReasons).toEqual(["overspeed", "emergency-button"]);
    expect(trip.cycleKey().out.brakeReasons).toEqual(["emergency-button"]);
    expect(trip.times({ type: "brake", reason: "emergency-button" })).toEqual([8]);
  });

  it("BRK-3, VIG-2: the release ends the check that was missed", () => {
    const trip = showing("green", { kmh: 30, answers: false }).show("yellow").for(8).stop().cycleKey().for(10);
    expect(trip.on("brake", "vigilance")).toHaveLength(1);
    expect(trip.out).toMatchObject({ brake: false, whistle: false });
  });
});

describe("traction after the brake", () => {
  const released = (controller) => drive({ inputs: { controller } }).press("emergencyButton").cycleKey();

  it("BRK-7: stays cut until the controller has been at 0", () => {
    const trip = released(8).for(100);
    expect(trip.out).toMatchObject({
      brake: false,
      tractionCut: true,
      states: ["traction-locked"],
      advice: "controller-to-zero",
    });
    expect(trip.set({ controller: 1 }).tick().out.tractionCut).toBe(true);
    expect(trip.set({ controller: 0 }).tick().set({ controller: 8 }).tick().out).toMatchObject({
      tractionCut: false,
      states: [],
    });
  });

  it("BRK-7: a 0 before the release does not count, and a controller that stands there loses no time", () => {
    const trip = drive().press("emergencyButton").set({ controller: 8 });
    expect(trip.out.states).toEqual([]);
    expect(trip.cycleKey().out.tractionCut).toBe(true);
    expect(released(0).times({ type: "state" })).toEqual([]);
    expect(drive({ startHeld: true, inputs: { controller: 8 } }).for(3).out.tractionCut).toBe(true);
  });
});

describe("rollaway", () => {
  it("BRK-2: 3 m count from the last standstill, though the train crept the other way before", () => {
    const trip = drive().for(2).speed(1.8, 0).for(4).speed(0, 0).for(2).speed(-1.8, 0);
    const from = trip.t;
    expect(trip.until((out) => out.brake).t - from).toBeCloseTo(6, 1);
  });

  const resting = (options) => drive(options).for(2);
  const rolled = (trip) => trip.on("brake", "rollaway").length > 0;
  const blip = (trip) => trip.set({ controller: 1 }).for(1).set({ controller: 0 });

  it.each([1, -1])("BRK-2: brakes at 2 km/h with no traction, handle or not (direction %d)", (sign) => {
    const trip = resting({ inputs: { reverser: sign, controller: -1 } }).speed(1.99 * sign);
    expect(trip.press("handle").out.brake).toBe(false);
    expect(trip.speed(2 * sign).out.brakeReasons).toEqual(["rollaway"]);
  });

  it("BRK-2: brakes after 3 m, added up across pauses", () => {
    const trip = resting().speed(-1.8, 0).for(3).speed(0, 0).for(5).speed(-1.8, 0);
    expect(trip.until((out) => out.brake).out.km).toBeCloseTo(-0.003, 4);
  });

  it("BRK-2: brakes on the tick that completes the third metre", () => {
    const trip = resting().set({ speedKmh: 1.1 }).for(4).set({ speedKmh: 1 }).for(6.39);
    expect([trip.out.brake, trip.tick().out.brake]).toEqual([false, true]);
  });

  it("BRK-2: inching under traction is not added to a later roll", () => {
    const trip = blip(resting()).speed(1.8, 0).for(5).speed(0, 0).for(2).speed(1.8, 0);
    expect(trip.until((out) => out.brake).out.km).toBeCloseTo(0.0055, 4);
  });

  it.each([
    [29, 4.7],
    [29.01, 3],
  ])("BRK-2: after a creep that ends %d s after its traction, a roll is braked at %d m", (seconds, metres) => {
    const trip = blip(resting().speed(0.2, 0)).for(seconds).speed(0, 0).for(2).speed(1.8, 0);
    expect(trip.until((out) => out.brake).out.distanceMetres).toBe(metres);
  });

  it("BRK-2: creeping under traction is no rollaway, however far", () => {
    expect(
      rolled(
        resting({ inputs: { controller: 1 } })
          .speed(0.9, 0)
          .for(20),
      ),
    ).toBe(false);
  });

  it("BRK-2: traction counts for 30 s", () => {
    expect(rolled(blip(resting()).for(29.98).speed(2, 0))).toBe(false);
    expect(rolled(blip(resting()).for(29.99).speed(2, 0))).toBe(true);
  });

  it("BRK-2: traction before the stop does not count", () => {
    expect(rolled(blip(resting()).speed(10).speed(0).for(1).speed(5))).toBe(true);
    const pulling = resting().set({ controller: 1 }).speed(10).speed(0).for(0.98);
    expect(rolled(pulling.set({ controller: 0 }).speed(0, 0).speed(2, 0))).toBe(true);
  });

  it.each([
    [1, 5, false],
    [-1, -5, false],
    [1, -5, true],
    [-1, 5, true],
    [0, 5, true],
  ])("BRK-2: under traction with the reverser at %d, moving off at %d km/h brakes: %s", (reverser, kmh, expected) => {
    expect(rolled(resting({ inputs: { reverser, controller: 2 } }).speed(kmh))).toBe(expected);
  });

  describe("with the reverser thrown back under power", () => {
    const opposed = () =>
      drive({ kmh: 3, inputs: { controller: 4 } })
        .for(2)
        .set({ reverser: -1 });

    it.each([
      [0.8, false],
      [0.81, true],
    ])(
      "BRK-2, FLT-4: a wheel that turns back for %d s, and then forwards again, has rolled away: %s",
      (seconds, rolled) => {
        expect(wheel(wheel(opposed(), -3, seconds), 3, 1).out.brake).toBe(rolled);
      },
    );

    it("BRK-2, FLT-4: nor has one that barely turns back", () => {
      expect(wheel(wheel(opposed(), -1, 0.5), 3, 1).out.brake).toBe(false);
    });

    it.each([{ controller: 0 }, { reverser: 0 }, { reverser: 1 }])(
      "BRK-2: a train that runs back under %o after all is braked at once",
      (inputs) => {
        expect(opposed().set(inputs).set({ speedKmh: -3 }).tick().out.brakeReasons).toEqual(["rollaway"]);
      },
    );

    it("BRK-2, FLT-4: a wheel that spins backwards for seconds, and grips again, is no rollaway", () => {
      const trip = drive({ pulsesPerTurn: 42, kmh: 4, inputs: { controller: 4 } })
        .for(3)
        .set({ reverser: -1 });
      expect(wheel(trip, -15, 3).out.speedKmh).toBeLessThan(0);
      expect(wheel(trip.set({ controller: 0 }), 3, 8).out).toMatchObject({ brake: false, states: [] });
    });

    it.each([0.7, 0.9])("BRK-2, FLT-4: nor is one that grips at %d km/h the driven way, and coasts on", (kmh) => {
      const trip = drive({ pulsesPerTurn: 42, kmh: 4, inputs: { controller: 4 } })
        .for(3)
        .set({ reverser: -1 });
      wheel(trip, -15, 3);
      while (trip.out.states.includes("wheel-slip")) wheel(trip, -kmh, 0.1);
      expect(wheel(trip.set({ controller: 0, reverser: 0 }), -3, 5).out.brake).toBe(false);
    });

    it.each([
      [0.9, 0, true],
      [0.9, 1, false],
      [3, 0, false],
    ])("BRK-2, FLT-4: a spin from rest grips at %d km/h, and it runs on with the reverser at %d: %s", (...row) => {
      const [kmh, reverser, braked] = row;
      const trip = wheel(drive({ pulsesPerTurn: 42, inputs: { controller: 4 } }).for(2), 15, 3);
      while (trip.out.states.includes("wheel-slip")) wheel(trip, kmh, 0.1);
      expect(wheel(trip.set({ controller: 0, reverser }), 3, 5).out.brake).toBe(braked);
    });

    it("BRK-2, FLT-4: a start stands if the wheel grips above 2 km/h, though the reverser is in neutral by then", () => {
      const trip = wheel(drive({ pulsesPerTurn: 42, inputs: { controller: 4 } }).for(2), 15, 3);
      expect(wheel(trip.set({ controller: 0, reverser: 0 }), 4, 8).out).toMatchObject({ states: [], brake: false });
    });

    it("BRK-2, FLT-4: a train that has only crept, before a spin and after it, is judged again at 2 km/h", () => {
      const trip = wheel(drive({ pulsesPerTurn: 2000, inputs: { controller: 4 } }).for(2), 0.7, 17);
      wheel(trip, 15, 3);
      while (trip.out.states.includes("wheel-slip")) wheel(trip, 0.7, 0.1);
      expect(wheel(trip.set({ controller: 0, reverser: 0 }), 3, 2).out.brakeReasons).toEqual(["rollaway"]);
    });

    it("BRK-2: a train that is driven back and then coasts has not rolled away", () => {
      expect(wheel(opposed(), -3, 0.3).set({ controller: 0 }).for(5).out.brake).toBe(false);
    });
  });

  it("BRK-2: a train that stalls and runs back is caught without a standstill", () => {
    const trip = resting({ inputs: { controller: 4 } })
      .speed(20)
      .speed(-1.9, 20);
    expect(rolled(trip)).toBe(false);
    expect(rolled(trip.speed(-2))).toBe(true);
    expect(
      rolled(
        drive({ kmh: 1, inputs: { controller: 4 } })
          .for(12)
          .speed(-0.5, 0)
          .for(30),
      ),
    ).toBe(true);
  });

  it("BRK-2: coasting is no rollaway, however slow, nor is a start at speed", () => {
    const trip = blip(resting()).speed(30).set({ reverser: 0 }).for(40).speed(0).for(0.5).speed(10);
    expect(rolled(trip)).toBe(false);
    expect(rolled(drive({ kmh: 30 }).for(5))).toBe(false);
    expect(rolled(drive({ kmh: 30, pulsesPerTurn: 42 }).for(5))).toBe(false);
  });

  it("BRK-2: rocking at rest does not forget the traction", () => {
    expect(
      rolled(
        blip(resting().set({ controller: 1 }).speed(5).stop())
          .speed(-0.2)
          .speed(5),
      ),
    ).toBe(false);
  });

  it("BRK-2: catches a creep so slow that it counts as standstill between its pulses, and again after the release", () => {
    const trip = resting({ pulsesPerTurn: 42 })
      .speed(0.05, 0)
      .until((out) => out.brake);
    expect([trip.for(1.5).out.standstill, trip.out.brakeReasons]).toEqual([true, ["rollaway"]]);
    expect(trip.cycleKey().until((out) => out.brake).out.km).toBeCloseTo(0.006, 3);
  });

  it("BRK-2: a creep that slow uses up the white button's start, and the next 3 m are a rollaway", () => {
    const judged = (wheel_diameter_mm) =>
      resting({ pulsesPerTurn: 42, config: { vehicle: { wheel_diameter_mm } } })
        .speed(0.1, 0)
        .until((out) => out.km >= 0.002 && out.standstill)
        .press("whiteButton")
        .until((out) => out.states.length === 0);
    const trip = [1010, 1030, 1070, 1090]
      .map(judged)
      .find(({ out }) => out.standstill)
      .speed(1.5, 0);
    const from = trip.t;
    expect(trip.until((out) => out.brake).t - from).toBeCloseTo(3 / (1.5 / 3.6), 0);
  });

  it("BRK-2: slack that runs in under the driver's brake is none, until it has gone 3 m", () => {
    const slack = (seconds) =>
      resting({ inputs: { driverBrake: true } })
        .speed(-4.5, 0)
        .for(seconds)
        .stop();
    expect([rolled(slack(0.7)), rolled(slack(2.1)), rolled(slack(2.4))]).toEqual([false, false, true]);
    expect(rolled(slack(0.7).set({ driverBrake: false }).speed(2, 0))).toBe(true);
    expect(rolled(drive({ kmh: 30, inputs: { driverBrake: true } }).for(5))).toBe(false);
  });

  it("BRK-2: inching under traction by less than a metre is not added to a later roll either", () => {
    const trip = blip(resting()).speed(1.8, 0).for(1).speed(0, 0).for(2).speed(1.8, 0);
    expect(trip.until((out) => out.brake).out.distanceMetres).toBe(3.5);
  });

  it("BRK-2, SPD-14: the white button with the handle never shows a start as allowed", () => {
    expect(resting().press("whiteButton", "handle").times({ type: "state" })).toEqual([]);
  });

  it("BRK-2, SPD-16: a touch of traction does not forgive creeping against the reverser", () => {
    const creep = (trip) => blip(trip).speed(-1.8, 0).for(4).speed(0, 0).for(2);
    expect(rolled(creep(creep(resting())))).toBe(true);
    const neutral = resting({ inputs: { reverser: 0 } });
    expect(rolled(creep(creep(neutral)))).toBe(true);
  });

  it("BRK-2: the white button allows one start with no traction, within 120 s and the reverser's way", () => {
    const allowed = () => resting().press("whiteButton");
    expect(allowed().out.states).toEqual(["free-start"]);
    expect(rolled(allowed().for(119.79).speed(2, 0))).toBe(false);
    expect(rolled(allowed().for(119.8).speed(2, 0))).toBe(true);
    expect(rolled(allowed().speed(-5))).toBe(true);
    expect(rolled(allowed().press("handle").speed(20))).toBe(false);
    expect(rolled(allowed().speed(20).stop().speed(5))).toBe(true);
  });

  it("BRK-2: it does not with the handle, on the move, or by being held down", () => {
    expect(rolled(resting().press("whiteButton", "handle").speed(5))).toBe(true);
    expect(rolled(resting().set({ whiteButton: true }).for(0.3).press("handle").speed(5))).toBe(true);
    expect(
      rolled(
        resting().set({ handle: true }).for(0.3).set({ whiteButton: true }).tick().set({ handle: false }).speed(5),
      ),
    ).toBe(true);
    expect(rolled(blip(resting()).speed(5).press("whiteButton").stop().speed(5))).toBe(true);
    expect(rolled(resting().set({ whiteButton: true }).for(121).speed(5))).toBe(true);
  });

  it.each(["trailing", "hauled"])("BRK-2: a %s cab has no such protection", (role) => {
    expect(resting({ config: { vehicle: { role } } }).speed(-20).out.brake).toBe(false);
  });
});

describe("the key", () => {
  const off = { epvKey: false };
  const on = { epvKey: true };

  it("BRK-4: moving with it off brakes after 10 s; standing or creeping does not", () => {
    const trip = drive({ kmh: 30 }).for(20).set(off).for(5);
    expect(trip.out.advice).toBe("turn-key-on");
    expect(trip.for(6).on("brake", "key-off")).toEqual([30]);
    expect(drive({ inputs: off }).for(20).out.brake).toBe(false);
    expect(drive({ kmh: 5 }).tick().speed(1.9).set(off).for(20).out.brake).toBe(false);
  });

  it("BRK-4: silences the whistle, but restarts no countdown", () => {
    const trip = drive({ kmh: 70 }).for(3).set(off).for(2);
    expect(trip.out).toMatchObject({ whistle: false, whistleReasons: [] });
    expect(trip.set(on).for(3).on("brake", "overspeed")).toEqual([7]);
    expect(drive({ kmh: 70 }).for(3).set(off).for(5).on("brake", "overspeed")).toEqual([7]);
  });

  it.each([
    [9.99, 19.99],
    [10, 26],
  ])("BRK-4: after %d s with it on again, the brake comes at %d s", (seconds, expected) => {
    const trip = drive({ kmh: 30, inputs: off }).for(6).set(on).for(seconds).set(off).for(11);
    expect(trip.on("brake")).toEqual([expected]);
  });

  it("BRK-4: standstill restarts the count, and degraded mode does not run it", () => {
    const trip = drive({ kmh: 10, inputs: { ...off, controller: 1 } })
      .for(6)
      .stop()
      .speed(2, 0);
    const from = trip.t - 0.01;
    expect(trip.for(11).on("brake")).toEqual([at(from + 10)]);
    const degraded = drive({ kmh: 30, inputs: { ...off, degraded: true } }).for(20);
    expect(degraded.set({ degraded: false }).for(11).on("brake")).toEqual([30]);
  });
});

describe("the brake pipe", () => {
  const running = (options) => drive({ kmh: 40, ...options }).for(12);
  const fall = (trip, kpa, seconds) => {
    const from = trip.inputs.brakePipeKpa;
    for (let n = 1; n <= seconds * 100; n++) trip.set({ brakePipeKpa: from - (kpa * n) / (seconds * 100) }).tick();
    return trip;
  };
  const reported = (trip) => trip.on("fault", "brake-pipe").length > 0;

  it("BRK-5: a fall of 50 kPa within 10 s is reported and cuts traction, without the brake", () => {
    const trip = fall(running(), 49, 2);
    expect(trip.out.faults).toEqual([]);
    fall(trip, 1, 0.01);
    expect(trip.out).toMatchObject({
      faults: ["brake-pipe"],
      tractionCut: true,
      brake: false,
      advice: "check-brake-pipe",
    });
  });

  it.each([
    [9.98, true],
    [10.2, false],
  ])("BRK-5: two falls of 25 kPa, %d s apart: %s", (seconds, expected) => {
    expect(reported(fall(fall(running(), 25, 0.01).for(seconds - 0.01), 25, 0.01))).toBe(expected);
  });

  it("BRK-5: a valve that vents as its whistle ends is no rupture, but a fall after the pipe has refilled is", () => {
    const whistled = () => running().speed(62).for(6.2).speed(60, 0);
    expect(reported(fall(fall(whistled().for(1.99), 100, 0.01), 400, 5))).toBe(true);
    const trip = fall(whistled().for(1.98), 100, 0.01);
    expect(reported(fall(trip, 400, 5))).toBe(false);
    trip.set({ brakePipeKpa: RUNNING_MIN_KPA }).for(12);
    expect(reported(fall(trip, 60, 1))).toBe(true);
  });

  it("BRK-5: a fall at standstill, or one that was commanded, is none", () => {
    expect(reported(fall(drive().for(5), 100, 1).set({ controller: 1 }).speed(20))).toBe(false);
    expect(
      reported(
        fall(running().set({ driverBrake: true }), 100, 3)
          .set({ driverBrake: false })
          .for(12),
      ),
    ).toBe(false);
    expect(reported(fall(running().press("emergencyButton").for(3), 400, 3))).toBe(false);
  });

  it.each([
    [1.9, false],
    [2.2, true],
  ])("BRK-5: a fall %d s after the driver's brake ends: %s", (seconds, expected) => {
    expect(
      reported(
        fall(
          running()
            .press("driverBrake")
            .for(seconds - 0.1),
          60,
          0.01,
        ).for(1),
      ),
    ).toBe(expected);
  });

  it.each([
    ["overspeed", 6, false],
    ["overspeed", 5.99, true],
    ["vigilance", 6, false],
  ])(
    "BRK-5: a fall after the %s whistle has run %d s, when the valve vents by itself: %s",
    (reason, seconds, expected) => {
      const trip = running({ kmh: 60, answers: false });
      trip.set(reason === "overspeed" ? { speedKmh: 62 } : { alertness: "drowsy" }).for(seconds);
      expect(reported(fall(trip, 60, 0.01))).toBe(expected);
    },
  );

  it("BRK-5: one whistle that runs into another makes the valve vent too", () => {
    const trip = running({ kmh: 60, answers: false }).set({ alertness: "drowsy" }).for(4).speed(62, 0).press("handle");
    expect(reported(fall(trip.for(2), 60, 0.01))).toBe(false);
  });

  const released = (runningKpa, chargedKpa) => {
    const trip = running({ inputs: { brakePipeKpa: runningKpa } }).set({ driverBrake: true });
    return fall(fall(trip, 120, 4).for(70).set({ driverBrake: false }), runningKpa - 120 - chargedKpa, 8).for(15);
  };

  it.each([
    [500, 620],
    [500, 650],
    [500, 555],
    [540, 620],
    [450, 560],
  ])(
    "BRK-5: a pipe that ran at %d kPa settles back from %d unreported, but not 50 kPa further",
    (runningKpa, chargedKpa) => {
      const trip = fall(released(runningKpa, chargedKpa), chargedKpa - runningKpa + 49, 4);
      expect(trip.out).toMatchObject({ faults: [], tractionCut: false });
      expect(reported(fall(trip, 1, 0.01))).toBe(true);
      expect(trip.set({ brakePipeKpa: runningKpa - 20 }).tick().out.faults).toEqual([]);
    },
  );

  it("BRK-5: so does one that is overcharged with no braking before, or that starts so", () => {
    expect(reported(fall(fall(running(), -120, 5).for(100), 120, 5))).toBe(false);
    expect(reported(fall(running({ inputs: { brakePipeKpa: 561 } }), 61, 5))).toBe(false);
    expect(reported(fall(running({ inputs: { brakePipeKpa: 560 } }), 50, 5))).toBe(true);
  });

  it.each([
    [21, false],
    [20, true],
  ])(
    "BRK-5: after a rise of %d kPa with no braking before, a fall of 50 kPa from the top is a rupture: %s",
    (kpa, is) => {
      expect(reported(fall(fall(running().for(12), -kpa, 2).for(3), 50, 4))).toBe(is);
    },
  );

  it("BRK-5: a pressure that stays for 60 s after a release is the running one", () => {
    expect(reported(fall(released(500, 555).for(36), 55, 0.5))).toBe(false);
    expect(reported(fall(released(500, 555).for(37.5), 55, 0.5))).toBe(true);
  });

  it("BRK-5: an overcharge may settle for 60 s exactly", () => {
    const settledAfter = (seconds) =>
      reported(fall(running().set({ brakePipeKpa: 561 }).tick().set({ brakePipeKpa: 555 }).for(seconds), 55, 0.01));
    expect([settledAfter(59.98), settledAfter(59.99)]).toEqual([false, true]);
  });

  it("BRK-5: an overcharge that is renewed on its last tick never becomes the running pressure", () => {
    const charged = (trip) => trip.set({ brakePipeKpa: 561 }).tick().set({ brakePipeKpa: 555 });
    const fallenAfter = (ticks) => reported(fall(charged(charged(running().for(ticks / 100)).for(59.99)), 55, 0.5));
    expect([0, 1, 2, 3, 4, 5, 6, 7, 8, 9].filter(fallenAfter)).toEqual([]);
  });

  it("BRK-5: a pipe that is still filling is no running pressure, and a fall there is one", () => {
    const filling = fall(running({ inputs: { brakePipeKpa: 449 } }), -171, 3).for(15);
    expect(reported(fall(filling, 170, 3))).toBe(true);
    expect(reported(fall(released(500, 440), 50, 3))).toBe(true);
  });

  it("BRK-5: stays until the pipe is recharged, or the key is cycled at standstill", () => {
    const trip = fall(running(), 60, 1).for(20);
    expect(fall(trip, 200, 5).stop().set({ brakePipeKpa: 479 }).for(1).out.faults).toEqual(["brake-pipe"]);
    expect(trip.set({ brakePipeKpa: 480 }).tick().out).toMatchObject({ faults: [], tractionCut: false });
    expect(fall(running(), 200, 1).stop().cycleKey().out.faults).toEqual([]);
  });
});

// Wheels that slide, lock and spin. `speedKmh` is the train's true speed, and `wheelGrip` the wheel's share of it.
import { describe, expect, it } from "vitest";
import { seeded } from "../../hil/random.js";
import { drive, level, mapOf, showing } from "../support/drive.js";

const wheels = { pulsesPerTurn: 42 };
const braking = { driverBrake: true };
const fullService = { ...braking, brakePipeKpa: 350 };
const grip = (trip, share) => Object.assign(trip, { wheelGrip: [share, share] });

/** Runs with the true speed and the wheel's as functions of time, and checks the bounds on every tick. */
function run(trip, seconds, trainKmh, wheelKmh) {
  trip.trueMetres ??= trip.wheelMetres[0];
  for (let n = 1; n <= seconds * 100; n++) {
    const t = n / 100;
    const kmh = trainKmh(t);
    trip.trueMetres += kmh / 360;
    trip.set({ speedKmh: wheelKmh(t, kmh) }).tick();
    const { out } = trip;
    if (Math.abs(out.km * 1000 - trip.trueMetres) > out.positionErrorMetres) expect.fail(`outside its error at ${t} s`);
    if (out.standstill && Math.abs(kmh) > 1) expect.fail(`standstill at ${kmh} km/h`);
    // FLT-1: over silent sensors the last good speed stands, whatever traction adds.
    const stands = trip.inputs.speedKmh === 0 && trip.inputs.controller > 0;
    if (out.states.includes("wheel-slip") && !stands && Math.abs(out.speedKmh) < Math.abs(kmh) - 1.5)
      expect.fail(`too slow at ${t} s`);
  }
  return trip;
}

describe("a slide", () => {
  it.each([1, -1])(
    "FLT-4, MAP-7: of a fifth for 30 s of braking stays inside the bounds, and brakes nothing (%d)",
    (way) => {
      const trip = drive({ ...wheels, kmh: 58 * way, inputs: braking }).for(2);
      run(
        trip,
        36,
        (t) => (58 - 0.6 * t) * way,
        (t, kmh) => (t < 30 ? 0.8 * kmh : kmh),
      );
      expect(trip.out).toMatchObject({ states: [], faults: [], brake: false });
      expect(trip.out.speedKmh).toBeCloseTo(36.6 * way, 0);
      expect(trip.out.positionErrorMetres).toBeGreaterThan(80);
      expect(trip.out.positionErrorMetres).toBeLessThan(120);
    },
  );

  it("FLT-4: hides no overspeed", () => {
    const trip = showing("green", { ...wheels, kmh: 50 })
      .speed(70)
      .code("none")
      .for(3)
      .set(braking);
    expect(grip(trip, 0.7).for(11).out.brakeReasons).toEqual(["overspeed"]);
  });

  it("FLT-4: the highest speed falls only by braking that the brake pipe proves, and by 0.4 m/s² at most", () => {
    const after20 = (inputs, map = level) =>
      grip(drive({ ...wheels, map, kmh: 58, inputs }).for(10), 0.3).speed(15, 20).out.speedKmh;
    expect(after20(braking)).toBeCloseTo(58, 0);
    expect(after20({ brakePipeKpa: 350 })).toBeCloseTo(58, 0);
    expect(after20({ ...braking, brakePipeKpa: 350 })).toBeCloseTo(58 - 1.44 * 20.5, 0);
    expect(after20({ brakeCylinderKpa: 30, brakePipeKpa: 470 })).toBeCloseTo(50.5, 0);
    const fall = mapOf(
      [
        [-1, "limit", 120],
        [-1, "gradient", -10],
        [9, "limit", 120],
      ].map(([km, ...row]) => [km + 1, ...row]),
    );
    expect(after20(braking, fall)).toBeGreaterThan(62);
    expect(after20(fullService, fall) - after20(fullService)).toBeGreaterThan(5);
  });

  it("FLT-4, SPD-4: does not restart the countdown that its first moment seems to end", () => {
    const trip = drive({ ...wheels, kmh: 63, inputs: braking }).for(4);
    expect(grip(trip, 0.6).for(6).on("brake")).toEqual(
      drive({ ...wheels, kmh: 63 })
        .for(10)
        .on("brake"),
    );
    const slowed = drive({ ...wheels, kmh: 63, inputs: braking })
      .for(4)
      .speed(59)
      .for(1.5)
      .speed(62);
    expect(grip(slowed.for(0.1), 0.6).for(6).on("brake")).toEqual([]);
  });

  it("FLT-4: is over when the wheel grips under a hard brake, though the train slows on", () => {
    const trip = drive({ ...wheels, kmh: 50, inputs: braking }).for(2);
    run(
      trip,
      11,
      (t) => 50 - 3.5 * t,
      (t, kmh) => (t < 8 ? 0.55 * kmh : kmh),
    );
    expect(trip.out.states).toEqual([]);
  });

  it("FLT-4: that built up unseen does not leave the speed low when the wheel grips", () => {
    const trip = drive({ ...wheels, kmh: 30, inputs: fullService })
      .for(2)
      .speed(14, 4)
      .speed(26, 0)
      .for(1);
    expect(trip.out.speedKmh).toBeCloseTo(26, 0);
    expect(trip.speed(0, 13).for(2).out).toMatchObject({ standstill: true, states: [], faults: [] });
  });

  it.each([0.3, 0.5, 0.7, 0.9, 1.2])(
    "FLT-4: that begins again %d s after the wheel gripped hides no speed",
    (seconds) => {
      const trip = drive({ ...wheels, kmh: 58, inputs: braking }).for(2);
      run(
        trip,
        12,
        () => 58,
        (t, kmh) => (t > 5 && t < 5 + seconds ? kmh : 0.7 * kmh),
      );
      expect(trip.out.speedKmh).toBeGreaterThan(56.5);
    },
  );

  it("FLT-4: that outlasts 30 s is a fault", () => {
    const trip = grip(drive({ ...wheels, kmh: 58, inputs: braking }).for(2), 0.7);
    expect(trip.for(33).out.faults).toEqual([]);
    expect(trip.for(0.5).out).toMatchObject({ faults: ["speed-sensor"], brakeReasons: ["fault"] });
  });

  it("FLT-4: is not over when the wheel comes back by less than half", () => {
    const trip = grip(drive({ ...wheels, kmh: 58, inputs: braking }).for(2), 0.4).for(10);
    expect(grip(trip, 0.5).for(3).out.states).toEqual(["wheel-slip"]);
    expect(grip(trip, 0.9).for(2.6).out.states).toEqual([]);
  });

  it("FLT-4: is over 3 s after the brake is released, if the wheel came back too gently to be seen", () => {
    const trip = grip(drive({ ...wheels, kmh: 58, inputs: braking }).for(2), 0.8)
      .for(5)
      .set({ driverBrake: false });
    expect(trip.for(2.9).out.states).toEqual(["wheel-slip"]);
    expect(trip.for(0.2).out.states).toEqual([]);
  });

  it("FLT-4: that lasts to the stop delays standstill, and brakes nothing", () => {
    const trip = drive({ ...wheels, kmh: 40, inputs: fullService }).for(2);
    run(
      trip,
      60,
      (t) => Math.max(0, 40 - 2.5 * t),
      (_t, kmh) => 0.7 * kmh,
    );
    expect(trip.out).toMatchObject({ standstill: true, faults: [], brake: false });
  });
});

describe("silent sensors", () => {
  it.each([
    [35, { ...braking, brakePipeKpa: 480, brakeCylinderKpa: 40 }, -0.3],
    [25, fullService, -1.5],
    [30, { controller: 8 }, 3],
  ])(
    "FLT-1, FLT-4, MAP-7: at %d km/h under %o are a fault in 5 s, and leave the position unknown",
    (kmh, inputs, rate) => {
      const trip = drive({ ...wheels, kmh, inputs }).for(2);
      run(
        trip,
        6,
        (t) => kmh + rate * t,
        () => 0,
      );
      expect(trip.out).toMatchObject({ brakeReasons: ["fault"], placing: "known" });
      run(
        trip,
        70,
        (t) => Math.max(0, kmh + rate * 6 - 2 * t),
        () => 0,
      );
      expect(trip.out).toMatchObject({ standstill: true, placing: "not-given" });
    },
  );

  it("FLT-4: in the last metres, under a brake that proves nothing, are a fault after 30 s", () => {
    const trip = grip(drive({ ...wheels, kmh: 15, inputs: braking }).for(2), 0);
    expect([trip.for(30.7).out.brake, trip.for(0.2).out.brake]).toEqual([false, true]);
  });

  it("MAP-7: that speak again before the standstill leave the position known", () => {
    const trip = grip(drive({ ...wheels, kmh: 40 }).for(2), 0).for(6);
    expect(grip(trip, 1).for(3).stop().out).toMatchObject({ brake: true, standstill: true, placing: "known" });
  });
});

describe("a locked axle", () => {
  it.each([3.5, 0.2, 9])(
    "FLT-4, BRK-3: locked over %d s at 70 km/h, is no standstill, and the key releases nothing",
    (seconds) => {
      const trip = showing("green", { ...wheels, kmh: 50 })
        .speed(70)
        .for(2)
        .press("emergencyButton");
      const kmh = (t) => Math.max(0, 70 - 1.8 * t);
      run(trip, 15, kmh, (t, now) => now * Math.max(0, 1 - t / seconds));
      expect(trip.cycleKey().out).toMatchObject({ brake: true, standstill: false, advice: "wait-for-standstill" });
      expect(trip.for(23).out.standstill).toBe(false);
      expect(trip.for(30).cycleKey().out).toMatchObject({ brake: false, faults: [] });
    },
  );

  it("FLT-1, FLT-4: in the last metres is no fault, though silent sensors at that speed are", () => {
    const silent = (inputs) => grip(drive({ ...wheels, kmh: 15, inputs }).for(2), 0).for(20).out;
    expect(silent(fullService)).toMatchObject({ brake: false, standstill: true });
    expect(silent({}).brakeReasons).toEqual(["fault"]);
  });
});

describe("a spin", () => {
  it.each([2, 8, 25])("FLT-4: to 25 km/h for %d s at a start brakes nothing, and runs no distance", (seconds) => {
    const trip = drive({ ...wheels, inputs: { controller: 8 } }).for(2);
    run(
      trip,
      seconds,
      () => 0,
      (t) => Math.min(25, 25 * t),
    ).set({ controller: 0 });
    run(
      trip,
      10,
      () => 0,
      (t) => Math.max(0, 25 - 25 * t),
    );
    expect(trip.out).toMatchObject({ standstill: true, brake: false, faults: [] });
    expect(trip.out.distanceMetres).toBeLessThan(2);
  });

  it("FLT-4: a ready-made speed that spins for 20 s and ends at rest brakes nothing either", () => {
    const trip = drive({ inputs: { controller: 8 } })
      .for(2)
      .speed(25, 0.5)
      .for(20)
      .speed(0, 0.5)
      .for(10);
    expect(trip.out).toMatchObject({ standstill: true, brake: false, faults: [] });
  });

  it("FLT-4: under traction the highest speed grows by 1.5 m/s², up to the wheel's", () => {
    const trip = grip(drive({ ...wheels, kmh: 20, inputs: { controller: 8 } }).for(2), 2.5);
    expect(trip.for(2).out.speedKmh).toBeCloseTo(20 + 5.4 * 2.6, 0);
    expect(trip.for(5).out.speedKmh).toBeCloseTo(50, 0);
    expect(trip.for(30).out).toMatchObject({ states: [], faults: [] });
  });

  it("FLT-1, FLT-4: sensors that come alive with no traction are believed at once", () => {
    const trip = drive({ ...wheels, config: { vehicle: { role: "trailing" } } })
      .for(2)
      .set({ speedKmh: 50 });
    expect(trip.for(0.9).out.speedKmh).toBeCloseTo(50, -0.3);
    expect(trip.for(1).out.states).toEqual([]);
  });

  it("FLT-4: a moving wheel that gains speed with no traction is followed from 5 s on, as fast as a train could", () => {
    const trip = grip(drive({ ...wheels, kmh: 20 }).for(2), 2.5);
    expect(trip.for(5).out.speedKmh).toBeCloseTo(20, 0);
    expect(trip.for(3.2).out.speedKmh).toBeCloseTo(20 + 5.4 * 3, 0);
  });

  it("FLT-4: the reverser thrown over in a spin at a stand is no fault", () => {
    const trip = drive({ ...wheels, inputs: { controller: 8, reverser: -1 } })
      .for(2)
      .speed(-24, 0.8)
      .for(3);
    trip.set({ reverser: 1 }).speed(9, 0.5).for(40);
    expect([trip.out.faults, Math.round(trip.out.speedKmh)]).toEqual([[], 9]);
  });

  it("FLT-4, MAP-7: a joint found meanwhile narrows the position only by what the wheel can vouch for", () => {
    const map = mapOf([
      [0, "limit", 120],
      [0.25, "signal"],
      [9, "limit", 120],
    ]);
    const trip = showing("green", { ...wheels, map, kmh: 10, inputs: { controller: 8 } });
    // The train gains 2.5 km/h a second, and passes the signal after 22.2 s.
    run(
      trip,
      22.2,
      (t) => 10 + 2.5 * t,
      (_t, kmh) => kmh + 25,
    ).code("yellow", "kpt-7");
    expect(
      run(
        trip,
        8,
        () => 65.5,
        (_t, kmh) => kmh + 25,
      ).out.aspect,
    ).toBe("yellow");
  });

  it("FLT-4, MAP-2: never puts the cab back behind a signal that it has passed", () => {
    const map = mapOf([
      [0, "limit", 120],
      [0.01, "signal"],
      [3, "signal"],
      [9, "limit", 120],
    ]);
    const trip = showing("red-yellow", { ...wheels, map, kmh: 10, inputs: { controller: 8 } }).for(20);
    expect(grip(trip, 3.5).for(25).out.permittedKmh).toBe(60);
  });

  it("FLT-1: sensors that die during a spin at speed are a fault", () => {
    const trip = grip(drive({ ...wheels, kmh: 40, inputs: { controller: 8 } }).for(2), 1.4).for(3);
    expect(grip(trip, 0).for(6).out.brakeReasons).toEqual(["fault"]);
    // It may have run at 56 km/h, and pulled for 5 s more. A bad rail takes 0.4 m/s² from that.
    expect(trip.for(55).out.standstill).toBe(false);
    expect(trip.for(25).out.standstill).toBe(true);
  });
});

it("FLT-2, FLT-4: the strongest brakes are no slide, down to the stop", () => {
  const trip = drive({ ...wheels, kmh: 30, config: { brakes: { force_tf_per_100t: 120 } } }).for(2);
  for (let kmh = 30; kmh > 0; kmh -= (1200 * 0.27 * (kmh + 100) * 0.000333) / (5 * kmh + 100)) trip.speed(kmh, 0);
  expect(trip.stop().times({ type: "state" })).toEqual([]);
});

it("FLT-4, MAP-7: random slides and spins stay inside the bounds, end, and brake nothing", () => {
  const next = seeded(4);
  const within = (from, to) => from + (to - from) * next();
  for (let n = 0; n < 40; n++) {
    const spin = n % 2 === 1;
    const [from, rate, seconds, onset] = [
      within(spin ? 0 : 60, spin ? 20 : 110),
      within(0.2, 1.2),
      within(1, 28),
      within(0.1, 0.7),
    ];
    const size = spin ? within(10, 30) : -within(0.2, 0.6);
    const trip = drive({ ...wheels, kmh: from, inputs: spin ? { controller: 8 } : braking })
      .press("uncodedButton")
      .for(2);
    const share = (t) => Math.max(0, Math.min(1, t / onset, (seconds - t) / onset));
    run(
      trip,
      seconds + 4,
      (t) => from + (spin ? rate : -rate) * t,
      (t, kmh) => kmh + share(t) * (spin ? size : size * kmh),
    );
    expect(trip.out, `case ${n}`).toMatchObject({ states: [], faults: [], brake: false });
  }
});

describe("sensors that are dead from the start", () => {
  const pulling = () => drive({ ...wheels, inputs: { controller: 8 } });

  it("FLT-2, SPD-16: the key does not restart the 70 s, nor release the brake under traction", () => {
    const trip = pulling().for(60).cycleKey().for(60).cycleKey();
    expect(trip.times({ type: "brake" })).toEqual([69.99]);
    expect(trip.out).toMatchObject({ faults: ["speed-sensor"], advice: "controller-to-zero" });
    expect(trip.set({ controller: 0 }).tick().out.advice).toBe("cycle-key");
  });

  it.each([
    [6, 2.2],
    [60, 10],
  ])("FLT-2: after %d s under the brake, a stalled train may try for %d s", (braked, seconds) => {
    const trip = pulling()
      .until((out) => out.brake)
      .set({ controller: 0 })
      .for(braked)
      .cycleKey()
      .for(20);
    expect(trip.out).toMatchObject({ brake: false, faults: [] });
    const from = trip.set({ controller: 8 }).t;
    expect(trip.fork().for(1).speed(5).stop().for(60).out.brake).toBe(false);
    expect(trip.until((out) => out.brake).t - from).toBeCloseTo(seconds, 0);
  });
});

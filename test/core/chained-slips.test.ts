// Spins, slides and locks that run into each other, so that the wheel passes the train's speed without gripping.
import { describe, expect, it } from "vitest";
import { drive, slips, turn, wheel } from "../support/drive.js";

const pulling = { controller: 8, driverBrake: false };
const braking = { controller: 0, driverBrake: true };
const rolling = (kmh, inputs) => drive({ pulsesPerTurn: 2000, code: "green", kmh, inputs }).for(7);

describe("a wheel that locks out of a spin under power", () => {
  /** The train gains 1.5 km/h a second from rest, under a wheel that is 25 km/h faster. */
  const locked = (seconds) => turn(rolling(0, pulling), [1, 26.5], [seconds, 26.5 + 1.5 * seconds], [1.2, 0]);

  it("FLT-4: is no standstill, though the spin might have grown by all that the train has gained", () => {
    const trip = locked(9).for(10);
    expect(trip.out).toMatchObject({ standstill: false, tractionCut: true, brake: false });
    expect(trip.out.speedKmh).toBeGreaterThan(17);
  });

  it("FLT-4: brakes nothing if the train stood after all, and its driver holds it", () => {
    const trip = locked(9).set({ ...braking, brakePipeKpa: 350 });
    expect(trip.for(29).out.brake).toBe(false);
  });

  it("FLT-1: is a fault in 5 s where the train must be moving", () => {
    expect(locked(27).for(6).out.brakeReasons).toEqual(["fault"]);
  });

  it("FLT-4: is believed again at the train's speed, and not at half of it", () => {
    expect([10, 22].map((kmh) => slips(turn(locked(14).set(braking), [2, 0], [0.6, kmh], [3, kmh])))).toEqual([
      true,
      false,
    ]);
  });
});

describe("a wheel that slides out of a spin", () => {
  const slid = (kmh) => turn(turn(rolling(60, pulling), [0.6, 80], [4, 80]).set(braking), [1.5, kmh], [4, kmh]);

  it("FLT-4: hides no speed, unless it lands where a spin that grew by 20 km/h would end", () => {
    expect([38, 41].map((kmh) => slips(slid(kmh)))).toEqual([true, false]);
    expect(slid(38).out.speedKmh).toBeGreaterThan(60);
  });

  it("FLT-4: and grips within 2 s is believed, and brakes nothing", () => {
    const trip = turn(rolling(40, pulling), [0.6, 60], [4, 64], [1, 22], [1, 22], [0.6, 45], [2.5, 45]);
    expect(trip.out).toMatchObject({ states: [], brake: false, speedKmh: expect.closeTo(45, 0) });
  });

  it("FLT-4: that nothing drove is sliding as soon as it is under the train's speed", () => {
    const trip = turn(rolling(60, braking), [0.4, 75], [1, 75], [0.8, 47], [5, 47]);
    expect([slips(trip), trip.out.speedKmh >= 60]).toEqual([true, true]);
  });

  it("FLT-4: has its own 30 s", () => {
    const trip = turn(turn(rolling(60, pulling), [0.6, 80], [20, 80]).set(braking), [1.5, 30], [28, 30]);
    expect(trip.out.faults).toEqual([]);
  });
});

it("FLT-4: a spin that grows gently, and then grips under power, is believed within 3 s", () => {
  const trip = turn(rolling(30, pulling), [0.6, 45], [10, 60], [0.8, 32]);
  expect(slips(trip.set(braking).for(3))).toBe(false);
});

it("FLT-4: a wheel that shows the train to be faster than reckoned, and slides again, is not believed", () => {
  const locked = wheel(rolling(32, { ...braking, brakePipeKpa: 350 }), 0, 5);
  const trip = turn(locked, [1.1, 34], [1.3, 34], [0.4, 21], [4, 20]);
  expect([slips(trip), trip.out.speedKmh > 26]).toEqual([true, true]);
});

it("FLT-4: nor is one whose slide grew deeper, too gently to show, just before that", () => {
  const sliding = turn(rolling(46, { ...braking, brakePipeKpa: 350 }), [0.5, 36], [10, 19], [0.3, 14], [1, 13]);
  const trip = turn(sliding, [0.4, 25], [0.4, 24.5], [0.5, 13], [2.5, 8.5]);
  expect([slips(trip), trip.out.speedKmh > 18]).toEqual([true, true]);
});

describe("a wheel that turns again after a lock", () => {
  /** 4 s of full service braking have left the train about 43 km/h, and it loses 2 km/h a second. */
  const freed = (share) => {
    const trip = wheel(rolling(50, { ...braking, brakePipeKpa: 350 }), 0, 4);
    return turn(trip, [0.5, 41 * share], [4, 33 * share]);
  };

  it("FLT-4: is believed at the speed that the brakes have left", () => {
    expect(slips(freed(1))).toBe(false);
  });

  it("FLT-4: and still slides by a third hides no speed, down to the stop", () => {
    const trip = freed(0.67);
    expect(trip.out.speedKmh).toBeGreaterThan(33);
    expect(slips(turn(trip, [12, 6]))).toBe(true);
  });
});

describe("the train's speed under a loose wheel", () => {
  it("FLT-4: goes on rising across the end of a spin, as it did during the spin", () => {
    // The wheel is 10 km/h too fast, and the train gains 3 km/h a second.
    const trip = turn(rolling(20, pulling), [0.5, 31.5], [6, 49.5], [0.7, 41.6], [3, 50.6]);
    expect(slips(trip)).toBe(false);
  });

  it("FLT-4: goes on rising across a short spin, as it did before", () => {
    const trip = turn(rolling(20, pulling), [3, 29], [0.3, 40], [1.5, 44.5], [0.5, 36], [3, 45]);
    expect(slips(trip)).toBe(false);
  });

  it("FLT-4: includes what it gained under power while a slide took time to show", () => {
    const trip = turn(rolling(20, pulling), [4, 28], [0.4, 14], [1, 14]);
    expect(trip.out.speedKmh).toBeGreaterThan(28.5);
    expect(trip.out.speedKmh).toBeLessThan(30);
  });

  it("FLT-4: goes on falling under a brake that the pipe does not show", () => {
    const trip = turn(rolling(70, { controller: -4 }), [3, 58], [0.8, 30], [1.2, 27], [0.8, 46.8], [3, 34.8]);
    expect(slips(trip)).toBe(false);
  });

  it("FLT-4: is not left low by a wheel that grips, under power, after a slide too slight to show", () => {
    const trip = turn(rolling(13, pulling), [0.6, 7.5], [3, 7.5], [0.2, 14.5], [1.5, 14.5]).set(braking);
    expect(trip.for(1).out.speedKmh).toBeCloseTo(14.5, 0);
  });
});

it("FLT-4: a wheel that spins and stops under a train whose brakes still hold it shows standstill, and brakes nothing", () => {
  const held = rolling(0, { ...braking, brakePipeKpa: 350 }).for(15);
  turn(held, [0.5, 1.2], [0.7, 1]).set({ ...pulling, brakePipeKpa: 380, brakeCylinderKpa: 250 });
  expect(turn(held, [0.7, 18], [0.8, 18.5], [0.7, 0]).for(8).out).toMatchObject({ standstill: true, brake: false });
});

describe("a wheel that is driven against a slow train", () => {
  const turned = (seconds) => turn(rolling(9, pulling).set({ reverser: -1 }), [0.8, -6], [seconds, -6]);

  it("FLT-4: and turns back is believed at the speed that the train had, and hides none of it", () => {
    const trip = turn(turned(0.4), [0.4, 3], [0.6, 3]);
    expect([slips(trip), trip.out.speedKmh > 6]).toEqual([true, true]);
    expect(turn(trip, [0.3, 9], [2, 9]).out).toMatchObject({ states: [], speedKmh: expect.closeTo(9, 0) });
  });

  it("FLT-4: spins from rest if it turns back when the train has had the time to stop", () => {
    const trip = turn(turned(10).set({ reverser: 1 }), [0.8, 20], [1, 20]);
    expect([slips(trip), trip.out.tractionCut, trip.out.speedKmh < 17]).toEqual([true, false, true]);
  });

  it("FLT-4: is believed once its spin has died away, however gently", () => {
    expect([-5.9, -5.6].map((kmh) => slips(turn(turned(2), [2, kmh], [1, kmh])))).toEqual([true, false]);
  });
});

describe("a spin that has outlasted its 30 s", () => {
  const spun = () => turn(rolling(30, pulling), [0.6, 45], [36, 45]);

  it("FLT-4: is believed where it ends, and not 7 km/h under that", () => {
    expect([30, 26, 23].map((kmh) => slips(turn(spun(), [0.6, kmh], [3, kmh])))).toEqual([false, false, true]);
  });

  it("FLT-4: is no excuse for a slide once traction is off", () => {
    expect(slips(turn(spun().set(braking).for(2), [0.6, 30], [3, 30]))).toBe(true);
  });
});

it("FLT-4: a small spin that follows a large one at once is not taken for its end", () => {
  const trip = turn(rolling(20, pulling), [1, 48], [3, 48], [1, 20], [0.4, 32], [3, 32]);
  expect([slips(trip), slips(turn(trip, [0.5, 20], [2, 20]))]).toEqual([true, false]);
});

it("FLT-4: a lock at 6.5 km/h shows under power, though strong brakes could stop a train as fast", () => {
  const config = { brakes: { force_tf_per_100t: 80 } };
  const locked = (inputs) =>
    wheel(drive({ pulsesPerTurn: 2000, code: "green", kmh: 6.5, inputs, config }).for(7), 0, 2);
  expect(
    [pulling, { ...pulling, driverBrake: true }, { controller: 0 }].map((inputs) => slips(locked(inputs))),
  ).toEqual([true, false, false]);
});

it("FLT-4: a wheel that keeps up its spin for 3 s with no traction is believed", () => {
  const trip = wheel(rolling(30, pulling), 45, 3).set({ controller: 0 });
  expect([slips(trip.for(2.9)), slips(trip.for(0.2))]).toEqual([true, false]);
});

describe("a spin that leaps again", () => {
  it.each([
    [38, true],
    [42, false],
  ])("FLT-4: from %d km/h over the train has its 30 s anew: %s", (gapKmh, anew) => {
    const trip = turn(rolling(10, pulling), [0.01, 10 + gapKmh], [20, 10 + gapKmh], [0.01, 20 + gapKmh]);
    expect(slips(trip.for(20))).toBe(anew);
  });
});

// FLT-4: the speed that the train is reckoned to have under a loose wheel, and when a wheel that comes back is believed.
import { describe, expect, it } from "vitest";
import { drive, level, slips, turn, wheel } from "../support/drive.js";
import { deceleration } from "../support/train.js";

const braking = { driverBrake: true };
const pulling = { controller: 8 };
const rolling = (kmh, inputs, seconds = 3.3) => drive({ pulsesPerTurn: 2000, kmh, inputs }).for(seconds);

describe("a wheel that was locked", () => {
  /** 2 per mille of resistance. */
  const RESISTANCE_KMH_PER_SECOND = 0.0666;
  /** The reckoning begins a span before the lock, and ends when the wheel has been level for a span. */
  const ENDS_SECONDS = 0.7 + 2.3;

  it.each([
    ["full service braking", { ...braking, brakePipeKpa: 350 }, 0.8, 13],
    ["a pipe that is 300 kPa down", { ...braking, brakePipeKpa: 200 }, 0.8, 1.5],
    ["a vented pipe", { ...braking, brakePipeKpa: 199 }, 1, 10],
    ["the unit's brake", { emergencyButton: true }, 1, 12],
  ])(
    "FLT-4: under %s is believed from 3 km/h, and 0.12 a second, under what that leaves on the map",
    (_, inputs, effort, seconds) => {
      const from = seconds > 4 ? 60 : 35;
      // The fault of a silent wheel would add the unit's own brake, which a cab that is hauled does not have.
      const config = { vehicle: { role: "hauled" } };
      const locked = wheel(drive({ pulsesPerTurn: 2000, kmh: from, inputs, config, map: level }).for(9), 0, seconds);
      let kmh = from;
      for (let t = 0; t < seconds + ENDS_SECONDS; t += 0.01) {
        kmh -= deceleration("passenger", kmh, effort, 0) * 0.036 + RESISTANCE_KMH_PER_SECOND / 100;
      }
      const leastKmh = kmh - 3 - 0.12 * (seconds + 2.3);
      expect([-0.3, 0.3].map((more) => slips(wheel(locked.fork(), leastKmh + more, 3)))).toEqual([true, false]);
    },
  );

  /** Whether it still slips at each speed, after these legs under power and a lock of 2 s. */
  const slipsAfter = (from, legs, kmhs) => {
    const locked = wheel(
      turn(drive({ pulsesPerTurn: 2000, kmh: from, inputs: pulling, map: level }).for(3), ...legs),
      0,
      2,
    );
    return kmhs.map((kmh) => slips(wheel(locked.fork(), kmh, 3)));
  };

  it("FLT-4: is reckoned from the speed that the train has gained under power since it was last measured", () => {
    expect(slipsAfter(10, [[4, 20]], [16.6, 17.4])).toEqual([true, false]);
    expect(slipsAfter(4, [[4, 14]], [10.6, 11.4])).toEqual([true, false]);
  });

  it("FLT-4: is given the benefit of a spin that had only just begun", () => {
    expect(
      slipsAfter(
        20,
        [
          [0.01, 24],
          [0.8, 24],
        ],
        [15.6, 16.6],
      ),
    ).toEqual([true, false]);
  });

  it.each([
    [20, []],
    [30, ["speed-sensor"]],
  ])("FLT-1, FLT-4: from %d km/h, under a brake that stops a train from 22 km/h in 5 s, gives %j", (kmh, faults) => {
    const inputs = { ...braking, brakePipeKpa: 0 };
    expect(wheel(drive({ pulsesPerTurn: 2000, kmh, inputs, map: level }).for(9), 0, 7).out.faults).toEqual(faults);
  });

  it("FLT-4: is not believed at a crawl, though the brake has been off for 3 s", () => {
    const trip = wheel(rolling(15, braking), 0, 2).set({ driverBrake: false }).for(4);
    expect(slips(wheel(trip, 1, 2))).toBe(true);
  });

  it("FLT-4: is not believed for its first pulses, though the train is reckoned to be as slow", () => {
    const trip = wheel(
      drive({ pulsesPerTurn: 2000, kmh: 20, inputs: { ...braking, brakePipeKpa: 350 }, map: level }).for(9),
      0,
      4.4,
    );
    expect(slips(wheel(trip, 1.2, 0.7))).toBe(true);
  });
});

describe("a sliding wheel", () => {
  const sliding = () => wheel(rolling(58, braking), 28, 6);

  it("FLT-4: that comes back to within 3 km/h is believed as soon as it pauses", () => {
    expect([54.3, 54.9].map((kmh) => slips(wheel(sliding(), kmh, 1.6)))).toEqual([true, false]);
  });

  it("FLT-4: is not believed while it still gains 0.75 km/h in 0.2 s", () => {
    const gaining = (rate) => slips(turn(wheel(sliding(), 45, 1), [12.2 / rate, 57.2]));
    expect([3.9, 3.6].map(gaining)).toEqual([true, false]);
  });

  it.each([
    [52.5, []],
    [50.5, ["speed-sensor"]],
  ])("FLT-1, FLT-4: that leaps back to %d km/h may have gripped, and has 30 s more: %j", (kmh, faults) => {
    const trip = turn(wheel(rolling(58, { ...braking, controller: -1 }), 28, 20), [0.01, kmh], [0.8, kmh], [0.01, 28]);
    expect(trip.for(20).out.faults).toEqual(faults);
  });

  it("FLT-4: that swings past the train is not believed there, but when it is back", () => {
    const trip = wheel(sliding(), 75, 1.7);
    expect(slips(trip)).toBe(true);
    expect(wheel(trip, 57, 3).out).toMatchObject({ states: [], speedKmh: expect.closeTo(57, 1) });
  });

  it("FLT-4: that hardly slows under the brake, as on a fall that no map has, hides no speed", () => {
    const trip = wheel(rolling(40, { ...braking, brakePipeKpa: 440 }, 9), 20, 3);
    const { speedKmh } = trip.out;
    expect(turn(trip, [20, 18]).out.speedKmh).toBeGreaterThan(speedKmh - 5);
  });

  it("FLT-4: under power, which cannot slide it, is not believed for the brake being off", () => {
    expect(slips(wheel(rolling(58, pulling), 28, 8))).toBe(true);
  });

  it("FLT-4: that comes back to its old speed under power is no spin, though the brakes were reckoned to slow it", () => {
    const trip = wheel(rolling(58, { ...braking, brakePipeKpa: 350 }, 9), 28, 1.5).set(pulling);
    expect(wheel(trip, 60, 1).out.tractionCut).toBe(true);
  });
});

describe("a spinning wheel", () => {
  it("FLT-4: that is shut off and ends under the reckoned speed is believed only once it is level", () => {
    const trip = wheel(wheel(rolling(40, pulling), 60, 8).set({ controller: 0 }), 33, 1.2);
    expect([trip.out.speedKmh, trip.for(1.5).out.speedKmh]).toEqual([expect.closeTo(39.6, 0), expect.closeTo(33, 1)]);
  });

  it("FLT-4: is not taken to be nearer the train by what traction gave before it was shut off", () => {
    // The wheel is 20 km/h too fast, and comes back by 8.
    const trip = turn(rolling(20, pulling), [3, 29], [0.5, 50.5], [5, 65.5]).set({ controller: 0 });
    expect(slips(wheel(trip, 57.5, 2.6))).toBe(true);
  });

  it("FLT-4: gets no more time by leaping part of the way back", () => {
    expect(slips(wheel(wheel(rolling(20, pulling), 50, 20), 42, 15))).toBe(false);
  });

  it("FLT-4: with no traction is followed from 5 s on, though it leaps again", () => {
    expect(wheel(wheel(rolling(20), 40, 3), 55, 4).out.speedKmh).toBeGreaterThan(29);
  });

  it("FLT-4: under a creeping train, with no traction, is not taken for sensors that come alive", () => {
    expect(wheel(wheel(rolling(1), 16, 2), 1, 3).out).toMatchObject({ states: [], speedKmh: expect.closeTo(1, 1) });
  });

  it("FLT-4: that turns round under a slow train keeps its traction, runs no distance, and ends at rest", () => {
    const trip = wheel(rolling(3, { ...pulling, reverser: -1 }), -20, 2);
    const { km } = trip.out;
    expect([trip.for(8).out.tractionCut, trip.out.km]).toEqual([false, km]);
    expect(wheel(trip, 0, 4).out).toMatchObject({ standstill: true, states: [] });
  });
});

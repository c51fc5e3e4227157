// FLT-4: the gradient that a loose wheel's train is reckoned to be on, from the map or from how it ran before.
import { describe, expect, it } from "vitest";
import { drive, slips, turn, wheel } from "../support/drive.js";
import { deceleration } from "../support/train.js";
import { rows } from "./position/network.js";

const KMH_PER_SECOND_PER_MILLE = 0.0333;
/** Otherwise the fault of a silent wheel would add the unit's own brake. */
const unbraked = { degraded: true, epvKey: false };
const rolling = (kmh, inputs, more) => drive({ pulsesPerTurn: 2000, kmh, inputs: { ...unbraked, ...inputs }, ...more });

/** The least speed at which the wheel is believed as it comes out of a lock of 20 s under the driver's lightest brake. */
function leastBelieved(trip) {
  const locked = wheel(trip.set({ driverBrake: true }), 0, 20);
  let [low, high] = [3, 40];
  while (high - low > 0.05) {
    const kmh = (low + high) / 2;
    if (slips(wheel(locked.fork(), kmh, 3))) low = kmh;
    else high = kmh;
  }
  return high;
}

/** That speed, for a train that is reckoned to lose `perMille` from 25 km/h, and may be out by `unsurePerMille`. */
const expected = (perMille, unsurePerMille, digits = 0.5) =>
  expect.closeTo(25 - 3 - 0.12 * 22.3 - KMH_PER_SECOND_PER_MILLE * (23 * perMille + 22.3 * unsurePerMille), digits);

describe("off the map", () => {
  /** It comes to 25 km/h in 30 s, and loses `perMille` on the way. */
  const coasted = (perMille, more) =>
    turn(rolling(25 + 30 * perMille * KMH_PER_SECOND_PER_MILLE, {}, more).for(1), [30, 25]);

  it.each([
    [0, 0],
    [6, 6],
    [20, 12],
  ])("FLT-4: a train that coasts against %d per mille is reckoned to go on against %d", (perMille, reckoned) => {
    expect(leastBelieved(coasted(perMille))).toEqual(expected(reckoned, 2, 0));
  });

  it("FLT-4: the electric brake hides the gradient, and what was felt before fades in about 5 s", () => {
    const hidden = (seconds) => coasted(10).set({ controller: -1 }).for(seconds);
    expect(leastBelieved(hidden(30))).toEqual(expected(2, 4));
    expect(leastBelieved(hidden(4.6))).toEqual(expected(2 + 8 / Math.E, 4 - 2 / Math.E));
  });

  it("FLT-4, SPD-15: another engine hides it too", () => {
    expect(leastBelieved(coasted(10, { config: { vehicle: { role: "trailing" } } }))).toEqual(expected(2, 4));
  });

  it("FLT-4: a train that has felt nothing yet counts as on the level, and is unsure of it", () => {
    expect(leastBelieved(rolling(25, { controller: -1 }).for(3))).toEqual(expected(2, 4));
  });

  /** How far the highest speed falls in 20 s of a lock, after the brake has held the train at 40 km/h. */
  function fallOfBound(brakePipeKpa) {
    const locked = wheel(rolling(40, { driverBrake: true, brakePipeKpa }).for(30), 0, 2);
    const { speedKmh } = locked.out;
    return speedKmh - locked.for(20).out.speedKmh;
  }

  it("FLT-4: a light brake that only held the train on a fall proves no braking, and so no standstill", () => {
    expect(fallOfBound(490)).toBeCloseTo(0, 0);
  });

  it("FLT-4: a fall that is only felt adds nothing to the highest speed", () => {
    const locked = wheel(coasted(-8), 0, 2);
    const { speedKmh } = locked.out;
    expect(locked.for(10).out.speedKmh).toBe(speedKmh);
  });

  it("FLT-4: traction hides a fall, since it too keeps a train going against its brake", () => {
    const inputs = { driverBrake: true, brakePipeKpa: 470, controller: 1 };
    const locked = wheel(rolling(40, inputs).for(30).set({ controller: 0 }), 0, 2);
    expect(locked.out.speedKmh - locked.for(2).out.speedKmh).toBeGreaterThan(0.6);
  });

  it("FLT-4: a stronger one proves all but 8 per mille of its force", () => {
    const kmhPerSecond = deceleration("passenger", 34, 0.8 / 3, 0) * 3.6 - 8 * KMH_PER_SECOND_PER_MILLE;
    expect(fallOfBound(450)).toBeCloseTo(20 * kmhPerSecond, 0);
  });
});

describe("on the map", () => {
  const placed = (text) => {
    const options = { map: rows(text), config: { train: { start_km: 2, length_m: 20 } } };
    return rolling(25, {}, options).for(30);
  };

  it("FLT-4: the map's gradient counts, however the train has run", () => {
    expect(leastBelieved(placed("1 0 gradient 5\n1 9 gradient 0"))).toEqual(expected(7, 0));
  });

  it("FLT-4: a climb that it has surely left counts for nothing", () => {
    expect(leastBelieved(placed("1 0 gradient 8\n1 2.15 gradient 0\n1 9 gradient 0"))).toEqual(expected(2, 0));
  });

  it("FLT-1, FLT-4: silence with no brake is a fault, though a climb should have stopped the train", () => {
    const map = rows("1 0 gradient 40\n1 9 gradient 0");
    const trip = drive({ pulsesPerTurn: 2000, kmh: 7, map, config: { train: { start_km: 2 } } }).for(3);
    expect(wheel(trip, 0, 6).out.faults).toEqual(["speed-sensor"]);
  });

  it("FLT-4: a climb that the train may still be on, within its error, leaves room for that much more", () => {
    // The lock begins at km 2.208, and the error's two ends lie on either side of the crest for all its length.
    const kmh = leastBelieved(placed("1 0 gradient 8\n1 2.21 gradient 0\n1 9 gradient 0"));
    expect(kmh).toBeLessThan(25 - 3 - 0.12 * 22.3 - 23 * 2 * KMH_PER_SECOND_PER_MILLE - 3);
    expect(kmh).toBeGreaterThan(10);
  });
});

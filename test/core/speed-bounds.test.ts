// FLT-4 to the tick, on a fine sensor. `speedKmh` is the wheel's speed here, and the unit measures its mean over 0.8 s.
import { describe, expect, it } from "vitest";
import { at, drive, level, slips, wheel } from "../support/drive.js";
import { deceleration } from "../support/train.js";
import { rows } from "./position/network.js";

const braking = { driverBrake: true };
const pulling = { controller: 8 };
const rolling = (kmh, inputs, options) => drive({ pulsesPerTurn: 2000, kmh, inputs, ...options }).for(3.3);
const toSlip = (trip, speedKmh) => trip.set({ speedKmh }).until((out) => out.states.includes("wheel-slip"));
const about = (kmh) => expect.closeTo(kmh, 1);

describe("a slip begins", () => {
  it.each([1, -1])("FLT-4: with a change of over 1.5 m/s² for 0.8 s, and 1.5 km/h of noise (%d)", (side) => {
    const slipped = (kmh) => wheel(rolling(50), 50 + side * kmh, 1).times({ type: "state" }).length > 0;
    expect([5.75, 5.9].map(slipped)).toEqual([false, true]);
  });

  it.each([
    ["a lock", 50, braking, 0],
    ["a slide", 50, braking, 30],
    ["a spin", 20, pulling, 45],
    ["a spin from rest", 0, pulling, 25],
  ])("FLT-4, MAP-7: %s gives the same bounds backwards as forwards", (_, from, inputs, to) => {
    const seen = (way) => {
      const trip = rolling(way * from, { ...inputs, reverser: way });
      return [0.3, 0.7, 3].map((seconds) => {
        const { out } = wheel(trip, way * to, seconds);
        return [Math.round(way * out.speedKmh * 4) + 0, out.positionErrorMetres];
      });
    };
    expect(seen(-1)).toEqual(seen(1));
  });
});

describe("a slide ends", () => {
  const sliding = () => wheel(rolling(58, braking), 28, 6);

  it("FLT-4: when the wheel has come back to within 15 % of the train's speed", () => {
    expect([48.8, 49.4].map((kmh) => slips(wheel(sliding(), kmh, 3)))).toEqual([true, false]);
  });

  it("FLT-4: or to within 3 km/h, and 0.25 km/h for each second of leaping on an unknown gradient", () => {
    const slow = () => wheel(rolling(24, { controller: -1 }), 10, 6);
    expect([19.4, 19.9].map((kmh) => slips(wheel(slow(), kmh, 3)))).toEqual([true, false]);
  });

  it("FLT-4: but not before it is half way back", () => {
    const shallow = () => wheel(rolling(58, braking), 48, 6);
    expect([52.6, 53.2].map((kmh) => slips(wheel(shallow(), kmh, 3)))).toEqual([true, false]);
  });

  it("FLT-4: 0.8 s after it has stopped gaining more than 1.5 km/h in 0.8 s", () => {
    // Its mean is within 1.5 km/h of the end after 0.72 s.
    const trip = wheel(sliding(), 50, 0.72 + 0.8 + 0.78);
    expect([slips(trip), slips(trip.tick())]).toEqual([true, false]);
  });

  it("FLT-4: not with a second, shallower slide that begins as it comes back", () => {
    expect(slips(wheel(wheel(wheel(rolling(58, braking), 10, 8), 50, 1), 30, 4))).toBe(true);
  });

  it("FLT-4: 3 s after the brake is released, unless the wheel jumps again or is silent", () => {
    const released = () => sliding().set({ driverBrake: false });
    expect([2.99, 3].map((seconds) => slips(released().for(seconds)))).toEqual([true, false]);
    expect(slips(wheel(released().for(1), 20, 2.5))).toBe(true);
    expect(slips(wheel(rolling(15, braking), 0, 2).set({ driverBrake: false }).for(5))).toBe(true);
  });

  it("FLT-4: if it was only the end of an unseen spin, and the wheel is within 8.7 km/h of its speed before", () => {
    const afterSpin = (from, to) => slips(wheel(wheel(rolling(from, pulling), from + 5, 1.2), to, 4));
    expect([afterSpin(30, 21.5), afterSpin(30, 21)]).toEqual([false, true]);
    expect(afterSpin(5, 0)).toBe(true);
    expect(slips(wheel(rolling(30, braking), 23, 4))).toBe(true);
  });

  it("FLT-1, FLT-4: in a fault after 30 s and the 3 s that its ends take to show", () => {
    const trip = toSlip(rolling(58, braking), 28);
    expect([trip.for(32.99).out.faults, trip.tick().out.faults]).toEqual([[], ["speed-sensor"]]);
  });
});

describe("a slide that ends with the brake off", () => {
  it("FLT-4: is not believed on its way back", () => {
    const trip = wheel(rolling(58, braking), 28, 6).set({ driverBrake: false }).for(2.6);
    expect(slips(wheel(trip, 33, 0.6))).toBe(true);
    expect(slips(trip.for(1))).toBe(false);
  });
});

describe("a wheel that was locked until the unit braked", () => {
  const locked = (options) => wheel(rolling(58, {}, options), 0, 15);
  const believed = (kmh, options) => !slips(wheel(locked(options), kmh, 3));

  it("FLT-4: is believed only at a speed that the brakes can have left", () => {
    // 5 s of coasting and 12.5 s of the unit's brake leave about 32 km/h.
    expect([24, 33].map((kmh) => believed(kmh))).toEqual([false, true]);
  });

  it("FLT-4: which is lower on a climb", () => {
    const options = { map: rows("1 0 gradient 20\n1 9 gradient 0"), config: { train: { start_km: 2 } } };
    expect([12, 24].map((kmh) => believed(kmh, options))).toEqual([false, true]);
  });
});

describe("a wheel that leaps out of a slide", () => {
  const leapt = (slidKmh, inputs, kmh) =>
    wheel(wheel(rolling(40, braking), slidKmh, 2).set({ driverBrake: false, ...inputs }), kmh, 1.5);

  it("FLT-4: past its old speed under traction is spinning", () => {
    const trip = leapt(25, pulling, 80);
    expect(slips(trip)).toBe(true);
    expect(leapt(0.5, pulling, 80).out.speedKmh).toBeLessThan(65);
    expect(trip.out.speedKmh).toBeLessThan(65);
  });

  it("FLT-4: is believed with no traction, after a silence, or at its old speed", () => {
    expect([leapt(25, {}, 80).out.speedKmh, leapt(0, pulling, 80).out.speedKmh]).toEqual([about(80), about(80)]);
    expect(slips(leapt(25, pulling, 43))).toBe(false);
  });
});

describe("a locked wheel", () => {
  const fails = (trip) => wheel(trip, 0, 6).out.faults.includes("speed-sensor");

  it("FLT-1: is a fault 5 s after the middle of the span in which it fell silent", () => {
    const trip = wheel(rolling(50), 0, 0.79 + 5 - 0.4 - 0.01);
    expect([trip.out.faults, trip.tick().out.faults]).toEqual([[], ["speed-sensor"]]);
  });

  it("FLT-4: is none where the train can be down to 12 km/h by then, going by its slower last speed", () => {
    // That is 1.34 s at 1.5 m/s² under 19.2 km/h.
    expect([19, 19.6].map((kmh) => fails(rolling(kmh, braking)))).toEqual([false, true]);
    expect(fails(wheel(rolling(17, braking), 22, 1.3))).toBe(false);
  });

  it.each([{ emergencyButton: true }, { controller: -1 }])("FLT-4: is explained by %o too", (inputs) => {
    expect(fails(rolling(15, inputs))).toBe(false);
  });

  it("FLT-1: stays a fault while it only crawls", () => {
    const trip = wheel(rolling(80, {}, { config: { vehicle: { role: "hauled" } } }), 0, 6);
    expect(wheel(trip, 3, 1).out.faults).toEqual(["speed-sensor"]);
  });

  it("FLT-4: that is driven backwards does not turn a fast train round", () => {
    expect(wheel(rolling(50, braking), -10, 2).out.speedKmh).toEqual(about(50));
  });

  it("FLT-4: that is driven backwards at a stand is spinning", () => {
    expect(Math.abs(wheel(rolling(3, { ...pulling, reverser: -1 }), -40, 1).out.speedKmh)).toBeLessThan(10);
  });
});

describe("a spin", () => {
  const spinning = (seconds) => wheel(rolling(20, pulling), 50, seconds);

  it("FLT-4: ends when the wheel is half way back, and at once at its old speed", () => {
    expect([35.2, 34.6].map((kmh) => slips(wheel(spinning(6), kmh, 3)))).toEqual([true, false]);
    expect(slips(wheel(spinning(3), 19, 1.6))).toBe(false);
  });

  it("FLT-4: does not end by being steady, nor by 3 s with no traction at a speed that the train cannot have", () => {
    expect(slips(wheel(wheel(rolling(15, pulling), 20, 1.2), 40, 8))).toBe(true);
    expect(slips(spinning(1).set({ controller: 0 }).for(3.9))).toBe(true);
  });

  it("FLT-4, FLT-1: bounds the train by the wheel as that slows, but not by one that falls silent", () => {
    expect(wheel(spinning(6), 40, 1).out.speedKmh).toEqual(about(40));
    expect(wheel(spinning(1), 0, 1).out.speedKmh).toBeGreaterThan(25);
    const silent = wheel(spinning(1), 0, 1);
    expect(silent.for(2).out.speedKmh - wheel(spinning(1), 0, 1).out.speedKmh).toBe(0);
  });

  it("FLT-4, MAP-3: backwards does not hold the cab's end back", () => {
    const options = { map: rows("1 0 limit 55\n1 9 limit 55"), config: { train: { start_km: 1 } } };
    const trip = toSlip(rolling(0, { ...pulling, reverser: -1 }, options), -20);
    const { limitEndMetres } = trip.out;
    expect(trip.for(10).out.limitEndMetres).toBe(limitEndMetres);
  });

  it("FLT-4: with no traction is followed only after 5 s", () => {
    const trip = toSlip(rolling(20), 50);
    const { speedKmh } = trip.out;
    expect([4.99, 0.01].map((seconds) => trip.for(seconds).out.speedKmh - speedKmh)).toEqual([
      0,
      expect.closeTo(0.054, 2),
    ]);
  });

  it.each([
    [1.58, false],
    [1.6, true],
  ])("FLT-4: from rest, shown %d s after traction, is taken for sensors that come alive: %s", (seconds, alive) => {
    const shows = toSlip(rolling(0, pulling), 25).t - rolling(0).t;
    const trip = rolling(0, pulling)
      .set({ controller: 0 })
      .for(seconds - shows);
    expect(wheel(trip, 25, 1).out.speedKmh > 20).toBe(alive);
  });

  it.each([
    [19, true],
    [21.8, false],
  ])("FLT-4: from rest, that has grown by %d km/h and is then shut off, ends at rest: %s", (kmh, rests) => {
    const trip = wheel(rolling(0, pulling), 20, 3).speed(20 + kmh + 1.5, 12);
    expect(wheel(trip.for(2).set({ controller: 0 }), 0, 4).out.standstill).toBe(rests);
  });

  it("FLT-4: against a brake, with no traction, may be a wheel that grips, and counts at once", () => {
    expect(wheel(rolling(20, braking), 35, 1).out.speedKmh).toEqual(about(35));
  });

  it("FLT-4: with no traction gets no more time by leaping again", () => {
    const trip = wheel(wheel(rolling(10), 25, 20), 40, 15);
    expect(slips(trip)).toBe(false);
  });

  it("FLT-4: under traction is not believed for a brake that is on as well", () => {
    expect(wheel(rolling(20, { ...pulling, ...braking }), 50, 1).out.speedKmh).toBeLessThan(32);
  });

  it.each([
    ["coasting's 1 km/h", 20, {}, 1],
    ["nothing at rest", 0, {}, 0],
    ["a brake's 5.4 km/h", 30, braking, 5.4],
  ])("FLT-4, MAP-3: holds the tail back by %s a second", (_, kmh, inputs, rate) => {
    const options = { map: rows("1 0 limit 55\n1 2 limit 120\n1 9 limit 120"), config: { train: { start_km: 1 } } };
    const trip = toSlip(rolling(kmh, { ...pulling, ...inputs }, options), kmh + 20);
    const tail = ({ out }) => out.limitEndMetres + 0.98 * out.distanceMetres;
    const [from, seconds] = [tail(trip), rate > 1 ? 4 : 15];
    expect(tail(trip.for(seconds)) - from).toBeCloseTo((rate * seconds * (0.8 + seconds / 2)) / 3.6, -0.5);
  });
});

describe("the highest speed", () => {
  /** A speed after braking by this share of a full service application, as it builds up. */
  function braked(kind, from, seconds, share) {
    let kmh = from;
    for (let t = 0; t < seconds; t += 0.01) kmh -= deceleration(kind, kmh, 0.8 * share(t), 0) * 0.036;
    return kmh;
  }

  it.each([braking, {}])("FLT-4: stands in a slide while the brake pipe is full (%o)", (inputs) => {
    expect(wheel(rolling(58, inputs), 28, 25).out.speedKmh).toEqual(about(58));
  });

  it("FLT-4: falls by half of service braking at half of its pressure drop", () => {
    const trip = wheel(rolling(58, { ...braking, brakePipeKpa: 425 }, { map: level }), 10, 2);
    const { speedKmh } = trip.out;
    expect(trip.speed(2, 20).out.speedKmh).toEqual(about(braked("passenger", speedKmh, 20, () => 0.5)));
  });

  it("FLT-4: falls under the unit's brake by 2 per mille at least, however steep the line", () => {
    const options = {
      map: rows("1 0 gradient -40\n1 9 gradient 0"),
      config: { train: { kind: "freight", start_km: 2 } },
    };
    const trip = wheel(rolling(40, { emergencyButton: true }, options), 10, 12);
    const { speedKmh } = trip.out;
    expect(speedKmh - trip.for(10).out.speedKmh).toEqual(about((2 * 9.81 * 36) / 1060));
  });

  it("FLT-1: with no inputs falls as the unit's brake builds up", () => {
    const trip = rolling(50)
      .set({ inputsMissing: true })
      .for(0.3 + 3);
    expect(trip.out.speedKmh).toEqual(about(braked("passenger", 50, 3, (t) => t / 8)));
  });

  it("FLT-1: of a ready-made speed that is lost falls at the service rate", () => {
    const trip = wheel(drive({ kmh: 55 }).for(1), 0, 5 + 10);
    expect(trip.out.speedKmh).toEqual(about(braked("passenger", 55, 10.01, () => 1)));
  });

  it("FLT-1: is not the measured one while the coil is missing", () => {
    expect(drive({ kmh: 50 }).for(1).set({ coilMissing: true }).for(0.5).speed(40).out.speedKmh).toBeGreaterThan(47);
  });
});

describe("a ready-made speed", () => {
  it("FLT-1: that jumps to a crawl is believed in time, and to silence never", () => {
    expect([1, 0].map((kmh) => wheel(drive({ kmh: 20 }).for(1), kmh, 3).out.speedKmh)).toEqual([1, 20]);
  });

  it("FLT-2: that is back at rest after a spike is believed at once", () => {
    expect(slips(wheel(wheel(drive().for(1), 30, 0.1), 0, 0.01))).toBe(false);
  });

  it("FLT-2: that jumps as far past its old value as it had slid is no wheel that grips", () => {
    expect(wheel(wheel(drive({ kmh: 58 }).for(1), 38, 3), 78, 0.01).out.speedKmh).toBe(38);
  });
});

describe("the two channels", () => {
  it.each([0, 1])("FLT-2: a creep on channel %i alone is no standstill", (channel) => {
    const trip = rolling(0, pulling);
    trip.wheelGrip[1 - channel] = 0;
    expect(wheel(trip, 0.5, 2).out.standstill).toBe(false);
  });

  const channels = (kmh, wheelGrip) => Object.assign(drive({ pulsesPerTurn: 2000, kmh }), { wheelGrip });

  it("FLT-2: are reported 2 s after they have parted by 3 km/h", () => {
    // The mean of the live one passes 3 km/h on the eighth tick.
    expect(channels(50, [1, 0]).for(3).on("fault", "speed-disagreement")).toEqual([at(0.07 + 1.99)]);
  });

  it("FLT-2, MAP-7: widen the position's error by their difference, however slow the slower", () => {
    expect(channels(3.8, [1, 0.05]).for(20).out.positionErrorMetres).toBe(35);
  });

  it("FLT-2: go by the first where they are wired against each other", () => {
    const { unit, inputs, out } = drive({ pulsesPerTurn: 100 });
    for (let tick = 0; tick < 100; tick++) unit.step({ ...inputs, wheelA: tick, wheelB: -tick });
    expect(out.speedKmh).toBeGreaterThan(0);
  });

  it("FLT-2: show the mean of a stop from 5 km/h until it is under 2", () => {
    expect(wheel(rolling(5), 0, 0.41).out.speedKmh).toEqual(about((5 * (76.5 - 41)) / 74));
  });
});

describe("traction that brings no pulses", () => {
  const stalled = () => drive({ inputs: pulling }).for(70).set({ controller: 0 });

  it("FLT-2: may be tried again for 10 s at most", () => {
    const trip = stalled().for(31).cycleKey().set(pulling);
    expect([trip.for(9.99).out.brake, trip.tick().out.brake]).toEqual([false, true]);
  });

  it("FLT-2: earns a tick of traction back for every three under the brake, or part of three", () => {
    const trip = drive({ kmh: 1, inputs: pulling }).for(1).set({ speedKmh: 0 }).for(70).set({ controller: 0 });
    const [braked, released] = trip
      .for(0.4)
      .set({ epvKey: false })
      .for(0.5)
      .set({ epvKey: true })
      .tick()
      .times({ type: "brake" });
    const from = trip.set(pulling).t;
    expect([at(released - braked), at(trip.until((out) => out.brake).t - from)]).toEqual([0.91, 0.31]);
  });

  it("MAP-7, DRV-1: leaves the position unknown, until the driver gives it", () => {
    const trip = stalled().for(1);
    expect(trip.out.placing).toBe("not-given");
    expect(
      trip
        .set({ entry: { "train.start_km": 3 } })
        .for(0.5)
        .press("handle").out.placing,
    ).toBe("known");
  });
});

import { describe, expect, it } from "vitest";
import { at, drive, mapOf, showing } from "../support/drive.js";

describe("limits", () => {
  const own = {
    limits: { yellow_kmh: 70, red_yellow_kmh: 45, white_kmh: 40, red_kmh: 15 },
    train: { line_speed_kmh: 90 },
  };

  it.each([
    ["green", 120, 120, 90],
    ["yellow", 120, 120, 70],
    ["red-yellow", 60, 50, 45],
    ["white", 60, 60, 40],
    ["red", 20, 20, 15],
  ])("SPD-1: %s allows %d km/h, %d for freight, and %d as programmed", (aspect, ...expected) => {
    const configs = [{}, { train: { kind: "freight" } }, own];
    expect(configs.map((config) => showing(aspect, { config }).out.permittedKmh)).toEqual(expected);
  });

  it("SPD-1: the vehicle and the line cap every aspect", () => {
    expect(showing("green", { config: { vehicle: { max_speed_kmh: 100 } } }).out.permittedKmh).toBe(100);
    expect(showing("white", { config: { train: { line_speed_kmh: 40.9 } } }).out.permittedKmh).toBe(40);
  });

  it.each([
    ["red_yellow_kmh", 80],
    ["white_kmh", 60],
    ["red_kmh", 20],
    ["shunting_kmh", 60],
    ["passing_kmh", 60],
    ["degraded_kmh", 100],
    ["wrong_track_yellow_kmh", 50],
    ["wrong_track_red_yellow_kmh", 20],
    ["wrong_track_after_red_kmh", 40],
  ])("SPD-1: %s above %d is refused", (key, ceiling) => {
    expect(drive({ config: { limits: { [key]: ceiling } } }).unit.setup.config.limits[key]).toBe(ceiling);
    expect(() => drive({ config: { limits: { [key]: ceiling + 1 } } })).toThrow(`at most ${ceiling} km/h`);
  });

  it("SPD-10: puts out both speeds from the first tick, with the key off and under the brake too", () => {
    const trip = drive({ kmh: -33.5 }).tick();
    expect(trip.out).toMatchObject({ speedKmh: -33.5, permittedKmh: 60, target: undefined });
    expect(trip.times({ type: "limit", kmh: 60 })).toEqual([0]);
    trip.set({ epvKey: false, emergencyButton: true }).speed(-12);
    expect(trip.out).toMatchObject({ speedKmh: -12, permittedKmh: 60, brake: true });
  });
});

describe("overspeed", () => {
  it("SPD-2: warns within 3 km/h of the limit, and does not flicker there", () => {
    const trip = drive({ kmh: 56.99 }).for(1);
    expect(trip.out.warning).toBe(false);
    expect(trip.speed(57).out.warningReasons).toEqual(["near-limit"]);
    expect(trip.speed(56.6).out.warning).toBe(true);
    expect(trip.speed(56.59).out.warning).toBe(false);
  });

  it.each([1, -1])("SPD-3, BRK-6: whistles from 1 km/h over until back at the limit (direction %d)", (sign) => {
    const trip = drive({ kmh: 60.99 * sign }).for(10);
    expect(trip.out).toMatchObject({ whistle: false, tractionCut: false, advice: "none" });
    trip.speed(61 * sign);
    expect(trip.out).toMatchObject({ whistle: true, whistleReasons: ["overspeed"], brake: false, tractionCut: true });
    expect(trip.out.advice).toBe("reduce-speed");
    expect(trip.speed(60.01 * sign).out.whistle).toBe(true);
    expect(trip.speed(60 * sign).out).toMatchObject({ whistle: false, tractionCut: false });
  });

  it.each([
    ["lt", 7],
    ["lv", 6],
  ])("SPD-3, SPD-4: under %s the brake comes after %d s of whistle, whatever the handle does", (rulebook, seconds) => {
    const trip = drive({ kmh: 60, config: { rulebook } }).for(2).speed(61).for(2).press("handle").for(10);
    expect(trip.on("whistle", "overspeed")).toEqual([2.09]);
    expect(trip.on("brake")).toEqual([at(2.09 + seconds)]);
    expect(trip.out.brakeReasons).toEqual(["overspeed"]);
  });

  it("SPD-4: slowing in time avoids the brake, and the next whistle has its full time", () => {
    const trip = drive({ kmh: 61 }).for(6.8).speed(60);
    const again = trip.speed(61).t - 0.01;
    expect(trip.for(8).on("brake")).toEqual([at(again + 7)]);
  });
});

describe("a limit that drops", () => {
  const curve = { limits: { on_drop: "curve", yellow_kmh: 80 } };
  const atSpeed = (kmh, config) => showing("green", { kmh: 50, config }).speed(kmh);

  it("SPD-5: steps by default", () => {
    expect(atSpeed(100).show("none").out).toMatchObject({ permittedKmh: 60, whistle: true });
  });

  it("SPD-5: on a curve it holds for 5 s, then falls as service braking would", () => {
    const trip = atSpeed(99.5, curve).show("none");
    expect(trip.out.permittedKmh).toBe(100);
    // 1.44 km/h a second at 100 km/h, reached over 8 s; 1.73 at 60 km/h. The first 0.5 km/h take 2.36 s.
    expect(trip.for(7.3).out.permittedKmh).toBe(100);
    expect(trip.for(0.1).out.permittedKmh).toBe(99);
    expect(trip.for(5.6).out.permittedKmh).toBe(94);
    expect(trip.for(10).out.permittedKmh).toBe(79);
    expect(trip.for(11).out.permittedKmh).toBe(61);
    expect(trip.for(30).out.permittedKmh).toBe(60);
    expect(trip.out.brakeReasons).toEqual(["overspeed"]);
  });

  it("SPD-5: a train that brakes properly hears no whistle", () => {
    const trip = atSpeed(100, curve).show("none").for(5).speed(94, 7).speed(58, 22).for(10);
    expect(trip.on("whistle", "overspeed")).toEqual([]);
  });

  it("SPD-5: a second drop earns no second hold, but a later one has its own", () => {
    const trip = atSpeed(110, curve).show("yellow").show("none");
    expect(trip.for(4).out.permittedKmh).toBe(109);
    trip.speed(50).for(40).show("green").speed(70).show("none");
    expect(trip.for(8).out.permittedKmh).toBe(70);
    expect(trip.for(0.2).out.permittedKmh).toBe(69);
  });

  it("SPD-5: never raises the limit for a train that is already too fast, or slow enough", () => {
    expect(atSpeed(123, curve).show("none").out.permittedKmh).toBe(120);
    expect(atSpeed(40, curve).show("none").out.permittedKmh).toBe(60);
    expect(drive({ kmh: 70, config: curve }).for(6).out.permittedKmh).toBe(60);
    expect(drive({ kmh: 70, config: curve, pulsesPerTurn: 42 }).for(3).out.permittedKmh).toBe(60);
  });

  it("SPD-5: a climb does not hasten the fall of the limit", () => {
    const fall = (perMille) => {
      const map = mapOf([0, 9].map((km) => [km, "gradient", perMille]));
      const trip = showing("green", { map, kmh: 50, config: { ...curve, train: { start_km: 1 } } });
      return trip.speed(100).show("none").for(15).times({ type: "limit" });
    };
    expect(fall(10)).toEqual(fall(0));
  });

  it("SPD-5: holds at the speed at which the driver brakes, within those 5 s and the limit before the drop", () => {
    const gaining = (from, seconds, driverBrake) =>
      atSpeed(from, curve)
        .show("none")
        .for(seconds)
        .set({ driverBrake })
        .speed(from + 3, 0).out.permittedKmh;
    expect([gaining(100, 4.97, true), gaining(100, 5, true), gaining(100, 1, false)]).toEqual([103, 100, 100]);
    expect([gaining(118, 1, true), gaining(59, 1, true), gaining(60, 1, true)]).toEqual([120, 60, 60]);
    expect(atSpeed(100, curve).show("none").set({ driverBrake: true }).speed(90).out.permittedKmh).toBe(100);
  });

  describe("on a fall that no map shows", () => {
    const freight = { ...curve, train: { kind: "freight" }, brakes: { force_tf_per_100t: 36, build_up_s: 16 } };
    const full = { driverBrake: true, brakePipeKpa: 350 };
    const dropped = (inputs) => atSpeed(75, freight).show("none").for(4.5).set(inputs);

    it("SPD-5: a train under full service braking is not tripped", () => {
      const trip = dropped(full).speed(75.7, 5).speed(75, 5).speed(72, 6).speed(58, 19).for(10);
      expect(trip.on("brake")).toEqual([]);
    });

    it("SPD-5, SPD-4: one that does not slow is, whatever the brake pipe says", () => {
      expect(dropped(full).for(30).out.brakeReasons).toEqual(["overspeed"]);
    });

    it("SPD-5, SPD-16: only the valve, with the pipe at full service, slows the fall of the limit", () => {
      const after = (inputs) => dropped(inputs).for(25).out.permittedKmh;
      expect([full, { ...full, brakePipeKpa: 351 }, { ...full, driverBrake: false }].map(after)).toEqual([71, 60, 60]);
    });

    it("SPD-5: the limit does not wait for a train that is under it", () => {
      const falls = (inputs) => dropped(inputs).speed(50).for(25).times({ type: "limit" });
      expect(falls(full)).toEqual(falls({}));
    });
  });

  it("SPD-5: red always steps", () => {
    expect(atSpeed(100, curve).show("red-yellow").show("none").out.permittedKmh).toBe(20);
  });
});

import { describe, expect, it } from "vitest";
import { drive, mapOf, showing } from "../support/drive.js";
import { deceleration, KINDS, runTo } from "../support/train.js";

/** How far before a target the manual's curve stands at `kmh`, found by running the train forwards in time. */
function curveMetres(kind, kmh, targetKmh, perMille, whistleSeconds = 7) {
  const free = 0.5 + whistleSeconds + KINDS[kind].buildUp / 2;
  let speed = (kmh + 1.5) / 3.6 + (Math.max(0, -perMille) * 9.81 * free) / 1060;
  let metres = speed * free;
  for (; speed * 3.6 > targetKmh; metres += speed * 0.002)
    speed -= deceleration(kind, speed * 3.6, 0.8, perMille) * 0.002;
  return metres;
}

/** A line with 40 km/h from km 3 to 3.2. */
const slowAt3 = (...more) =>
  mapOf([[0, "limit", 120], [3, "limit", 40], [3.2, "limit", 120], [9, "limit", 120], ...more]);
const signalAt3 = (value, direction) =>
  mapOf([
    [0, "limit", 120],
    [3, "signal", value, direction],
    [4.5, "signal"],
    [9, "limit", 120],
  ]);

/** The permitted speed of a train that stands with its possible front `metres` before km 3. */
function standing(metres, map, { aspect = "green", train, ...config } = {}) {
  const start_km = (3000 - Math.round(metres) - 15) / 1000;
  return showing(aspect, { map, config: { ...config, train: { start_km, ...train } } }).out;
}

describe("the curve", () => {
  it.each([
    ["passenger", 110, 0, "lt"],
    ["passenger", 45, 0, "lt"],
    ["passenger", 90, 0, "lv"],
    ["passenger", 100, -12, "lt"],
    ["passenger", 100, 8, "lt"],
    ["freight", 80, 0, "lt"],
    ["freight", 65, -10, "lt"],
  ])(
    "MAP-2: for a %s train stands at %d km/h where the model puts it (%d per mille, %s)",
    (kind, kmh, perMille, rulebook) => {
      const map = slowAt3([-2, "gradient", perMille]);
      const at = (speed) =>
        standing(curveMetres(kind, speed, 40, perMille, rulebook === "lt" ? 7 : 6), map, { rulebook, train: { kind } });
      expect([at(kmh - 0.1).permittedKmh, at(kmh + 0.1).permittedKmh]).toEqual([kmh - 1, kmh]);
    },
  );

  it("SPD-2: does not make the warning flicker as it steps down past a braking train", () => {
    const trip = showing("green", { kmh: 50, map: slowAt3() }).speed(100);
    trip.until((out) => out.permittedKmh === 103);
    expect(trip.speed(98.5, 0).out.warning).toBe(true);
    expect(trip.speed(98.49, 0).out.warning).toBe(false);
  });

  it("MAP-2: follows the configured brake data", () => {
    const brakes = { force_tf_per_100t: 44, service_percent: 60, build_up_s: 14 };
    expect(standing(curveMetres("freight", 70.5, 40, 0), slowAt3(), { brakes }).permittedKmh).toBe(70);
  });

  it("MAP-2: never falls below its target, and is nearly flat where the fall outweighs the brakes", () => {
    expect([1, 100].map((metres) => standing(metres, slowAt3()).permittedKmh)).toEqual([40, 40]);
    expect(standing(2900, slowAt3([-2, "gradient", -35]), { train: { kind: "freight" } }).permittedKmh).toBe(40);
    const far = standing(8000, slowAt3([-7, "gradient", -28]), { train: { kind: "freight" } });
    expect(far.permittedKmh).toBe(60);
  });

  it("MAP-2: counts a fall only as far as the train is on it", () => {
    const metres = curveMetres("passenger", 100.5, 40, 0);
    const limitWith = (from, to) =>
      standing(metres, slowAt3([from, "gradient", -15], [to, "gradient", 0])).permittedKmh;
    expect([limitWith(0, 1.4), limitWith(3.01, 4), limitWith(2.4, 2.612)]).toEqual([100, 100, 97]);
    expect(limitWith(1.4, 1.9)).toBeLessThan(97);
  });

  it("MAP-1, MAP-2: is the same toward lower kilometres, and when backing with the tail first", () => {
    const metres = curveMetres("passenger", 50.5, 40, -10);
    const map = slowAt3([0, "gradient", 10]);
    const start_km = 3.2 + (metres + 15) / 1000;
    expect(showing("green", { map, config: { train: { start_km, direction: "decreasing" } } }).out.permittedKmh).toBe(
      50,
    );
    expect(drive({ map, kmh: -2, config: { train: { start_km: start_km + 0.3 } } }).tick().out.permittedKmh).toBe(50);
  });

  it.each([
    ["passenger", 120, 0],
    ["passenger", 120, -12],
    ["passenger", 50, 5],
    ["freight", 80, 0],
    ["freight", 70, -10],
  ])("MAP-2, SPD-4: a %s train at %d km/h on %d per mille that ignores it is braked in time", (kind, kmh, perMille) => {
    const config = { train: { kind } };
    const trip = showing("green", { kmh: 50, config, map: slowAt3([-2, "gradient", perMille]) });
    expect(runTo(trip.speed(kmh), 3, { kind, perMille })).toBeLessThanOrEqual(40);
    expect(trip.on("warning", "near-limit")[0]).toBeLessThan(trip.on("whistle", "overspeed")[0]);
    expect(trip.out.brakeReasons).toEqual(["overspeed"]);
  });
});

describe("signals", () => {
  it.each([
    ["passenger", undefined, 60],
    ["freight", undefined, 50],
    ["passenger", 80, 80],
  ])("MAP-2: on yellow a %s train nears a signal with the speed %s at %d km/h", (kind, own, kmh) => {
    const metres = curveMetres(kind, 90.5, kmh, 0);
    const out = standing(metres, signalAt3(own), { aspect: "yellow", train: { kind } });
    expect([out.permittedKmh, out.target]).toEqual([90, { kmh, metres: Math.round(metres) }]);
  });

  it("MAP-2: on red-yellow the curve ends at 20 km/h, 50 m short of the signal", () => {
    const out = standing(curveMetres("passenger", 45.1, 20, 0) + 50, signalAt3(80), { aspect: "red-yellow" });
    expect([out.permittedKmh, out.target.kmh]).toEqual([45, 20]);
    const trip = showing("red-yellow", { kmh: 60, map: signalAt3(), config: { train: { start_km: 2 } } });
    expect(runTo(trip, 2.95)).toBeLessThanOrEqual(20);
  });

  it("MAP-2: no signal is a target on green or white, in degraded mode, from behind, or when backing", () => {
    expect(standing(100, signalAt3()).permittedKmh).toBe(120);
    expect(standing(100, signalAt3(30), { aspect: "white" }).permittedKmh).toBe(60);
    expect(standing(100, signalAt3(30, "decreasing"), { aspect: "yellow" }).target).toEqual({ kmh: 60, metres: 1600 });
    const near = { map: signalAt3(), config: { train: { start_km: 2.9 } } };
    expect(showing("red-yellow", { ...near, inputs: { degraded: true } }).out.permittedKmh).toBe(100);
    expect(showing("red-yellow", { ...near, kmh: -5 }).out).toMatchObject({ permittedKmh: 60, target: undefined });
  });

  it("MAP-2: only the next signal is a target", () => {
    const map = mapOf([
      [0, "limit", 120],
      [3, "signal", 100],
      [3.1, "signal", 25],
      [9, "limit", 120],
    ]);
    expect(standing(100, map, { aspect: "yellow" }).permittedKmh).toBe(100);
  });

  it("MAP-2, MAP-4: a signal stays the target until the lamp can have changed behind it", () => {
    const trip = showing("yellow", { kmh: 54, map: signalAt3(), config: { train: { start_km: 2.8 } } });
    expect(trip.toKm(3).out.permittedKmh).toBe(60);
    // 6.5 s at 15 m/s, and an error of 15 m and 2 %.
    expect(trip.until((out) => out.permittedKmh > 60).out.km).toBeCloseTo(3.119, 3);
  });

  it("MAP-2: the signal just passed is no target of the aspect that it brings", () => {
    const trip = showing("green", { kmh: 50, map: signalAt3(), config: { train: { start_km: 2.5 } } }).speed(100);
    expect(trip.toKm(3).show("yellow").out.target.metres).toBeGreaterThan(1300);
    expect(trip.out.permittedKmh).toBeGreaterThan(110);
  });

  it("MAP-2: a signal that the train backs past is a target again", () => {
    const trip = showing("red-yellow", { kmh: -15, map: signalAt3(), config: { train: { start_km: 3.1 } } });
    trip.toKm(2.95).stop().set({ controller: 1 }).speed(5);
    expect(trip.out.permittedKmh).toBe(20);
  });
});

describe("a target that appears with the train above its curve", () => {
  const late = () => showing("green", { kmh: 50, map: signalAt3(), config: { train: { start_km: 2 } } }).speed(115);
  const brakeFully = (trip, toKmh) => {
    for (let n = 1; trip.inputs.speedKmh > toKmh; n++) {
      const kmh = trip.inputs.speedKmh;
      trip.set({ speedKmh: kmh - deceleration("passenger", kmh, 0.8 * Math.min(1, n / 800), 0) * 0.036 }).tick();
    }
    return trip;
  };

  it("MAP-2: does not trip a driver who brakes fully within 5 s, but does one who does not", () => {
    expect(brakeFully(late().show("yellow").for(4.99), 55).on("whistle", "overspeed")).toEqual([]);
    const trip = late().show("yellow");
    const from = trip.t;
    // The hold, 3.4 s for the first km/h of the ramp, and the whistle.
    expect(trip.until((out) => out.brake).t - from).toBeCloseTo(5 + 3.4 + 7, 1);
  });

  it("MAP-2: falls more slowly on a falling gradient, and no faster on a rising one", () => {
    const after20 = (perMille) => {
      const map = [...signalAt3(), ...mapOf([[0, "gradient", perMille]])];
      const trip = showing("green", { kmh: 50, map, config: { train: { start_km: 2.2 } } }).speed(115);
      return trip.show("yellow").speed(50).for(13.5).out.permittedKmh;
    };
    expect([0, 10, -10].map(after20)).toEqual([100, 100, 104]);
  });

  it("MAP-2: holds for a start at speed, a change of track, and the end of degraded mode too", () => {
    const config = { train: { start_km: 2.8 } };
    expect(drive({ kmh: 58, map: slowAt3(), config }).for(4).out.permittedKmh).toBe(58);
    expect(drive({ kmh: 58, map: slowAt3(), config, pulsesPerTurn: 400 }).for(4).out.permittedKmh).toBe(58);

    const open = mapOf(
      [
        [0, "limit", 120],
        [9, "limit", 120],
      ],
      "0",
    );
    const moved = showing("yellow", { kmh: 58, map: [...open, ...slowAt3()], config })
      .for(1)
      .set({ track: "1" });
    expect(moved.for(1).out.permittedKmh).toBe(58);
    const signalled = showing("red-yellow", { kmh: 58, map: [...open, ...signalAt3()], config }).for(1);
    expect(signalled.set({ track: "1" }).for(1).out.permittedKmh).toBe(58);

    const degraded = showing("red-yellow", { kmh: 58, map: signalAt3(), config, inputs: { degraded: true } });
    expect(degraded.for(1).set({ degraded: false }).for(1).out.permittedKmh).toBe(58);
  });

  it("MAP-2: gives nothing to a train inside a limit, nor at a change of aspect to one that ignores a limit ahead", () => {
    expect(drive({ kmh: 58, map: slowAt3(), config: { train: { start_km: 3.1 } } }).tick().out.permittedKmh).toBe(40);
    const nearing = () => showing("yellow", { kmh: 58, map: slowAt3(), config: { train: { start_km: 2.5 } } });
    const limitAfter = (code) =>
      nearing()
        .until((out) => out.permittedKmh < 62)
        .code(code)
        .for(9).out.permittedKmh;
    expect(limitAfter("yellow")).toBeLessThan(55);
    expect(limitAfter("green")).toBe(limitAfter("yellow"));
  });
});

describe("the next target", () => {
  it("MAP-2: is the nearest lower speed, until another one's curve bites first", () => {
    const map = mapOf([
      [-5, "limit", 120],
      [2.9, "limit", 130],
      [3, "limit", 100],
      [3.1, "limit", 25],
      [9, "limit", 120],
    ]);
    expect(standing(5000, map).target).toEqual({ kmh: 100, metres: 5000 });
    expect(standing(1000, map).target).toEqual({ kmh: 25, metres: 1100 });
    const down = { direction: "decreasing", start_km: 8.015 };
    expect(
      showing("green", { map: slowAt3([2, "limit", 30], [2.5, "limit", 120]), config: { train: down } }).out.target,
    ).toEqual({ kmh: 40, metres: 4800 });
  });

  it("MAP-2: is a limit sooner than a signal at the same place, or a nearer one whose curve is higher", () => {
    const targetOf = (metres, km) =>
      standing(metres, [...signalAt3(100), ...mapOf([[km, "limit", 20]])], { aspect: "yellow" }).target;
    expect([targetOf(2900, 3).kmh, targetOf(900, 3.1).kmh]).toEqual([20, 20]);
  });

  it("MAP-2: is 0 m away once the train may have reached it", () => {
    expect(standing(10, signalAt3(), { aspect: "red-yellow" }).target).toEqual({ kmh: 20, metres: 0 });
  });

  it("MAP-2: does not tell a driver at line speed to brake while the curve is still far", () => {
    const { out } = showing("green", { map: slowAt3(), kmh: 50, config: { train: { line_speed_kmh: 70 } } }).speed(70);
    expect(out.target.kmh).toBe(40);
    expect(out.advice).toBe("none");
  });

  it("MAP-2: is never at or above the present limit", () => {
    const map = mapOf([
      [0, "limit", 40],
      [3, "limit", 40],
      [3.5, "limit", 60],
      [9, "limit", 120],
    ]);
    expect(standing(300, map).target).toBeUndefined();
    expect(standing(300, slowAt3(), { aspect: "red" }).target).toBeUndefined();
  });

  it("MAP-2: tells the driver to brake 12 km/h below the curve, unless the train is slow enough", () => {
    const at = (kmh, metres) => {
      const config = { train: { start_km: (2985 - Math.round(metres)) / 1000 } };
      return drive({ kmh, map: slowAt3(), config, inputs: { degraded: true } }).tick().out.advice;
    };
    const metres = curveMetres("passenger", 92, 40, 0);
    expect([at(79.8, metres), at(80.2, metres)]).toEqual(["none", "prepare-to-brake"]);
    expect([at(40, 50), at(40.1, 50)]).toEqual(["none", "prepare-to-brake"]);
    const fast = showing("green", { kmh: 50, map: slowAt3() }).speed(119);
    expect(fast.until((out) => out.advice === "prepare-to-brake").out.permittedKmh).toBe(120);
    expect(fast.out.target.metres).toBeCloseTo(curveMetres("passenger", 131, 40, 0), -1);
    expect(showing("green", { kmh: 50 }).speed(120.5).out.advice).toBe("none");
  });
});

describe("the signal that counts", () => {
  it("MAP-2, MAP-4: is the one that the cab may not yet have passed", () => {
    const limitAt = (metres) => standing(metres, signalAt3(), { aspect: "red-yellow" }).permittedKmh;
    expect([-29, -30].map(limitAt)).toEqual([20, 60]);
  });

  it("MAP-2: has its own passing speed, however low", () => {
    expect(standing(500, signalAt3(1), { aspect: "yellow" }).target.kmh).toBe(1);
  });
});

// A curve that appears with the train just under it, and what the controls can do to a countdown.
import { describe, expect, it } from "vitest";
import { at, drive, mapOf, showing } from "../support/drive.js";
import { runTo } from "../support/train.js";

const SIGNAL_KM = 5;

/** Yellow has just lit, and its curve to a 25 km/h signal is `gapKmh` above the train. */
function justUnder({ kind = "freight", kmh = 70, gapKmh = 1, perMille = 0 } = {}) {
  const map = mapOf([
    [0, "limit", 120],
    [0, "gradient", perMille],
    [SIGNAL_KM, "signal", 25],
    [9, "limit", 120],
  ]);
  const options = {
    map,
    kmh: 50,
    config: { train: { kind, start_km: 2.4 }, vehicle: { odometry_error_percent: 0.5 } },
  };
  const curveKm = showing("yellow", options)
    .speed(kmh)
    .until((out) => out.permittedKmh < kmh + gapKmh).out.km;
  const green = showing("green", options).speed(kmh);
  // Green starts afresh, so that yellow begins on a cycle's boundary wherever the train is.
  const toYellow = (trip) => trip.code("none").for(0.8).code("green").for(3.2).show("yellow");
  const lampKm = toYellow(green.fork()).out.km - green.out.km;
  return toYellow(green.toKm(curveKm - lampKm - 0.002));
}

describe("a train that is placed just before a limit, and too fast", () => {
  it.each([
    [20, true],
    [19.9, false],
  ])("MAP-2: at %d km/h in a limit of 40 still has its relief: %s", (kmh, relieved) => {
    const map = mapOf([
      [0, "limit", 120],
      [1.04, "limit", 40],
      [9, "limit", 40],
    ]);
    const trip = drive({ map, kmh: 58, config: { train: { start_km: 1 } } }).for(1);
    expect(trip.speed(kmh, 3).out.permittedKmh > 40).toBe(relieved);
  });
});

describe("a train just under a new curve", () => {
  it.each([
    ["freight", 70, 0, 0],
    ["freight", 70, 0, 4.9],
    ["freight", 60, -8, 3],
    ["passenger", 110, 0, 4.9],
    ["passenger", 70, 8, 4.9],
  ])(
    "MAP-2: %s at %d km/h on %d per mille, braked fully after %d s, meets the target untripped",
    (kind, kmh, perMille, seconds) => {
      const trip = justUnder({ kind, kmh, perMille }).for(seconds).set({ driverBrake: true });
      expect(runTo(trip, SIGNAL_KM, { kind, perMille })).toBeLessThanOrEqual(25);
      expect(trip.on("brake")).toEqual([]);
    },
  );

  it("MAP-2, SPD-3: meanwhile the permitted speed follows the train, with no whistle and no traction", () => {
    const trip = justUnder().for(4.9).set({ driverBrake: true });
    runTo(trip, SIGNAL_KM, { kind: "freight", seconds: 8 });
    expect(trip.out).toMatchObject({ whistle: false, tractionCut: true, advice: "reduce-speed", warning: true });
    expect(trip.out.permittedKmh).toBe(Math.ceil(trip.out.speedKmh));
  });

  it.each([
    ["does not brake", 4, {}, 0],
    ["brakes after 5 s", 5.01, { driverBrake: true }, 0.8],
    ["only moves the valve", 4.9, { driverBrake: true }, 0],
    ["brakes by half", 4.9, { driverBrake: true }, 0.4],
  ])("MAP-2: a driver who %s is tripped, and still meets the target", (_what, seconds, inputs, share) => {
    for (const kind of ["freight", "passenger"].slice(0, share === 0.8 ? 1 : 2)) {
      const trip = justUnder({ kind }).for(seconds).set(inputs);
      expect(runTo(trip, SIGNAL_KM, { kind, share })).toBeLessThanOrEqual(25);
      expect(trip.out.brakeReasons).toEqual(["overspeed"]);
    }
  });

  it.each([
    [0, 6.45],
    [8, 6.45],
    [-8, 12.2],
  ])("MAP-2: on %d per mille, a train that does not slow is found out %d s after the valve", (perMille, seconds) => {
    // It falls 1 km/h behind a model whose 0.95 km/h a second build up over 14 s, after 1 s.
    const trip = justUnder({ perMille, kmh: 60 }).for(4.9).set({ driverBrake: true });
    const from = trip.t;
    expect(trip.until((out) => out.brake).t - from).toBeCloseTo(seconds, 1);
  });

  it("MAP-2, SPD-16: a dab at the valve does not put the brake off", () => {
    const [left, dabbed] = [
      justUnder().for(20),
      justUnder().for(3).press("driverBrake").for(3).set({ driverBrake: true }).for(14),
    ];
    expect(dabbed.on("brake")).toEqual(left.on("brake"));
  });

  it("MAP-2, SPD-16: a driver who was already too fast is allowed nothing", () => {
    const map = mapOf([
      [0, "limit", 120],
      [0.3, "signal", 25],
      [9, "limit", 120],
    ]);
    const whistles = (kmh) => {
      const trip = drive({ map, kmh: 60, code: "yellow" })
        .for(3)
        .speed(kmh, 0)
        .until((out) => out.aspect === "yellow");
      // Yellow's own limit is higher, so only the curve and its relief, at 60 km/h, are left.
      return trip.speed(62, 0).set({ driverBrake: true }).tick().out.whistleReasons.includes("overspeed");
    };
    expect([whistles(60.99), whistles(61)]).toEqual([false, true]);
  });

  it("MAP-2, SPD-16: an old curve allows nothing, however the driver brakes", () => {
    const map = mapOf([
      [0, "limit", 120],
      [2, "signal", 25],
      [9, "limit", 120],
    ]);
    const trip = showing("yellow", { map, kmh: 60 }).until((out) => out.whistleReasons.includes("overspeed"));
    expect(trip.set({ driverBrake: true }).for(1).out.whistle).toBe(true);
  });
});

describe("the track selector", () => {
  const open = mapOf(
    [
      [0, "limit", 120],
      [9, "limit", 120],
    ],
    "2",
  );
  const slow = (track) =>
    mapOf(
      [
        [0, "limit", 120],
        [3, "limit", 40],
        [3.5, "limit", 120],
        [9, "limit", 120],
      ],
      track,
    );

  it.each([
    ["an open track", open],
    ["one with the same limit", slow("2")],
  ])("SPD-16: flicked to %s 6 s into the whistle, it puts nothing off", (_other, other) => {
    const trip = showing("green", { map: [...slow("1"), ...other], kmh: 50 }).speed(110);
    const due = at(trip.until((out) => out.whistle).t - 0.01 + 7);
    trip.for(6).set({ track: "2" }).for(0.3).set({ track: "1" });
    expect(runTo(trip, 3)).toBeLessThanOrEqual(40);
    expect(trip.on("brake")).toEqual([due]);
  });
});

describe("the mode switches", () => {
  it("SPD-9: leaving shunting takes effect on the move, so a red signal is not passed on white", () => {
    const trip = drive({ code: "red-yellow", kmh: 40, inputs: { mode: "shunting" } }).for(10);
    expect(trip.set({ mode: "train" }).tick().out).toMatchObject({ mode: "train", aspect: "red-yellow", states: [] });
    expect(trip.show("none").out).toMatchObject({ aspect: "red", permittedKmh: 20 });
  });

  it("SPD-9: wrong-track mode begins on the move, and ends only at standstill", () => {
    const trip = showing("yellow", { kmh: 40 }).set({ mode: "wrong-track" }).tick();
    expect(trip.out).toMatchObject({ mode: "wrong-track", permittedKmh: 50, limitReason: "wrong-track" });
    expect(trip.set({ mode: "train" }).for(5).out.mode).toBe("wrong-track");
    expect(trip.stop().out).toMatchObject({ mode: "train", states: [] });
  });

  it.each([{ mode: "shunting" }, { degraded: true }])("SPD-9: the cab says that %o waits", (change) => {
    const trip = drive({ kmh: 30 }).for(1).set(change).tick();
    expect(trip.out).toMatchObject({ states: ["mode-waiting"], advice: "stop-to-change-mode" });
    expect(trip.times({ type: "state", name: "mode-waiting", on: true })).toEqual([1]);
  });

  it.each([
    [{ mode: "shunting" }, { mode: "train" }, 60],
    [{ degraded: true }, { degraded: false }, 100],
  ])("SPD-9: leaving %o for green keeps a countdown's limit until the train is under it", (inputs, change, kmh) => {
    const trip = drive({ code: "green", kmh, inputs })
      .for(8)
      .speed(kmh + 3)
      .set(change)
      .for(2);
    expect(trip.out).toMatchObject({ permittedKmh: kmh, limitReason: "countdown", whistle: true });
    expect(trip.speed(kmh).tick().out).toMatchObject({ permittedKmh: 120, whistle: false });
  });

  it("SPD-3: a better aspect does end a countdown", () => {
    expect(drive({ code: "green", kmh: 65 }).for(10).out).toMatchObject({ brake: false, permittedKmh: 120 });
  });

  it("SPD-8: degraded mode keeps the limit of shunting mode", () => {
    const inputs = { mode: "shunting", degraded: true };
    expect(drive({ inputs, config: { limits: { shunting_kmh: 25 } } }).tick().out.permittedKmh).toBe(25);
  });
});

describe("roles", () => {
  const cab = (role, options) => drive({ config: { vehicle: { role } }, ...options });

  it.each([
    ["trailing", true],
    ["trailing", false],
    ["hauled", true],
    ["hauled", false],
  ])("SPD-15: a %s cab, key on: %s, runs at 70 km/h with no code", (role, epvKey) => {
    const trip = cab(role, { inputs: { epvKey, alertness: "none" } })
      .for(2)
      .speed(70)
      .for(200);
    expect(trip.out).toMatchObject({ brake: false, role, advice: "none" });
    expect(trip.times({ type: "role", role })).toEqual([0]);
    expect(trip.on("warning", "vigilance").length > 0).toBe(role === "trailing" && epvKey);
  });

  it("SPD-15: a hauled cab heeds neither its brake pipe nor a lost speed", () => {
    const trip = cab("hauled", { kmh: 70 }).for(12).set({ brakePipeKpa: 400 }).for(1);
    expect(trip.out.faults).toEqual([]);
    expect(trip.speed(0, 0).for(6).out).toMatchObject({ faults: ["speed-sensor"], brake: false });
  });

  it("SPD-15, SPD-16: once it takes power it is supervised as a leading one, for good", () => {
    const trip = cab("hauled", { kmh: 70 }).for(20).set({ controller: 1 }).tick().set({ controller: 0 });
    expect(trip.out).toMatchObject({ role: "leading", permittedKmh: 60, whistle: true });
    expect(trip.for(8).on("brake", "overspeed")).toEqual([27]);
    expect(trip.stop().cycleKey().out.role).toBe("leading");
    expect(cab("trailing", { inputs: { controller: 1 } }).for(1).out.role).toBe("trailing");
  });

  it("SPD-15, MAP-2: a curve that comes with the leading role leaves time to react", () => {
    const map = mapOf([
      [0, "limit", 120],
      [0.3, "signal", 25],
      [9, "limit", 120],
    ]);
    const trip = cab("hauled", { map, kmh: 50 }).show("yellow").for(1).set({ controller: 1 });
    expect(trip.for(1).out).toMatchObject({ role: "leading", permittedKmh: 50 });
  });

  it.each([
    [{ mode: "shunting" }, "leading"],
    [{ degraded: true }, "leading"],
    [{}, "trailing"],
  ])("FLT-1, BRK-5: under %o a %s cab still watches its brake pipe and its speed", (inputs, role) => {
    const trip = cab(role, { kmh: 50, inputs }).for(1).set({ brakePipeKpa: 400, speedKmh: 0 }).for(6);
    expect(trip.out).toMatchObject({ faults: ["brake-pipe", "speed-sensor"], brakeReasons: ["fault"] });
  });

  it("SPD-15, SPD-8: a countdown that waits neither sounds nor cuts traction", () => {
    const isolated = drive({ kmh: 103, inputs: { degraded: true } })
      .for(1)
      .set({ epvKey: false })
      .tick();
    expect(isolated.out.tractionCut).toBe(false);
    const trip = drive({ answers: false }).for(1);
    trip.unit.propose({ "vehicle.role": "hauled" });
    trip.for(1).set({ handle: true, alertness: "drowsy" }).for(10);
    expect(trip.out).toMatchObject({ role: "hauled", whistle: false, brake: false });
  });

  it("SPD-15, VIG-2: a trailing cab's check waits, unseen, while the key is off", () => {
    const trip = cab("trailing", { kmh: 30, answers: false }).for(1).set({ alertness: "drowsy" }).for(3);
    expect(trip.set({ epvKey: false }).for(20).out).toMatchObject({
      warning: false,
      checkRunning: false,
      brake: false,
    });
    expect(trip.set({ epvKey: true }).for(5).on("brake")).toEqual([28]);
  });
});

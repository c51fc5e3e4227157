// The limits that outlast the lamp which began them.
import { describe, expect, it } from "vitest";
import { drive, mapOf, showing } from "../support/drive.js";

const lineWith = (...rows) => mapOf([[0, "limit", 120], [9, "limit", 120], ...rows]);
const wrongTrack = { mode: "wrong-track" };
const lv = { rulebook: "lv" };

/** How far the train runs until the permitted speed changes. */
function metresToChange(trip) {
  const { permittedKmh, distanceMetres } = trip.out;
  return trip.until((out) => out.permittedKmh !== permittedKmh, 900).out.distanceMetres - distanceMetres;
}

describe("after red", () => {
  const changed = (options) => showing("red", options).press("whiteButton", "handle");

  it("LMP-6: under lv the 20 km/h hold for 2,600 m", () => {
    const trip = changed({ kmh: 18, config: lv });
    expect(trip.out).toMatchObject({ permittedKmh: 20, limitReason: "after-red", limitEndMetres: 2599 });
    expect(metresToChange(trip)).toBeCloseTo(2599, 0);
  });

  it.each([0.6, 2.6])("LMP-6: on a map they hold until the cab has surely passed the signal at km %d", (km) => {
    const trip = changed({ kmh: 18, map: lineWith([km, "signal"]) });
    metresToChange(trip);
    expect(trip.out.km).toBeCloseTo((km + 0.015) / 0.98, 3);
    expect(trip.out).toMatchObject({ permittedKmh: 60, limitReason: "aspect", limitEndMetres: undefined });
  });

  it("LMP-6, SPD-16: running to and fro does not wear them out", () => {
    const trip = changed({ config: { limits: { after_red_m: 100 } }, inputs: { controller: 1 } });
    for (const way of [1, -1, 1, -1])
      trip
        .set({ reverser: way })
        .speed(18 * way)
        .for(10)
        .stop();
    expect([trip.out.distanceMetres > 200, trip.out.permittedKmh]).toEqual([true, 20]);
  });

  it("LMP-6, FLT-4: nor does a spinning wheel", () => {
    const config = { limits: { after_red_m: 100 } };
    const trip = changed({ config, pulsesPerTurn: 42, inputs: { controller: 1 } })
      .speed(10)
      .for(2);
    trip.wheelGrip = [1.9, 1.9];
    trip.for(10).wheelGrip = [1, 1];
    trip.until((out) => out.permittedKmh !== 20);
    expect(trip.t).toBeGreaterThan(changed({ config }).t + 100 / (10 / 3.6) + 5);
  });

  it("LMP-6: a red that lights as the buttons go down is shown first", () => {
    const trip = showing("red-yellow").code("none");
    const ticks = trip.fork().show("none").unit.ticks - trip.unit.ticks;
    expect(trip.for((ticks - 1) / 100).press("whiteButton", "handle").out.aspect).toBe("red");
  });

  it("LMP-6: a code that returns as the buttons go down is shown", () => {
    const trip = showing("red").code("green");
    const ticks = trip.fork().show("green").unit.ticks - trip.unit.ticks;
    expect(
      trip
        .for((ticks - 1) / 100)
        .press("whiteButton", "handle")
        .aspects.slice(-2),
    ).toEqual(["red", "green"]);
  });

  it.each([
    ["on red", (options) => showing("red", options)],
    ["after red was changed to white", changed],
  ])("SPD-6: shunting selected %s keeps 20 km/h to the block's end, whatever the code", (_when, begin) => {
    const trip = begin({ inputs: { controller: 1 } })
      .set({ mode: "shunting" })
      .code("green")
      .for(10);
    expect(trip.out).toMatchObject({ aspect: "white", permittedKmh: 20 });
    expect(metresToChange(trip.speed(18, 0.9)) + 2.25).toBeCloseTo(1000, 0);
    expect(trip.out).toMatchObject({ permittedKmh: 60, limitReason: "shunting" });
  });

  it.each(["yellow", "green"])("SPD-12: under lv, %s after red allows 40 km/h to the end of the block", (code) => {
    const trip = showing("red", { config: lv, kmh: 18, map: lineWith([1, "signal"]) }).show(code);
    expect(trip.out).toMatchObject({ permittedKmh: 40, limitReason: "block-after-red" });
    metresToChange(trip);
    expect(trip.out.km).toBeCloseTo(1.015 / 0.98, 3);
    expect(changed({ config: lv }).show(code).out.permittedKmh).toBe(40);
    expect(showing("red").show(code).out.permittedKmh).toBe(120);
  });

  it("SPD-12: a signal that drops does not end a block whose end the map gives", () => {
    const dropped = (map) => showing("red", { config: lv, kmh: 18, map }).show("green").show("yellow").out.permittedKmh;
    expect([dropped(lineWith([2, "signal"])), dropped(undefined)]).toEqual([40, 120]);
  });

  it("SPD-12: with no map, a joint ends the block only if the old transmitter was heard over 2.5 s after its lamp", () => {
    const red = showing("red", { config: lv, kmh: 18 });
    const ended = Array.from({ length: 12 }, (_, n) => {
      const trip = red.fork().for(1.02).code("green");
      Object.assign(trip.coder, { cycleScale: 0.97, carrierHz: 75, cyclePosition: 1 - n / 400 });
      trip.for(5 * 1.6 * 0.97);
      trip.code("none").for(0.3).code("green", "kpt-7").for(8);
      const [lit, heard] = [{ type: "aspect" }, { transmitter: "kpt-5" }].map((event) => trip.times(event).at(-1));
      return [Math.round(100 * (heard - lit)), trip.out.permittedKmh];
    });
    expect(ended).toEqual(ended.map(([ticks]) => [ticks, ticks > 250 ? 120 : 40]));
    expect(ended.map(([ticks]) => ticks)).toEqual(expect.arrayContaining([250, 251]));
  });

  it("SPD-7, SPD-8, SPD-12: degraded mode lifts those 40 km/h, but not on the wrong track", () => {
    const inputs = { degraded: true };
    expect(showing("red", { config: lv, inputs }).show("green").out.permittedKmh).toBe(100);
    const config = { limits: { wrong_track_after_red_kmh: 30 } };
    expect(showing("red", { config, inputs: { ...inputs, ...wrongTrack } }).show("green").out.permittedKmh).toBe(30);
  });
});

describe("a lost code", () => {
  it("SPD-11, LMP-7: yellow's 50 km/h on the wrong track stay to the block's end, and the button is refused", () => {
    const trip = showing("yellow", { kmh: 36, inputs: wrongTrack }).show("none");
    expect(trip.out).toMatchObject({
      aspect: "white",
      permittedKmh: 50,
      limitReason: "code-lost",
      limitEndMetres: 1000,
    });
    expect(metresToChange(trip.press("uncodedButton"))).toBeCloseTo(998, 0);
    expect(trip.out).toMatchObject({ permittedKmh: 60, uncoded: false });
  });

  it("SPD-11: a programmed yellow stays until a code returns, or the uncoded button is taken", () => {
    const lost = () =>
      showing("yellow", { config: { limits: { yellow_kmh: 40 } } })
        .show("none")
        .for(1);
    expect(lost().out.permittedKmh).toBe(40);
    expect(lost().show("green").out.permittedKmh).toBe(120);
    expect(lost().press("uncodedButton").out.permittedKmh).toBe(120);
    expect(lost().set({ mode: "shunting" }).for(1).out.permittedKmh).toBe(40);
  });

  it("SPD-11, SPD-5: a fall along a curve goes on to the limit that was kept", () => {
    const config = { limits: { yellow_kmh: 40, on_drop: "curve" } };
    const falling = () => showing("green", { kmh: 50, config }).speed(70).show("yellow");
    const limits = (trip) => trip.for(30).times({ type: "limit" });
    expect(limits(falling().code("none"))).toEqual(limits(falling()));
  });

  it("SPD-11, LMP-7: the button lifts nothing behind shunting's white, nor as red is changed", () => {
    const options = {
      map: mapOf([
        [0, "uncoded", 1],
        [0.1, "signal", 25],
        [9, "uncoded", 0],
      ]),
    };
    expect(showing("yellow", options).set({ mode: "shunting" }).tick().press("uncodedButton").out.permittedKmh).toBe(
      25,
    );
    expect(showing("red").press("whiteButton", "handle", "uncodedButton").out.uncoded).toBe(false);
  });

  it("SPD-11: a red-yellow programmed under red's limit stays on red", () => {
    expect(showing("red", { config: { limits: { red_yellow_kmh: 15 } } }).out.permittedKmh).toBe(15);
  });

  it("SPD-11: the curve to a 25 km/h signal stays, as if the code had", () => {
    const options = {
      kmh: 24,
      map: lineWith([1, "signal", 25], [1.2, "signal", 15]),
      config: { train: { start_km: 0.7 } },
    };
    const [kept, lost] = [showing("yellow", options).for(1), showing("yellow", options).for(1).code("none")];
    for (const km of [0.8, 0.85, 0.9, 0.95])
      expect(lost.toKm(km).out.permittedKmh).toBe(kept.toKm(km).out.permittedKmh);
    expect(lost.out).toMatchObject({ aspect: "white", permittedKmh: 25, limitReason: "signal-ahead" });
    expect(lost.toKm(1.1).out).toMatchObject({ permittedKmh: 60, target: undefined });
  });

  it("SPD-11, SPD-16: losing the code above that curve earns no reaction time", () => {
    const options = { kmh: 55, map: lineWith([1, "signal", 25]) };
    const nearing = () => showing("yellow", options).until((out) => out.permittedKmh === 57);
    const [kept, lost] = [nearing().for(12), nearing().code("none").for(12)];
    expect(lost.aspects.at(-1)).toBe("white");
    expect([lost.out.permittedKmh, lost.on("brake")]).toEqual([kept.out.permittedKmh, kept.on("brake")]);
  });

  it("SPD-11: green leaves no curve, and a code that had no signal on the map gets none later", () => {
    const map = lineWith([1, "signal", 25]);
    const config = { train: { start_km: 0.9 } };
    expect(showing("yellow", { map, config }).show("green").show("none").out.permittedKmh).toBe(60);
    const tracks = [
      ...mapOf(
        [
          [0, "limit", 120],
          [9, "limit", 120],
        ],
        "0",
      ),
      ...map,
    ];
    expect(showing("yellow", { map: tracks, config }).show("none").set({ track: "1" }).for(1).out.permittedKmh).toBe(
      60,
    );
  });

  it("SPD-6, SPD-16: shunting keeps the curve to the signal ahead, and not the aspect's limit", () => {
    const config = { train: { start_km: 0.9 }, limits: { red_yellow_kmh: 40 } };
    const shunting = (map) => showing("red-yellow", { map, config }).set({ mode: "shunting" }).for(1).out.permittedKmh;
    expect([shunting(lineWith([1, "signal"])), shunting(lineWith())]).toEqual([20, 60]);
  });
});

describe("the end of an uncoded stretch", () => {
  const map = lineWith([0, "uncoded", 1], [3, "uncoded", 0]);

  it.each([-0.003, 0.003, 0.018])(
    "LMP-7: brakes no train at 100 km/h into green, with the odometer off by %d",
    (error) => {
      const trip = drive({ map, kmh: 50 })
        .speed(100)
        .toKm(3 * (1 + error));
      expect(trip.code("green").for(20).out).toMatchObject({ aspect: "green", uncoded: false });
      expect(trip.times({ type: "limit" })).toEqual([0]);
    },
  );

  it("LMP-7: waits while the train stands within the position's error, and the button does not lengthen it", () => {
    const trip = drive({ map, kmh: 10, config: { train: { start_km: 2.99 } }, inputs: { controller: 1 } });
    expect(trip.toKm(3.005).stop().for(20).out.uncoded).toBe(true);
    expect(trip.speed(10).toKm(3.016).press("uncodedButton").for(6.5).out.uncoded).toBe(false);
  });

  it("LMP-7: comes 6.5 s after the error has been run, and gives nothing to a code that is lost later", () => {
    const near = { map, kmh: 36, config: { train: { start_km: 2.999 } } };
    // The last tick in the stretch has an error of 15.02 m, and a tick is 0.1 m.
    expect(drive(near).for(10).times({ type: "uncoded", on: false })).toEqual([8.09]);
    const stood = drive({ ...near, kmh: 3, config: { train: { start_km: 2.99 } } })
      .show("green")
      .toKm(3.001)
      .stop();
    expect(stood.show("none").out.uncoded).toBe(false);
  });

  it("LMP-7: a line that the map calls coded ends what the button began at once", () => {
    const coded = mapOf([
      [0, "limit", 120],
      [0.1, "limit", 120],
    ]);
    const trip = drive({ map: coded, kmh: 10, config: { train: { start_km: 0.099 } }, inputs: { controller: 1 } });
    expect(trip.toKm(0.11).press("uncodedButton").stop().out.uncoded).toBe(true);
    expect(trip.set({ reverser: -1 }).speed(-10).toKm(0.0995).out.uncoded).toBe(false);
  });

  it("LMP-7: the button counts again past the map's end, however the stretch before it ended", () => {
    const ending = mapOf([
      [0, "uncoded", 1],
      [0.1, "uncoded", 0],
    ]);
    expect(drive({ map: ending, kmh: 36 }).toKm(0.105).press("uncodedButton").for(20).out.uncoded).toBe(true);
  });
});

it("SPD-6: shunting mode's limit is its own, and not white's", () => {
  expect(drive({ inputs: { mode: "shunting" }, config: { limits: { white_kmh: 30 } } }).tick().out.permittedKmh).toBe(
    60,
  );
});

it("LMP-6, DRV-1: changing ends shortens no block", () => {
  const trip = showing("red", { kmh: 18 }).press("whiteButton", "handle").for(60).stop();
  const { behind_m } = trip.unit.kept().running.ends["after-red"];
  trip.unit.propose({ "train.direction": "decreasing" });
  expect(trip.for(1).press("handle").unit.kept().running.ends["after-red"]).toEqual({ ahead_m: behind_m, behind_m });
});

describe("backwards", () => {
  it.each([
    ["lt", undefined, 60],
    ["lv", undefined, 40],
    ["lv", 25, 25],
  ])("SPD-13: under %s with reversing_kmh %s, green allows %d km/h", (rulebook, reversing_kmh, kmh) => {
    const trip = showing("green", { kmh: -5, config: { rulebook, limits: { reversing_kmh } } });
    expect(trip.out).toMatchObject({ permittedKmh: kmh, limitReason: "reversing" });
  });

  it("SPD-13: goes by the movement, and at rest by the reverser; shunting mode is free of it", () => {
    const limit = (kmh, inputs) => showing("white", { kmh, inputs, config: lv }).out.permittedKmh;
    expect([limit(5, { reverser: -1 }), limit(0, { reverser: -1 }), limit(0, { reverser: 0 })]).toEqual([60, 40, 60]);
    expect([limit(-5, { mode: "shunting" }), limit(-5, { degraded: true })]).toEqual([60, 40]);
  });

  it("SPD-13: a limit above the rulebook's is refused", () => {
    expect(() => drive({ config: { ...lv, limits: { reversing_kmh: 41 } } })).toThrow("at most 40 km/h");
    expect(() => drive({ config: { limits: { reversing_kmh: 61 } } })).toThrow("at most 60 km/h");
  });
});

it("DRV-3: the limit that binds is named, with its end", () => {
  const named = (options) => showing("green", options).out.limitReason;
  expect([named({}), named({ config: { vehicle: { max_speed_kmh: 90 } } })]).toEqual(["line", "vehicle"]);
  const map = lineWith([1, "limit", 40], [1.1, "limit", 60], [1.2, "limit", 40], [1.5, "limit", 120]);
  const out = (start_km, kmh = 0) => drive({ map, kmh, config: { train: { start_km } } }).tick().out;
  expect(out(0.7)).toMatchObject({ limitReason: "limit-ahead", limitEndMetres: undefined });
  expect(out(0.95)).toMatchObject({ permittedKmh: 40, limitReason: "limit-ahead" });
  expect(out(1.05)).toMatchObject({ permittedKmh: 40, limitReason: "map", limitEndMetres: 365 });
  expect(out(1.25)).toMatchObject({ limitReason: "map", limitEndMetres: 565 });
  expect(out(1.25, -3)).toMatchObject({ limitReason: "map", limitEndMetres: 265 });
});

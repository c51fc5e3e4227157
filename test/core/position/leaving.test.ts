// MAP-3, SPD-16: what still binds a train when the track selector takes it off track 1.
import { describe, expect, it } from "vitest";
import { buildMap, makeConfig, Unit, withRestrictions } from "../../../host/index.js";
import { drive, showing } from "../../support/drive.js";
import { liftedAt, rows } from "./network.js";

const bare = (track) => `${track} 0 station 0\n${track} 20 station 0`;
const mapWith = (text) => rows([bare(1), bare(2), bare(3), text].filter(Boolean).join("\n"));

/** At km 5, where the cab's bounds are 15 m each way, with a train of 100 m. */
function on(text, { aspect = "white", config, inputs, ...options } = {}) {
  const train = { start_km: 5, length_m: 100 };
  return showing(aspect, {
    map: mapWith(text),
    config: { train, ...config },
    inputs: { controller: 1, ...inputs },
    ...options,
  });
}
const select = (trip, track) => trip.set({ track }).tick();
const back = (trip, kmh) => trip.set({ reverser: -1 }).speed(-kmh);

describe("SPD-16: a plain change of track", () => {
  it.each([
    ["a limit", "1 5.8 limit 25", { kmh: 50 }],
    ["a limit behind a train that backs", "1 0 limit 25\n1 4.1 limit 120", { kmh: -50 }],
    ["a signal on yellow", "1 6.2 signal", { aspect: "yellow", kmh: 75 }],
    ["a signal with its own speed", "1 6 signal 25", { aspect: "yellow", kmh: 50 }],
    ["a signal of 1 km/h", "1 6 signal 1", { aspect: "yellow", kmh: 50 }],
    ["a red signal", "1 6 signal", { aspect: "red-yellow", kmh: 50, config: { limits: { at_red: "stop" } } }],
  ])("keeps %s from 5 s before its curve would bring the warning", (_, text, options) => {
    const start = () => on(text, options).for(1);
    const warned = start().until((out) => out.permittedKmh < Math.abs(options.kmh) + 3).t - start().t;
    const kept = (seconds) => select(start().for(warned - seconds), "2").out.target !== undefined;
    // The front bound gains 2 % of those 5 s.
    expect([kept(5), kept(4.8)]).toEqual([false, true]);
  });

  it("keeps a limit just ahead only from a train that is too fast for it, and then only its first metre", () => {
    expect(select(on("1 5.05 limit 25", { kmh: 25 }), "2").out.permittedKmh).toBe(60);
    const trip = select(on("1 5.05 limit 25", { kmh: 26 }), "2").speed(25);
    expect(liftedAt(trip.for(1), 26)).toBeCloseTo((50 + 100 + 15) / 0.98, 0);
  });

  it.each([
    ["1 5.015 limit 25", 25],
    ["1 5.016 limit 25", 60],
    ["1 4 limit 25\n1 4.885 limit 120", 25],
    ["1 4 limit 25\n1 4.884 limit 120", 60],
  ])("at standstill keeps only a limit that the train may be in (%j: %d km/h)", (text, kmh) => {
    expect(select(on(text), "2").out.permittedKmh).toBe(kmh);
  });

  it("keeps the part under the train either way, and lets it go for good once the train has left it", () => {
    const forwards = select(on("1 4 limit 25"), "2").speed(20);
    expect(liftedAt(forwards, 25)).toBeCloseTo((100 + 15) / 0.98, 0);
    expect(back(forwards.stop(), 20).for(10).out.permittedKmh).toBe(60);
    const backwards = back(select(on("1 4 limit 25"), "2"), 20);
    expect(liftedAt(backwards, 25)).toBeCloseTo((100 + 15) / 0.98, 0);
    expect(backwards.stop().set({ reverser: 1 }).speed(20).for(10).out.permittedKmh).toBe(60);
  });

  it("keeps each direction's own limit", () => {
    const trip = select(on("1 4 limit 25 increasing\n1 4 limit 25 decreasing"), "2");
    expect([1, -1].map((reverser) => trip.set({ reverser }).tick().out.permittedKmh)).toEqual([25, 25]);
  });

  it("MAP-6: keeps a restriction by that name", () => {
    const map = withRestrictions(buildMap(mapWith("")), [{ track: "1", from_km: 4, to_km: 6, kmh: 25, name: "works" }]);
    const unit = new Unit({ config: makeConfig({ train: { start_km: 5 } }), map, seed: 1 });
    expect(select(drive({ unit }).tick(), "2").out).toMatchObject({ permittedKmh: 25, limitReason: "restriction" });
  });

  it.each([
    [1.99, 60],
    [2, 25],
  ])("by way of a slow track for %d s leaves %d km/h", (seconds, kmh) => {
    expect(select(on("3 4 limit 25").set({ track: "3" }).for(seconds), "2").out.permittedKmh).toBe(kmh);
  });

  it("MAP-4: keeps a limit for as much longer as a joint then moves the cab ahead", () => {
    const config = { vehicle: { odometry_error_percent: 10 }, train: { start_km: 5, length_m: 1000 } };
    const passed = (transmitter) => {
      const trip = on("1 4 limit 100\n2 7 signal", { aspect: "green", kmh: 90, config }).toKm(6.8);
      return select(trip, "2").toKm(6.85).code("green", transmitter).for(8).out;
    };
    const [plain, corrected] = [passed("kpt-5"), passed("kpt-7")];
    const metres = (corrected.km - plain.km) * 1000;
    expect(metres).toBeGreaterThan(50);
    expect(corrected.limitEndMetres - plain.limitEndMetres).toBeCloseTo(metres, -0.5);
  });

  it("MAP-4: keeps a limit as much further back as a joint then moves the cab back", () => {
    const config = { vehicle: { odometry_error_percent: 10 }, train: { start_km: 5, length_m: 1000 } };
    const behind = (fromKm) => {
      const trip = on(`1 ${fromKm} limit 50\n2 6.75 signal`, { aspect: "green", kmh: 45, config }).toKm(6.8);
      select(trip, "2").toKm(6.9).code("green", "kpt-7").for(8).stop().set({ reverser: -1 }).tick();
      // Where the limit begins, as seen from the front of the cab's bounds.
      return trip.out.km * 1000 - trip.out.limitEndMetres;
    };
    expect(behind(5.8) - behind(4)).toBeGreaterThan(50);
    expect(behind(5.6) - behind(4)).toBe(0);
  });

  it("MAP-3: but never beyond that limit's own end", () => {
    const config = { vehicle: { odometry_error_percent: 10 }, train: { start_km: 5, length_m: 1000 } };
    const endAfter = (track) => {
      const map = "1 4 limit 100\n1 6.8 limit 120\n1 7 signal\n2 7 signal";
      const trip = on(map, { aspect: "green", kmh: 90, config }).toKm(6.8);
      return select(trip, track).toKm(6.85).code("green", "kpt-7").for(8).out.limitEndMetres;
    };
    expect(endAfter("2")).toBe(endAfter("1"));
  });
});

describe("SPD-16, MAP-2: a change onto a track with a slow limit just ahead", () => {
  const permittedAfter = (text, options) =>
    select(on(`${text}\n2 5.3 limit 10`, { kmh: 50, ...options }).toKm(5.1), "2").out.permittedKmh;

  it.each([
    ["a limit behind", "1 4 limit 25\n1 4.5 limit 120"],
    ["the other direction's limit", "1 4 limit 25 decreasing"],
    ["the other direction's limit ahead", "1 5.2 limit 25 decreasing"],
    ["a signal on green", "1 5.2 signal", "green"],
    ["a signal that it has passed", "1 4.9 signal 25", "yellow"],
    ["a station", "1 5.2 station 1", "red-yellow"],
  ])("leaves time to react, though the old track had %s", (_, text, aspect) => {
    expect(permittedAfter(text, { aspect })).toBe(50);
  });

  it.each([
    ["its limit", "1 4 limit 45"],
    ["a limit ahead", "1 5.35 limit 45"],
    ["a signal", "1 5.2 signal 45", "yellow"],
  ])("leaves none to a train that was too fast on the old track for %s", (_, text, aspect) => {
    expect(permittedAfter(text, { aspect })).toBeLessThan(35);
  });
});

describe("SPD-16: a change to no track", () => {
  const astray = (text, options) => select(on(text, options), "none");

  it("names no track, and keeps the limits within 3 km", () => {
    expect(astray("").unit.track).toBe("");
    const targets = [5.016, 8.015, 8.016].map((km) => astray(`1 ${km} limit 25`).out.target?.metres);
    expect(targets).toEqual([1, 3000, undefined]);
  });

  it("keeps the whole of a further one whose curve the train is on", () => {
    const config = { brakes: { force_tf_per_100t: 15 } };
    expect(select(on("1 8.5 limit 25", { config }).speed(120), "none").toKm(8.8).out.permittedKmh).toBe(25);
  });

  it("does not join two limits of one speed across the gap between them", () => {
    const trip = astray("1 4 limit 25\n1 5.1 limit 120\n1 7 limit 25");
    expect(trip.out.limitEndMetres).toBe(100 + 100 + 15);
  });

  it("keeps the whole of a limit of which a plain change had kept a part", () => {
    const trip = on("1 4 limit 25\n1 6 limit 120");
    for (const track of ["2", "1", "none"]) trip.set({ track }).for(3);
    const ends = [1, -1].map((reverser) => trip.set({ reverser }).tick().out.limitEndMetres);
    expect(ends).toEqual([1000 + 100 + 15, 1000 + 15]);
  });

  it("keeps the next signal, though it stands in a limit of its own speed, and none beyond it", () => {
    expect(astray("1 4 limit 25\n1 5.5 signal 25", { aspect: "red-yellow" }).out.target.kmh).toBe(20);
    expect(astray("1 5.2 signal 55\n1 5.25 signal 25", { aspect: "yellow" }).out.target.kmh).toBe(55);
  });

  it("MAP-7: keeps nothing once the position is unknown", () => {
    const trip = astray("1 4 limit 25");
    trip.unit.changeMap(buildMap(rows(bare("other"))));
    expect(trip.tick().out).toMatchObject({ placing: "not-given", permittedKmh: 60 });
  });

  describe("with many limits ahead, each higher than the last", () => {
    const speeds = (count) => Array.from({ length: count }, (_, i) => 10 + i);

    function limitsMet(count, way, { row = "", aspect, turns = ["none"] } = {}) {
      const first = way > 0 ? 5 : 4.9 - 0.05 * count;
      const limits = way > 0 ? speeds(count) : speeds(count).reverse();
      const text = limits.map((kmh, i) => `1 ${(first + 0.05 * i).toFixed(2)} limit ${kmh}`);
      const end = `1 ${(first + 0.05 * count).toFixed(2)} ${way > 0 ? "limit 120" : "station 0"}`;
      const trip = on([row, ...text, end].filter(Boolean).join("\n"), { aspect, inputs: { reverser: way } });
      for (const track of turns) trip.set({ track }).for(3);
      trip.speed(way * 180, 9).until((out) => out.permittedKmh > 10 + count);
      const met = trip.events.filter(({ type }) => type === "limit").map(({ kmh }) => kmh);
      return speeds(count).filter((kmh) => !met.includes(kmh));
    }

    it("keeps 31 and the limit beyond them, however often the selector is turned", () => {
      expect(limitsMet(31, 1, { turns: ["none", "1", "none"] })).toEqual([]);
    });

    it.each([
      [33, 1, {}, [41, 42]],
      [33, -1, {}, [42]],
      [32, 1, { row: "1 4.99 signal 100", aspect: "yellow" }, [40, 41]],
    ])("gives up the highest of %d (way %d, %o)", (count, way, options, lost) => {
      expect(limitsMet(count, way, options)).toEqual(lost);
    });
  });
});

describe("SPD-16: what was held", () => {
  const astray = (text, options) => select(on(text, options), "none");

  it("stays on a train that stands at its very end with the reverser back", () => {
    expect(astray("1 5.015 limit 25", { inputs: { reverser: -1 } }).out.permittedKmh).toBe(25);
  });

  it("is not joined to a limit of the same speed that is held later", () => {
    const trip = astray("1 7 limit 25\n3 4 limit 25\n3 5.1 station 1\n3 5.1 limit 120");
    expect(select(trip.set({ track: "3" }).for(3), "none").out.limitEndMetres).toBe(100 + 100 + 15);
  });

  it("keeps its limits when a change of the lamp lets its signal go", () => {
    const trip = astray("1 5.2 signal\n1 5.5 limit 25", { aspect: "yellow" });
    expect(trip.show("green").out.target).toEqual({ kmh: 25, metres: 485 });
  });

  it("does not hide the new track's own signal", () => {
    const trip = astray("1 5.2 signal 55\n2 5.25 signal 25", { aspect: "yellow" });
    expect(select(trip, "2").out.target.kmh).toBe(25);
  });

  it.each([
    ["ahead of a train that was set to back", 5.2, -1],
    ["that the cab had surely passed", 4.985, 1],
  ])("has no signal %s", (_, km, reverser) => {
    const trip = astray(`1 ${km} signal`, { aspect: "red-yellow", inputs: { reverser } });
    expect(back(trip, 18).for(5).stop().set({ reverser: 1 }).tick().out.target).toBeUndefined();
  });

  it("MAP-4: is no landmark", () => {
    const config = { vehicle: { odometry_error_percent: 10 } };
    const trip = astray("1 6.15 signal 100", { aspect: "yellow", kmh: 90, config }).toKm(6);
    const { out } = trip.code("yellow", "kpt-7").for(8);
    expect(out.km * 1000 - out.distanceMetres).toBeCloseTo(5000, 0);
  });
});

describe("SPD-16, MAP-2: a selector that comes back to a limit", () => {
  it("and is flicked to and fro neither lifts it nor puts off the brake", () => {
    const far = select(on("1 6.5 limit 25\n1 9 limit 25", { kmh: 50 }), "1").for(3);
    while (!far.out.brake && far.t < 150) select(select(far, "2").for(0.5), "1").for(1.4);
    expect(far.out.brakeReasons).toEqual(["overspeed"]);
    expect(far.out.km).toBeLessThan(6.5);
  });

  it("and has never rested anywhere, hides it no more", () => {
    const trip = on("1 6.5 limit 25\n1 9 limit 25", { kmh: 50, inputs: { track: "2" } });
    while (!trip.out.brake && trip.t < 150) select(select(trip, "2").for(0.5), "1").for(1.4);
    expect(trip.out.brakeReasons).toEqual(["overspeed"]);
    expect(trip.out.km).toBeLessThan(6.5);
  });

  it("after a rest elsewhere, may pass its track once more and keep nothing", () => {
    const trip = on("3 4 limit 25").for(3);
    for (const [track, seconds] of [
      ["3", 0.5],
      ["2", 3],
      ["3", 0.5],
    ])
      trip.set({ track }).for(seconds);
    expect(select(trip, "1").out.permittedKmh).toBe(60);
  });

  it("and leaves again does not cost a later return its time to react", () => {
    const trip = select(select(on("1 5.18 limit 25", { kmh: 25 }).for(3), "2").for(1), "1").for(10);
    select(trip, "2").speed(27).for(3);
    expect(select(trip, "1").out.permittedKmh).toBe(27);
  });

  it.each([
    [1, 25],
    [3, 27],
  ])("after %d s on another track permits %d km/h", (seconds, kmh) => {
    const trip = select(on("1 5.08 limit 25", { kmh: 25 }).for(3), "2").speed(27);
    expect(select(trip.for(seconds), "1").out.permittedKmh).toBe(kmh);
  });
});

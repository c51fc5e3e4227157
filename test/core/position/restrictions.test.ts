import { describe, expect, it } from "vitest";
import { buildMap, makeConfig, restingInputs, Unit, withRestrictions } from "../../../host/index.js";
import { drive } from "../../support/drive.js";
import { placeOf, rows } from "./network.js";

const LINE = buildMap(rows("1 0 limit 120\n1 5 limit 40\n1 5.4 limit 120\n1 9 link 2 0\n2 0 limit 120\n2 9 limit 120"));
const MORNING = { from: "2026-05-04T05:00:00Z", until: "2026-05-04T09:00:00Z" };
const works = (row) => ({ track: "1", from_km: 4.8, to_km: 5.2, kmh: 50, name: "works", ...row });

function tripOn(restrictions, train, clock, options) {
  const trip = drive(options);
  trip.unit = new Unit({ config: makeConfig({ train }), map: withRestrictions(LINE, restrictions), seed: 1 });
  trip.out = trip.unit.outputs;
  return trip.set({ clockMs: clock && Date.parse(clock) }).tick();
}

describe("MAP-6: a temporary restriction", () => {
  it("only ever lowers a limit, and leaves the bridge's alone where it ends", () => {
    const at = (start_km) => tripOn([works()], { start_km, length_m: 10 }).out;
    expect([5.1, 5.3, 5.5].map((km) => at(km).permittedKmh)).toEqual([40, 40, 60]);
    expect(at(5.1).limitReason).toBe("map");
    expect(tripOn([works({ kmh: 25 })], { start_km: 5.1 }).out.limitReason).toBe("restriction");
  });

  it.each([
    ["2026-05-04T04:59:59Z", 60],
    ["2026-05-04T05:00:00Z", 25],
    ["2026-05-04T08:59:59Z", 25],
    ["2026-05-04T09:00:00Z", 60],
    ["2019-12-31T23:59:59Z", 25],
    ["1970-01-01T00:00:10Z", 25],
    [undefined, 25],
  ])("with the clock at %s, leaves %d km/h", (clock, kmh) => {
    const row = works({ from_km: 1, to_km: 2, kmh: 25, ...MORNING });
    expect(tripOn([row], { start_km: 1.5 }, clock).out.permittedKmh).toBe(kmh);
  });

  it("is a target on the track beyond a link, and is named to the cab", () => {
    const trip = tripOn([works({ track: "2", from_km: 0.6, to_km: 0.4, kmh: 25 })], { start_km: 8.5 });
    expect(trip.out.target).toEqual({ kmh: 25, metres: 885 });
    expect(trip.unit.ahead(2000)).toContainEqual({
      item: "restriction",
      name: "works",
      value: 25,
      metres: 900,
      endMetres: 1100,
    });
  });

  it("that begins just ahead of a train gives its driver time to react", () => {
    const row = works({ from_km: 1.3, to_km: 2, kmh: 15, ...MORNING });
    const trip = tripOn([row], { start_km: 1 }, "2026-05-04T04:59:59Z", { kmh: 55 }).for(3);
    expect([trip.out.target.kmh, trip.unit.ahead(500).length]).toEqual([40, 1]);
    trip.set({ clockMs: Date.parse(MORNING.from) }).for(3);
    expect([trip.out.target.kmh, trip.on("whistle")]).toEqual([15, []]);
  });

  it("can be loaded anew, with another map too, and the train keeps its place", () => {
    const trip = tripOn([], { track: "2", start_km: 1 });
    const edited = buildMap(rows("new 0 limit 10\n2 0 limit 45\n2 9 limit 45"));
    const under = (map) => {
      trip.unit.changeMap(map);
      return [placeOf(trip.tick()), trip.out.permittedKmh, trip.on("fault").length];
    };
    const restriction = works({ track: "2", from_km: 0, to_km: 2, kmh: 25 });
    expect(under(withRestrictions(LINE, [restriction]))).toEqual(["2 1.00 increasing", 25, 0]);
    expect(under(edited)).toEqual(["2 1.00 increasing", 45, 0]);
    under(buildMap(rows("other 0 limit 10\nother 5 limit 10")));
    expect([trip.out.placing, trip.out.permittedKmh]).toEqual(["not-given", 60]);
  });

  it("holds where restrictions fill more than a page", () => {
    const many = Array.from({ length: 900 }, (_, at) =>
      works({ track: at % 2 ? "1" : "2", from_km: at / 100, to_km: at / 100, kmh: 30 }),
    );
    const unit = new Unit({
      config: makeConfig({ train: { start_km: 7 } }),
      map: withRestrictions(LINE, many),
      seed: 1,
    });
    unit.step(restingInputs());
    expect([unit.outputs.permittedKmh, unit.outputs.faults]).toEqual([30, []]);
  });
});

describe("MAP-6: the clock", () => {
  it("is trusted from the first second of 2020", () => {
    const row = works({ from_km: 1, to_km: 2, kmh: 25, ...MORNING });
    expect(tripOn([row], { start_km: 1.5 }, "2020-01-01T00:00:01Z").out.permittedKmh).toBe(60);
  });

  it.each([
    ["is in force", "2026-05-04T06:00:00Z", 1000],
    ["is still to come", "2026-05-04T04:00:00Z", 1000],
    ["stands still", "2026-05-04T06:00:00Z", 0],
  ])("SPD-16: earns no time to react by running on, where a restriction %s", (_, clock, ms) => {
    const rows = [works({ from_km: 1.02, to_km: 2, kmh: 5 }), works({ from_km: 3, to_km: 4, ...MORNING })];
    const trip = tripOn(rows, { start_km: 1 }, clock, { inputs: { reverser: -1, controller: 1 } }).for(6);
    trip.set({ reverser: 1, clockMs: Date.parse(clock) + ms }).tick();
    expect(trip.speed(8).set({ driverBrake: true }).tick().out.permittedKmh).toBe(5);
  });
});

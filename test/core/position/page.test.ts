// The page of the map that the core is given, and what it reads from it.
import { describe, expect, it } from "vitest";
import { buildMap, makeConfig, Unit, withRestrictions } from "../../../host/index.js";
import { drive, showing } from "../../support/drive.js";
import { placeOf, rows } from "./network.js";
import { lost } from "./witness.js";

const LINE = "1 0 limit 120\n1 9 limit 120";
const on = (text, options) => drive({ map: rows(text), ...options });
const enter = (trip, entry) => trip.set({ entry }).for(0.5).press("handle");

describe("MAP-4: a page", () => {
  const stuck = (options) => {
    const trip = on(LINE, options).tick();
    trip.unit.pager.turnPage = () => {};
    return trip;
  };

  it("that is not turned serves for 2 km, and not for a place that is entered after it", () => {
    const trip = stuck({ kmh: 180 }).for(39.99);
    expect([trip.out.faults, trip.tick().out.faults]).toEqual([[], ["off-map"]]);
    expect(enter(stuck(), { "train.start_km": 1 }).out.faults).toEqual(["off-map"]);
  });

  it("serves before the first inputs have come", () => {
    expect(on(LINE, { inputs: { inputsMissing: true } }).tick().out.faults).toEqual([]);
  });

  it("of a track with nothing but a gradient is a map", () => {
    expect(on("1 0 gradient 5\n1 9 gradient 5").tick().out.faults).toEqual([]);
  });

  it("keeps neither the gradient nor the restriction of the one before it", () => {
    const track = (name) => `${name} 0 station 1\n${name} 0.4 limit 25\n${name} 9 station 0`;
    const plain = on(track(2)).tick().out.permittedKmh;
    const falling = on(`${track(1)}\n1 0 gradient -30\n${track(2)}`).tick();
    expect(falling.set({ track: "2" }).tick().out.permittedKmh).toBe(plain);

    const works = { track: "1", from_km: 8, to_km: 8.5, kmh: 25, name: "works" };
    const map = withRestrictions(buildMap(rows("1 0 station 0\n1 9 station 0\n2 0 station 1\n2 9 station 0")), [works]);
    const trip = drive({ unit: new Unit({ config: makeConfig(), map, seed: 1 }) }).tick();
    expect(trip.set({ track: "2" }).tick().out.permittedKmh).toBe(60);
  });
});

describe("MAP-1: the cab's place", () => {
  it("MAP-5: is on the next track from the link itself", () => {
    const trip = on("a 0 limit 120\na 0.5 link b 7\nb 9 limit 120", { kmh: 90 }).for(19.99);
    expect([trip.unit.track, placeOf(trip.tick())]).toEqual(["a", "b 7.00 increasing"]);
  });

  it("has no limit of the other direction when the reverser is back", () => {
    const trip = on("1 0 limit 25 increasing\n1 9 station 0", { inputs: { reverser: -1 } });
    expect(trip.tick().out.permittedKmh).toBe(60);
  });

  it("MAP-2: may be beside a signal at the very end of its error, and yellow then speaks of the next too", () => {
    const map = rows("1 0 limit 120\n1 0.015 signal 55\n1 0.1 signal 25");
    expect(showing("yellow", { map }).out.target.kmh).toBe(25);
  });

  it("MAP-2, DRV-1: when it is entered, gives time to react to the curve that it brings", () => {
    const trip = enter(on("1 0 limit 120\n1 5.02 limit 5\n1 9 limit 5").for(6), { "train.start_km": 5 });
    expect(trip.set({ controller: 1 }).speed(8).set({ driverBrake: true }).tick().out.permittedKmh).toBe(8);
  });

  it("LMP-7: refuses the uncoded button from the first tick", () => {
    expect(on(LINE, { inputs: { uncodedButton: true } }).tick().out.uncoded).toBe(false);
  });

  it("MAP-7: that was never given stays so, however far the train runs", () => {
    expect(lost({ kmh: 180 }).silentTo(10_000).out.placing).toBe("not-given");
  });
});

describe("MAP-1, FLT-4: a fall of 10 per mille from km 0.1", () => {
  /** In a slide with a full brake pipe, only the gradient changes the highest speed. */
  const sliding = () => {
    const options = {
      pulsesPerTurn: 2000,
      kmh: 36,
      config: { train: { length_m: 10 } },
      inputs: { driverBrake: true },
    };
    return on("1 0 gradient 0\n1 0.1 gradient -10\n1 9 gradient 0", options).for(3).set({ speedKmh: 26 }).for(2);
  };

  it("acts from where the train's front can be on it, and by 9.81 m/s² less the wheels' 6 %", () => {
    const trip = sliding();
    const { speedKmh } = trip.out;
    const gainAt = (metres) =>
      trip.until((out) => out.km * 1000 + out.positionErrorMetres >= metres).out.speedKmh - speedKmh;
    expect(gainAt(99)).toBe(0);
    expect(gainAt(115)).toBeGreaterThan(0.2);
    const from = trip.out.speedKmh;
    expect(trip.for(20).out.speedKmh - from).toBeCloseTo((10 * 9.81 * 3.6 * 20) / 1060, 2);
  });
});

import { describe, expect, it } from "vitest";
import { makeConfig } from "../../../host/formats/config/config.js";
import { buildMap } from "../../../host/formats/map/read-map.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { CabWatch } from "../../../host/unit/display/cab-watch.js";
import { cabView } from "../../../host/unit/display/view.js";
import { drive } from "../../support/drive.js";

const ROWS = [
  [0, "limit", 120],
  [1, "limit", 100],
  [2, "signal", undefined, "N2"],
  [3, "limit", 50, "bridge"],
  [3.2, "limit", 120],
  [4, "signal", undefined, "4"],
  [20, "limit", 120],
].map(([km, item, value, name]) => ({ track: "1", km, item, value, name }));
const WORKS = { track: 0, fromMetres: 5000, toMetres: 5200, kmh: 25, name: "works", line: 2 };

function standing(start_km, code) {
  const trip = drive({ code });
  const config = makeConfig({ train: { kind: "freight", line_speed_kmh: 80, start_km } });
  trip.unit = new Unit({ config, map: { ...buildMap(ROWS, "line.csv"), restrictions: [WORKS] }, seed: 1 });
  return trip.for(7);
}

describe("DRV-3: what the driver plans by", () => {
  it("names the next signal, and lists the limits that matter to this train", () => {
    expect(cabView(standing(0.5, "green").unit)).toMatchObject({
      signal: { name: "N2", metres: 1500 },
      limitsAhead: [
        { kmh: 50, metres: 2500, name: "bridge", temporary: false },
        { kmh: 120, metres: 2700 },
        { kmh: 25, metres: 4500, name: "works", temporary: true },
      ],
      positionErrorMetres: 15,
    });
  });

  it.each([
    [1.2, "yellow", "N2"],
    [2.5, "green", "bridge"],
    [4.6, "green", "works"],
  ])("at km %d on %s, the target is %s", (km, code, name) => {
    expect(cabView(standing(km, code).unit).aimedAt.name).toBe(name);
  });

  it("gives the reason for the limit that binds", () => {
    const reasons = [0.5, 3.1, 5.1].map((km) => cabView(standing(km, "green").unit).limitReason);
    expect(reasons).toEqual([expect.stringMatching(/line|aspect/), "map", "restriction"]);
  });

  it("MAP-7: shows nothing ahead, and no error, while the position is unknown", () => {
    const { placing, positionErrorMetres, signal, limitsAhead } = cabView(standing("auto", "green").unit);
    expect([placing, positionErrorMetres, signal, limitsAhead]).toEqual(["not-given", undefined, undefined, []]);
  });

  it("FLT-1: shows the pressures and the carrier only while they are being read", () => {
    const [trip, watch] = [drive({ code: "green", inputs: { brakeCylinderKpa: 120 } }), new CabWatch()];
    const readAfter = (seconds) => {
      for (let tick = 0; tick < 100 * seconds; tick++) watch.hear(trip.tick().events.splice(0));
      const { carrierHz, brakePipeKpa, brakeCylinderKpa } = watch.view(trip.unit);
      return [carrierHz, brakePipeKpa, brakeCylinderKpa];
    };
    expect(readAfter(6)).toEqual([25, 500, 120]);
    trip.code("none").set({ inputsMissing: true });
    expect(readAfter(8)).toEqual([undefined, undefined, undefined]);
  });
});

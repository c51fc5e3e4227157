import { describe, expect, it } from "vitest";
import { running } from "./network.js";

const positions = (trip) => trip.events.filter(({ type }) => type === "position");
const SLOW = "1 0 limit 25\n1 60 limit 25";

describe("MAP-7: the position is unknown", () => {
  it("with start_km: auto, and the unit then supervises as off the map", () => {
    const { out, events, unit } = running(SLOW, 0, { start_km: "auto" }).for(6);
    expect([out.placing, out.positionErrorMetres, out.faults]).toEqual(["not-given", Infinity, ["off-map"]]);
    expect([out.permittedKmh, out.target, unit.ahead(1000)]).toEqual([120, undefined, []]);
    expect(events).toContainEqual({ t: 0, type: "position", known: false, reason: "not-given", km: 0 });
  });

  it("once its error passes 1 km, and nothing brakes for that", () => {
    const config = { vehicle: { odometry_error_percent: 10 } };
    const trip = running("1 0 limit 200\n1 60 limit 200", 60, {}, { config }).for(6).speed(119);
    trip.until((out) => out.placing !== "known", 400);
    expect(trip.out.distanceMetres).toBeCloseTo(9850, -0.5);
    expect([positions(trip), trip.for(8).on("brake")]).toMatchObject([[{ known: false, reason: "too-vague" }], []]);
  });
});

describe("MAP-7: joints", () => {
  const map = `1 0 limit 120\n${[0.3, 1.5, 2.7, 3.9, 5.1].map((km) => `1 ${km} signal`).join("\n")}\n1 9 limit 120`;

  /** The transmitter changes at each of these distances from the start. */
  function withJointsAt(distances, text = map) {
    const trip = running(text, 60).for(6).speed(118);
    for (const metres of distances) {
      trip.until((out) => out.distanceMetres >= metres);
      trip.code("green", trip.coder.transmitter === "kpt-5" ? "kpt-7" : "kpt-5");
    }
    return trip.for(6);
  }

  it("three in a row where the map has no signal, as after an unmapped kilometre jump, make it unknown", () => {
    const trip = withJointsAt([700, 1900]);
    expect(trip.out.placing).toBe("known");
    trip.toKm(3.1).code("green", "kpt-7").for(6);
    expect([positions(trip), trip.out.faults]).toMatchObject([[{ reason: "joints-disagree" }], ["off-map"]]);
  });

  it.each([
    ["with a true one among them", [700, 1500, 2100, 3100], map],
    ["close together, as in a station's throat", [600, 800, 1000, 1200], map],
    ["in a mapped station", [600, 1150, 1900], `${map}\n1 0.5 station 1`],
    ["on a map with no signals", [600, 1150, 1900], "1 0 limit 120\n1 9 limit 120"],
  ])("do not, %s", (_, distances, text) => {
    expect(withJointsAt(distances, text).out.placing).toBe("known");
  });
});

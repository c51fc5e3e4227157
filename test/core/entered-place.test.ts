import { describe, expect, it } from "vitest";
import { drive, mapOf, showing } from "../support/drive.js";

const MAIN = [
  [0, "limit", 120],
  [4, "limit", 40],
  [4.5, "limit", 120],
  [6, "signal"],
  [8, "signal"],
  [20, "limit", 120],
];
const map = [
  ...mapOf(MAIN, "main"),
  ...mapOf(
    [
      [0, "limit", 25],
      [9, "limit", 25],
    ],
    "loop",
  ),
];
const UNKNOWN = { map, config: { train: { start_km: "auto" } } };

function from(start_km) {
  return { map, config: { train: { start_km } } };
}

function enter(trip, entry) {
  return trip.set({ entry }).for(0.5).press("handle");
}

function place({ unit, out }) {
  return [unit.track, Math.round(out.km * 1000) / 1000, out.direction, out.placing];
}

describe("DRV-1: an entered place", () => {
  it("MAP-7: makes an unknown position known, and the map's limits hold at once", () => {
    const trip = enter(showing("green", UNKNOWN), { "train.start_km": 4.2 });
    expect(place(trip)).toEqual(["main", 4.2, "increasing", "known"]);
    expect(trip.out).toMatchObject({ permittedKmh: 40, positionErrorMetres: 15, faults: [] });
  });

  it("MAP-7: leaves it unknown without a kilometre", () => {
    const trip = enter(showing("green", UNKNOWN), { "train.track": "LOOP", "train.direction": "decreasing" });
    expect([trip.unit.track, trip.out.direction, trip.out.placing]).toEqual(["loop", "decreasing", "not-given"]);
    expect(place(enter(trip, { "train.start_km": 3 }))).toEqual(["loop", 3, "decreasing", "known"]);
  });

  it("keeps the kilometre on another track, and stays on that track as the train runs", () => {
    const trip = enter(showing("green", from(2)), { "train.track": "loop" })
      .set({ controller: 2 })
      .speed(20)
      .toKm(3.6);
    expect([trip.unit.track, trip.out.permittedKmh]).toEqual(["loop", 25]);
  });

  it("changes ends: forwards counts down, toward the limit that lay behind", () => {
    const trip = enter(showing("green", from(5.8)), { "train.direction": "decreasing", "train.start_km": 5.5 });
    trip.set({ controller: 2 }).speed(38).toKm(4.4);
    expect([trip.out.permittedKmh, Math.round(trip.out.distanceMetres / 10)]).toEqual([40, 110]);
    expect(trip.on("whistle")).toEqual([]);
  });

  it("works with no map", () => {
    const trip = enter(drive().tick(), { "train.track": "II", "train.direction": "decreasing", "train.start_km": 80 });
    expect(place(trip.set({ controller: 2 }).speed(36, 10).for(5))).toEqual(["II", 79.9, "decreasing", "known"]);
  });

  it("DRV-2, MAP-7: confirms a remembered position with its old error, and corrects it with a fresh one", () => {
    const before = showing("green", from(9)).set({ controller: 2 }).speed(100).toKm(14).stop();
    const { km, positionErrorMetres } = before.out;
    const restarted = () => drive({ map, kept: before.unit.kept() }).for(0.1);
    expect([restarted().out.placing, positionErrorMetres > 100]).toEqual(["unconfirmed", true]);
    const confirmed = enter(restarted(), { "train.track": "main", "train.start_km": Number(km.toFixed(3)) });
    expect(confirmed.out.placing).toBe("known");
    expect(confirmed.out.positionErrorMetres).toBeGreaterThanOrEqual(positionErrorMetres);
    expect(enter(restarted(), { "train.start_km": 14.1 }).out).toMatchObject({
      placing: "known",
      positionErrorMetres: 15,
    });
  });

  it.each([
    [{ "train.start_km": 12 }, 1900],
    [{ "train.start_km": 7.99 }, 1900],
    [{ "train.direction": "decreasing" }, 1900],
  ])("LMP-6: %j does not bring the end of red's limit nearer", (entry, metres) => {
    const trip = enter(showing("red", from(6.05)).press("whiteButton", "handle"), entry);
    trip
      .set({ controller: 2 })
      .speed(19)
      .until((out) => out.distanceMetres > metres, 500);
    expect([trip.out.aspect, trip.out.permittedKmh]).toEqual(["white", 20]);
  });

  it("LMP-6: red's limit holds for a whole block after changing ends just short of the next signal", () => {
    const trip = enter(showing("red", from(7.9)).press("whiteButton", "handle"), { "train.direction": "decreasing" });
    expect(trip.set({ controller: 2 }).speed(19).toKm(7).out.permittedKmh).toBe(20);
  });
});

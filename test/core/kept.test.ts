import { describe, expect, it } from "vitest";
import { keptSchema } from "../../host/formats/kept-state.js";
import { drive, mapOf, showing } from "../support/drive.js";

/** A new unit, given what the old one kept, by way of JSON. */
const restarted = (trip, options) =>
  drive({ kept: keptSchema.parse(JSON.parse(JSON.stringify(trip.unit.kept()))), ...options }).tick();

describe("DRV-2: a restart", () => {
  it.each([
    ["red", "red"],
    ["red-yellow", "red"],
    ["yellow", "white"],
    ["green", "white"],
  ])("DRV-2, LMP-3: on %s comes back on %s, with no chime", (aspect, after) => {
    const trip = restarted(showing(aspect)).for(10);
    expect([trip.aspects, trip.times({ type: "chime" }), trip.out.faults]).toEqual([[after], [], []]);
    expect(trip.show("green").out.permittedKmh).toBe(120);
  });

  it("DRV-2: in shunting mode keeps the red behind the white lamp", () => {
    const inputs = { mode: "shunting" };
    const trip = restarted(showing("red").set(inputs).tick(), { inputs });
    expect(trip.out).toMatchObject({ aspect: "white", permittedKmh: 20 });
    expect(trip.set({ mode: "train" }).tick().out.aspect).toBe("red");
  });

  it.each([
    ["after-red", 20, {}, (options) => showing("red", options).press("whiteButton", "handle")],
    ["block-after-red", 40, { rulebook: "lv" }, (options) => showing("red", options).show("green")],
    ["code-lost", 45, { limits: { yellow_kmh: 45 } }, (options) => showing("yellow", options).show("none")],
  ])("DRV-2: keeps the %s limit to its end, either way", (limitReason, permittedKmh, config, begin) => {
    const old = begin({ config, kmh: 18 }).for(20);
    const { limitEndMetres } = old.out;
    const { behind_m } = old.unit.kept().running.ends[limitReason];
    expect(restarted(old, { config }).out).toMatchObject({ limitReason, permittedKmh });
    expect(restarted(old, { config }).out.limitEndMetres - limitEndMetres).toBeOneOf([0, 1]);
    expect(behind_m - limitEndMetres).toBeOneOf([200, 201, 202]);
    const backing = restarted(old, { config, kmh: -18 });
    expect(backing.until((out) => out.limitReason !== limitReason, 600).out.distanceMetres).toBeCloseTo(behind_m, 0);
  });

  it("DRV-2: keeps no limit that has ended, and invents none", () => {
    expect(showing("red").press("whiteButton", "handle").show("red-yellow").unit.kept()).toMatchObject({
      red: true,
      limits: [],
    });
    expect(restarted(showing("green").show("none")).out.permittedKmh).toBe(60);
  });

  it("DRV-2, BRK-3: keeps a latched brake with its reasons, until the key is cycled", () => {
    const trip = restarted(drive({ kmh: 70 }).for(8).press("emergencyButton").stop(), { startHeld: true }).for(5);
    expect(trip.out).toMatchObject({ brakeReasons: ["overspeed", "emergency-button"], faults: [] });
    expect(trip.cycleKey().out.brake).toBe(false);
    expect(restarted(drive().press("selfTestFailed")).for(5).out).toMatchObject({
      brakeReasons: ["fault"],
      faults: [],
    });
  });

  it("DRV-2, SPD-15: does not make a hauled cab of one that took power", () => {
    const config = { vehicle: { role: "hauled" } };
    const roleAfter = (controller) => restarted(drive({ config, inputs: { controller } }).tick(), { config }).out.role;
    expect([roleAfter(0), roleAfter(1)]).toEqual(["hauled", "leading"]);
  });

  const map = [
    ...mapOf(
      [
        [0, "limit", 120],
        [9, "limit", 120],
      ],
      "0",
    ),
    ...mapOf([
      [0, "limit", 120],
      [9, "limit", 120],
    ]),
  ];

  it("DRV-2, MAP-7: offers the last place, and counts it as unknown, through any number of restarts", () => {
    const config = { train: { track: "1", start_km: 5, direction: "decreasing" } };
    const old = drive({ map, config, kmh: 36 }).for(100);
    const place = { track: "1", km: 4, direction: "decreasing", error_m: expect.closeTo(35.5, -0.5) };
    const trip = restarted(restarted(old, { map }), { map });
    expect(trip.out).toMatchObject({ placing: "unconfirmed", km: 4, positionErrorMetres: Number.POSITIVE_INFINITY });
    expect(trip.unit.kept().running.place).toEqual(place);
    expect(restarted(old, { map: map.slice(0, 2) }).out.placing).toBe("not-given");
  });

  it("DRV-2, MAP-7: with its state lost says so until the handle is pressed, and has no position", () => {
    const trip = drive({ map, kept: { lost: true } }).for(10);
    expect(trip.out).toMatchObject({ placing: "not-given", brake: false });
    expect(trip.out.faults).toContain("saved-state");
    expect(trip.unit.kept().running.place).toBeUndefined();
    expect(trip.press("handle").out.faults).not.toContain("saved-state");
  });
});

it("DRV-2: a limit that has under a metre left is kept", () => {
  const old = showing("red", { inputs: { controller: 1 }, config: { limits: { after_red_m: 100 } } });
  old
    .press("whiteButton", "handle")
    .speed(18)
    .until((out) => out.distanceMetres >= 99.5);
  expect(restarted(old).out.limitReason).toBe("after-red");
});

it("DRV-2, BRK-3: a key that is on at the restart was not turned, and releases nothing", () => {
  expect(restarted(drive().press("emergencyButton")).for(2).out.brakeReasons).toEqual(["emergency-button"]);
});

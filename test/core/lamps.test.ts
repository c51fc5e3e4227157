import { describe, expect, it } from "vitest";
import { drive, mapOf, showing } from "../support/drive.js";

describe("aspects", () => {
  it("LMP-1: starts on white, and shows each code's aspect", () => {
    const trip = drive().for(8).show("green").show("yellow").show("red-yellow").show("green");
    expect(trip.aspects).toEqual(["white", "green", "yellow", "red-yellow", "green"]);
    expect(trip.events[0]).toEqual({ t: 0, type: "aspect", aspect: "white" });
  });

  it.each(["green", "yellow"])("LMP-2: shows white when the code is lost after %s", (code) => {
    expect(showing(code).code("none").for(20).aspects).toEqual(["white", code, "white"]);
  });

  it.each(["red-yellow", "yellow", "green"])("LMP-3: red follows red-yellow, and stays until %s returns", (code) => {
    const trip = showing("red").for(30);
    expect(trip.out.aspect).toBe("red");
    expect(trip.show(code).aspects).toEqual(["white", "red-yellow", "red", code]);
  });

  it("LMP-3: the protective code counts as red-yellow, but never lifts red", () => {
    const trip = drive().show("protective").for(5).show("none").code("protective").for(20);
    expect(trip.aspects).toEqual(["white", "red-yellow", "red"]);
  });

  it("LMP-1: tells a moving driver to be ready to stop on red-yellow and red, unless the unit is degraded", () => {
    const advice = (aspect, options) => showing(aspect, { kmh: 15, ...options }).for(1).out.advice;
    expect(["red-yellow", "red"].map((aspect) => advice(aspect))).toEqual(["prepare-to-stop", "prepare-to-stop"]);
    const others = [advice("yellow"), advice("red", { kmh: 0 }), advice("red", { inputs: { degraded: true } })];
    expect(others).toEqual(["none", "none", "none"]);
  });

  it("LMP-5: chimes for 0.3 s at every change, and not at the start", () => {
    const trip = showing("green").show("yellow");
    expect(trip.times({ type: "chime" })).toEqual(trip.times({ type: "aspect" }).slice(1));
    expect(trip.for(0.29).out.chime).toBe(true);
    expect(trip.tick().out.chime).toBe(false);
    expect(drive().tick().out.chime).toBe(false);
  });
});

describe("red to white", () => {
  const changed = (options) => showing("red", options).for(1).press("whiteButton", "handle");

  it("LMP-6: the white button and the handle together do it, at 20 km/h or less", () => {
    expect(changed({ kmh: 20 }).out.aspect).toBe("white");
    expect(changed({ kmh: 20.01 }).out.aspect).toBe("red");
  });

  it.each([
    ["whiteButton", "handle"],
    ["handle", "whiteButton"],
  ])("LMP-6: %s alone does nothing until %s joins it", (first, second) => {
    const trip = showing("red")
      .set({ [first]: true })
      .for(1);
    expect(trip.out.aspect).toBe("red");
    expect(trip.press(second).out.aspect).toBe("white");
  });

  it("LMP-6, VIG-4: wedged buttons do nothing", () => {
    const both = showing("red-yellow").set({ whiteButton: true, handle: true }).show("none");
    expect(both.for(1).out.aspect).toBe("red");
    expect(showing("red").set({ handle: true }).for(11).press("whiteButton").out.aspect).toBe("red");
  });

  it.each(["red-yellow", "white"])("LMP-6: does nothing on %s", (aspect) => {
    const trip = showing(aspect).press("whiteButton", "handle");
    expect([trip.aspects.at(-1), trip.out.permittedKmh]).toEqual([aspect, 60]);
    expect(trip.aspects.filter((shown) => shown === "white")).toHaveLength(1);
  });

  it.each([
    [undefined, 1000, 18],
    [200, 200, -18],
  ])("LMP-6: with after_red_m %s the limit stays at 20 km/h for %d m", (after_red_m, metres, kmh) => {
    const trip = changed({ kmh, config: { limits: { after_red_m } } });
    const from = trip.out.distanceMetres - 0.95;
    expect(trip.out.permittedKmh).toBe(20);
    trip.until((out) => out.permittedKmh !== 20);
    expect(trip.out.permittedKmh).toBe(60);
    expect(trip.out.distanceMetres - from).toBeCloseTo(metres, 0);
  });

  it("LMP-6: a code ends that limit, but the protective code does not", () => {
    expect(changed().show("green").out.permittedKmh).toBe(120);
    expect(changed().show("protective").out).toMatchObject({ aspect: "red-yellow", permittedKmh: 20 });
  });
});

describe("uncoded lines", () => {
  const map = mapOf([
    [0, "uncoded", 0],
    [0.2, "uncoded", 1],
    [0.4, "uncoded", 0],
    [1, "limit", 120],
  ]);

  it("LMP-7, SPD-1: the uncoded button on white gives line speed, and no button takes it back", () => {
    const trip = drive().for(1);
    expect(trip.out).toMatchObject({ uncoded: false, permittedKmh: 60 });
    expect(trip.press("uncodedButton").out).toMatchObject({ uncoded: true, permittedKmh: 120 });
    expect(trip.press("uncodedButton").press("whiteButton", "handle").out.permittedKmh).toBe(120);
    expect(trip.times({ type: "uncoded" })).toEqual([1]);
  });

  it("LMP-7: a received code ends the uncoded state, even with the button wedged", () => {
    const trip = drive().for(1).set({ uncodedButton: true }).show("green").show("none").for(1);
    expect(trip.out).toMatchObject({ aspect: "white", uncoded: false, permittedKmh: 60 });
  });

  it("LMP-7: the button is refused on other aspects, after red, and where the map says coded", () => {
    expect(showing("green").press("uncodedButton").show("none").out.permittedKmh).toBe(60);
    expect(showing("red").press("uncodedButton").out.permittedKmh).toBe(20);
    expect(showing("red").press("whiteButton", "handle").press("uncodedButton").out.uncoded).toBe(false);
    expect(drive({ map }).for(1).press("uncodedButton").times({ type: "uncoded" })).toEqual([]);
  });

  it("LMP-7, MAP-4: a mapped uncoded stretch begins and ends the state", () => {
    const trip = drive({ map, kmh: 50 });
    // It ends after the position's error of 23 m, and then the lamp's 6.5 s at 50 km/h.
    const limits = [0.199, 0.201, 0.5125, 0.514].map((km) => trip.toKm(km).out.permittedKmh);
    expect(limits).toEqual([60, 120, 120, 60]);
  });

  it("LMP-7: a stretch that ends on the map's last row ends; one that the map leaves open does not", () => {
    expect(drive({ map: map.slice(0, 3), kmh: 50 }).toKm(0.6).out.uncoded).toBe(false);
    expect(drive({ map: map.slice(0, 2), kmh: 50 }).toKm(0.6).out.uncoded).toBe(true);
  });

  it("LMP-6, LMP-7: a mapped uncoded stretch lifts neither red nor the limit after it", () => {
    const trip = showing("red", { map, config: { train: { start_km: 0.3 } } });
    expect(trip.out.permittedKmh).toBe(20);
    expect(trip.press("whiteButton", "handle").out).toMatchObject({ aspect: "white", permittedKmh: 20 });
  });
});

it("LMP-6, LMP-4: a code that returns on the very tick of the buttons lights with no white before it", () => {
  const returning = () => showing("red").code("green");
  const seconds = returning().until((out) => out.aspect === "green").t - returning().t;
  const trip = returning().for(seconds - 0.01);
  expect(trip.press("whiteButton", "handle").aspects.slice(-2)).toEqual(["red", "green"]);
});

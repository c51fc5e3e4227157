import { describe, expect, it } from "vitest";
import { mapOf, showing } from "../support/drive.js";
import { runTo } from "../support/train.js";

const limits = { at_red: "stop", on_drop: "curve" };
const lineWith = (...rows) => mapOf([[0, "limit", 120], [3, "signal"], [4, "signal"], [9, "limit", 120], ...rows]);

/** On red-yellow, with the cab `metres` before the signal at km 3. Its position is good to 15 m. */
function shortOf(metres, { map = lineWith(), kind, inputs, ...options } = {}) {
  const config = { limits, train: { kind, start_km: 3 - metres / 1000 } };
  return showing("red-yellow", { map, config, inputs: { controller: 1, ...inputs }, ...options });
}
const ask = (trip) => trip.press("whiteButton", "handle");

describe("a red signal on the map", () => {
  it.each([
    ["passenger", 60, 0],
    ["passenger", 19, -12],
    ["passenger", 3, 0],
    ["passenger", 0.9, 0],
    ["freight", 50, -10],
    ["freight", 8, -10],
  ])("SPD-14: a %s train that ignores it at %d km/h on %d per mille stops short of it", (kind, kmh, perMille) => {
    const trip = shortOf(80 + kmh * 30, { kind, map: lineWith([0, "gradient", perMille]) }).speed(kmh);
    expect(runTo(trip, 3 - 0.015, { kind, perMille })).toBe(0);
    expect(trip.out.brakeReasons).toEqual(["overspeed"]);
  });

  it("SPD-14: the curve ends at 0, 50 m short, and only with the option", () => {
    expect(shortOf(65).out).toMatchObject({ permittedKmh: 0, target: { kmh: 0, metres: 0 }, advice: "ask-to-pass" });
    expect(shortOf(165).out.target).toEqual({ kmh: 0, metres: 100 });
    const creep = showing("red-yellow", { map: lineWith(), config: { train: { start_km: 2.9 } } });
    expect(ask(creep).out).toMatchObject({ permittedKmh: 20, states: [], advice: "none" });
  });

  it("SPD-14: a second request keeps the leave, and none is offered on the move", () => {
    expect(ask(ask(shortOf(200))).out.states).toEqual(["pass-at-red"]);
    expect([0, 0.5].map((kmh) => shortOf(400).speed(kmh).out.advice)).toEqual(["ask-to-pass", "none"]);
  });

  it("SPD-14: a request on the very tick that the train moves off is too late", () => {
    const trip = shortOf(200).set({ speedKmh: 1, whiteButton: true, handle: true });
    expect(trip.for(1).out.states).toEqual([]);
  });

  it("SPD-14, SPD-16: creeping under the whistle is braked 3 m into the last 25, and again after the release", () => {
    const trip = shortOf(50).speed(0.9, 0);
    // The front bound is 15 m ahead, and gains 2 %.
    expect(trip.until((out) => out.brake).out.km).toBeCloseTo(2.9628, 4);
    expect(trip.on("whistle", "overspeed")).toEqual([]);
    expect(trip.stop().cycleKey().out.brake).toBe(false);
    expect(trip.speed(0.5, 0).out.brakeReasons).toEqual(["overspeed"]);
  });

  it("SPD-14, SPD-16: backing a little buys no room, and does not hide the signal", () => {
    const trip = shortOf(20, { inputs: { reverser: -1 } })
      .speed(-3)
      .for(4)
      .stop();
    const { km } = trip.out;
    expect(
      trip
        .set({ reverser: 1 })
        .speed(0.9, 0)
        .until((out) => out.brake).out.km - km,
    ).toBeCloseTo(0.003, 4);
  });

  it("SPD-14, MAP-2: a train that has set back is shown the stop as soon as its reverser is forward", () => {
    const trip = shortOf(40, { inputs: { reverser: -1 } })
      .speed(-3)
      .for(4)
      .stop();
    expect([0, 1, 0, -1].map((reverser) => trip.set({ reverser }).tick().out.permittedKmh)).toEqual([60, 0, 0, 60]);
  });

  it("SPD-14: standing within 500 m, the white button with the handle grants 20 km/h", () => {
    const granted = ask(shortOf(515));
    expect(granted.out).toMatchObject({ permittedKmh: 20, limitReason: "pass-at-red", states: ["pass-at-red"] });
    expect(granted.out).toMatchObject({ aspect: "red-yellow", advice: "none" });
    expect(granted.times({ type: "state", name: "pass-at-red", on: true })).toHaveLength(1);
    expect(ask(shortOf(516)).out).toMatchObject({ states: [], advice: "none" });
    expect(ask(shortOf(300).speed(3)).out.states).toEqual([]);
    expect(shortOf(100).press("handle").press("whiteButton").out.states).not.toContain("pass-at-red");
  });

  it("SPD-14, LMP-6: the grant takes a train past the signal, through the block on red and past the next one", () => {
    const trip = ask(shortOf(200)).speed(18).toKm(2.95).stop().for(5).speed(18).toKm(3).show("none");
    expect(ask(trip).toKm(3.1).out).toMatchObject({ aspect: "white", permittedKmh: 20, states: [] });
    expect(trip.toKm(4.1).out.permittedKmh).toBe(60);
    expect([...trip.on("brake"), ...trip.on("whistle", "overspeed")]).toEqual([]);
  });

  it("SPD-14: the grant is for one signal, and ends with a better aspect or on backing away", () => {
    const trip = ask(shortOf(100)).speed(18).toKm(3.1);
    expect(trip.out).toMatchObject({ permittedKmh: 60, states: [], target: { kmh: 0 } });
    expect(ask(shortOf(100)).show("yellow").show("red-yellow").out.states).toEqual([]);
    const backing = ask(shortOf(500, { inputs: { reverser: -1 } })).speed(-10);
    expect(backing.until((out) => out.states.length === 0).out.km).toBeCloseTo(2.485, 3);
  });

  it("SPD-14: a second signal close behind the granted one still stops the train", () => {
    const trip = ask(shortOf(20, { map: lineWith([3.2, "signal"]) })).speed(18);
    expect(runTo(trip, 3.2 - 0.015)).toBe(0);
  });

  it("SPD-14, SPD-11, SPD-6: neither a lost code nor shunting mode lifts the stop, and the grant works there too", () => {
    for (const trip of [shortOf(60).show("none"), shortOf(60).set({ mode: "shunting" }).tick()]) {
      expect(trip.out).toMatchObject({ permittedKmh: 0, brake: false });
      expect(ask(trip).out.permittedKmh).toBe(20);
    }
  });

  it("SPD-14: a code lost on the way to a known signal is no passing of it", () => {
    expect(shortOf(2500, { kmh: 18 }).toKm(1.2).show("none").for(1).out).toMatchObject({ aspect: "red", brake: false });
  });

  it("SPD-14, SPD-8: degraded mode knows neither the stop nor the grant's limit", () => {
    const trip = ask(shortOf(30, { inputs: { degraded: true } }));
    expect(trip.speed(30).toKm(3.1).out).toMatchObject({ permittedKmh: 100, brake: false });
  });

  it("SPD-14, MAP-2: a driver who brakes fully for a signal that turns red too late is not tripped", () => {
    const config = { limits, train: { start_km: 2.7 } };
    const trip = showing("yellow", { map: lineWith(), config, kmh: 50 }).show("red-yellow").set({ driverBrake: true });
    expect(runTo(trip, 4)).toBe(0);
    expect([trip.out.km > 2.97, trip.on("brake")]).toEqual([true, []]);
  });
});

describe("a red signal that no map has", () => {
  const nearing = (options) => showing("red-yellow", { config: { limits }, inputs: { controller: 1 }, ...options });

  it("SPD-14: red after red-yellow brakes at once, unless the train stopped in the last 500 m", () => {
    // The last metres are crept, so that the lamp's own delay does not matter.
    const redAfter = (metres) =>
      nearing()
        .speed(18)
        .until((out) => out.distanceMetres >= metres - 4)
        .speed(0.5)
        .show("none").out;
    expect(redAfter(501)).toMatchObject({ aspect: "red", brakeReasons: ["overspeed"] });
    expect(redAfter(497)).toMatchObject({ aspect: "red", brake: false });
    expect(nearing({ kmh: 18 }).show("none").out.brake).toBe(true);
  });

  it("SPD-14: not without the option, backwards, in a mode that ignores the lamp, or on leaving shunting", () => {
    expect(nearing({ kmh: 18, config: {} }).show("none").out.brake).toBe(false);
    expect(nearing({ kmh: -18 }).show("none").out.brake).toBe(false);
    expect(nearing({ kmh: 18, inputs: { degraded: true } }).show("none").out.brake).toBe(false);
    const shunted = nearing().show("none").set({ mode: "shunting" }).tick().speed(18).for(110);
    expect(shunted.set({ mode: "train" }).for(1).out).toMatchObject({ aspect: "red", brake: false });
    expect(nearing({ kmh: 18 }).show("yellow").show("none").out.brake).toBe(false);
  });
});

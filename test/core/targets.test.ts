// Which signal and which limit the unit goes by, and what it shows of them.
import { describe, expect, it } from "vitest";
import { drive, showing } from "../support/drive.js";
import { rows } from "./position/network.js";

const stop = { at_red: "stop" };
const line = (text) => rows(`1 0 station 0\n${text}\n1 9 station 0\n2 0 station 0\n2 9 station 0`);
const at = (start_km, text, { limits, train, ...options } = {}) => ({
  map: line(text),
  config: { limits, train: { start_km, ...train } },
  ...options,
});

describe("the limit that is named", () => {
  it("DRV-3: of two equal ones is the more particular", () => {
    expect(showing("green", { config: { vehicle: { max_speed_kmh: 120 } } }).out.limitReason).toBe("line");
    const options = { config: { limits: { red_yellow_kmh: 20 } }, inputs: { mode: "wrong-track" } };
    expect(showing("red-yellow", options).out.limitReason).toBe("wrong-track");
  });

  it("DRV-3, MAP-3: ends when the tail has surely left it, whatever higher limit follows", () => {
    expect(drive(at(1.3, "1 1 limit 40\n1 1.2 limit 50")).tick().out.limitEndMetres).toBe(200 + 15);
  });
});

describe("the target", () => {
  it("MAP-2: is the nearest while no curve comes near the line speed, however fast the vehicle", () => {
    const trip = drive(at(0, "1 1.515 limit 55\n1 1.535 limit 25", { train: { line_speed_kmh: 70 } }));
    expect(trip.tick().out.target).toEqual({ kmh: 55, metres: 1500 });
  });

  it("MAP-2: behind a fall that outweighs the brakes is met by a curve of 2 per mille", () => {
    const [fall, free, metres] = [(35 * 9.81) / 1060, 0.5 + 7 + 14 / 2, 6200];
    const kmh = (runMetres) => Math.sqrt((40 / 3.6) ** 2 + 2 * ((2 * 9.81) / 1060) * runMetres) * 3.6;
    const brakingKmh = kmh(metres - (kmh(metres) / 3.6) * free);
    const options = at(0.485, "1 0 gradient -35\n1 6.7 limit 40", { train: { kind: "freight", length_m: 100 } });
    expect(drive(options).tick().out.permittedKmh).toBe(Math.floor(brakingKmh - fall * free * 3.6 - 1.5));
  });

  it("MAP-2: is no signal once green has followed yellow", () => {
    expect(showing("yellow", at(1, "1 1.1 signal")).show("green").out.target).toBeUndefined();
  });

  it("SPD-14, MAP-2: of 0 km/h brings the advice to brake, like any other", () => {
    const trip = showing("red-yellow", at(1, "1 1.5 signal", { limits: stop, kmh: 50 })).for(0.1);
    expect([trip.out.target.kmh, trip.out.advice]).toEqual([0, "prepare-to-brake"]);
  });

  it("SPD-14: of two red signals at which the train must stand is the nearer", () => {
    const trip = showing("red-yellow", at(2.995, "1 3 signal\n1 3.063 signal", { limits: stop }));
    expect(trip.out.target).toEqual({ kmh: 0, metres: 0 });
  });

  it("SPD-14: brings no advice to ask while a grant holds", () => {
    const trip = showing("red-yellow", at(2.995, "1 3 signal\n1 3.2 signal", { limits: stop }));
    expect(trip.press("whiteButton", "handle").out).toMatchObject({ states: ["pass-at-red"], advice: "none" });
  });

  it("SPD-14: is a stop again when red-yellow returns after a grant", () => {
    const trip = showing("red-yellow", at(1, "1 1.1 signal", { limits: stop })).press("whiteButton", "handle");
    expect(trip.show("yellow").show("red-yellow").out.target.kmh).toBe(0);
  });
});

describe("a code that ends beside a signal", () => {
  const shunted = (aspect) =>
    showing(aspect, at(2.995, "1 3 signal 55\n1 3.3 signal 25", { inputs: { controller: 1 } }))
      .set({ mode: "shunting" })
      .tick()
      .speed(18)
      .toKm(3.1).out;

  it("SPD-11: keeps yellow's curve to the next one too", () => {
    expect(shunted("yellow").target.kmh).toBe(25);
  });

  it("SPD-11: keeps red-yellow's curve to that one alone", () => {
    expect(shunted("red-yellow")).toMatchObject({ permittedKmh: 60, target: undefined });
  });
});

describe("red with no stop before it", () => {
  const config = { limits: stop };

  it("SPD-14: is the only change from red-yellow that brakes", () => {
    expect(showing("red-yellow", { config, kmh: 18 }).show("green").out.brake).toBe(false);
  });

  it("SPD-14: is not a red that the train has run under since its stop", () => {
    const trip = showing("red", { config, inputs: { controller: 1 } }).speed(20);
    expect(trip.toKm(0.51).out).toMatchObject({ aspect: "red", brake: false });
  });
});

describe("with the selector on no track", () => {
  const astray = (trip) => trip.set({ track: "none" }).tick();
  const replaced = (trip) =>
    trip
      .set({ track: "2", entry: { "train.track": "2", "train.start_km": 5 } })
      .for(0.5)
      .press("handle");

  it("SPD-16, SPD-14: a red signal is still a stop, until the cab signal changes", () => {
    const trip = astray(showing("red-yellow", at(1, "1 1.1 signal\n2 3 signal", { limits: stop })));
    expect(trip.out).toMatchObject({ target: { kmh: 0, metres: 35 }, advice: "ask-to-pass" });
    trip.set({ track: "2" }).show("yellow").show("red-yellow");
    expect(trip.out).toMatchObject({ target: { kmh: 0, metres: 1935 }, advice: "none" });
  });

  it.each([
    ["ahead", "1 1.1 limit 25"],
    ["under the train", "1 0.5 limit 25"],
  ])("SPD-16, DRV-1: a limit %s still holds, until the driver enters a new place", (_, row) => {
    const trip = astray(drive(at(1, row)).tick());
    expect(trip.out.permittedKmh).toBe(25);
    expect(replaced(trip).out).toMatchObject({ permittedKmh: 60, target: undefined });
  });
});

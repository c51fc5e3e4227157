// Where a distance ends, to the tick. At this speed a tick is 1/32 m, so the sums are exact.
import { describe, expect, it } from "vitest";
import { drive, showing } from "../support/drive.js";
import { rows } from "./position/network.js";

const KMH = 11.25;
const TICKS_A_METRE = 32;
const inputs = { controller: 1 };
const run = (trip, metres) => trip.set({ speedKmh: KMH }).for((metres * TICKS_A_METRE) / 100);

it("LMP-6: red's limit holds on the block's last metre, and no further", () => {
  const trip = showing("red", { inputs, config: { limits: { after_red_m: 100 } } }).press("whiteButton", "handle");
  expect([run(trip, 100).out.permittedKmh, trip.tick().out.permittedKmh]).toEqual([20, 60]);
});

it("LMP-7: an uncoded stretch ends 6.5 s after the position's error has been run", () => {
  const map = rows("1 0 uncoded 1\n1 0.5 uncoded 0\n1 9 limit 120");
  const trip = run(drive({ map, inputs, config: { train: { start_km: 0.5 } } }).tick(), 15);
  expect([trip.for(6.49).out.uncoded, trip.tick().out.uncoded]).toEqual([true, false]);
});

describe("at a red signal", () => {
  /** The bounds begin 15 m from km 0.5, and part from it by a sixteenth of the distance. */
  const config = { limits: { at_red: "stop" }, vehicle: { odometry_error_percent: 6.25 }, train: { start_km: 0.5 } };
  const shortOf = (km) =>
    showing("red-yellow", { map: rows(`1 0 limit 120\n1 ${km} signal\n1 9 limit 120`), config, inputs });

  it("SPD-14: a train may go 3 m once it can be within 25 m, and is braked beyond that", () => {
    const trip = run(shortOf(0.557), 16 + 3);
    expect([trip.out.brake, trip.tick().out.brakeReasons]).toEqual([false, ["overspeed"]]);
  });

  it("SPD-14: the grant ends when the cab has surely been past the signal for the lamp's 6.5 s", () => {
    // 59 m less their sixteenth are the 35 m from the rear bound to the signal, and the 20.3 m of those seconds.
    const trip = run(shortOf(0.52).press("whiteButton", "handle"), 59 - 1 / TICKS_A_METRE);
    expect([trip.out.states, trip.tick().out.states]).toEqual([["pass-at-red"], []]);
  });

  it.each([
    [0, false],
    [1, true],
  ])("SPD-14: with no map, red that lights 500 m and %d ticks after a stop brakes: %s", (ticks, brake) => {
    const stopped = () => showing("red-yellow", { config, inputs });
    const seconds = (500 * TICKS_A_METRE + ticks) / 100;
    const delay = stopped().for(168).show("none").t - stopped().t - 168;
    const trip = stopped()
      .for(168 + delay - seconds)
      .set({ speedKmh: KMH });
    expect(trip.for(seconds - delay).show("none").out).toMatchObject({ aspect: "red", distanceMetres: 500, brake });
  });
});

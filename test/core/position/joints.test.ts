// Block joints as landmarks, at 25 m/s.
import { describe, expect, it } from "vitest";
import { drive } from "../../support/drive.js";
import { rows } from "./network.js";
import { Witness } from "./witness.js";

const signalAt = (km, direction = "") => `1 0 limit 120\n1 ${km} signal 100 ${direction}\n1 30 limit 120`;

describe("MAP-4: a new transmitter", () => {
  /** The joint is crossed 1 km from the start, where the wheels may be 115 m out. */
  function crossed(km, direction) {
    const { trip, out } = new Witness({ map: signalAt(km, direction), code: "green" }).silentTo(1000).joint();
    const heard = (transmitter) => trip.times({ type: "cycle", transmitter });
    trip.until(() => heard("kpt-7").length === 2);
    const metresSince = (t) => 25 * (heard("kpt-7")[1] - t);
    return {
      past: (out.km - km) * 1000,
      least: metresSince(heard("kpt-7")[0]),
      most: metresSince(heard("kpt-5").at(-1) - 2.5),
      moved: out.km * 1000 - 10_000 - out.distanceMetres,
    };
  }

  it("puts the cab no nearer its signal than its first cycle allows, nor further than 2.5 s before the old one's last", () => {
    const [early, late] = [crossed(11.15), crossed(10.85)];
    expect(early.past).toBeCloseTo(early.least - 15, 0.8);
    expect(late.past).toBeCloseTo(late.most + 15, 0.8);
  });

  it("at the other direction's signal moves nothing", () => {
    expect(crossed(11.15, "decreasing").moved).toBeCloseTo(0, 0);
  });
});

describe("MAP-7: three joints that no signal explains", () => {
  /** A code that gets stricter at once after its 8 s of green is always read as late. */
  function placingAfter(km, apartMetres, inputs) {
    const witness = new Witness({ map: signalAt(km), percent: 0.5, code: "green", inputs });
    for (const metres of [0, apartMetres, 2 * apartMetres]) {
      witness.silentTo(metres).trip.code("green");
      witness.silentTo(metres + 200).trip.code("yellow");
    }
    return witness.silentTo(2 * apartMetres + 400).out.placing;
  }

  it.each([
    ["520 m apart", 13, 520, {}, "joints-disagree"],
    ["480 m apart", 13, 480, {}, "known"],
    ["the first over 3 km from any signal", 13.45, 520, {}, "known"],
    ["with the station switch on", 13, 520, { station: true }, "known"],
  ])("%s", (_, km, apartMetres, inputs, placing) => {
    expect(placingAfter(km, apartMetres, inputs)).toBe(placing);
  });
});

describe("MAP-7: a position that becomes unknown", () => {
  const vague = (map, error_m = 1000) => {
    const running = { place: { track: "1", km: 10, direction: "increasing", error_m }, ends: {} };
    const kept = { red: false, limits: [], brake: [], took_power: false, running };
    return drive({ map: rows(map), kept, inputs: { controller: 1, entry: { "train.start_km": 10 } } })
      .for(0.5)
      .press("handle");
  };

  it("is off the map from that very tick", () => {
    const trip = vague("1 0 limit 25\n1 30 limit 25");
    expect(trip.out).toMatchObject({ placing: "known", permittedKmh: 25 });
    expect(trip.speed(5, 0).out).toMatchObject({ placing: "too-vague", permittedKmh: 60, faults: ["off-map"] });
  });

  it("LMP-7: no longer vouches that the line is coded", () => {
    const trip = vague("1 0 limit 25\n1 30 limit 25").set({ uncodedButton: true });
    expect(trip.speed(5, 0).out.uncoded).toBe(true);
  });

  it("SPD-5: takes the line for level", () => {
    const limits = (perMille) => {
      const map = rows(`1 0 gradient ${perMille}\n1 30 gradient 0`);
      const config = { limits: { on_drop: "curve" }, train: { start_km: "auto" } };
      return drive({ map, config, code: "green", kmh: 50 }).for(6).speed(100).show("none").for(20).out.permittedKmh;
    };
    expect(limits(-20)).toBe(limits(0));
  });
});

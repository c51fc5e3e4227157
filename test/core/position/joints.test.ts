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

  it.each([
    [5, true],
    [6.2, false],
  ])(
    "after a silence of %d s is a joint, if that leaves 12 s since the old one can have ended: %s",
    (seconds, joint) => {
      const { trip, out } = new Witness({ map: signalAt(11.3), code: "green" }).silentTo(1000);
      trip.code("none").for(seconds).code("green", "kpt-7").for(8);
      const [[, second], last] = [trip.times({ transmitter: "kpt-7" }), trip.times({ transmitter: "kpt-5" }).at(-1)];
      expect(second - last + 2.5 <= 12).toBe(joint);
      expect(out.km * 1000 - out.distanceMetres > 10_001).toBe(joint);
    },
  );

  it("at the other direction's signal moves nothing", () => {
    expect(crossed(11.15, "decreasing").moved).toBeCloseTo(0, 0);
  });
});

describe("MAP-7: three joints that no signal explains", () => {
  function placingAfter(map, apartMetres, inputs) {
    const witness = new Witness({ map, percent: 0.5, code: "green", inputs });
    for (const metres of [0, apartMetres, 2 * apartMetres]) {
      witness.silentTo(metres).trip.code("green");
      witness.silentTo(metres + 200).trip.code("yellow");
    }
    return witness.silentTo(2 * apartMetres + 400).out.placing;
  }

  it.each([
    ["520 m apart", signalAt(13), 520, {}, "joints-disagree"],
    ["480 m apart", signalAt(13), 480, {}, "known"],
    ["the first over 3 km from any signal", signalAt(13.45), 520, {}, "known"],
    ["with the station switch on", signalAt(13), 520, { station: true }, "known"],
    ["past the map's end", "1 0 limit 120\n1 9.8 signal 100\n1 10.1 limit 120", 520, {}, "known"],
  ])("%s", (_, map, apartMetres, inputs, placing) => {
    expect(placingAfter(map, apartMetres, inputs)).toBe(placing);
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

import { describe, expect, it } from "vitest";
import { Out } from "../../assembly/layout.js";
import { kmAndPicket } from "../../host/formats/map/track-map.js";
import { drive, mapOf, showing } from "../support/drive.js";

const line = (...rows) => mapOf([[0, "limit", 120], ...rows, [60, "limit", 120]]);

describe("the map", () => {
  it.each([
    [12.35, 12, 4],
    [12, 12, 1],
    [12.9999, 12, 10],
    [0.3, 0, 4],
  ])("MAP-1: km %d is kilometre %d, picket %d", (position, km, picket) => {
    expect(kmAndPicket(position)).toEqual({ km, picket });
  });

  it.each([
    ["increasing", 36, 12.4],
    ["decreasing", 36, 12.2],
    ["increasing", -36, 12.2],
  ])(
    "MAP-1: running %s at %d km/h for 10 s from km 12.3 reaches km %d, with or without a map",
    (direction, kmh, km) => {
      for (const map of [undefined, line()]) {
        const trip = drive({ kmh, map, config: { train: { start_km: 12.3, direction } } }).for(10);
        expect(trip.out).toMatchObject({ km, distanceMetres: 100, faults: [] });
      }
    },
  );

  it("MAP-1: a limit may hold for one direction only", () => {
    const map = line([1, "limit", 40, "decreasing"], [3, "limit", 120, "decreasing"]);
    const limitFor = (direction, kmh) =>
      drive({ map, kmh, config: { train: { start_km: 2, direction } } }).tick().out.permittedKmh;
    expect([limitFor("increasing", 5), limitFor("decreasing", 5), limitFor("increasing", -5)]).toEqual([60, 40, 40]);
  });

  it("MAP-1, MAP-4: shows the carrier that it expects, and still hears the others", () => {
    const trip = showing("red-yellow", { map: line([0.2, "carrier", 50]), kmh: 50 });
    expect(trip.out.mapCarrierHz).toBeUndefined();
    expect(trip.toKm(0.5).out).toMatchObject({ mapCarrierHz: 50, aspect: "red-yellow" });
  });

  it("MAP-1: each track has its own limits, and a name in any letter case", () => {
    const map = [
      ...line(),
      ...mapOf(
        [
          [0, "limit", 25],
          [2, "limit", 25],
        ],
        "2a",
      ),
    ];
    const trip = drive({ map }).tick();
    expect(trip.set({ track: "2A" }).tick().out.permittedKmh).toBe(25);
    expect(trip.unit.track).toBe("2a");
    expect(trip.set({ track: "1" }).tick().out.permittedKmh).toBe(60);
  });

  it.each([
    ["a limit ahead", [0.4, "limit", 25]],
    ["a signal", [0.4, "signal"]],
  ])("MAP-1: %s on the track that a standing train left counts no more", (_, row) => {
    const rows = (...more) => [[0, "limit", 120], ...more, [2, "station", 0]];
    const map = [...mapOf(rows(row)), ...mapOf(rows(), "2")];
    const trip = showing("red-yellow", { map, config: { train: { start_km: 0.3 } } });
    expect(trip.out.permittedKmh).toBeLessThan(30);
    expect(trip.set({ track: "2" }).tick().out).toMatchObject({ permittedKmh: 60, target: undefined });
    expect(trip.out.slots[Out.TargetMetres]).toBe(0);
  });

  it("MAP-1: turns its pages as the train runs", () => {
    const trip = showing("green", { map: line([14, "limit", 100], [14.1, "limit", 120]), kmh: 50 }).speed(100);
    expect(trip.toKm(14.05).out).toMatchObject({ permittedKmh: 100, faults: [] });
  });

  it("MAP-4: a page that the host failed to turn is no map", () => {
    const stuck = () => {
      const trip = drive({ map: [...line(), ...mapOf([[0, "limit", 25]], "2")], kmh: 36 }).tick();
      trip.unit.pager.turnPage = () => {};
      return trip;
    };
    expect(stuck().until((out) => out.faults.includes("off-map")).out.km).toBeCloseTo(2, 3);
    expect(stuck().set({ track: "2" }).tick().out.faults).toEqual(["off-map"]);
  });

  it("MAP-1: the direction is that of the last real movement, and not of a creep", () => {
    const map = line([1, "limit", 40, "decreasing"], [3, "limit", 120, "decreasing"]);
    const trip = drive({ map, kmh: -5, config: { train: { start_km: 2 } } }).tick();
    trip.set({ reverser: 0 });
    expect([0, 1.9, 2, -1.9, -2].map((kmh) => trip.speed(kmh).out.permittedKmh)).toEqual([40, 40, 60, 60, 40]);
  });

  it("MAP-1, SPD-14: a creep the reverser's way sets the direction, and one against it does not", () => {
    const map = line([1, "limit", 40, "decreasing"], [3, "limit", 120, "decreasing"]);
    const trip = drive({ map, kmh: -5, config: { train: { start_km: 2 } } }).tick();
    expect([-0.5, 0, 0.5, -0.5].map((kmh) => trip.speed(kmh).out.permittedKmh)).toEqual([40, 40, 60, 60]);
    expect(trip.set({ reverser: -1 }).tick().out.permittedKmh).toBe(40);
  });

  it.each([
    ["increasing", 0.9, 1.524],
    ["decreasing", 1.3, 0.676],
  ])("MAP-3: running %s, a higher limit waits for the tail and the odometry's error", (direction, start_km, km) => {
    const map = line([1, "limit", 40], [1.2, "limit", 120]);
    const trip = drive({ map, kmh: 40, config: { train: { direction, start_km, length_m: 296 } } }).for(12);
    expect(trip.out.permittedKmh).toBe(40);
    expect(trip.until((out) => out.permittedKmh > 40).out.km).toBeCloseTo(km, 3);
  });

  it("MAP-3: a limit holds from the first moment that the front may be in it", () => {
    const map = line([1, "limit", 40], [1.2, "limit", 120]);
    const standingAt = (start_km) => drive({ map, config: { train: { start_km } } }).tick().out;
    expect(standingAt(0.984)).toMatchObject({ permittedKmh: 40, target: { kmh: 40, metres: 1 } });
    expect(standingAt(0.985)).toMatchObject({ permittedKmh: 40, target: undefined });
    expect([1.515, 1.516].map((km) => standingAt(km).permittedKmh)).toEqual([40, 60]);
  });

  it("MAP-4: the last row is still on the map", () => {
    expect(drive({ map: line(), config: { train: { start_km: 60 } } }).tick().out.faults).toEqual([]);
  });

  it("MAP-4: never raises a limit", () => {
    const map = mapOf([
      [0, "limit", 160],
      [1, "signal", 160],
      [9, "limit", 160],
    ]);
    const limits = ["green", "red-yellow", "white", "red"].map((aspect) => showing(aspect, { map }).out.permittedKmh);
    expect(limits).toEqual([120, 60, 60, 20]);
  });

  it("MAP-4: past the last row, or on an unknown track, it says so and goes by the aspect", () => {
    const map = mapOf([
      [0, "limit", 50],
      [0.2, "limit", 50],
    ]);
    const trip = showing("green", { map, kmh: 36 }).toKm(0.6);
    expect(trip.on("fault", "off-map")[0]).toBeCloseTo(20, 1);
    expect(trip.out).toMatchObject({ permittedKmh: 120, brake: false });
    const { out } = drive({ map, inputs: { track: "9" } }).tick();
    expect([out.faults, out.permittedKmh]).toEqual([["off-map"], 60]);
    expect(() => drive({ map, config: { train: { start_km: 3 } } })).toThrow(/km 3 is off track "1"/);
  });
});

describe("odometry error", () => {
  /** On green at 25 m/s, up to a kilometre. */
  const run = (map, km, options) =>
    showing("green", { map, kmh: 50, ...options })
      .speed(90)
      .toKm(km);
  const correction = (trip, change) => {
    const from = trip.out.km * 1000 - trip.out.distanceMetres;
    change(trip).for(8);
    return Math.round(trip.out.km * 1000 - trip.out.distanceMetres - from) || 0;
  };

  it("MAP-4: grows by 2 % of the distance, and widens the curve's margin", () => {
    const trip = run(line([5, "limit", 40]), 3);
    expect(trip.out.positionErrorMetres).toBe(75);
    expect(trip.out.target.metres).toBeCloseTo(1925, -1);
    const config = { vehicle: { odometry_error_percent: 10 } };
    expect(run(line(), 9.8, { config }).out.positionErrorMetres).toBe(995);
  });

  it("MAP-4, FLT-2: grows faster while the speed is in doubt", () => {
    const slid = run(line(), 0.5).set({ speedKmh: 10 }).for(4).set({ speedKmh: 90 }).toKm(1);
    expect(slid.out.positionErrorMetres).toBe(35 + 12);
    const slipped = run(line(), 0.5).set({ speedKmh: 162 }).for(2).set({ speedKmh: 90 }).toKm(1);
    expect(slipped.out.positionErrorMetres).toBe(35 + 40);
    const blind = run(line(), 0.5).set({ inputsMissing: true }).for(2.29).set({ inputsMissing: false }).toKm(1);
    expect(blind.out.positionErrorMetres).toBe(35 + 49);
    const errorWith = (grip) => {
      const trip = drive({ kmh: 36, pulsesPerTurn: 42 }).for(1);
      trip.wheelGrip = grip;
      return trip.for(49).out.positionErrorMetres;
    };
    expect(
      [
        [1, 1],
        [1, 0.8],
        [1, 0],
      ].map(errorWith),
    ).toEqual([25, 122, 29]);
  });

  it("MAP-4: a stricter code at a signal moves the position no further than it must", () => {
    const map = line([5, "signal"]);
    const exact = run(map, 5);
    expect(correction(exact, (trip) => trip.code("yellow"))).toBe(0);
    // The lamp changes 4 to 6.5 s behind the joint, whose place is known to 15 m each way.
    const metresAtLamp = (km) => run(map, km).show("yellow").out.km * 1000;
    expect(metresAtLamp(4.9)).toBeCloseTo(5000 + 4 * 25 - 15, 0);
    expect(metresAtLamp(5.1)).toBeCloseTo(5000 + 6.5 * 25 + 15, 0);
  });

  it("MAP-4: so does another transmitter, on green all the way", () => {
    const trip = run(line([15, "signal"]), 15.3);
    expect(correction(trip, () => trip.code("green", "kpt-7"))).toBeLessThan(-150);
  });

  it("MAP-4: one joint leaves the error covering all that it did, and two together narrow it", () => {
    const errorAfter = (km, ...code) =>
      run(line([15, "signal"]), km)
        .code(...code)
        .for(8).out.positionErrorMetres;
    expect(errorAfter(15, "green")).toBe(319);
    expect(errorAfter(15, "yellow")).toBe(319);
    expect(errorAfter(14.7, "yellow")).toBeGreaterThan(550);
    expect(errorAfter(15.3, "yellow")).toBeGreaterThan(550);
    expect(errorAfter(15, "yellow", "kpt-7")).toBeLessThan(150);
  });

  it("MAP-4: a transmitter's joint lies between its first cycle, and 2.5 s before the old one's last", () => {
    const joint = (km) => {
      const trip = run(line([15, "signal"]), km).code("green", "kpt-7");
      const heard = (transmitter) => trip.times({ type: "cycle", transmitter });
      trip.until(() => heard("kpt-7").length === 2);
      const metresSince = (t) => 25 * (heard("kpt-7")[1] - t);
      return {
        past: trip.out.km * 1000 - 15_000,
        least: metresSince(heard("kpt-7")[0]),
        most: metresSince(heard("kpt-5").at(-1) - 2.5),
      };
    };
    const [early, late] = [joint(14.8), joint(15.3)];
    expect(early.past).toBeCloseTo(early.least - 15, 0.7);
    expect(late.past).toBeCloseTo(late.most + 15, 0.7);
  });

  it("MAP-4: on the wrong track, both directions' signals at one place are one joint", () => {
    const map = line([5, "signal", undefined, "increasing"], [5, "signal", undefined, "decreasing"]);
    const trip = showing("green", { map, inputs: { mode: "wrong-track" } })
      .speed(45)
      .toKm(5.1);
    expect(correction(trip, () => trip.code("yellow"))).toBeLessThan(-40);
  });

  it("MAP-4: so does red-yellow after yellow", () => {
    const trip = run(line([5, "signal"]), 3)
      .show("yellow")
      .speed(50)
      .toKm(5.1);
    expect(correction(trip, () => trip.code("red-yellow"))).toBeLessThan(-40);
  });

  it("MAP-4: one cycle of another transmitter is no joint, nor is a change after a long silence", () => {
    const map = line([15, "signal"]);
    const once = (trip) => trip.code("none").for(0.8).code("green", "kpt-7").for(1.86).code("green", "kpt-5");
    expect(correction(run(map, 15.25), once)).toBe(0);
    expect(correction(run(map, 15.2), (trip) => trip.code("none").for(8).code("green", "kpt-7"))).toBe(0);
  });

  it.each([
    ["far from any signal", [[5, "signal"]], 5.3, "yellow"],
    ["short of any signal", [[5, "signal"]], 4.7, "yellow"],
    [
      "between two signals",
      [
        [5, "signal"],
        [5.01, "signal"],
      ],
      5.1,
      "yellow",
    ],
    ["at the other direction's signal", [[5, "signal", undefined, "decreasing"]], 5.1, "yellow"],
    ["that is a loss", [[5, "signal"]], 5.1, "none"],
  ])("MAP-4: a change of code %s corrects nothing", (_, rows, km, code) => {
    const trip = run(line(...rows), km);
    expect(correction(trip, () => trip.code(code))).toBe(0);
    expect(trip.out.positionErrorMetres).toBeGreaterThan(110);
  });

  it("MAP-4: nor does a signal that clears, or a change under a standing train", () => {
    const map = line([5, "signal"]);
    expect(correction(run(map, 3).show("yellow").speed(50).toKm(5.1), (trip) => trip.code("green"))).toBe(0);
    expect(correction(run(map, 4.8).stop().for(8), (trip) => trip.code("red-yellow"))).toBe(0);
  });

  describe("after a code change that may have been a signal dropping", () => {
    const map = line([5, "signal"], [6.5, "signal"], [7, "limit", 70], [7.2, "limit", 120]);
    const limitByOdometer = (trip) => {
      const begins = trip.until((out) => out.permittedKmh === 70 && out.target === undefined).out.distanceMetres;
      return [begins, trip.until((out) => out.permittedKmh > 70).out.distanceMetres];
    };
    const dropAt = (km) => run(map, km).show("yellow").show("green").speed(65);
    const uncorrected = () => limitByOdometer(run(map, 5).speed(65));

    it.each([4.9, 5.1])("MAP-3, MAP-4: at km %d, a limit begins no later and ends no sooner for it", (km) => {
      const [begins, ends] = uncorrected();
      expect(limitByOdometer(dropAt(km))).toEqual([expect.closeTo(begins, -0.5), expect.closeTo(ends, -0.5)]);
    });

    it("MAP-2, MAP-4: its curve keeps the margin too, forwards and backwards", () => {
      const ahead = (trip) => trip.out.target.metres + trip.out.distanceMetres;
      expect(ahead(dropAt(5.1).toKm(6.5))).toBeCloseTo(7000 - 15 - 0.02 * 6555, -1);
      const rows = [
        [3.5, "limit", 25, "decreasing"],
        [4, "limit", 120, "decreasing"],
        [5, "signal"],
      ];
      const behind = (trip) => trip.stop().speed(-10).out.target.metres - trip.out.distanceMetres;
      const corrected = run(line(...rows), 4.9).show("yellow");
      const plain = run(line(...rows.slice(0, 2)), 4.9).show("yellow");
      expect(corrected.out.km).toBeGreaterThan(plain.out.km + 0.03);
      expect(behind(corrected)).toBeCloseTo(behind(plain), -0.5);
    });

    it("MAP-3, MAP-4: a second joint bears the first out, and the margin goes", () => {
      const [begins, ends] = uncorrected();
      const borneOut = limitByOdometer(dropAt(5).toKm(6.5).show("yellow").show("green"));
      expect(borneOut[0]).toBeGreaterThan(begins + 40);
      expect(borneOut[1]).toBeLessThan(ends - 40);
    });
  });
});

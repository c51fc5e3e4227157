import { describe, expect, it } from "vitest";
import { liftedAt, placeOf, running, toMetres } from "./network.js";

const JUNCTION = `
  main 20 limit 120
  main 30 link branch 0
  main 40 limit 120
  branch 0 limit 120
  branch 1.5 limit 25
  branch 2 limit 120
  branch 9 limit 120`;

const LOOP = `
  main 0 limit 120
  main 5 link loop 0
  main 6 link loop 1
  main 20 limit 120
  loop 0 limit 40`;

describe("a track that ends at its only link", () => {
  const JUMP = `
    a 0 limit 120
    a 10 link b 10.8
    b 10.8 limit 120
    b 11.2 limit 40
    b 20 limit 40`;

  it("MAP-5: is followed, and the curve looks through the kilometre jump", () => {
    const trip = running(JUMP, 100, { start_km: 9 });
    expect(trip.out.target).toEqual({ kmh: 40, metres: 1384 });
    const plain = running("a 0 limit 120\na 10.4 limit 40\na 20 limit 40", 100, { start_km: 9 });
    expect(toMetres(trip, 1100).times({ type: "limit" })).toEqual(toMetres(plain, 1100).times({ type: "limit" }));
    expect([placeOf(trip), trip.on("fault")]).toEqual(["b 10.90 increasing", []]);
    expect(trip.events.filter(({ type }) => type === "track")).toMatchObject([
      { track: "b", km: expect.closeTo(10.8) },
    ]);
  });

  it("MAP-3, MAP-5: works both ways, with the tail in the limit that it leaves", () => {
    const map = "a 0 limit 120\na 10 link b 10.8\nb 10.8 limit 40\nb 20 limit 40";
    const trip = running(map, 40, { track: "b", start_km: 10.85, direction: "decreasing", length_m: 100 }).for(6);
    expect(liftedAt(trip, 40)).toBeCloseTo((50 + 100 + 15) / 0.98, -0.5);
    expect(placeOf(trip)).toBe("a 9.88 decreasing");
  });

  it("MAP-5: and backwards", () => {
    expect(placeOf(running(JUMP, -36, { track: "b", start_km: 10.85 }).for(9.99))).toBe("a 9.95 increasing");
  });

  it("MAP-5: a reversed link turns the kilometres, the one-way rows and the gradient round", () => {
    const curve = (map) => running(map, 100, { start_km: 9.9 }).for(6);
    const turned = curve(`a 0 limit 120\na 10 link b 7 reversed\nb 0 gradient 12\nb 0 limit 120
      b 5 limit 30 decreasing\nb 5.5 limit 120 decreasing\nb 6 limit 10 increasing`);
    const plain = curve("a 0 limit 120\na 10 gradient -12\na 11.5 limit 30\na 17 limit 30");
    expect(placeOf(turned)).toBe("b 6.93 decreasing");
    expect([turned.out.permittedKmh, turned.out.target]).toEqual([plain.out.permittedKmh, plain.out.target]);
    expect(plain.out.permittedKmh).toBeLessThan(100);
  });

  it("MAP-5: a link within one track skips its kilometres, or closes a ring", () => {
    const reached = (map, train) => placeOf(running(map, 36, train).for(9.99));
    const skip = "1 0 limit 120\n1 10 link 1 10.8\n1 20 limit 120";
    expect(reached(skip, { start_km: 9.95 })).toBe("1 10.85 increasing");
    expect(reached(skip, { start_km: 10.85, direction: "decreasing" })).toBe("1 9.95 decreasing");
    expect(reached("1 0 limit 120\n1 0.04 link 1 0", {})).toBe("1 0.02 increasing");
  });

  it("MAP-5: a track that ends at two links leaves the map until one is selected", () => {
    const fork = "a 0 limit 120\na 1 link b 0\na 1 link c 0\nb 5 limit 120\nc 5 limit 120";
    const trip = running(fork, 36, { start_km: 0.95 }).for(9.99);
    expect(trip.out.faults).toEqual(["off-map"]);
    expect([placeOf(trip.set({ track: "c" }).tick()), trip.out.faults]).toEqual(["c 0.05 increasing", []]);
  });
});

describe("a junction", () => {
  const approach = () => running(JUNCTION, 54, { start_km: 29.9 });

  it("MAP-5: is passed on the same track unless the driver selects the other", () => {
    const trip = toMetres(approach(), 200);
    expect([placeOf(trip), trip.out.target]).toEqual(["main 30.10 increasing", undefined]);
  });

  it.each([0, 100, 150, 500])("MAP-5: a branch that is selected after %d m counts from its own km 0", (metres) => {
    const trip = toMetres(approach(), metres).set({ track: "branch" }).tick();
    expect(trip.out.target.kmh).toBe(25);
    expect(placeOf(toMetres(trip, 510))).toBe("branch 0.41 increasing");
  });

  it("MAP-5: a driver who ignores the branch's limit is braked before it", () => {
    const trip = running(JUNCTION, 60, { start_km: 29.9 }).set({ track: "branch" }).for(6).speed(100);
    expect(trip.until((out) => out.brake).out.km).toBeLessThan(1);
    expect(trip.unit.track).toBe("branch");
  });

  it("MAP-5: a selection can be taken back before the junction", () => {
    const trip = running(JUNCTION, 54, { start_km: 29.8 }).set({ track: "branch" });
    toMetres(toMetres(trip, 150).set({ track: "main" }), 300);
    expect([placeOf(trip), trip.out.target]).toEqual(["main 30.10 increasing", undefined]);
  });

  it("MAP-5: a branch that leads the other way is taken only backwards", () => {
    const map = "main 20 limit 120\nmain 40 limit 120\nmain 30 link siding 1\nsiding 0 limit 15";
    const trip = running(map, 18, { start_km: 29.99 }).set({ track: "siding" }).for(4).stop();
    expect(trip.unit.track).toBe("main");
    expect(trip.set({ reverser: -1 }).speed(-10).for(12).unit.track).toBe("siding");
    expect(trip.out.permittedKmh).toBe(15);
  });

  it("MAP-5: a track beyond the next is waited for, and never taken at the same kilometre", () => {
    const map = `${JUNCTION}\nbranch 5 link spur 28\nspur 28 limit 10\nspur 35 limit 10`;
    const trip = running(map, 54, { start_km: 29 }).set({ track: "spur" }).for(1);
    expect([trip.unit.track, trip.out.faults, trip.out.permittedKmh]).toEqual(["main", [], 60]);
  });
});

describe("MAP-3, across a change of track", () => {
  it.each([
    ["as its cab leaves", 50],
    ["early", 0],
    ["late", 200],
    ["never", 5000],
  ])("an 850 m train that selects the main line %s keeps the loop's limit until its tail is out", (_, metres) => {
    const trip = running(LOOP, 40, { track: "loop", start_km: 0.95, length_m: 850 });
    trip.until((out) => {
      if (out.distanceMetres >= metres) trip.set({ track: "main" });
      return out.permittedKmh > 40;
    });
    expect(trip.out.distanceMetres).toBeCloseTo((50 + 850 + 15) / 0.98, -0.5);
    expect(trip.unit.track).toBe("main");
  });

  it("so does one on tracks with no links, counted from the selection", () => {
    const map = "main 0 limit 120\nmain 20 limit 120\nloop 0 limit 40\nloop 20 limit 40";
    const trip = toMetres(running(map, 40, { track: "loop", start_km: 5, length_m: 200 }), 50).set({ track: "main" });
    expect(liftedAt(trip, 40)).toBeCloseTo((50 + 200 + 15) / 0.98, -0.5);
  });

  it("a driver who selects the main line just inside the loop keeps its limit to the far end", () => {
    const trip = running(LOOP, 40, { start_km: 4.95, length_m: 50 }).set({ track: "loop" });
    expect(liftedAt(toMetres(trip, 200).set({ track: "main" }), 40)).toBeGreaterThan(1100);
  });
});

describe("SPD-16: the track selector", () => {
  const TWO = "1 0 limit 120\n1 3 limit 40\n1 4 limit 120\n1 9 limit 120\n2 0 limit 120\n2 9 limit 120";
  const LINKED = `${TWO}\n1 1.9 link 2 1.9\n1 2.8 link 2 2.8`;
  const toWhistle = (map) =>
    running(map, 60, { start_km: 1.3 })
      .for(6)
      .speed(110)
      .until((out) => out.whistle);

  it.each([
    ["another track", TWO, "2"],
    ["a linked track", LINKED, "2"],
    ["no track", TWO, "none"],
  ])("flicked to %s, or left there, does not put off the brake", (_, map, track) => {
    const whistling = toWhistle(map);
    const untouched = whistling.fork().until((out) => out.brake).t;
    const flicked = whistling.fork().for(6).set({ track }).for(0.5).set({ track: "1" });
    const left = whistling.fork().for(1).set({ track });
    expect([flicked, left].map((trip) => trip.until((out) => out.brake).t)).toEqual([untouched, untouched]);
  });

  it("flicked to and fro just before the curve, does not put off the whistle", () => {
    const trip = running(TWO, 60, { start_km: 1.3 }).for(6).speed(110);
    for (let turn = 0; !trip.out.whistle; turn++) {
      trip.set({ track: turn % 400 < 390 ? "2" : "1" }).tick();
    }
    expect(trip.t).toBeCloseTo(toWhistle(TWO).t, 1);
  });

  it("left on no track, keeps the limit that the train is under to its end", () => {
    const trip = running(TWO, 40, { start_km: 3.6, length_m: 50 }).for(3).set({ track: "none" });
    expect(liftedAt(trip, 40)).toBeCloseTo((400 + 50 + 15) / 0.98, -0.5);
    expect(trip.out.faults).toEqual(["off-map"]);
  });

  it("keeps the curve to a red signal, until the cab signal changes", () => {
    const map = "1 0 limit 120\n1 0.7 signal\n1 9 limit 120\n2 0 limit 120\n2 9 limit 120";
    const trip = running(map, 50, {}, { code: "red-yellow" }).until((out) => out.permittedKmh < 56);
    const stayed = trip.fork().for(2).out.permittedKmh;
    expect(trip.set({ track: "2" }).for(2).out.permittedKmh).toBe(stayed);
    expect(trip.speed(15).show("green").out.permittedKmh).toBe(120);
  });

  it("a true change, made in good time, frees the train of the old track's limit ahead", () => {
    const trip = running(TWO, 60, { start_km: 2 }).for(6).set({ track: "2" }).speed(100).toKm(3.05);
    expect([trip.on("whistle"), trip.out.permittedKmh]).toEqual([[], 120]);
  });

  it("turned through a slow track on its way to another, brakes nothing", () => {
    const trip = running(`${TWO}\n3 0 limit 15\n3 9 limit 15`, 60).for(6);
    trip.set({ track: "3" }).for(0.3).set({ track: "2" }).for(8);
    expect([trip.on("brake"), trip.out.permittedKmh, trip.unit.track]).toEqual([[], 120, "2"]);
  });

  it("flicked past a kilometre jump, comes back to the same place", () => {
    const map = "a 0 limit 120\na 1 link b 1.8\nb 9 limit 120\nc 0 limit 120\nc 9 limit 120";
    const trip = running(map, 54, { start_km: 0.95 }).for(5).set({ track: "c" }).for(10).set({ track: "a" }).for(5);
    expect(placeOf(trip)).toBe("b 2.05 increasing");
  });
});

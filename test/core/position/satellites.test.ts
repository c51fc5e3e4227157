import { describe, expect, it } from "vitest";
import { Flight, shaped } from "./sky.js";

const believing = (options) => new Flight(options ?? {}).for(20);

function expectTruthInBounds(flight) {
  expect(flight.errors.length).toBeGreaterThan(0);
  expect(flight.worstMetres).toBeLessThanOrEqual(0);
}

describe("MAP-8: honest fixes", () => {
  it.each([
    [1, "increasing"],
    [-1, "decreasing"],
  ])("find the kilometre and the direction within 20 s, and keep the error under 25 m (%d)", (way, direction) => {
    const flight = new Flight({ way, wear: 0.019 }).for(12);
    expect(flight.out.placing).toBe("not-given");
    expect([flight.for(8).out.placing, flight.out.direction, flight.out.faults]).toEqual(["known", direction, []]);
    expect(flight.for(45).out.positionErrorMetres).toBeLessThan(25);
    expectTruthInBounds(flight);
  });

  it("find nothing at standstill, since they have not agreed with the wheels", () => {
    const { out } = new Flight({ kmh: 0 }).for(20);
    expect([out.placing, out.satellites]).toEqual(["not-given", "proving"]);
  });

  it("carry on across a kilometre jump, and find the track beyond it", () => {
    const link = { track: "a", km: 11, item: "link", to_track: "b", to_km: 50 };
    const map = [...shaped("a", 0, 11_000), ...shaped("b", 11_000, 20_000, { firstKm: 50 }), link];
    const kmOf = (metres) => metres / 1000 + (metres > 11_000 ? 39 : 0);
    const across = new Flight({ map }).for(50, kmOf);
    const beyond = new Flight({ map, from: 12_000 }).for(20, kmOf);
    expect([across.states, across.unit.track, beyond.unit.track]).toEqual([["proving", "believed"], "b", "b"]);
    for (const flight of [across, beyond]) expectTruthInBounds(flight);
  });

  it.each([10.9, 10.4])("find the train, and follow the branch at km %d that was selected meanwhile", (km) => {
    const branch = [
      { track: "a", km, item: "link", to_track: "b", to_km: 50 },
      { track: "b", km: 50, item: "limit", value: 160 },
      { track: "b", km: 60, item: "limit", value: 160 },
    ];
    const flight = new Flight({ map: [...shaped("a", 0, 20_000), ...branch] });
    flight.trip.set({ track: "b" });
    expect([flight.for(40).out.placing, flight.unit.track]).toEqual(["known", "b"]);
  });

  it.each([
    [5, "known"],
    [100, "not-given"],
  ])("never choose a parallel track, %d m away", (asideMetres, placing) => {
    const flight = new Flight({ map: [...shaped("1", 0, 20_000), ...shaped("2", 0, 20_000, { asideMetres })] });
    flight.aside = asideMetres;
    expect([flight.for(20).unit.track, flight.out.placing]).toEqual(["1", placing]);
  });

  it("widen the bounds to take in a mistyped start, and make one that is far out unknown", () => {
    const { out } = believing({ train: { start_km: 10.3 } });
    expect([out.satellites, out.placing]).toEqual(["elsewhere", "known"]);
    expect(out.positionErrorMetres).toBeGreaterThan(300);
    expect(believing({ train: { start_km: 13 } }).for(20).out.placing).toBe("too-vague");
  });
});

describe("MAP-8: fixes are set aside and reported, and brake nothing,", () => {
  const drift = (share) => (flight) => {
    const from = flight.run;
    flight.along = (run) => (run - from) * ((1 + share) / (1 + flight.wear) - 1);
  };

  it.each([
    ["stop", "stopped", (flight) => Object.assign(flight, { jammed: true })],
    ["jump along the track", "jumped", (flight) => Object.assign(flight, { along: 45 })],
    ["lie 200 m off it", "off-track", (flight) => Object.assign(flight, { aside: 200 })],
    ["drift ahead by 5 %", "drifted", drift(0.05)],
    ["drift behind by 5 %", "drifted", drift(-0.05)],
  ])("when they %s; and are believed again when they come back", (_, state, mislead) => {
    const flight = believing({ wear: -0.01 });
    mislead(flight);
    expect([flight.for(45).out.satellites, flight.out.faults]).toEqual([state, ["satellites"]]);
    Object.assign(flight, { jammed: false, along: 0, aside: 0 }).for(20);
    expect([flight.out.satellites, flight.out.faults, flight.trip.on("brake")]).toEqual(["believed", [], []]);
    expectTruthInBounds(flight);
  });

  it("for as long as they keep a false offset, though the bounds grow to take it in", () => {
    const flight = Object.assign(believing(), { along: 50 }).for(80);
    expect(flight.out.positionErrorMetres).toBeGreaterThan(60);
    expect(flight.out.satellites).toBe("jumped");
    expectTruthInBounds(flight);
  });

  it("when they drift from the start, so that they find nothing", () => {
    const flight = new Flight({});
    drift(0.05)(flight);
    expect([flight.for(60).errors, flight.out.satellites]).toEqual([[], "drifted"]);
  });
});

it("REC-5: a snapshot holds the route and the fixes so far, and no NaN, whose bits differ between processors", () => {
  const flight = new Flight({}).for(8);
  const twin = Object.assign(new Flight({}), { run: flight.run, trip: flight.trip.fork() });
  for (const each of [flight, twin]) Object.assign(each.for(15), { along: 300 }).for(3);
  const snapshot = flight.unit.snapshot();
  expect(twin.trip.out.slots).toEqual(flight.out.slots);
  expect(
    new BigUint64Array(snapshot.buffer).filter((bits) => bits === 0x7ff8n << 48n || bits === 0xfff8n << 48n),
  ).toHaveLength(0);
});

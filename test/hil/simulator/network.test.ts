// Routes over several tracks, users' own maps, and the satellite receiver.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { mapOf } from "../../../hil/line/route-map.js";
import { makeScenario } from "../../../hil/simulator/load.js";
import { World } from "../../../hil/simulator/world.js";
import { buildMap } from "../../../host/formats/map/read-map.js";
import { NmeaReader } from "../../../host/formats/satellite/nmea.js";
import { alsn, scratch } from "../../support/cli.js";
import { runFor, runUntil, unmanned } from "./support.js";

const limit = (track, km, value) => ({ track, km, item: "limit", value });
const signal = (track, km, direction) => ({ track, km, item: "signal", name: `${track} ${km}`, direction });
const link = (track, km, to_track, to_km, reversed) => ({ track, km, item: "link", to_track, to_km, reversed });

/** A main line that jumps from km 5 to km 7, with a branch at km 2 that counts down from km 9. */
const NETWORK = buildMap([
  ...[limit("main", 0, 100), signal("main", 1), signal("main", 1.5, "decreasing"), signal("main", 4)],
  ...[link("main", 2, "branch", 9, true), link("main", 5, "beyond", 7)],
  ...[limit("beyond", 7, 80), limit("beyond", 8, 80)],
  ...[limit("branch", 6, 60), limit("branch", 8, 25), { track: "branch", km: 6, item: "gradient", value: 5 }],
]);

const legsOf = ({ layout }) => layout.legs.map(({ track, fromMetres, sense }) => `${track} ${fromMetres} ${sense}`);
const signalsOf = ({ layout }) => layout.blocks.map(({ signal, toMetres }) => `${signal}: ${toMetres}`);

describe("MAP-9: on a user's map, the train", () => {
  it("runs straight on at a junction, follows a track's only link at its end, and meets its own signals", () => {
    const scenario = makeScenario({}, NETWORK);
    expect(legsOf(scenario)).toEqual(["main 0 1", "beyond 5000 1"]);
    expect(signalsOf(scenario)).toEqual(["main 1: 1000", "main 4: 4000", "end: 6000"]);
  });

  it("turns off where it is told to, and finds the branch's limits and slope the way it runs", () => {
    const scenario = makeScenario({ line: { via: ["Branch"] } }, NETWORK);
    expect(legsOf(scenario)).toEqual(["main 0 1", "branch 2000 -1"]);
    expect(scenario.layout.limits.find(({ kmh }) => kmh === 25)).toMatchObject({ fromMetres: 2000, toMetres: 3000 });
    const world = new World(scenario, { pulsesPerTurn: 42 });
    expect([world.route.gradientUnder(4000, 300), world.route.kmAt(4000)]).toEqual([-5, 7]);
    expect(runFor(world, 2).inputs.track).toBe("branch");
  });

  it("runs the other way from the other end", () => {
    const scenario = makeScenario({ train: { track: "beyond", direction: "decreasing" } }, NETWORK);
    expect(signalsOf(scenario)).toEqual(["main 4: 2000", "main 1.5: 4500", "main 1: 5000", "end: 6000"]);
  });

  it("goes round a ring once", () => {
    const ring = buildMap([limit("b", 0, 60), limit("b", 3, 60), link("a", 0, "b", 3), link("a", 2, "b", 0)]);
    expect(legsOf(makeScenario({}, ring))).toEqual(["b 0 1", "a 3000 1", "b 5000 1"]);
  });

  it.each([
    [{ line: { via: ["nowhere"] } }, /via.*no link ahead/],
    [{ train: { start_km: 0, direction: "decreasing" } }, /direction.*no track to run on/],
    [{ train: { start_km: 50 } }, /km 50 is off track "main"/],
    [{ faults: [{ kind: "code-loss", at_km: 6 }] }, /at_km.*must be on the line/],
  ])("is refused %j", (file, message) => {
    expect(() => makeScenario(file, NETWORK)).toThrow(message);
  });
});

it("MAP-5: a scenario's network and the map that is made of it give the same route", () => {
  const line = {
    blocks: [{ gradient: 3 }, { uncoded: true, carrier: 50 }, { station: "Halt", passing_kmh: 40 }],
    links: [
      { at_km: 11, to_track: "b", to_km: 80, direction: "decreasing", junction: true },
      { at_km: 77, to_track: "c" },
    ],
    limits: [{ track: "b", from_km: 79, to_km: 78.5, kmh: 40 }],
  };
  const planned = makeScenario({ train: { start_km: 10 }, line, satellites: true });
  const mapped = makeScenario({ train: { start_km: 10 }, line: { via: ["b"] } }, mapOf(planned));
  const survey = (scenario) => {
    const { route } = new World(scenario, { pulsesPerTurn: 42 });
    return Array.from({ length: 60 }, (_, step) => 100 * step + 1).map((metres) => ({
      ...route.sections.at(metres),
      ...route.blocks[route.blockIndexAt(metres)],
      km: route.kmAt(metres),
      lat: route.placeAt(metres).lat.toFixed(6),
      limited: route.limits.some(
        ({ kmh, fromMetres, toMetres }) => kmh === 40 && fromMetres <= metres && metres < toMetres,
      ),
    }));
  };
  expect(survey(mapped)).toEqual(survey(planned));
});

it("a signal is yellow wherever the next one leaves no room to stop for the red", () => {
  const blocks = [{}, {}, { length_m: 400, count: 2, station: "Halt" }];
  const { signalling } = unmanned({ line: { blocks, last_signal: "red" } });
  expect([0, 1, 2, 3].map((each) => signalling.aspectOf(each))).toEqual(["yellow", "yellow", "yellow", "red"]);
});

it("MAP-9: `simulate --map` drives a line with short station blocks and a link, under its restrictions", () => {
  const [map, restrictions] = ["map.csv", "works.csv"].map((name) => join(scratch(), name));
  writeFileSync(
    map,
    "track,km,item,value,name,to_track,to_km\na,0,limit,80\na,0.6,signal\na,0.9,signal\na,1.2,signal\n" +
      "a,1.5,link,,,b,40\nb,40,limit,60\nb,41,limit,60\n",
  );
  writeFileSync(restrictions, "track,from_km,to_km,kmh\nb,40.5,40.6,25\n");
  const { status, lines } = alsn(["simulate", "--map", map, "--restrictions", restrictions, "--json"]);
  const of = (kind) => lines.filter(({ type }) => type === kind);
  expect([status, of("brake"), of("aspect").map(({ aspect }) => aspect)]).toEqual([0, [], ["white", "green"]]);
  expect(Math.min(...of("limit").map(({ kmh }) => kmh))).toBe(25);
});

describe("MAP-8: the satellite receiver", () => {
  /** How far each fix of 30 s at 72 km/h lies ahead of the cab, where the line runs nearly east. */
  function aheadMetres(faults) {
    const world = unmanned({ satellites: true, faults }, 72);
    const reader = new NmeaReader();
    const offsets = [];
    runUntil(world, () => {
      const truth = world.route.placeAt(world.train.metres - 0.2 * (world.train.kmh / 3.6));
      for (const { lat, lon } of reader.read(world.nmea)) {
        const [east, north] = [(lon - truth.lon) * 61_600, (lat - truth.lat) * 111_320];
        offsets.push(Math.hypot(east, north) * Math.sign(east));
      }
      return world.seconds >= 30;
    });
    return offsets;
  }

  it("gives a fix a second, within a few metres", () => {
    expect(aheadMetres([]).filter((metres) => Math.abs(metres) < 10)).toHaveLength(30);
  });

  it("can be jammed, silenced, thrown ahead and dragged", () => {
    expect(aheadMetres([{ kind: "satellites-jammed", at_s: 10 }]).filter(Number.isNaN)).toHaveLength(20);
    expect(aheadMetres([{ kind: "satellites-silent", at_s: 10 }])).toHaveLength(10);
    expect(Math.abs(aheadMetres([{ kind: "satellites-jump", at_s: 10 }])[10] - 300)).toBeLessThan(10);
    expect(Math.abs(aheadMetres([{ kind: "satellites-drag", percent: -20 }])[29] + 113)).toBeLessThan(10);
  });
});

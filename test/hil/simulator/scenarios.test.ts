import { describe, expect, it } from "vitest";
import { scenarioNames } from "../../../hil/scenarios/catalogue.js";
import { Expectations } from "../../../hil/simulator/expectations.js";
import { loadScenario, makeScenario } from "../../../hil/simulator/load.js";
import { Simulation } from "../../../hil/simulator/simulation.js";
import { Cab } from "../../../host/unit/cab.js";

async function verdictsOf(scenario) {
  const simulation = new Simulation(scenario);
  const expectations = new Expectations(scenario.expect, simulation.world);
  await new Cab(simulation.unit, [expectations]).run(simulation);
  return expectations.verdicts();
}

const PROVES = {
  asleep: "VIG-1, VIG-2",
  "bad-rail": "FLT-4, BRK-2, BRK-5, SPD-14",
  banker: "SPD-15",
  cheat: "SPD-16",
  junction: "MAP-5, MAP-6, MAP-8",
  "worn-track": "DEC-3, DEC-9",
  careful: "MAP-2, MAP-3",
  "clear-line": "DEC-8",
  "code-failure": "SPD-5, LMP-2",
  "dead-coils": "LMP-2",
  demo: "LMP-1, LMP-2, LMP-3, VIG-2",
  fog: "SPD-5, MAP-2",
  freight: "MAP-1, MAP-2",
  interference: "DEC-6, DEC-8",
  "key-off": "BRK-3, BRK-4",
  "late-braking": "MAP-2, SPD-3",
  "link-loss": "FLT-1",
  "no-map": "LMP-7",
  "pipe-rupture": "BRK-5",
  rollaway: "BRK-2",
  "sensor-faults": "FLT-1, FLT-2",
  "sign-on": "DRV-1",
  speeding: "MAP-2, SPD-4",
  uncoded: "LMP-7, MAP-4",
  "wedged-handle": "VIG-4",
  "wrong-track": "SPD-7",
};

describe("the scenarios that ship", () => {
  it.each(scenarioNames().map((name) => [PROVES[name], name]))("%s: %s meets its expectations", async (_, name) => {
    const scenario = loadScenario(name);
    const verdicts = await verdictsOf(name === "clear-line" ? { ...scenario, seconds: 200 } : scenario);
    expect(verdicts.length).toBeGreaterThan(1);
    expect(verdicts.filter(({ met }) => !met)).toEqual([]);
  });
});

it("every kind of expectation can fail, and says what happened instead", async () => {
  const scenario = makeScenario({
    seconds: 40,
    expect: {
      aspects: ["white", "yellow"],
      brakes: ["overspeed"],
      whistles: ["vigilance"],
      faults: ["link"],
      outcome: "stopped",
      stays_before_km: 0.05,
      speeds: [
        { at_km: 0.1, max_kmh: 10 },
        { at_km: 5, max_kmh: 200 },
      ],
    },
  });
  const verdicts = await verdictsOf(scenario);
  expect(verdicts.filter(({ met }) => met)).toEqual([]);
  expect(verdicts.map(({ got }) => got)).toEqual([
    "[white, green]",
    "[]",
    "[]",
    "[]",
    "time-up",
    expect.stringMatching(/^one that reached km 0\.[12]/),
    expect.stringMatching(/^3\d\.\d km\/h$/),
    "a train that never came there",
  ]);
});

it("a driver who runs into the train ahead ends the trip", async () => {
  const scenario = makeScenario({
    driver: { style: "speeding" },
    line: { train_ahead: { at_km: 0.1 } },
    expect: { outcome: "collision" },
  });
  expect(await verdictsOf(scenario)).toMatchObject([{ met: true }]);
});

it.each([
  [{ line: { blocks: [{ length_m: 1000 }] } }, /blocks.*1000 m long, and the train needs 1391 m .* 120 km\/h/],
  [{ brakes: { force_tf_per_100t: 15 }, line: { blocks: [{ gradient: -20 }] } }, /cannot stop/],
  [{ line: { blocks: new Array(3).fill({ count: 1000 }) } }, /at most 2000 blocks in all, not 3000/],
  [{ faults: [{ kind: "code-loss", at_km: 7 }] }, /at_km.*runs from km 0 to km 6/],
  [{ faults: [{ kind: "tone", at_km: 1, at_s: 1 }] }, /both at_s and at_km/],
  [{ line: { limits: [{ from_km: 1, to_km: 1, kmh: 40 }] } }, /has no length/],
  [{ line: { blocks: [{ length_m: 500 }] } }, /length_m.*at least 1000 outside a station/],
  [{ line: { links: [{ at_km: 7, to_track: "b" }] } }, /at_km.*between km 0 and km 6 of track "1"/],
  [{ satellites: true, line: { links: [{ at_km: 90_000, to_track: "b" }] } }, /at_km.*between km 0 and km 6/],
  [{ line: { links: [{ at_km: 1, to_track: "1" }] } }, /to_track.*already has/],
  [
    { line: { links: [{ at_km: 1, to_track: "b" }], limits: [{ track: "1", from_km: 0.5, to_km: 2, kmh: 40 }] } },
    /to_km.*km 1 of track "1", then from km 0 to km 5 of track "b"/,
  ],
  [
    { line: { restrictions: [{ from_km: 1, to_km: 2, kmh: 40, from: "2026-05-04", until: "2026-05-03" }] } },
    /ends no later/,
  ],
  [{ start: "4 May" }, /start.*ISO 8601/],
  [{ train: { kind: "freight", line_speed_kmh: 80 }, limits: { passing_kmh: 60 } }, /passing_kmh.*at most 50/],
])("refuses %j", (file, message) => {
  expect(() => makeScenario(file)).toThrow(message);
});

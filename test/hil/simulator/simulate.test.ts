import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scenarioNames } from "../../../hil/scenarios/catalogue.js";
import { loadScenario } from "../../../hil/simulator/load.js";
import { findRecordings } from "../../../host/depot/recordings/find.js";
import { Recording } from "../../../host/depot/recordings/recording.js";
import { alsn, scratch } from "../../support/cli.js";

it("with no name, shows all five aspects, a vigilance check and a brake", () => {
  const { status, lines } = alsn(["simulate", "--json"]);
  expect(status).toBe(0);
  expect(new Set(lines.filter(({ type }) => type === "aspect").map(({ aspect }) => aspect)).size).toBe(5);
  for (const type of ["warning", "whistle", "brake"]) {
    expect(lines).toContainEqual(expect.objectContaining({ type, on: true, reason: "vigilance" }));
  }
  expect(lines[0]).toEqual({ t: 0, type: "aspect", aspect: "white" });
  expect(lines.at(-1).type).toBe("end");
});

it("repeats a trip exactly from its seed", () => {
  const trip = (seed) => alsn(["simulate", "-", "--json", "--seed", seed], { input: "seconds: 110" }).stdout;
  const first = trip("5");
  expect(trip("5")).toBe(first);
  expect(trip("6")).not.toBe(first);
});

it("exits 1 on a failed expectation, and names it and the seed", () => {
  const { status, stderr, lines } = alsn(["simulate", "-", "--json"], {
    input: "{ seed: 9, seconds: 10, expect: { brakes: [rollaway], outcome: time-up } }",
  });
  expect(status).toBe(1);
  expect(stderr).toContain("expect.brakes failed with --seed 9: expected [rollaway], got [].");
  expect(stderr).toContain("Expectations met: 1 of 2.");
  expect(lines.at(-1)).toEqual({ t: 10, type: "end" });
});

it("REC-1: records under the scenario's vehicle, driver, train, start time and map", () => {
  const folder = scratch();
  const input = `
start: 2026-05-04 09:30+03
seconds: 5
vehicle: { type: 2M62, number: 0924 }
driver: { id: 4711 }
train: { number: 3012, start_km: 12.3 }
`;
  expect(alsn(["simulate", "-", "--record", folder], { input }).status).toBe(0);
  const { header, verdict } = new Recording(findRecordings([folder])[0]);
  expect(verdict.whole).toBe(true);
  expect(header.startMs).toBe(Date.UTC(2026, 4, 4, 6, 30));
  expect(header.setup.config).toMatchObject({
    vehicle: { type: "2M62", number: "0924" },
    driver: { id: "4711" },
    train: { number: "3012", start_km: 12.3 },
  });
  expect(header.setup.map.tracks[0].spans.filter(({ item }) => item === "signal")).toHaveLength(3);
});

it("lists every scenario in --help, with its description", () => {
  const help = alsn(["simulate", "--help"]).stdout.replace(/ +/g, " ");
  expect(scenarioNames().length).toBeGreaterThanOrEqual(12);
  for (const name of scenarioNames()) expect(help).toContain(`\n ${name} ${loadScenario(name).description}\n`);
});

it("exits 2 on a name that it does not know, and suggests the nearest", () => {
  const { status, stderr } = alsn(["simulate", "aslep"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/no scenario or file named "aslep"\. Did you mean "asleep"\?/);
});

it("exits 2 on a bad scenario, and names its file and line", () => {
  const path = join(scratch(), "mine.yaml");
  writeFileSync(path, "faults:\n  - kind: code-loss\n    at_km: 70\n");
  const { status, stdout, stderr } = alsn(["simulate", path]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^alsn: .*mine\.yaml, line 3: .*at_km.* must be on the line.*\n$/);
});

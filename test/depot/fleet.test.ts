import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FleetSurvey, fleetLines } from "../../host/depot/fleet/fleet.js";
import { placeVerdicts } from "../../host/depot/fleet/places.js";
import { summaryOf } from "../../host/depot/fleet/summary.js";
import { barredVehicles } from "../../host/depot/fleet/vehicles.js";
import { findRecordings } from "../../host/depot/recordings/find.js";
import { Recording } from "../../host/depot/recordings/recording.js";
import { readTrip } from "../../host/depot/trip.js";
import { alsn, scratch } from "../support/cli.js";
import { damage, day, line, losing, record, recordScenario } from "./trips.js";

/** A trip of one vehicle that starts on a day, at a kilometre. By default it loses the code 200 m further on. */
function run(folder, number, onDay, km, { script = losing(8), map, train } = {}) {
  return record(
    folder,
    { start: day(onDay), km, map, waveform: false, config: { vehicle: { number }, train } },
    script,
  );
}

function verdicts(folder) {
  const survey = new FleetSurvey();
  for (const path of findRecordings([folder])) survey.add(path, summaryOf(readTrip(new Recording(path))));
  return fleetLines(survey.judge());
}

const clean = (trip) => trip.for(2);

describe.each([
  ["with a map", line()],
  ["with no map", undefined],
])("places %s", (_, map) => {
  it("DEP-4: failures in one block on two vehicles within three days are a trackside fault", async () => {
    const folder = scratch();
    await run(folder, "0924", 0, 2.3, { map });
    await run(folder, "0311", 2.9, 2.6, { map });
    await run(folder, "0555", 1, 6.3, { map });
    expect(verdicts(folder)).toMatchObject([
      { type: "trackside-fault", km: expect.closeTo(2.57, 1), vehicles: ["0311", "0924"] },
      { type: "pending", km: expect.closeTo(6.57, 1), vehicles: ["0555"] },
    ]);
  });

  it("DEP-4: a train in the other direction meets the same fault", async () => {
    const folder = scratch();
    await run(folder, "0924", 0, 2.8, { map });
    await run(folder, "0311", 1, 3.3, { map, train: { direction: "decreasing" } });
    expect(verdicts(folder)).toMatchObject([{ type: "trackside-fault" }]);
  });

  it("DEP-4: a failure is pending until the newest recording is three days later, and then a one-off", async () => {
    const folder = scratch();
    await run(folder, "0924", 0, 2.3, { map });
    await run(folder, "0311", 2.9, 2.3, { map, script: clean });
    expect(verdicts(folder)).toMatchObject([{ type: "pending" }]);
    await run(folder, "0311", 3.1, 2.3, { map });
    expect(verdicts(folder)).toMatchObject([
      { type: "pending", vehicles: ["0311"] },
      { type: "one-off", vehicles: ["0924"] },
    ]);
  });
});

describe("places", () => {
  it("DEP-4: a map joins the two ends of one block, and parts the two sides of a signal", async () => {
    const [ends, sides, map] = [scratch(), scratch(), line()];
    await run(ends, "0924", 0, 2, { map });
    await run(ends, "0311", 1, 3.5, { map });
    await run(sides, "0924", 0, 3.6, { map });
    await run(sides, "0311", 1, 3.9, { map });
    expect(verdicts(ends)).toMatchObject([{ type: "trackside-fault", track: "1", signal: "4" }]);
    expect(verdicts(sides)).toMatchObject([{ type: "pending" }, { type: "pending" }]);
  });

  const seen = (vehicle, onDay, site_km = 5, more = {}) => ({
    ...{
      kind: "code-failure",
      track: "1",
      site_km,
      vehicle,
      vehicle_type: "",
      time: day(onDay),
      trip: `${vehicle} ${onDay}`,
    },
    block: { from_km: site_km - 0.6, to_km: site_km + 0.6, mapped: false },
    ...more,
  });
  const types = (...failures) => placeVerdicts(failures, Date.parse(day(30))).map(({ type }) => type);

  it("DEP-4: a repeat on one vehicle is neither a trackside fault nor a one-off", () => {
    expect(types(seen("A", 0), seen("A", 1))).toEqual(["repeated"]);
    expect(types(seen("", 0), seen("A", 1))).toEqual(["repeated"]);
  });

  it("DEP-4: a lamp that flickers on one pass is one failure", () => {
    expect(types(seen("A", 0), seen("A", 0, 5.2))).toEqual(["one-off"]);
  });

  it("DEP-4: the same kilometre of another track is another place", () => {
    expect(types(seen("A", 0), seen("B", 1, 5, { track: "2" }))).toEqual(["one-off", "one-off"]);
  });

  it("DEP-4: the same number on another series is another vehicle", () => {
    expect(types(seen("1", 0), seen("1", 1, 5, { vehicle_type: "DR1A" }))).toEqual(["trackside-fault"]);
  });

  it("DEP-4: one vehicle that fails all along a line does not join the line into one block", () => {
    const flickers = Array.from({ length: 40 }, (_, index) => seen("A", 0, index / 2));
    const [fault] = placeVerdicts([...flickers, seen("B", 1, 15)], 0);
    expect(fault.failures.every(({ site_km }) => Math.abs(site_km - 15) <= 2.6)).toBe(true);
  });

  it("DEP-4, REC-6: a failure whose clock was never set stays pending", () => {
    const time = "1970-01-01T00:05:00.000Z";
    expect(types(seen("A", 0, 5, { time }), seen("B", 0, 5, { time }))).toEqual(["pending", "pending"]);
  });
});

describe("vehicles", () => {
  /** One vehicle's trips: a day for one with a device fault, and `{ clean: day }` for one without. */
  const rules = (...trips) =>
    barredVehicles(
      trips.map((trip) => ({
        ...{
          vehicle: "0924",
          vehicle_type: "2M62",
          leading: !trip.trailing,
          startMs: Date.parse(day(trip.clean ?? trip)),
        },
        failures: [{ kind: typeof trip === "number" ? "device-fault" : "code-failure", time: day(trip.clean ?? trip) }],
      })),
    ).map(({ rule }) => rule);

  it("DEP-4: device faults on two trips running bar a vehicle, in the order of time and not of files", () => {
    expect(rules(0, 50)).toEqual(["two-trips-running"]);
    expect(rules(0, 2, { clean: 1 })).toEqual([]);
    expect(rules(0, { clean: 1, trailing: true }, 2)).toEqual(["two-trips-running"]);
  });

  it("DEP-4: three device faults within a month bar a vehicle", () => {
    expect(rules(0, { clean: 1 }, 10, { clean: 11 }, 30)).toEqual(["three-in-a-month"]);
    expect(rules(0, { clean: 1 }, 10, { clean: 11 }, 32)).toEqual([]);
  });
});

describe("entry currents", () => {
  const entering = (amps) => (trip) => {
    trip.toKm(2).code("green", "kpt-7");
    trip.coder.amps = amps;
    trip.for(10);
  };

  it.each([line(), undefined])(
    "DEP-4: a block entered near the minimum current is listed until it is mended",
    async (map) => {
      const folder = scratch();
      await run(folder, "0924", 0, 1.9, { map, script: entering(1.45) });
      expect(verdicts(folder)).toMatchObject([
        { type: "weak-entry", km: expect.closeTo(2, 1), amps: expect.closeTo(1.45, 1), minimum_amps: 1.4 },
      ]);
      for (const onDay of [1, 2]) await run(folder, "0924", onDay, 1.9, { map, script: entering(2) });
      expect(verdicts(folder)).toEqual([]);
    },
  );

  it.each([
    [1.45, 3],
    [1.7, 0],
  ])("DEP-4: the current of %s A is found at the joint, though it grows fast behind it", async (entry_amps, weak) => {
    const folder = scratch();
    const scenario = { train: { line_speed_kmh: 90 }, line: { entry_amps, blocks: [{ length_m: 1200, count: 4 }] } };
    await recordScenario(folder, scenario, false);
    const found = verdicts(folder).map(({ amps }) => amps);
    expect(found).toEqual(Array(weak).fill(expect.closeTo(entry_amps, 1)));
  });
});

describe("alsn fleet", () => {
  const deadCoils = { map: line(), script: (trip) => trip.for(7).code("none").toKm(4.1) };

  it("DEP-4: a trip downloaded twice counts once, and its fuller copy counts", async () => {
    const folder = scratch();
    const path = await run(folder, "0924", 0, 1.7, deadCoils);
    mkdirSync(join(folder, "again"));
    copyFileSync(path, join(folder, "again", "copy.alsn"));
    writeFileSync(join(folder, "0-early.alsn"), readFileSync(path).subarray(0, 4000));
    expect(verdicts(folder)).toMatchObject([{ type: "damaged", status: "cut-short" }]);
    await run(folder, "0924", 1, 1.7, deadCoils);
    expect(alsn(["fleet", folder, "--json"]).lines).toMatchObject([
      { type: "vehicle-barred", vehicle: "0924", rule: "two-trips-running", failures: [{ path }, {}] },
      { type: "damaged" },
      { type: "trip" },
      { type: "trip", path },
    ]);
  });

  it("DEP-6: the title gives one day once, and several as a range", async () => {
    const folder = scratch();
    const title = () => alsn(["fleet", folder]).stdout.split("\n")[0];
    await run(folder, "0924", 0, 2.3);
    expect(title()).toBe("Fleet report 2026-05-04");
    await run(folder, "0924", 1, 2.3);
    expect(title()).toBe("Fleet report 2026-05-04 – 2026-05-05");
  });

  it("DEP-4: a damaged file is named, and stops nothing", async () => {
    const [folder, page] = [scratch(), join(scratch(), "fleet.html")];
    writeFileSync(join(folder, "0-letter.alsn"), "Dear depot");
    const damaged = damage(await run(folder, "0924", 0, 2.3), 8, 9);
    await run(folder, "0311", 1, 2.3);
    const { status, stdout, stderr } = alsn(["fleet", folder, "-o", page]);
    expect(status).toBe(3);
    for (const text of [stdout, stderr, readFileSync(page, "utf8")]) {
      expect(text).toContain(damaged);
      expect(text).toContain("0-letter.alsn");
    }
    expect(stdout).toContain("Trackside faults: 1");
  });

  it("DEP-4: a folder with nothing to read is refused", () => {
    const folder = scratch();
    expect(alsn(["fleet", folder])).toMatchObject({ status: 2, stderr: expect.stringContaining("holds no recording") });
    writeFileSync(join(folder, "letter.alsn"), "Dear depot");
    expect(alsn(["fleet", folder])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("not a recording"),
    });
  });
});

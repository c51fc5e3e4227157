import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readInputs } from "../../host/depot/inputs/inputs-file.js";
import { Recording } from "../../host/depot/recordings/recording.js";
import { Replay } from "../../host/depot/recordings/replay.js";
import { buildMap } from "../../host/formats/map/read-map.js";
import { alsn, scratch } from "../support/cli.js";
import { mapOf } from "../support/drive.js";
import { sampled, saved, wav, yellow } from "../support/files.js";

const HEADER = "time_s,input,value\n";
const MAP = buildMap(
  mapOf([
    [0, "limit", 120],
    [20, "limit", 120],
  ]),
  "line.csv",
);

describe("DRV-1: entries in an inputs file", () => {
  it("REC-5: a new driver begins a new recording, and both replay to their own lines", () => {
    const folder = join(scratch(), "trips");
    const rows = [
      "7,train.line_speed_kmh,70",
      "8,handle,1",
      "8.5,handle,0",
      "9,driver.name,Kalniņš",
      "9.5,driver.id,0042",
    ];
    const input =
      HEADER + [...rows, "10,handle,1", "10.5,handle,0", "11,train.line_speed_kmh,90", "12,handle,1"].join("\n");
    const files = ["--coil", saved(wav(sampled(1000, 14, yellow))), "--inputs", "-", "--record", folder];
    const { status, lines } = alsn(["play", ...files, "--json"], { input });
    const limits = lines.filter(({ type, t }) => type === "limit" && t > 7).map(({ t, kmh }) => [t, kmh]);
    expect([status, limits, lines.at(-1)]).toEqual([
      0,
      [
        [8, 70],
        [12, 90],
      ],
      { t: 14, type: "end" },
    ]);

    const trips = readdirSync(folder)
      .sort()
      .map((name) => new Recording(join(folder, name)));
    const [first, second] = trips.map((trip) => {
      const replay = new Replay(trip);
      const events = [...replay.run()].flat();
      expect([replay.difference, replay.skipped]).toEqual([undefined, []]);
      expect(events).toEqual([...trip.read()].flatMap((second) => second.events.map(({ event }) => event)));
      return events;
    });
    expect(first.slice(0, -1)).toEqual(lines.filter(({ t }) => t <= 10));
    expect(second.slice(0, 2)).toMatchObject([
      { t: 0, aspect: "yellow" },
      { t: 0, kmh: 70 },
    ]);
    expect(trips[1].header.setup.config).toMatchObject({
      driver: { id: "0042", name: "Kalniņš" },
      train: { line_speed_kmh: 70 },
    });
    expect(trips[1].header.startMs - trips[0].header.startMs).toBe(10_010);
  });

  it("reads values as the configuration does", () => {
    const text = "time_s;input;value\n2;Train.Kind;FREIGHT\n1;train.start_km;12+350\n3;brakes.force_tf_per_100t;33,5";
    expect(readInputs(saved(text), MAP).entries.map(({ entry }) => entry)).toEqual([
      { "train.start_km": 12.35 },
      { "train.kind": "freight" },
      { "brakes.force_tf_per_100t": 33.5 },
    ]);
  });

  it.each([
    ["train.length_m,2001", "train.length_m must be at most 2000, not 2001."],
    ["train.line_speed_kmh,", 'train.line_speed_kmh must be a number, not "".'],
    ["vehicle.role,trailng", 'Did you mean "trailing"?'],
    ["train.track,9", 'line.csv has no track "9".'],
    ["train.start_km,21", "km 21 is on no track of line.csv."],
    ["train.lenght_m,850", 'Did you mean "train.length_m"?'],
    ["limits.red_kmh,60", 'the input "limits.red_kmh" is unknown.'],
  ])("refuses %s, and names the line", (row, message) => {
    const read = () => readInputs(saved(`${HEADER}0,horn,0\n5,${row}`), MAP);
    expect(read).toThrow(message);
    expect(read).toThrow("line 3");
  });
});

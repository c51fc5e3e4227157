import { createPublicKey } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Recording } from "../../host/depot/recordings/recording.js";
import { reportPage } from "../../host/depot/report/report-page.js";
import { reportText } from "../../host/depot/report/report-text.js";
import { readTrip } from "../../host/depot/trip.js";
import { EN } from "../../host/depot/words/en.js";
import { LT } from "../../host/depot/words/lt.js";
import { LV } from "../../host/depot/words/lv.js";
import { Wording } from "../../host/depot/words/wording.js";
import { Tone } from "../../host/formats/signal/tone.js";
import { alsn, scratch } from "../support/cli.js";
import { CAUSES, failedTrials } from "./faults.js";
import { day, findingsIn, KEY, losing, record } from "./trips.js";

describe("alsn report", () => {
  it("DEP-1, DEP-2: a trip made by play is reported with its start, its crew and its map", () => {
    const folder = scratch();
    const file = (name, text) => {
      writeFileSync(join(folder, name), text);
      return name;
    };
    alsn(["generate", "green:16", "none:16", "green:10", "-o", "coil.wav"], { cwd: folder });
    const play = [
      ...["play", "--coil", "coil.wav", "--record", "trips", "--start", "2026-03-01T10:00:00+02:00"],
      ...[
        "--inputs",
        file("in.csv", "time_s,input,value\n0,speed_kmh,36\n0,controller,2\n22.5,handle,1\n23,handle,0\n"),
      ],
      ...["--config", file("unit.yaml", "vehicle: { number: 0924 }\ntrain: { number: 3012, start_km: 12.1 }\n")],
      ...["--map", file("map.csv", "track,km,item,value,name\nA,12,signal,,7\nA,13.5,signal,,5\n")],
    ];
    expect(alsn(play, { cwd: folder }).status).toBe(0);
    const { status, lines } = alsn(["report", "trips", "--json", "-o", "trip.html"], { cwd: folder });
    expect(status).toBe(0);
    expect(lines).toMatchObject([
      { type: "finding", kind: "code-failure", track: "A", picket: 4, signal: "5", vehicle: "0924", train: "3012" },
    ]);
    expect(lines[0].time).toMatch(/^2026-03-01T08:00:21/);
    expect(readFileSync(join(folder, "trip.html"), "utf8")).toContain("No code current at the coils");
  });

  it("DEP-1: of several trips in a folder it takes the one that began last, and says so", async () => {
    const folder = scratch();
    const newest = await record(folder, { start: day(2) }, (trip) => trip.for(7));
    await record(folder, { start: day(1) }, (trip) => trip.press("emergencyButton"));
    writeFileSync(join(folder, "letter.alsn"), "Dear depot");
    const key = join(scratch(), "unit.pub");
    writeFileSync(key, createPublicKey(KEY).export({ type: "spki", format: "pem" }));
    const { status, stdout, stderr } = alsn(["report", folder, "--key", key]);
    expect(status).toBe(0);
    expect(stderr).toContain(`holds 3 recordings. This is the newest, ${newest}.`);
    expect(stdout).toContain("Recording whole. Signed by a known unit.");
    expect(stdout).toContain("No findings");
  });

  it("DEP-1, REC-3: a recording that is cut short gives its page and its findings, and exit 3", async () => {
    const folder = scratch();
    const bytes = readFileSync(await record(folder, {}, (trip) => trip.press("emergencyButton").for(10)));
    const page = join(folder, "trip.html");
    const { status, lines } = alsn(["report", "-", "--json", "-o", page], {
      input: bytes.subarray(0, bytes.length / 2),
    });
    expect([status, lines]).toMatchObject([3, [{ kind: "brake" }]]);
    expect(readFileSync(page, "utf8")).toContain("Recording cut short");
  });

  it.each([
    [["-o", "trip.alsn"], "names a recording"],
    [["-o", "trip.pdf"], "open that in a browser and print it"],
    [["-o", "new/"], "it is a folder"],
    [["trip.html"], "put -o before it"],
    [["--zone", "Riga"], "such as Europe/Riga"],
    [["-o", "-", "--json"], "would mix"],
    [["--lang", "de"], "en, lv, lt"],
  ])("DEP-1: %j is refused with one message", async (flags, message) => {
    const folder = scratch();
    await record(folder, {}, (trip) => trip.for(1));
    const result = alsn(["report", ".", ...flags], { cwd: folder });
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(existsSync(join(folder, "trip.alsn"))).toBe(false);
  });
});

describe("the report", () => {
  it("DEP-1, REC-3: a recording cut anywhere still gives a page and a text with no gap in their words", async () => {
    const path = await record(scratch(), {}, losing(7));
    const bytes = readFileSync(path);
    for (const share of [0, 0.001, 0.02, 0.05, 0.1, 0.6, 0.7, 0.75, 0.99]) {
      writeFileSync(path, bytes.subarray(0, bytes.length * share));
      const [trip, wording] = [readTrip(new Recording(path)), new Wording("en")];
      const page = reportPage(trip, wording).replace(/<script>.*/s, "");
      expect(page + reportText(trip, wording)).not.toMatch(/undefined|NaN|Infinity/);
      expect(page).toContain("Recording cut short");
    }
  });

  it("DEP-1: every language has the values of every English sentence", () => {
    const values = (words) =>
      JSON.parse(JSON.stringify(words), (_, text) =>
        typeof text === "string" ? (text.match(/\{\w+\}/g) ?? []).sort() : text,
      );
    expect(values(LV)).toEqual(values(EN));
    expect(values(LT)).toEqual(values(EN));
  });
});

describe("the likely cause", () => {
  it.each(CAUSES)("DEP-2: %s is named from the waveform", async (cause) => {
    const named = (await failedTrials(scratch(), cause, 1)).map((result) => result.named);
    expect(named).toEqual([cause]);
  });

  it("DEP-2: an interfering tone is given with its frequency and strength", async () => {
    const path = await record(scratch(), {}, (trip) => {
      trip.for(12.8).coder = new Tone(28.3, 4);
      trip.for(12);
    });
    expect(findingsIn(path)).toMatchObject([{ cause: "interference", tone_hz: 28.3, amps: 4 }]);
  });

  it("DEP-2: with no waveform the cause is said to be unknown", async () => {
    expect(findingsIn(await record(scratch(), { waveform: false }, losing(8)))).toMatchObject([
      { cause: "no-waveform" },
    ]);
  });
});

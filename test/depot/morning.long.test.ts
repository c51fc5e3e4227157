// A technician's morning, with its ordinary mistakes, through the built command.

import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { packagePath } from "../../host/formats/paths.js";
import { alsn, scratch } from "../support/cli.js";
import { day, line, record } from "./trips.js";

const root = mkdtempSync(join(tmpdir(), "alsn-"));
afterAll(() => rmSync(root, { recursive: true }));
const run = (...args) => alsn(args, { cwd: root });
const text = (path) => readFileSync(join(root, path), "utf8");
const trip = (name) => join("night", name, readdirSync(join(root, "night", name))[0]);

beforeAll(() => {
  for (const [index, name] of ["speeding", "asleep", "dead-coils"].entries()) {
    run("simulate", name, "--record", join("night", name), "--start", day(index));
  }
});

describe("alsn fleet", () => {
  it("DEP-6: brakes and a dead receiver come first, and every trip leads to its report", () => {
    const { status, lines } = run("fleet", "night", "--json", "-o", "new/fleet.html", "--reports", "new/trips");
    const trips = lines.filter(({ type }) => type === "trip");
    const brakes = (path) =>
      run("export", path, "--events").lines.filter(({ type, on }) => type === "brake" && on).length;
    expect([status, trips]).toMatchObject([
      0,
      [
        { path: trip("dead-coils"), findings: { "device-fault": 1 } },
        { path: trip("asleep"), findings: { brake: 1, "missed-check": 1 } },
        { path: trip("speeding"), findings: { brake: brakes(trip("speeding")) } },
      ],
    ]);
    const links = [...text("new/fleet.html").matchAll(/href="(trips\/.*?)"/g)].map(([, href]) => join("new", href));
    expect(new Set(links)).toEqual(new Set(trips.map(({ report }) => report)));
    expect(text(trips[1].report)).toContain("Missed vigilance check");
    expect(run("fleet", "night").stdout).toMatch(
      /Trips that need attention: 3 of 3\n {2}Device fault +1\n {2}Brake applied +\d/,
    );
  });

  it("DEP-4: a repair written beside the trips lifts the bar", async () => {
    const folder = scratch();
    const options = { map: line(), km: 1.7, waveform: false, config: { vehicle: { type: "2M62", number: "0924" } } };
    for (const start of [day(0), day(1)])
      await record(folder, { ...options, start }, (t) => t.for(7).code("none").toKm(4.1));
    expect(run("fleet", folder, "--json").lines[0]).toMatchObject({ type: "vehicle-barred", vehicle: "0924" });
    writeFileSync(join(folder, "repairs.csv"), "vehicle;time;note\r\n2M62-0924;05.05.2026 14:00;New cable\r\n");
    const repair = { time: "2026-05-05T11:00:00.000Z", note: "New cable" };
    expect(run("fleet", folder, "--json").lines[0]).toMatchObject({ type: "vehicle-repaired", repair });
  });

  it("DEP-6: threads give what one thread gives, and an upgraded program trusts no summary of the one before", () => {
    const [folder, program, cache] = [scratch(), scratch(), scratch()];
    for (let copy = 0; copy < 8; copy++) cpSync(join(root, "night"), join(folder, `${copy}`), { recursive: true });
    for (const name of ["dist", "package.json"]) cpSync(packagePath(name), join(program, name), { recursive: true });
    symlinkSync(packagePath("node_modules"), join(program, "node_modules"));
    const fleet = (path) =>
      spawnSync(process.execPath, [join(program, "dist/alsn.js"), "fleet", path, "--cache", cache], {
        encoding: "utf8",
      });
    const [first, second] = [fleet(folder), fleet(folder)];
    expect([second.stdout, second.stderr]).toEqual([first.stdout, expect.stringContaining("Files read: 0.")]);
    const found = (stdout) => stdout.match(/^ {4}\S.*/gm);
    expect(found(first.stdout)).toEqual(found(fleet(join(folder, "0")).stdout));
    appendFileSync(join(program, "dist/read-trip.worker.js"), "\n// Another release.");
    expect(fleet(folder)).toMatchObject({ stdout: first.stdout, stderr: expect.not.stringContaining("earlier run") });
  });
});

describe("a stick", () => {
  it("DEP-1: its bin and its locked folders hide nothing, and download says where the trips are", async () => {
    const stick = scratch();
    const kept = await record(join(stick, "trips"), {}, (t) => t.for(1));
    await record(join(stick, "$RECYCLE.BIN", "S-1-5-21"), { start: day(9) }, (t) => t.for(1));
    mkdirSync(join(stick, "System Volume Information"), { mode: 0 });
    expect(run("verify", stick, "--json")).toMatchObject({ status: 0, stderr: "", lines: [{ path: kept }] });
    expect(run("report", stick).stdout).toContain("2026-05-04 09:30:00 EEST (UTC+3)");
    expect(run("download", "--from", stick, "--to", "copies").stderr).toContain(`some do in ${join(stick, "trips")}`);
    chmodSync(join(stick, "System Volume Information"), 0o700);
  });
});

describe("the wrong thing named", () => {
  it("DEP-1: an archive is to be unpacked, and download wants a recording's folder", () => {
    writeFileSync(join(root, "trip.gz"), gzipSync(readFileSync(join(root, trip("asleep")))));
    expect(run("verify", "trip.gz")).toMatchObject({ status: 2, stderr: expect.stringContaining("Unpack it") });
    expect(run("download", "--from", trip("asleep"), "--to", "copies").stderr).toContain("Give --from night");
  });
});

describe("several paths", () => {
  it("DEP-1: verify, export and report take them", () => {
    const both = [trip("asleep"), "night/speeding"];
    expect(run("verify", ...both).stdout).toMatch(/asleep.*: whole.*speeding.*: whole.*Whole: 2 of 2\.\n$/s);
    expect(run("export", ...both, "--events").lines.filter(({ type }) => type === "end")).toHaveLength(2);
    expect(run("report", ...both).stderr).toContain(`This is the newest, ${trip("asleep")}.`);
  });

  it("REC-5: replay gives its verdict first, and for a folder little else", () => {
    expect(run("replay", "night")).toMatchObject({
      status: 0,
      stdout: "Replays that match exactly: 3 of 3.\nName one file to see its events.\n",
    });
    expect(run("replay", trip("asleep")).stdout).toMatch(/^Replays that match exactly: 1 of 1\.\n.*brake/is);
  });
});

describe("the name of an output", () => {
  it.each([
    [["report", "-o", "x.pdf"], "print it"],
    [["fleet", "-o", "x.xlsx"], "it would hold HTML"],
    [["fleet", "--reports", "x.html"], "takes a folder"],
    [["export", "-o", "x.xlsx"], "Excel opens CSV"],
    [["export", "-o", "x.json"], "it would hold CSV"],
    [["export", "--format", "jsonl", "-o", "x.csv"], "it would hold JSON lines"],
    [["export", "--coil", "x.mp3"], "Name a .wav file"],
    [["export", "x.csv"], "put -o before it"],
  ])("DEP-1: %j is refused, and nothing is written", ([command, ...flags], words) => {
    expect(run(command, "night/asleep", ...flags)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
    expect(existsSync(join(root, flags.at(-1)))).toBe(false);
  });

  it.each([
    ["report", "-o", "a/b/x.html", "<!doctype html>"],
    ["export", "-o", "c/d/x.csv", "time,t,km"],
    ["export", "--coil", "e/f/x.wav", "RIFF"],
  ])("DEP-1: %s %s %s makes the folder", (command, flag, path, start) => {
    expect([run(command, "night/asleep", flag, path).status, text(path).slice(0, start.length)]).toEqual([0, start]);
  });
});

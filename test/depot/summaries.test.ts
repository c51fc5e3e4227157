import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { FleetSurvey, fleetLines, tripLine } from "../../host/depot/fleet/fleet.js";
import { gather } from "../../host/depot/fleet/gather.js";
import { ReportFolder } from "../../host/depot/fleet/report-folder.js";
import { changeTimeTells } from "../../host/depot/fleet/stamps.js";
import { SummaryStore } from "../../host/depot/fleet/summary-store.js";
import { findRecordings } from "../../host/depot/recordings/find.js";
import { fingerprint } from "../../host/formats/recording/keys.js";
import { scratch } from "../support/cli.js";
import { damage, day, KEY, losing, record } from "./trips.js";

const SETTLE_MS = 80;

/** Two vehicles that lose the code at one place, and a way to judge them. */
async function depot() {
  const [folder, cache, reportFolder] = [scratch(), scratch(), scratch()];
  const paths = [];
  for (const [index, number] of ["0924", "0311"].entries()) {
    paths.push(
      await record(folder, { start: day(index), waveform: false, config: { vehicle: { number } } }, losing(7)),
    );
  }
  await setTimeout(SETTLE_MS);
  async function judge({ store = new SummaryStore(cache), fingerprints, language } = {}) {
    const [survey, files] = [new FleetSurvey(), findRecordings([folder])];
    const reports = language && new ReportFolder(reportFolder, { language, fingerprints }, files);
    const done = await gather(files, survey, {
      store: store || undefined,
      fingerprints,
      reports,
      onTrip() {},
      onUnreadable() {},
    });
    if (store) store.prune();
    const fleet = survey.judge();
    const lines = [...fleetLines(fleet), ...fleet.trips.map((trip) => tripLine(trip))];
    return { ...done, lines, written: reports?.written.size };
  }
  const kept = () =>
    readdirSync(cache, { recursive: true })
      .filter((name) => name.endsWith(".summary"))
      .map((name) => join(cache, name));
  return { folder, cache, reportFolder, paths, judge, kept };
}

describe("kept summaries", () => {
  it("DEP-6: only new trips are read, and a lost, torn, edited or swapped summary changes no verdict", async () => {
    const { judge, kept } = await depot();
    const { lines } = await judge({ store: false });
    expect(lines[0]).toMatchObject({ type: "trackside-fault" });
    expect([await judge(), await judge()]).toMatchObject([
      { read: 2, lines },
      { read: 0, lines },
    ]);
    const [file, other] = kept();
    const text = readFileSync(file, "utf8");
    for (const spoilt of ["", text.slice(0, -9), text.replaceAll("code-failure", "mode-change"), readFileSync(other)]) {
      writeFileSync(file, spoilt);
      expect(await judge()).toMatchObject({ read: 1, lines });
    }
    rmSync(file);
    expect(await judge()).toMatchObject({ read: 1, lines });
  });

  it("DEP-6, REC-4: a file edited in the middle, with its size and date put back, is read again", async () => {
    const { judge, paths, kept } = await depot();
    utimesSync(paths[0], 1e9, 1e9);
    await setTimeout(SETTLE_MS);
    await judge();
    utimesSync(damage(paths[0], 5, 6), 1e9, 1e9);
    expect(await judge()).toMatchObject({ read: 1, lines: (await judge({ store: false })).lines });
    expect((await judge()).lines).toContainEqual(expect.objectContaining({ type: "damaged", path: paths[0] }));
    expect(kept()).toHaveLength(2);
  });

  it("DEP-6: times are not trusted on a stick, which counts them coarsely, nor just after a change", () => {
    const stats = (ctimeNs) => ({ ctimeNs, ctimeMs: ctimeNs / 1_000_000n });
    const cases = [
      [7_000_123_400n, 9000],
      [7_010_000_000n, 9000],
      [0n, 9000],
      [7_000_123_400n, 7010],
    ];
    expect(cases.map(([ns, nowMs]) => changeTimeTells(stats(ns), nowMs))).toEqual([true, false, false, false]);
  });

  it("DEP-6, REC-4: each run judges by its own --key, and reads nothing again for it", async () => {
    const { judge } = await depot();
    await judge();
    for (const [fingerprints, status] of [
      [["SHA256:other"], "altered"],
      [[fingerprint(KEY)], "whole"],
      [undefined, "whole"],
    ]) {
      const { lines } = await judge({ store: false, fingerprints });
      expect(lines.at(-1)).toMatchObject({ status });
      expect(await judge({ fingerprints })).toMatchObject({ read: 0, lines });
    }
  });

  it("DEP-6: a cache that cannot be written costs only time", async () => {
    const { judge, paths } = await depot();
    const { lines } = await judge();
    expect(await judge({ store: new SummaryStore(paths[0]) })).toMatchObject({ read: 2, unkept: 2, lines });
  });
});

describe("kept reports", () => {
  it("DEP-6: a report is written again when it is cut short, or for another language or key, and never for a copy", async () => {
    const { judge, folder, paths, reportFolder } = await depot();
    mkdirSync(join(folder, "again"));
    writeFileSync(join(folder, "again", "copy.alsn"), readFileSync(paths[0]));
    const written = async (options) => (await judge({ language: "en", ...options })).written;
    expect([await written(), await written(), readdirSync(reportFolder).length]).toEqual([2, 0, 2]);
    const page = join(reportFolder, readdirSync(reportFolder)[0]);
    writeFileSync(page, readFileSync(page).subarray(0, statSync(page).size - 5));
    expect([await written(), await written({ language: "lv" })]).toEqual([1, 2]);
    await written({ language: "lv", fingerprints: ["SHA256:other"] });
    expect(readFileSync(page, "utf8")).toContain("Ieraksts ir mainīts");
  });

  it("DEP-6: trips of one name in different folders, and the fleet's own page, keep apart", () => {
    const folder = scratch();
    const { files } = new ReportFolder(folder, {}, ["a/t.alsn", "b/T.ALSN", "t-2.alsn", "fleet.alsn"], "fleet.html");
    expect([...files.values()]).toEqual(["t", "T-2", "t-2-2", "fleet-2"].map((name) => join(folder, `${name}.html`)));
  });
});

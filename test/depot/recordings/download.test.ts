import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { downloadRecording } from "../../../host/depot/download/download.js";
import { InputError } from "../../../host/formats/errors.js";
import { folderSource } from "../../../host/formats/recording/source.js";
import { alsn, scratch } from "../../support/cli.js";
import { sample, save } from "../../unit/recorder/trips.js";

const { bytes } = await sample(5);
const listed = { name: "trip.alsn", bytes: bytes.length };
const holds = (folder, name, content) => readFileSync(join(folder, name)).equals(content);

function unitAndDepot() {
  const [unit, depot] = [scratch(), scratch()];
  save(unit, bytes);
  return { unit, depot, source: folderSource(unit) };
}

describe("download", () => {
  it("DEP-1: copies and verifies, skips what it has, and leaves the unit's files as they are", () => {
    const { unit, depot } = unitAndDepot();
    const args = ["download", "--from", unit, "--to", join(depot, "new"), "--json"];
    expect(alsn(args)).toMatchObject({ status: 0, lines: [{ type: "download", result: "copied", status: "whole" }] });
    save(unit, bytes.subarray(0, -1), "cut.alsn");
    expect(alsn(args)).toMatchObject({
      status: 3,
      lines: [{ result: "copied", status: "cut-short" }, { result: "skipped" }],
    });
    expect(readdirSync(join(depot, "new"))).toEqual(["cut.alsn", "trip.alsn"]);
    expect([holds(unit, "trip.alsn", bytes), holds(depot, "new/trip.alsn", bytes)]).toEqual([true, true]);
    expect(readFileSync(join(unit, ".trip.downloaded"), "utf8")).toBe(`${bytes.length}\n`);
  });

  it("never overwrites a different file, even one of the same size", async () => {
    const { depot, source } = unitAndDepot();
    const different = Buffer.from(bytes).fill(0, 900, 910);
    save(depot, different);
    expect(await downloadRecording(source, listed, depot)).toMatchObject({ result: "copied", renamed: true });
    expect(await downloadRecording(source, listed, depot)).toMatchObject({ result: "skipped" });
    expect([holds(depot, "trip.alsn", different), holds(depot, "trip.2.alsn", bytes)]).toEqual([true, true]);
  });

  it("completes its earlier copy of a trip that was still running, and never shortens one", async () => {
    const { depot, source } = unitAndDepot();
    save(depot, bytes.subarray(0, 2000));
    expect(await downloadRecording(source, listed, depot)).toMatchObject({ result: "extended", renamed: false });
    expect(await downloadRecording(source, { ...listed, bytes: 100 }, depot)).toMatchObject({ result: "skipped" });
    expect(holds(depot, "trip.alsn", bytes)).toBe(true);
  });

  it("shows no half copy after an interruption, and goes on from where it stopped", async () => {
    const { depot, source } = unitAndDepot();
    const offsets = [];
    const read = async (name, offset) => {
      if (offsets.push(offset) === 2) throw new InputError("the cable is out.");
      return source.read(name, offset, 3000);
    };
    await expect(downloadRecording({ ...source, read }, listed, depot)).rejects.toThrow("the cable is out.");
    expect(readdirSync(depot)).toEqual([".trip.alsn.part"]);
    await downloadRecording({ ...source, read }, listed, depot);
    expect(offsets.slice(0, 3)).toEqual([0, 3000, 3000]);
    expect(holds(depot, "trip.alsn", bytes)).toBe(true);
  });

  it("keeps no copy that differs from the unit's", async () => {
    const { depot, source } = unitAndDepot();
    const read = async (...range) => (await source.read(...range)).fill(0, 10, 12);
    await expect(downloadRecording({ ...source, read }, listed, depot)).rejects.toThrow(/differs from the unit's/);
    expect(readdirSync(depot)).toEqual([]);
  });

  it("refuses a name that leads out of the folder", async () => {
    const { depot, source } = unitAndDepot();
    const name = "../trip.alsn";
    await expect(downloadRecording(source, { ...listed, name }, depot)).rejects.toThrow(/not the name of a recording/);
    await expect(source.read(name, 0, 1)).rejects.toThrow(/not the name of a recording/);
  });
});

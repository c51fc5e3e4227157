import { linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { TripTable, tableHead } from "../../../host/depot/recordings/table.js";
import { alsn, scratch } from "../../support/cli.js";
import { readAll, sample, save } from "../../unit/recorder/trips.js";

const COLUMNS =
  "time,t,km,distance_m,speed_kmh,limit_kmh,aspect,brake_pipe_kpa,brake_cylinder_kpa,epv_key,controller,whistle," +
  "brake,driver,train,vehicle_type,vehicle_number";
const trip = await sample(12.5, { keep: true });

async function tableOf(config, style) {
  const { recording } = readAll(save(scratch(), (await sample(2, { config })).bytes));
  const table = new TripTable(recording.header, style);
  return tableHead([recording.header], style) + [...recording.read()].map((second) => table.lines(second)).join("");
}

describe("DEP-1: export", () => {
  it("writes one row a second, in UTC through a change to summer time (REC-6)", () => {
    const { status, stdout, stderr } = alsn(["export", save(scratch(), trip.bytes)], { env: { TZ: "Europe/Riga" } });
    const lines = stdout.split("\n");
    expect([status, stderr, lines.length, lines[0]]).toEqual([0, "", 15, COLUMNS]);
    expect(lines[1]).toBe("2026-03-29T00:59:50.000Z,0,12.3,0,0,60,white,500,0,1,4,0,0,4711,3012,2M62,0924");
    expect(lines[11]).toMatch(/^2026-03-29T01:00:00.000Z,10,12.35\d*,50[.\d]*,36,120,green,495,15,1,0,0,0,4711,/);
  });

  it("writes the same columns as JSON lines, for every trip of a folder", () => {
    const folder = scratch();
    for (const name of ["1.alsn", "2.alsn"]) save(folder, trip.bytes, name);
    const { lines } = alsn(["export", folder, "--json"]);
    expect([lines.length, Object.keys(lines[0]).join()]).toEqual([26, `${COLUMNS},track,position_error_m`]);
    expect(lines[1]).toMatchObject({ t: 1, speed_kmh: 3.6, vehicle_number: "0924" });
  });

  it("writes the event lines that the unit printed, and the waveform that it heard", () => {
    const folder = scratch();
    const wav = join(folder, "coil.wav");
    expect(alsn(["export", "-", "--events", "--coil", wav], { input: trip.bytes }).lines).toEqual(trip.events);
    const file = readFileSync(wav);
    expect([file.readUInt32LE(24), file.readUInt32LE(40)]).toEqual([1000, 25_000]);
    expect(file.subarray(44).equals(Buffer.from(Int16Array.from(trip.seen.coil).buffer))).toBe(true);
  });

  it("REC-3: writes all that is whole of a damaged file, lists the lost spans, and exits 3", () => {
    const folder = scratch();
    const { at } = trip.blocks.find(({ tick, ticks }) => tick === 400 && ticks > 0);
    const cutAt = trip.blocks.find(({ tick }) => tick === 900).at + 5;
    const path = save(folder, Buffer.from(trip.bytes.subarray(0, cutAt)).fill(0, at + 70, at + 90));
    const { status, stderr } = alsn(["export", path, "--semicolon", "-o", join(folder, "trip.csv")]);
    expect(status).toBe(3);
    expect(stderr).toMatch(/cut short.*Lost: 4 s to 5 s \(damaged\).*after 9 s/s);
    const rows = parse(readFileSync(join(folder, "trip.csv")), { delimiter: ";", columns: true });
    expect(rows.map(({ t }) => +t)).toEqual([0, 1, 2, 3, 5, 6, 7, 8]);
    expect(rows[1]).toMatchObject({ time: "2026-03-29T00:59:51.000Z", speed_kmh: "3,6" });
  });

  it("never writes over a recording, under any name", () => {
    const folder = scratch();
    const path = save(folder, trip.bytes);
    linkSync(path, join(folder, "same.csv"));
    const { status, stderr } = alsn(["export", path, "-o", join(folder, "same.csv")]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("never writes over one")]);
    expect(readFileSync(path).equals(trip.bytes)).toBe(true);
  });

  it.each([false, true])("turns no user's text into a formula or a further cell (semicolon: %s)", async (semicolon) => {
    const config = {
      driver: { id: '=HYPERLINK("x";"y")' },
      train: { number: " +1,2", track: "-2+3" },
      vehicle: { type: "@SUM(A1)\n=1", number: "\t=1\u001b[2J" },
    };
    const style = { format: "csv", semicolon, events: true };
    const [row] = parse(await tableOf(config, style), { delimiter: semicolon ? ";" : ",", columns: true });
    expect(row).toMatchObject({
      track: "'-2+3",
      driver: `'=HYPERLINK("x";"y")`,
      train: "'+1,2",
      vehicle_type: "'@SUM(A1)\\u000a=1",
      vehicle_number: "'=1\\u001b[2J",
      details: "aspect=white",
    });
  });

  it("marks the file as UTF-8 for a spreadsheet when it has Baltic letters", async () => {
    const text = await tableOf({ driver: { id: "Ķēžu-7" } }, { format: "csv", semicolon: false, events: false });
    expect(text).toMatch(/^\ufefftime,.*,Ķēžu-7,/s);
  });
});

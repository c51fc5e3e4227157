import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Braking } from "../../host/depot/map/braking.js";
import { checkMap } from "../../host/depot/map/check.js";
import { RowLines } from "../../host/depot/map/doubt.js";
import { mapPage } from "../../host/depot/map/map-page.js";
import { Wording } from "../../host/depot/words/wording.js";
import { makeConfig } from "../../host/formats/config/config.js";
import { loadMap } from "../../host/formats/map/read-map.js";
import { alsn, scratch } from "../support/cli.js";
import { drive, mapOf } from "../support/drive.js";
import { saved } from "../support/files.js";

/** Six lines, so that a test's first row is line 7. */
const SOUND = `track,km,item,value,name,direction,to_track,to_km,lat,lon
1,0,limit,120\n1,2,signal,,3\n1,4,signal,,5\n1,6,gradient,0\n1,20,limit,120\n`;
const WORKS = "track,from_km,to_km,kmh,from,until,name\n";

/** Points every 100 m northward, from this many metres north of 57°. */
function points(track, kms, north = (km) => 1000 * km) {
  return kms.map((km) => `${track},${km},point,,,,,,${57 + north(km) / 111_360},24`).join("\n");
}

async function checked(rows, works = "") {
  const lines = new RowLines();
  const options = { restrictions: saved(WORKS + works), onRow: (row) => lines.add(row) };
  return checkMap(await loadMap(saved(`${SOUND}${rows}\n`), options), makeConfig({}), lines, Date.UTC(2026, 4, 4));
}

const doubtsOf = async (...files) => (await checked(...files)).doubts.map(({ kind, line }) => `${kind} ${line}`);

describe("MAP-9: the check of a map", () => {
  const branch = (value, north) =>
    `1,1,link,${value},,,2,0\n2,0,limit,60\n${points("1", [0.9, 1, 1.1])}\n${points("2", [0, 0.1], north)}`;
  it.each([
    ["", []],
    ["2,0,signal\n2,1,signal", ["no-limit 7"]],
    ["1,-1,gradient,2", ["no-limit 7"]],
    ["1,5,limit,12", ["odd-limit 7"]],
    ["1,5,limit,40\n1,5.4,limit,80\n1,5.45,limit,40", ["short-limit 8"]],
    ["1,3,gradient,45", ["steep 7"]],
    ["1,3,station,1", ["open-end 7"]],
    ["1,8,uncoded,1", ["open-end 7"]],
    ["1,4.01,signal", ["close-signals 7"]],
    ["1,5,signal,,,increasing\n1,5.01,signal,,,decreasing", []],
    ["1,4.3,signal,,,increasing", ["short-block 4"]],
    ["1,3.7,signal,25,,increasing", []],
    ["1,9,signal", ["long-block 4"]],
    ["1,9,signal\n1,4,uncoded,1\n1,9,uncoded,0", []],
    ["1,5400,limit,120", ["far-row 7"]],
    ["l,5,limit,40", ["no-length 7"]],
    [points("1", [1, 1.1, 1.2, 1.3], (km) => (km === 1.2 ? 1900 : 1000 * km)), ["shape 9"]],
    [points("1", [1, 1.1, 1.2, 1.3], (km) => (km === 1 ? 0 : 1000 * km)), ["shape 7"]],
    [branch("", (km) => 1000 + 1000 * km), []],
    [branch("", (km) => 1500 + 1000 * km), ["link-apart 7"]],
    [branch("", (km) => 1000 - 1000 * km), ["link-sense 7"]],
    [branch("reversed", (km) => 1000 - 1000 * km), []],
    [`${branch("", (km) => 1000 + 1000 * km)}\n3,0,limit,40\n3,1,limit,40`, ["unlinked 14"]],
  ])("names the line of each doubtful row in %j", async (rows, doubts) => {
    expect(await doubtsOf(rows)).toEqual(doubts);
  });

  it("MAP-6: names a restriction that has ended, or that lowers nothing", async () => {
    const works = "1,1,2,40,,2026-05-01T00:00Z,\n1,3,4,120,,,\n1,5,6,40,,2026-06-01T00:00Z,\n";
    expect(await doubtsOf("", works)).toEqual(["expired 2", "no-effect 3"]);
  });

  it.each([
    [{ kind: "passenger", line_speed_kmh: 120, direction: "increasing" }, 0],
    [{ kind: "freight", line_speed_kmh: 80, direction: "increasing" }, -8],
    [{ kind: "freight", line_speed_kmh: 80, direction: "decreasing" }, -8],
  ])("MAP-2: a curve is drawn where the core's begins, for %o on %d per mille", (train, gradient) => {
    const sense = train.direction === "increasing" ? 1 : -1;
    const map = mapOf([
      [0, "limit", 120],
      [0, "gradient", gradient],
      [5, "limit", 40],
      [6, "limit", 120],
      [11, "limit", 120],
    ]);
    const target = sense > 0 ? 5 : 6;
    const kmh = train.line_speed_kmh;
    const trip = drive({
      map,
      kmh: 50,
      inputs: { controller: 1 },
      config: { train: { ...train, start_km: target - 2.4 * sense } },
    });
    const { out, unit } = trip
      .show("green")
      .for(1)
      .until(() => trip.out.permittedKmh < kmh);
    const drawn = new Braking(unit.setup.map.tracks[0], unit.setup.config).curveMetres(1000 * target, sense, kmh, 40);
    expect(Math.abs(1000 * Math.abs(target - out.km) - out.positionErrorMetres - drawn)).toBeLessThan(20);
  });
});

describe("MAP-9: the line diagram", () => {
  it("grows with a map's rows, and not with its kilometres", async () => {
    const page = mapPage(await checked("1,90000,limit,40"), "line", new Wording("en"));
    expect(page.match(/class="panel diagram sheet"/g).length).toBeLessThan(6);
  });

  it("gives the length that alsn map prints", () => {
    const page = join(scratch(), "line.html");
    const { stdout } = alsn(["map", saved(`${SOUND}1,20.15,limit,40\n`), "-o", page]);
    for (const text of [stdout, readFileSync(page, "utf8")]) expect(text).toContain("20.2 km");
  });

  it("is written by alsn map, which lists the doubts and exits 0, or refuses a bad row with 2", () => {
    const page = join(scratch(), "new/line.html");
    const { status, lines } = alsn(["map", saved(`${SOUND}1,3,gradient,45\n`), "-o", page, "--json"]);
    expect([status, ...lines]).toMatchObject([
      0,
      { type: "track", signals: 2 },
      { type: "doubt", line: 7 },
      { type: "end" },
    ]);
    expect(readFileSync(page, "utf8")).toContain("steeper than");
    expect(alsn(["map", saved(`${SOUND}1,3,limit,fast\n`)])).toMatchObject({ status: 2, stderr: /line 7/ });
  });
});

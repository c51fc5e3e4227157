import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ground, shaped } from "../core/position/sky.js";
import { alsn, scratch } from "../support/cli.js";
import { gga } from "../support/nmea.js";

const SECONDS = 50;
const METRES_A_SECOND = 15;

it("MAP-5 to MAP-8, REC-5: play finds the train, follows a link into a restriction, and replays", () => {
  const cwd = scratch();
  const rows = shaped("a", 0, 1600).map(
    ({ km, item, value = "", lat = "", lon = "" }) => `a,${km},${item},${value},,,${lat},${lon}`,
  );
  const files = {
    "map.csv": ["track,km,item,value,to_track,to_km,lat,lon", ...rows, "a,1.6,link,,b,7", "b,9,limit,120"].join("\n"),
    "works.csv": "track,from_km,to_km,kmh,from\nb,7.1,8,55,2026-05-04T05:00:10Z\nb,7,8,15,2026-05-04T06:00:00Z",
    "inputs.csv": `time_s,input,value\n0,speed_kmh,${METRES_A_SECOND * 3.6}`,
    "fixes.nmea": Array.from({ length: SECONDS }, (_, t) => gga(t, ground(1000 + t * METRES_A_SECOND))).join(""),
    "unit.yaml": "train: { start_km: auto }",
    "coil.raw": Buffer.alloc(SECONDS * 2000),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const flags =
    "--coil coil.raw --rate 1000 --inputs inputs.csv --config unit.yaml --map map.csv --restrictions works.csv";
  const more = "--gnss fixes.nmea --start 2026-05-04T05:00:00Z --record trips --record-key unit.key --json";
  const played = alsn(`play ${flags} ${more}`.split(" "), { cwd });
  expect(played.lines.filter(({ type }) => type === "position" || type === "track")).toMatchObject([
    { t: 0, known: false },
    { known: true },
    { track: "b" },
  ]);

  const exported = alsn(["export", "trips", "--json"], { cwd }).lines;
  expect(exported[10].position_error_m).toBeNull();
  expect(exported[49]).toMatchObject({ track: "b", km: expect.closeTo(7.135, 1), limit_kmh: 55 });
  expect(exported[49].position_error_m).toBeLessThan(35);
  expect(alsn(["replay", "trips", "--json"], { cwd })).toMatchObject({ status: 0, stdout: played.stdout });
});

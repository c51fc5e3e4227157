// What SIGHUP does to a running unit, with the ticks in the test's hands. real-time.long.test.ts sends the signal.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { readConfig } from "../../../host/formats/config/config.js";
import { loadMap } from "../../../host/formats/map/read-map.js";
import { Reloader } from "../../../host/unit/run/reload.js";
import { scratch } from "../../support/cli.js";
import { RecordedCab, replayed } from "../recorder/trips.js";

const TRAIN = "train: { track: 1, start_km: 2 }\n";
const mapOf = (kmh) => `track,km,item,value\n1,0,limit,${kmh}\n1,9,limit,${kmh}\n`;
const restrictionsOf = (...rows) => ["track,from_km,to_km,kmh", ...rows].join("\n");

async function running() {
  const folder = scratch();
  const [config, map, restrictions, trips] = ["cab.yaml", "line.csv", "works.csv", "trips"].map((name) =>
    join(folder, name),
  );
  const files = { config, map, restrictions };
  const edit = (texts) => Object.entries(texts).map(([name, text]) => writeFileSync(files[name], text));
  edit({ config: `${TRAIN}driver: { id: 1 }`, map: mapOf(55), restrictions: restrictionsOf("1,8,9,15") });
  const setup = { config: readConfig(config), map: await loadMap(map, { restrictions }) };
  const cab = new RecordedCab({ folder: trips, setup, script: () => {} });
  const said = [];
  const reloader = new Reloader(files, setup.config, cab.unit, {
    say: (message) => said.push(message),
    beginTrip: () => [cab.unit.beginTrip(), cab.recorder.nextTrip(cab.unit)],
  });
  onTestFinished(() => reloader.stop());
  await cab.run(2);
  const reload = async (texts) => {
    edit(texts);
    said.length = 0;
    await reloader.reload();
    await cab.run(0.1);
    return said.join("\n");
  };
  return { cab, trips, said, reload, outputs: cab.unit.outputs };
}

it("MAP-6: an edited map or restriction is loaded at standstill, waits while the train moves, and replays", async () => {
  const { cab, trips, said, reload, outputs } = await running();
  expect(await reload({ map: mapOf(45) })).toMatch(/^loaded the map/);
  expect([outputs.permittedKmh, outputs.km]).toEqual([45, 2]);

  Object.assign(cab.inputs, { controller: 1, speedKmh: 5 });
  await cab.run(1);
  expect(await reload({ restrictions: restrictionsOf("1,1,3,25") })).toMatch(/will be loaded at the next standstill/);
  expect(outputs.permittedKmh).toBe(45);
  Object.assign(cab.inputs, { controller: 0, speedKmh: 0 });
  await cab.run(2);
  await vi.waitFor(() => expect(said.at(-1)).toMatch(/^loaded the map/));
  await cab.run(1);
  expect(outputs.permittedKmh).toBe(25);

  await cab.end();
  const replays = readdirSync(trips).map((name) => replayed(join(trips, name)));
  expect(replays).toMatchObject(Array(3).fill({ difference: undefined, skipped: [] }));
});

it("MAP-6: a file that cannot be used is named, changes nothing, and does not hold back the other", async () => {
  const { cab, reload, outputs } = await running();
  expect(await reload({})).toMatch(/nothing has changed in .*cab.yaml, .*line.csv or .*works.csv/);
  expect(await reload({ map: mapOf("fast"), config: `${TRAIN}driver: { id: 2 }` })).toMatch(/line.csv, line 2/);
  expect([outputs.permittedKmh, cab.unit.setup.config.driver.id]).toEqual([55, "2"]);
  expect(await reload({ map: mapOf(45).replace("1,0", "1,5") })).toMatch(/the start at km 2 is off track/);
  expect(await reload({ map: mapOf(45), config: "" })).toMatch(/cab.yaml is empty.*\nloaded the map/);
  expect([outputs.permittedKmh, cab.unit.setup.config.driver.id]).toEqual([45, "2"]);
  await cab.end();
});

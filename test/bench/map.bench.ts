// What a large map costs: the time and memory to load it, and a tick on it against a tick on a short line.
// The goals: 5,000 km with a point every 50 m in under 2 s and 100 MB more, and the same cost for a tick on any map.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../host/formats/paths.js";

const LIBRARY = pathToFileURL(packagePath("dist/index.js")).href;
const TRACK_KM = 50;
const placeOf = (track, km) => ({
  lat: 54 + track * 0.01,
  lon: 21 + km / (111.32 * Math.cos((54 + track * 0.01) / 57.2958)),
});

/** Tracks of 50 km, each linked to the next, with signals, limits and gradients as on a real line. */
function network(tracks, { points = true, gradientsPerKm = 2 } = {}) {
  const lines = ["track,km,item,value,name,to_track,to_km,lat,lon"];
  for (let track = 0; track < tracks; track++) {
    const add = (km, rest) => lines.push(`t${track},${km.toFixed(3)},${rest}`);
    for (let km = 0; km <= TRACK_KM; km += 5) add(km, `limit,${km % 10 ? 100 : 120},,,,,`);
    for (let km = 1; km < TRACK_KM; km += 1.6) add(km, `signal,,S${Math.round(km)},,,,`);
    for (let at = 0; at < TRACK_KM * gradientsPerKm; at++) add(at / gradientsPerKm, `gradient,${(at % 13) - 6},,,,,`);
    for (let at = 0; points && at <= TRACK_KM * 20; at++) {
      const { lat, lon } = placeOf(track, at / 20);
      add(at / 20, `point,,,,,${lat.toFixed(7)},${lon.toFixed(7)}`);
    }
    if (track > 0) add(0, `link,,,t${track - 1},${TRACK_KM},,`);
  }
  return `${lines.join("\n")}\n`;
}

/** Runs in a process of its own, so that its peak memory is this map's alone. */
async function measure(library, path, fixes) {
  const { loadMap, makeConfig, restingInputs, Unit } = await import(library);
  const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  const config = makeConfig({ train: { start_km: 15 } });
  new Unit({ config, seed: 1 });
  const before = { cpu: cpuSeconds(), kb: process.resourceUsage().maxRSS };
  const unit = new Unit({ config, map: await loadMap(path), seed: 1 });
  const load = { seconds: cpuSeconds() - before.cpu, mb: (process.resourceUsage().maxRSS - before.kb) / 1000 };
  const inputs = { ...restingInputs(), speedKmh: 54 };
  const micros = [];
  for (const [second, fix] of fixes.entries()) {
    if (second % 100 === 0) micros.push(cpuSeconds());
    inputs.fix = fix;
    for (let tick = 0; tick < 100; tick++) unit.step(inputs);
  }
  const tickMicros = Math.min(...micros.slice(1).map((at, index) => (at - micros[index]) * 100));
  console.log(JSON.stringify({ ...load, tickMicros }));
}

const fixes = Array.from({ length: 1001 }, (_, second) => placeOf(0, 15 + second * 0.015));
const folder = mkdtempSync(join(tmpdir(), "alsn-"));
const maps = {
  "50 km": network(1),
  "5,000 km": network(100),
  "14,000 km": network(280),
  "13,000 km, a gradient every 25 m": network(260, { points: false, gradientsPerKm: 40 }),
};
const table = {};
for (const [name, text] of Object.entries(maps)) {
  const path = join(folder, "map.csv");
  writeFileSync(path, text);
  const program = `const __name = (it) => it; await (${measure})(...${JSON.stringify([LIBRARY, path, fixes])})`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8" });
  if (!stdout) throw new Error(stderr);
  const { seconds, mb, tickMicros } = JSON.parse(stdout);
  table[name] = {
    "file, MB": +(statSync(path).size / 1e6).toFixed(1),
    "load, s of CPU": +seconds.toFixed(2),
    "MB more": Math.round(mb),
    "tick, µs of CPU": +tickMicros.toFixed(1),
  };
}
console.table(table);
rmSync(folder, { recursive: true });

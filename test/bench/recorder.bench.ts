// The size of a recording, and the time and memory that the depot's commands take for a long trip.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { seeded } from "../../hil/random.js";
import { Recording } from "../../host/depot/recordings/recording.js";
import { packagePath } from "../../host/formats/paths.js";
import { Chain, HEAD_BYTES, RecordType } from "../../host/formats/recording/block.js";
import { KEY, MAP, record } from "../unit/recorder/trips.js";

const HOUR_SECONDS = 3600;
const PULSES_PER_METRE = 42 / (Math.PI * 1.05);
/** Runs inside the measured command, and reports its CPU seconds and its peak resident MB. It needs Linux. */
const PROBE = `import { readFileSync, writeSync } from "node:fs";
process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  const kib = /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  writeSync(3, JSON.stringify({ seconds: (user + system) / 1e6, mb: (kib * 1024) / 1e6 }));
});`;

/** 30 to 70 km/h by wheel pulses, a restless pressure gauge, a new code every 80 s, and a driver who answers. */
function busyTrip(noiseAmps) {
  const random = seeded(1);
  const script = (inputs, t, coder, outputs) => {
    const metres = (50 * t - 2000 * Math.cos(t / 100) + 2000) / 3.6;
    coder.code = t % 160 < 80 ? "green" : "yellow";
    coder.amps = 1.4 + (t % 80) / 4;
    inputs.wheelA = Math.floor(metres * PULSES_PER_METRE) & 0xffff;
    inputs.wheelB = Math.floor(metres * PULSES_PER_METRE + 0.25) & 0xffff;
    inputs.controller = 1 + (Math.floor(t / 20) % 8);
    inputs.brakePipeKpa = 499 + 2 * random();
    inputs.handle = outputs.checkRunning && !inputs.handle;
  };
  return { script, noiseAmps: noiseAmps * Math.sqrt(3), map: MAP, setup: { pulsesPerTurn: 42 }, keep: false };
}

/** The same blocks ten times over, numbered and signed as one trip. It verifies and exports, but does not replay. */
function tenTimes(path, longPath) {
  const recording = new Recording(path);
  const chain = new Chain(Buffer.from(recording.header.tripId, "hex"), KEY);
  for (let round = 0; round < 10; round++) {
    const sealed = [];
    for (const block of recording.blocks()) {
      if (round < 9 && block.record(RecordType.End)) continue;
      const tick = block.tick + round * recording.seconds * 100;
      sealed.push(chain.seal(tick, block.ticks, block.bytes.subarray(HEAD_BYTES, -68)));
    }
    appendFileSync(longPath, Buffer.concat(sealed));
  }
  return longPath;
}

function measure(hours, command, path, ...options) {
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  const args = ["--import", probe, packagePath("dist/alsn.js"), command, path, ...options];
  const { status, output } = spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (status !== 0) throw new Error(`${command} exited with ${status}: ${output[2]}`);
  const { seconds, mb } = JSON.parse(output[3].toString());
  const speed = Math.round((hours * HOUR_SECONDS) / seconds).toLocaleString("en");
  console.log(`| \`${command}\` | ${hours} h | ${seconds.toFixed(1)} s | ${speed} | ${mb.toFixed(0)} MB |`);
}

const folder = mkdtempSync(join(tmpdir(), "alsn-"));
const recorded = async (hours, options) => (await record(folder, hours * HOUR_SECONDS, options)).path;
try {
  console.log("| recording | MB an hour |\n|---|---|");
  for (const [name, options] of [
    ["code with 0.3 A of white noise", busyTrip(0.3)],
    ["code with 10 A of white noise", busyTrip(10)],
    ["noise that fills the scale", busyTrip(58)],
    ["`--no-waveform`", { ...busyTrip(0.3), waveform: false }],
  ]) {
    console.log(`| ${name} | ${(statSync(await recorded(0.5, options)).size / 0.5e6).toFixed(2)} |`);
  }

  console.log("\n| command | trip | CPU time | times real time | peak memory |\n|---|---|---|---|---|");
  const day = await recorded(12, busyTrip(0.3));
  const tenDays = tenTimes(day, join(folder, "long.alsn"));
  measure(12, "verify", day);
  measure(120, "verify", tenDays);
  measure(12, "export", day, "-o", devNull);
  measure(120, "export", tenDays, "-o", devNull);
  measure(1.2, "replay", await recorded(1.2, busyTrip(0.3)), "--json");
  measure(12, "replay", day, "--json");
} finally {
  rmSync(folder, { recursive: true });
}

// `alsn decode` on files of growing length: its time must grow in proportion, and its memory not at all.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../host/formats/paths.js";

const ALSN = packagePath("dist/alsn.js");
const MOST_TIME_RATIO = 11;
const MOST_MEMORY_RATIO = 1.1;
/** Loaded into the command, it reports the whole process's use on file descriptor 3. */
const METER = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));

function run(args) {
  const options = { stdio: ["ignore", "pipe", "inherit", "pipe"], encoding: "utf8", maxBuffer: 1 << 28 };
  const { status, output } = spawnSync(process.execPath, ["--import", METER, ALSN, ...args], options);
  if (status !== 0) throw new Error(`alsn ${args.join(" ")} exited with ${status}`);
  return { lines: output[1].trimEnd().split("\n"), usage: JSON.parse(output[3]) };
}

/** Four minutes of each code and of none, over mains, again and again. */
function wavFile(minutes, rateHz) {
  const path = join(folder, "coil.wav");
  const codes = Array.from({ length: minutes / 4 }, (_, at) => ["green", "yellow", "red-yellow", "none"][at % 4]);
  run(["generate", ...codes, "--seconds", "240", "--tone", "50:8", "--rate", `${rateHz}`, "-o", path]);
  return path;
}

function scopeFile(minutes) {
  const path = join(folder, "scope.csv");
  appendFileSync(path, "Time (ms),CH1 (V)\n");
  const value = (ms) => (ms % 800 < 230 ? 3 * Math.sin((Math.PI * ms) / 20) : 0).toFixed(3);
  for (let from = 0; from < minutes * 60_000; from += 60_000) {
    appendFileSync(path, Array.from({ length: 60_000 }, (_, at) => `${from + at},${value(from + at)}\n`).join(""));
  }
  return path;
}

function measure(name, minutes, path) {
  const { lines, usage } = run(["decode", path, "--json"]);
  if (JSON.parse(lines.at(-1)).t !== minutes * 60) throw new Error(`${name} was not read to its end`);
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const megabytes = (usage.maxRSS * 1024) / 1e6;
  const size = `${(statSync(path).size / 1e6).toFixed(0)} MB`;
  const cells = [name, `${minutes} min`, size, `${seconds.toFixed(1)} s`, Math.round((minutes * 60) / seconds)];
  console.log(`| ${cells.join(" | ")} | ${megabytes.toFixed(0)} MB |`);
  rmSync(path);
  return { seconds, megabytes };
}

/** Large text files, whose cost must stay in proportion to their size. */
function measureText(name, text, argsFor) {
  const path = join(folder, "large.csv");
  writeFileSync(path, text);
  const { usage } = run([...argsFor(path), "--json"]);
  const [size, seconds] = [text.length / 1e6, (usage.userCPUTime + usage.systemCPUTime) / 1e6];
  console.log(`${name}, ${size.toFixed(0)} MB: ${seconds.toFixed(1)} s, ${(usage.maxRSS / 977).toFixed(0)} MB`);
}

try {
  console.log("| signal | length | file | CPU time | times real time | peak memory |\n|---|---|---|---|---|---|");
  const [hour, tenHours] = [60, 600].map((minutes) => measure("WAV, 1 kHz", minutes, wavFile(minutes, 1000)));
  measure("WAV, 48 kHz", 20, wavFile(20, 48_000));
  measure("CSV, 1 kHz", 60, scopeFile(60));
  const [time, memory] = [tenHours.seconds / hour.seconds, tenHours.megabytes / hour.megabytes];
  console.log(`\nTen hours take ${time.toFixed(1)} times the time of one, and ${memory.toFixed(2)} times the memory.`);
  const wide = Array.from({ length: 660 }, (_, at) => `${at / 1000}${",1".repeat(3000)}\n`);
  measureText("A CSV of 3,000 columns", wide.join(""), (path) => ["decode", path, "--channel", "3000"]);
  const speeds = Array.from({ length: 1_300_000 }, (_, at) => `${at / 100},speed_kmh,${(at % 600) / 10}\n`);
  const coil = wavFile(4, 1000);
  measureText("Inputs", `time_s,input,value\n${speeds.join("")}`, (path) => ["play", "--coil", coil, "--inputs", path]);
  if (time > MOST_TIME_RATIO || memory > MOST_MEMORY_RATIO) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

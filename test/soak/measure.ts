// Runs alsn-unit against the bench on a clear line, with a map, satellites, a state file and a recording, and measures
// it from outside through Linux's /proc.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { Running } from "../unit/link/processes.js";

const JIFFIES_PER_SECOND = Number(execFileSync("getconf", ["CLK_TCK"], { encoding: "utf8" }));
const SAMPLE_SECONDS = 5;

const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

export function sample(pid) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  const megabytes = (key) => (Number(new RegExp(`${key}:\\s*(\\d+)`).exec(status)[1]) * 1024) / 1e6;
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").map(Number);
  const [user, system, realTimePriority] = [stat[11], stat[12], stat[37]];
  const machine = readFileSync("/proc/stat", "utf8").split(/\s+/).slice(1, 9).map(Number);
  return {
    seconds: performance.now() / 1000,
    cpuSeconds: (user + system) / JIFFIES_PER_SECOND,
    realTime: realTimePriority > 0,
    residentMb: megabytes("VmRSS"),
    peakMb: megabytes("VmHWM"),
    machineJiffies: sum(machine),
    idleJiffies: machine[3] + machine[4],
    loadAverage: loadavg()[0],
  };
}

async function watch(pid, seconds, onSample) {
  const samples = [sample(pid)];
  while (samples.at(-1).seconds - samples[0].seconds < seconds) {
    await sleep(SAMPLE_SECONDS * 1000);
    samples.push(sample(pid));
    onSample(samples.at(-1).seconds - samples[0].seconds, samples.at(-1));
  }
  return samples;
}

/** Green signals, for longer than a train at 120 km/h takes. */
function writeScenario(path, seconds) {
  const blocks = [{ length_m: 2600, count: Math.ceil(seconds / 70) + 2 }];
  writeFileSync(path, JSON.stringify({ seconds: 86_400, satellites: true, line: { blocks } }));
  return path;
}

/** The unit's files go into `folder`. Measuring begins when the brake releases. */
export async function measureRun(folder, seconds, onSample = () => {}) {
  const inFolder = (name) => join(folder, name);
  const bench = new Running(["bench", writeScenario(inFolder("line.yaml"), seconds), "--unit-files", folder]);
  let unit: Running | undefined;
  try {
    const { path, gnss } = await bench.next({ type: "port" });
    const files = { config: "config.yaml", map: "map.csv", state: "state.json", record: "trips", "record-key": "key" };
    const options = Object.entries(files).flatMap(([option, name]) => [`--${option}`, inFolder(name)]);
    unit = new Running(["alsn-unit", "--port", path, "--gnss", gnss, ...options]);
    const released = await bench.next({ type: "outputs", brake: false });
    const idleDelay = monitorEventLoopDelay();
    idleDelay.enable();
    const samples = await watch(unit.child.pid, seconds, onSample);
    idleDelay.disable();
    const brakes = bench.all({ type: "outputs" }).filter((line, i, all) => line.brake && all[i - 1]?.brake === false);
    const faults = unit.all({ type: "fault", on: true }).filter(({ t }) => t > released.t);
    const exit = await unit.stop();
    await bench.stop();
    const change = (key) => samples.at(-1)[key] - samples[0][key];
    return {
      ...bench.lines.at(-1),
      samples,
      hostStallMs: idleDelay.max / 1e6,
      realTime: samples[0].realTime,
      unitP99Ms: Number(/within (\S+) ms/.exec(unit.stderr)[1]),
      brakes,
      faults,
      satellites: unit.all({ type: "satellites" }).at(-1)?.state ?? "unused",
      savedKm: JSON.parse(readFileSync(inFolder("state.json"), "utf8")).state.kept.running.place?.km,
      recordedWhole: exit === 0,
      cpuPercent: (100 * change("cpuSeconds")) / change("seconds"),
      peakMb: samples.at(-1).peakMb,
      machineBusyPercent: 100 * (1 - change("idleJiffies") / change("machineJiffies")),
    };
  } finally {
    await unit?.stop("SIGKILL");
    await bench.stop("SIGKILL");
  }
}

/** Rows of measure, result, target, and whether the target is met. */
export function rowsOf(run) {
  const loads = run.samples.map(({ loadAverage }) => loadAverage);
  const roundTripMs = [run.latency_p50_ms, run.latency_p99_ms, run.latency_max_ms];
  const times = (events) =>
    events.length > 0 ? `, at ${events.map(({ t, name = "" }) => `${t} s ${name}`.trim()).join(", ")}` : "";
  return [
    ["Frames answered", run.frames],
    ["Frame in to answer out, p99", `${run.unitP99Ms} ms`, "5 ms", run.unitP99Ms <= 5],
    ["Round trip at the board: median, p99, slowest", `${roundTripMs.join(", ")} ms`],
    ["CPU, of one core", `${run.cpuPercent.toFixed(1)} %`, "10 %", run.cpuPercent < 10],
    ["Peak resident memory", `${run.peakMb.toFixed(0)} MB`, "100 MB", run.peakMb < 100],
    ["Brake applications", run.brakes.length + times(run.brakes), "0", run.brakes.length === 0],
    ["Faults", run.faults.length + times(run.faults), "0", run.faults.length === 0],
    ["Recording closed with no gap", run.recordedWhole ? "yes" : "no", "yes", run.recordedWhole],
    ["Satellites at the end", run.satellites, "believed", run.satellites === "believed"],
    ["Position in the state file", `km ${run.savedKm}`, "past km 0", run.savedKm > 0],
    ["Real-time scheduling granted", run.realTime ? "yes" : "no"],
    ["Longest stall of an ordinary process beside it", `${run.hostStallMs.toFixed(0)} ms`],
    ["All cores busy", `${run.machineBusyPercent.toFixed(0)} %`],
    ["Load average, mean and highest", `${mean(loads).toFixed(1)}, ${Math.max(...loads).toFixed(1)}`],
  ];
}

/** Prints the rows as a table, and returns whether every target is met. */
export function printRows(rows) {
  console.log("| measure | result | target |\n|---|---|---|");
  for (const [name, result, target = "", met = true] of rows) {
    console.log(`| ${name} | ${result} | ${target}${met ? "" : ": MISSED"} |`);
  }
  return rows.every(([, , , met = true]) => met);
}

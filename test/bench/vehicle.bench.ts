// The vehicle's program: how much there is to read, how soon it answers the board, and how much memory it takes.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { filesIn, read } from "../project/files.js";
import { sample } from "../soak/measure.js";
import { Running } from "../unit/link/processes.js";

const STARTS = 5;
const SETTLE_MS = 3000;

const linesOf = (files) => files.reduce((sum, file) => sum + read(file).split("\n").length - 1, 0);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function start(program, folder, options) {
  const bench = new Running(["bench"]);
  const { path } = await bench.next({ type: "port" });
  const startMs = performance.now();
  const files = [
    "--record",
    join(folder, "trips"),
    "--record-key",
    join(folder, "key"),
    "--state",
    join(folder, "state"),
  ];
  const unit = new Running([program, "--port", path, ...files, ...options]);
  try {
    await bench.next({ type: "outputs" });
    const [seconds, { cpuSeconds }] = [(performance.now() - startMs) / 1000, sample(unit.child.pid)];
    await sleep(SETTLE_MS);
    return { seconds, cpuSeconds, peakMb: sample(unit.child.pid).peakMb };
  } finally {
    await unit.stop();
    await bench.stop();
  }
}

const bundled = Object.keys(JSON.parse(read("dist/alsn-unit.meta.json")).inputs);
const core = filesIn(["assembly"], /^(?!.*__tests__).*\.ts$/);
const wing = filesIn(["host/unit"], /\.ts$/);
console.log("| source | lines |\n|---|---|");
console.log(`| the core | ${linesOf(core)} |`);
console.log(`| in alsn-unit.cjs | ${linesOf(bundled.filter((file) => file.startsWith("host/")))} |`);
console.log(`| its threads and the cab's page | ${linesOf(wing.filter((file) => !bundled.includes(file)))} |`);
console.log(`| all of host/ | ${linesOf(filesIn(["host"], /\.ts$/))} |`);

console.log(`\n| recording, with a state; median of ${STARTS} | to the first answer | CPU by then | peak memory |`);
console.log("|---|---|---|---|\n| aim | 0.5 s | | 70 MB |");
const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));
try {
  for (const [program, ...options] of [["alsn-unit"], ["run"], ["alsn-unit", "--listen", "0"]]) {
    const starts = [];
    for (let n = 0; n < STARTS; n++) starts.push(await start(program, folder, options));
    const of = (key, digits) => median(starts.map((each) => each[key])).toFixed(digits);
    const name = options.length > 0 ? `${program} --display` : program;
    console.log(`| ${name} | ${of("seconds", 2)} s | ${of("cpuSeconds", 2)} s | ${of("peakMb", 0)} MB |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

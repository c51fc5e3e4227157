// How many times faster than real time the built `alsn simulate --json` runs, start-up included. The goal is 500.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../host/formats/paths.js";

const GOAL = 500;
const RUNS = 3;
const HOUR = `
seconds: 3600
line: { blocks: [{ count: 100 }], train_ahead: { at_km: 7, kmh: 80 } }
faults: [{ kind: mains, amps: 8 }, { kind: impulses, every_s: 10 }]
`;
const REPORT_CPU = `data:text/javascript,process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  console.error((user + system) / 1e6);
})`;

function measure(args, input) {
  const began = performance.now();
  const command = ["--import", REPORT_CPU, packagePath("dist/alsn.js"), "simulate", "--json", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { input, encoding: "utf8" });
  const wall = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  const lastLine = (text) => JSON.parse(text.trimEnd().split("\n").at(-1));
  return { simulated: lastLine(stdout).t, wall, cpu: lastLine(stderr) };
}

const folder = mkdtempSync(join(tmpdir(), "alsn-"));
const record = ["--record", join(folder, "trips"), "--record-key", join(folder, "unit.key")];
console.log("| trip | times real time, by the clock | by CPU time |\n|---|---|---|");
for (const [label, args, input] of [
  ["An hour behind another train, under mains and impulses", ["-"], HOUR],
  ["The same, with `--record`", ["-", ...record], HOUR],
  ["The demonstration, 6 minutes", [], ""],
]) {
  const runs = Array.from({ length: RUNS }, () => measure(args, input));
  const median = (clock) => runs.map((run) => run[clock]).sort((a, b) => a - b)[RUNS >> 1];
  const [wall, cpu] = ["wall", "cpu"].map((clock) => Math.round(runs[0].simulated / median(clock)));
  console.log(`| ${label} | ${wall.toLocaleString("en")} | ${cpu.toLocaleString("en")} |`);
  if (input && Math.max(wall, cpu) < GOAL) process.exitCode = 1;
}
rmSync(folder, { recursive: true });

// Time, size and memory of `report` and `fleet`. Its figures are in docs/measurements.md.
import { spawnSync } from "node:child_process";
import { linkSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { ReportFolder } from "../../host/depot/fleet/report-folder.js";
import { digest, fileStamp, programStamp } from "../../host/depot/fleet/stamps.js";
import { summaryOf } from "../../host/depot/fleet/summary.js";
import { SummaryStore } from "../../host/depot/fleet/summary-store.js";
import { Recording } from "../../host/depot/recordings/recording.js";
import { readTrip } from "../../host/depot/trip.js";
import { day, recordScenario } from "../depot/trips.js";
import { DESKTOP, launchBrowser } from "../support/browser.js";
import { ALSN } from "../support/cli.js";

const PRINT_USAGE = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function measure(job, [command, input, ...options], target = "") {
  const page = `${input}.html`;
  const args = ["--import", PRINT_USAGE, ALSN, command, input, "-o", page, ...options];
  const env = { ...process.env, ALSN_CACHE: join(folder, "summaries") };
  const startMs = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    env,
  });
  if (status !== 0) throw new Error(stderr);
  const seconds = (performance.now() - startMs) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split("\n").at(-1));
  const figures = [
    `${seconds.toFixed(1)} s`,
    `${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s`,
    `${Math.round((maxRSS * 1024) / 1e6)} MB`,
    `${(statSync(page).size / 1e6).toFixed(2)} MB`,
  ];
  console.log(`| ${job} | ${figures.join(" | ")} | ${target} |`);
  return page;
}

/** From the request for the page until a click has had its effect and been painted. */
async function measureOpening(page, action, selector) {
  const browser = await launchBrowser();
  const tab = await browser.newPage({ viewport: DESKTOP });
  const session = await tab.context().newCDPSession(tab);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  await tab.goto(pathToFileURL(page).href);
  const ms = await tab.evaluate(`new Promise((resolve) => {
    document.querySelector("${selector}").click();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  })`);
  const { metrics } = await session.send("Performance.getMetrics");
  const cpu = metrics.find(({ name }) => name === "TaskDuration").value;
  await browser.close();
  console.log(
    `| that page in Chromium: open, ${action} | ${(ms / 1000).toFixed(1)} s | ${cpu.toFixed(1)} s | | | 2 s |`,
  );
}

/** Twelve hours over 500 blocks. */
function longTrip(into, failures) {
  return recordScenario(into, {
    seconds: 12 * 3600,
    train: { line_speed_kmh: 80 },
    limits: { on_drop: "curve" },
    line: { blocks: [{ length_m: 2000, count: 500 }], train_ahead: { at_km: 5, kmh: 65 } },
    faults: Array.from({ length: failures }, (_, index) => ({ kind: "weak-code", at_km: 2.5 + 6 * index, for_s: 10 })),
  });
}

async function benchReport() {
  const trips = join(folder, "long");
  const path = await longTrip(trips, 100);
  const page = measure("`report`, 12 hours with 100 code failures", ["report", trips], "10 s, 5 MB");
  await measureOpening(page, "zoom to a finding", "[data-finding]");
  for (let copy = 1; copy < 6; copy++) linkSync(path, join(trips, `${copy}.alsn`));
  measure("`fleet`, 6 such trips, all new", ["fleet", trips]);
  return summaryOf(readTrip(new Recording(path)));
}

/**
 * A run with no new trip reads summaries and no recording. So a depot's 300 GB need not be made: each trip is an empty
 * file, with the summary of the real 12-hour trip under its stamp, on another day and vehicle, and a
 * report that is only its stamp.
 */
async function addKnownTrips(trips, from, to, real) {
  const [store, program] = [new SummaryStore(join(folder, "summaries")), programStamp()];
  const paths = [];
  for (let count = from; count < to; count++) {
    mkdirSync(join(trips, `${count % 50}`), { recursive: true });
    paths.push(join(trips, `${count % 50}`, `${count}.alsn`));
    writeFileSync(paths.at(-1), "");
  }
  const reports = new ReportFolder(join(folder, "reports"), { language: "en" }, paths);
  await setTimeout(100);
  for (const [index, path] of paths.entries()) {
    const count = from + index;
    const startMs = Date.parse(day(count / 50));
    const failed = real.failures[(count * 37) % real.failures.length];
    const failures = count % 3 === 0 ? [{ ...failed, time: new Date(startMs + 1000 * failed.t).toISOString() }] : [];
    const summary = {
      ...real,
      ...{ id: String(count), startMs, endMs: startMs + 1000 * real.seconds, failures },
      identity: { ...real.identity, vehicle_type: "2M62", vehicle: String(count % 50), driver: String(count % 170) },
      ...(failures.length > 0 ? { counts: { "code-failure": 1 }, tone: "warn" } : { counts: {}, tone: "good" }),
    };
    const stamp = digest(program, (await fileStamp(path)).stamp);
    store.write(store.place(path, stamp).file, JSON.stringify(summary));
    reports.write(path, "", stamp, "unproven");
  }
}

async function benchKnownTrips(real) {
  const trips = join(folder, "known");
  const args = ["fleet", trips, "--reports", join(folder, "reports")];
  await addKnownTrips(trips, 0, 1000, real);
  measure("`fleet --reports`, 1,000 trips of 12 hours, none new", args);
  await addKnownTrips(trips, 1000, 10_000, real);
  const page = measure("`fleet --reports`, 10,000 trips of 12 hours, none new", args, "10 s");
  await measureOpening(page, "sort by driver", "[data-order=driver]");
}

console.log("| job | time | CPU time | memory | page | target |\n|---|--:|--:|--:|--:|---|");
await benchKnownTrips(await benchReport());

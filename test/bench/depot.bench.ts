// Time, size and memory of `report` and `fleet`. Prints the table of docs/reports.md.
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Recording } from "../../host/depot/recordings/recording.js";
import { Chain, packRecords, RecordType, TRIP_ID_BYTES } from "../../host/formats/recording/block.js";
import { ByteWriter } from "../../host/formats/recording/bytes.js";
import { day, KEY, recordScenario } from "../depot/trips.js";
import { DESKTOP, launchBrowser } from "../support/browser.js";
import { ALSN } from "../support/cli.js";

const FLEET_TRIP_SECONDS = 300;
const RECORD_TYPES = Object.values(RecordType).filter(Number.isInteger);
const PRINT_USAGE = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

const folder = mkdtempSync(join(tmpdir(), "alsn-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function measure(job, command, input, target = "") {
  const page = `${input}.html`;
  const startMs = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", PRINT_USAGE, ALSN, command, input, "-o", page], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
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

/** From the request for the page until a click on a finding has zoomed the tape and been painted. */
async function measureOpening(page) {
  const browser = await launchBrowser();
  const tab = await browser.newPage({ viewport: DESKTOP });
  await tab.goto(pathToFileURL(page).href);
  const ms = await tab.evaluate(`new Promise((resolve) => {
    document.querySelector("[data-finding]").click();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  })`);
  await browser.close();
  console.log(`| that page in Chromium: open, zoom to a finding | ${(ms / 1000).toFixed(1)} s | | | | 2 s |`);
}

/** The same trip again as a new one, on another day. Signing it anew is far quicker than simulating it. */
function rerun(template, path, start) {
  const chain = new Chain(randomBytes(TRIP_ID_BYTES), KEY);
  const startRecord = new ByteWriter().unsigned(Date.parse(start)).take();
  const blocks = [];
  for (const block of template.blocks()) {
    const types = RECORD_TYPES.filter((type) => block.record(type));
    const records = types.map((type) => [type, type === RecordType.Start ? startRecord : block.record(type)]);
    blocks.push(chain.seal(block.tick, block.ticks, packRecords(records)));
  }
  writeFileSync(path, Buffer.concat(blocks));
}

async function benchReport() {
  const trips = join(folder, "long");
  await recordScenario(trips, {
    seconds: 12 * 3600,
    train: { line_speed_kmh: 80 },
    limits: { on_drop: "curve" },
    line: { blocks: [{ length_m: 2000, count: 500 }], train_ahead: { at_km: 5, kmh: 65 } },
    faults: Array.from({ length: 100 }, (_, index) => ({ kind: "weak-code", at_km: 2.5 + 6 * index, for_s: 10 })),
  });
  await measureOpening(measure("`report`, 12 hours with 100 code failures", "report", trips, "10 s, 5 MB"));
  measure("`fleet`, that trip", "fleet", trips);
}

async function benchFleet() {
  const templates = [];
  for (let number = 0; number < 20; number++) {
    const faults = number % 7 === 0 ? [{ kind: "code-loss", at_km: 0.3 + (number % 14) / 3, for_s: 10 }] : [];
    const file = { seconds: FLEET_TRIP_SECONDS, vehicle: { number: String(number) }, line: { blocks: [{ count: 9 }] } };
    templates.push(new Recording(await recordScenario(join(folder, "templates"), { ...file, faults })));
  }
  const trips = join(folder, "fleet");
  mkdirSync(trips);
  for (let count = 1; count <= 1000; count++) {
    rerun(templates[count % templates.length], join(trips, `${count}.alsn`), day(count / 30));
    if (count === 100 || count === 1000)
      measure(`\`fleet\`, ${count.toLocaleString("en")} trips of 5 minutes`, "fleet", trips);
  }
}

console.log("| job | time | CPU time | memory | page | target |\n|---|--:|--:|--:|--:|---|");
await benchReport();
await benchFleet();

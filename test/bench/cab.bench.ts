// What the display costs a tick, and how soon the page blanks when the ticks stop.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { makeConfig } from "../../host/formats/config/config.js";
import { buildMap } from "../../host/formats/map/read-map.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";
import { DEFAULT_LISTEN } from "../../host/unit/display/address.js";
import { openDisplay } from "../../host/unit/display/display.js";
import { MAX_CONNECTIONS, pageUrl } from "../../host/unit/display/server.js";
import { launchBrowser } from "../support/browser.js";

const TICKS = 1500;
const FREEZES = 10;

/** A signal and a change of limit at every kilometre, so that the line ahead is as full as it gets. */
const rows = Array.from({ length: 100 }, (_, km) => [
  { track: "1", km, item: "limit", value: km % 2 ? 80 : 120 },
  { track: "1", km: km + 0.5, item: "signal", name: String(km) },
]);
const unit = new Unit({ config: makeConfig({}), map: buildMap(rows.flat(), "line.csv"), seed: 1 });
const inputs = restingInputs();
const display = openDisplay({ ...DEFAULT_LISTEN.display, port: 0 });
const server = Reflect.get(display, "worker");
server.ref();
const [{ address }] = await once(server, "message");
const url = pageUrl(address);

/** Runs ticks 10 ms apart, and returns the µs that each spent in the display. */
async function runTicks(count) {
  const microseconds = [];
  for (let tick = 0; tick < count; tick++) {
    await sleep(10);
    const events = unit.step(inputs);
    const startMs = performance.now();
    display.tick(unit, events);
    microseconds.push(1000 * (performance.now() - startMs));
  }
  return microseconds;
}

async function tickP99(clients) {
  const asking = `
    const ask = () => require("node:http").get("${url}frame", (reply) => reply.resume()).on("error", () => {}).on("close", ask);
    for (let client = 0; client < ${clients}; client++) ask();`;
  const thread = new Worker(asking, { eval: true });
  const microseconds = (await runTicks(TICKS)).sort((a, b) => a - b);
  await thread.terminate();
  return `${microseconds[Math.floor(0.99 * TICKS)].toFixed(0)} µs`;
}

async function longestToBlankMs() {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.goto(url);
  let longestMs = 0;
  for (let freeze = 0; freeze < FREEZES; freeze++) {
    do await runTicks(100);
    while (!(await page.isVisible('[data-live="true"]')));
    const lastTickMs = Date.now();
    const covered = () => getComputedStyle(document.querySelector(".shutter")).opacity === "1" && Date.now();
    const coveredMs = await (await page.waitForFunction(covered, null, { polling: 5 })).jsonValue();
    longestMs = Math.max(longestMs, coveredMs - lastTickMs);
  }
  await browser.close();
  return longestMs;
}

await runTicks(500);
console.log("| measure | result |\n|---|---|");
console.log(`| Time that a tick spends on the display, p99, with no client | ${await tickP99(0)} |`);
console.log(`| The same with ${MAX_CONNECTIONS} clients asking without pause | ${await tickP99(MAX_CONNECTIONS)} |`);
console.log(`| Last tick to a covered page, longest of ${FREEZES} | ${await longestToBlankMs()} ms |`);
await display.end();

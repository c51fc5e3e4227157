import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { makeConfig } from "../../../host/formats/config/config.js";
import { restingInputs } from "../../../host/unit/core/inputs.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { openDisplay } from "../../../host/unit/display/display.js";
import { scratch } from "../../support/cli.js";
import { Running } from "../link/processes.js";

/** Long enough for a loaded machine. */
export const SOON = { timeout: 20_000, interval: 25 };
export const CAB_SCREEN = { width: 1024, height: 600 };
export const LIT = '.lamp[aria-current="true"]';

const ADDRESS = /http:\/\/\S+/;

async function addressIn(text) {
  await expect.poll(text, SOON).toMatch(ADDRESS);
  return ADDRESS.exec(text())[0];
}

export function expectText(page, selector) {
  return expect.poll(() => page.locator(selector).allTextContents(), SOON);
}

export function restingUnit(config = {}) {
  const unit = new Unit({ config: makeConfig(config), seed: 1 });
  unit.step(restingInputs());
  return unit;
}

/** A display in this process. `feed` shows it a unit's outputs as they stand, over and over, until `freeze`. */
export function startDisplay(port = 0, options = {}) {
  let stderr = "";
  const spy = vi.spyOn(process.stderr, "write").mockImplementation((text) => {
    stderr += text;
    return true;
  });
  const sink = openDisplay({ host: "127.0.0.1", port }, options);
  let timer: NodeJS.Timeout;
  const freeze = () => clearInterval(timer);
  const stop = async () => {
    freeze();
    await sink.end();
  };
  onTestFinished(async () => {
    await stop();
    spy.mockRestore();
  });
  const feed = (unit) => {
    freeze();
    timer = setInterval(() => sink.tick(unit, [{ t: 0, type: "chime" }]), 20);
  };
  return { sink, feed, freeze, stop, stderr: () => stderr, url: () => addressIn(() => stderr) };
}

/** The built command, left running. */
export function startCommand(...args) {
  const command = new Running(args);
  onTestFinished(() => command.stop("SIGKILL"));
  return Object.assign(command, { url: () => addressIn(() => command.stderr) });
}

/** One request with any headers: `fetch` would not send a Host of our choice. */
export async function ask(url, path, options = {}) {
  const [response] = await once(request(new URL(path, url), { agent: false, ...options }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") };
}

export async function frameOf(url) {
  return JSON.parse((await ask(url, "/frame")).body);
}

export async function takenPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { port: server.address().port, free: () => server.close() };
}

export function writeYaml(content) {
  const path = join(scratch(), "file.yaml");
  writeFileSync(path, stringify(content));
  return path;
}

/** `simulate --drive` on a free port. */
export function startDrive(scenario = {}, ...args) {
  return startCommand("simulate", writeYaml(scenario), "--drive", "--listen", "0", ...args);
}

/** What the page shows: the cover's opacity, and every reading under it. */
export function picture(page) {
  return page.evaluate(
    (lit) => ({
      cover: getComputedStyle(document.querySelector(".shutter")).opacity,
      readings: [...document.querySelectorAll(`${lit}, .speed, .cab .value`)].map((node) => node.textContent).join(""),
    }),
    LIT,
  );
}

export const BLANK = { cover: "1", readings: "" };

/** The classes or names of the elements whose content is larger than they are. */
export function spilling(page, selector) {
  return page.$$eval(selector, (nodes) =>
    nodes
      .filter((node) => node.scrollHeight > node.clientHeight + 1 || node.scrollWidth > node.clientWidth + 1)
      .map((node) => node.className || node.name || node.tagName),
  );
}

/** Runs a scripted trip in about real time, with the display as its sink. The test may step it further by itself. */
export function runOnDisplay(display, trip) {
  let shown = 0;
  const timer = setInterval(() => {
    display.sink.tick(trip.tick().unit, trip.events.slice(shown));
    shown = trip.events.length;
  }, 10);
  onTestFinished(() => clearInterval(timer));
  return trip;
}

/** Touches the keypad's buttons by their names. */
export async function touch(page, ...names) {
  for (const name of names) await page.click(`.cab button[name="${name}"]`);
}

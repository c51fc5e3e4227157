// A driver's whole shift, in real time: `alsn run` on the bench, worked through its page in Chromium. The bench's
// scripted driver keeps the speed. This test touches the screen, and tells the bench when to go, stop and press.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { useBrowser } from "../support/browser.js";
import { alsn, scratch } from "../support/cli.js";
import { CAB_SCREEN, expectText, LIT, startCommand, touch, writeYaml } from "./display/support.js";

const open = useBrowser();
const SHIFT_MS = 420_000;
const RUNNING = { timeout: 120_000, interval: 100 };
const LIMITS = { at_red: "stop", on_drop: "curve" };

/** A light train, a restriction, and signal N1 at km 10.25, which a train ahead keeps red. */
const SCENARIO = {
  limits: LIMITS,
  driver: { passes_red_after_s: 0 },
  train: { start_km: 10, length_m: 60, mass_t: 150, line_speed_kmh: 80 },
  line: {
    blocks: [{ length_m: 250, station: "Ogre", signal: "N1" }, { length_m: 1000 }],
    restrictions: [{ from_km: 10.06, to_km: 10.08, kmh: 25, name: "works" }],
    train_ahead: { at_km: 11 },
  },
};

it("DRV-1, DRV-2, DRV-3, REC-5: works a whole shift, and its recordings verify and replay", {
  timeout: SHIFT_MS,
}, async () => {
  const folder = scratch();
  const [trips, key] = [join(folder, "trips"), join(folder, "unit.key")];
  const bench = startCommand("bench", writeYaml(SCENARIO), "--desk", "--unit-files", folder);
  const { path } = await bench.next({ type: "port" });
  const options = Object.entries({
    "--port": path,
    "--config": writeYaml({ limits: LIMITS, train: { start_km: "auto" } }),
    "--map": join(folder, "map.csv"),
    "--restrictions": join(folder, "restrictions.csv"),
    "--state": join(folder, "state"),
    "--record": trips,
    "--record-key": key,
  }).flat();
  const first = startCommand("run", ...options, "--keypad", "--listen", "0");
  const url = await first.url();
  const { page } = await open(url, { viewport: CAB_SCREEN, hasTouch: true });
  const shows = (selector) => expect.poll(() => page.locator(selector).allTextContents(), RUNNING);
  const enter = async (unit, ...touches) => {
    await touch(page, "enter", ...touches, "review");
    await page.waitForSelector(".review");
    bench.type("handle");
    expect(await unit.next({ type: "entry", state: "taken" })).toBeDefined();
    await page.waitForSelector(".entry", { state: "hidden" });
  };

  // Sign on, and take the train with its restriction.
  await shows(".notices li").toContain("Position unknown: enter it");
  await enter(
    first,
    ...["driver.id", ..."47", "ok", "train.number", ..."62", "ok"],
    ...["train.line_speed_kmh", ..."80", "ok"],
    ...["train.length_m", ..."60", "ok", "train.start_km", ..."10", "ok"],
  );
  await expectText(page, `${LIT}, :is(.km, .train, .driver) .value`).toEqual(["10", "62", "47", "Red-yellow"]);
  await expectText(page, ".next-signal :is(.value, .away), .temporary :is(.board, .name)").toEqual([
    ...["N1", "250 m"],
    ...["25", "works"],
  ]);

  // Stop at the red signal, get leave to pass it, and stop again when the cab turns red.
  bench.type("go");
  await shows(".notices li").toContain("You may draw up or pass red");
  await shows(LIT).toEqual(["Red"]);
  bench.type("stop");
  await page.waitForSelector('[name="enter"]:enabled', RUNNING);
  const stoodAt = await page.locator(":is(.km, .picket) .value").allTextContents();

  // Lose power, and come back.
  await sleep(1500);
  await first.stop("SIGKILL");
  await page.waitForSelector('[data-live="false"]');
  const second = startCommand("run", ...options, "--keypad", "--listen", new URL(url).port);
  await shows(`${LIT}, :is(.train, .driver, .permitted) .value`).toEqual(["62", "47", "Red", "20"]);
  await shows(".notices li").toContain("Position unknown: confirm it");
  await enter(second, "train.start_km", "ok");
  await expectText(page, `:is(.km, .picket) .value, ${LIT}`).toEqual([...stoodAt, "Red"]);

  // Go on by the rule: white, and still 20 km/h.
  bench.type("white");
  await shows(`${LIT}, .permitted :is(.value, .why)`).toEqual(["White", "20", expect.stringMatching(/^After red/)]);
  bench.type("go");
  await expect.poll(async () => Number(await page.textContent(".speed")), RUNNING).toBeGreaterThan(3);
  bench.type("stop");

  // Change ends and rulebook, so that the restriction lies ahead again, and hand over.
  await page.waitForSelector('[name="enter"]:enabled', RUNNING);
  await enter(second, "train.direction", "decreasing", "rulebook", "lv");
  await expectText(page, ".temporary .board").toEqual(["25"]);
  await enter(second, "driver.id", ..."58", "ok");
  await expectText(page, `.driver .value, ${LIT}, .permitted .value`).toEqual(["58", "White", "20"]);
  expect(await second.stop()).toBe(0);

  const lines = [...first.lines, ...second.lines];
  expect(lines.filter(({ type, on }) => type === "brake" && on)).toEqual([]);
  expect(lines.filter(({ type }) => type === "trip").map(({ driver }) => driver)).toEqual(["47", "58"]);

  // The power cut left the second recording with no closing record, which is all that exit code 3 says of it.
  const files = readdirSync(trips)
    .filter((name) => name.endsWith(".alsn"))
    .sort()
    .map((name) => join(trips, name));
  expect(files.map((file) => alsn(["verify", file, "--key", `${key}.pub`]).status)).toEqual([0, 3, 0, 0]);
  const replays = files.map((file) => alsn(["replay", file, "--json"]));
  expect(replays.map(({ status }) => status)).toEqual([0, 3, 0, 0]);
  const told = (events) => events.filter(({ type }) => !["cycle", "trip", "end"].includes(type));
  expect(told(replays.flatMap((replay) => replay.lines))).toEqual(told(lines));
  const drivers = files.map((file) => alsn(["export", file, "--format", "jsonl"]).lines[0]?.driver);
  expect(drivers).toEqual(["", "47", "47", "58"]);
});

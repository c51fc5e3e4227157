import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { MARKUP, useBrowser } from "../../support/browser.js";
import { drive, mapOf } from "../../support/drive.js";
import { CAB_SCREEN, expectText, LIT, runOnDisplay, SOON, spilling, startDisplay, touch } from "./support.js";

const open = useBrowser();
const LINE = [
  [0, "limit", 120],
  [20, "limit", 120],
];
const MAP = [
  ...mapOf(LINE, "main"),
  ...mapOf(
    [
      [0, "limit", 40],
      [3, "limit", 40],
    ],
    "branch",
  ),
];

async function openKeypad({ path = "", keypad = true, ...options } = {}) {
  const display = startDisplay(0, { keypad });
  const trip = runOnDisplay(display, drive({ map: MAP, ...options }));
  const url = await display.url();
  const opened = await open(url + path, { viewport: CAB_SCREEN, hasTouch: true });
  await opened.page.waitForSelector(LIT);
  return { ...opened, trip, url };
}

describe("DRV-1: the keypad", () => {
  it("takes a driver through typing, the review and the handle, and offers the values next time", async () => {
    const { page, trip, problems } = await openKeypad();
    await touch(page, "enter", "driver.id", ..."47119", "erase", "ok", "driver.name", ..."ŽUKS", "ok");
    await touch(page, "train.kind", "freight", "review");
    await expectText(page, ".review strong").toEqual(["4711", "Žuks", "Freight", "850 m", "33 tf/100 t"]);
    await expectText(page, ".advice").toEqual(["To confirm the entry, press the vigilance handle"]);
    expect(trip.unit.entries).toEqual({});

    trip.press("handle");
    await expectText(page, ".driver .value, .notices li").toEqual(["4711 Žuks", "Entry taken"]);
    expect(await page.isVisible(".entry")).toBe(false);
    await touch(page, "enter", "driver.id", "9", "ok", "review");
    await page.waitForSelector(".review");
    trip.press("handle");
    await expectText(page, ".driver .value").toEqual(["9 Žuks"]);
    await touch(page, "enter", "driver.id");
    await expectText(page, ".offers button").toEqual(["9", "4711"]);
    expect(problems).toEqual([]);
  });

  it("lets no value out of range and no kilometre off the track be sent", async () => {
    const { page } = await openKeypad({ config: { train: { start_km: 12 } } });
    await touch(page, "enter", "train.length_m", ..."2001");
    expect(await page.isDisabled('[name="ok"]')).toBe(true);
    await touch(page, "back", "train.track", "branch");
    await expectText(page, ".entry h2").toEqual(["The kilometre is not on this track"]);
    expect(await page.isDisabled('[name="review"]')).toBe(true);
    await touch(page, "train.start_km", ..."2.5", "ok", "review");
    await expectText(page, ".review strong").toEqual(["branch", "km 2.500", "Increasing"]);
  });

  it("withdraws the entry on Back, keeps the draft when it lapses, and gives way when the train moves", async () => {
    const { page, trip } = await openKeypad();
    await touch(page, "enter", "rulebook", "lv", "review");
    await page.click('.review [name="back"]');
    await page.waitForSelector(".overview");
    expect(trip.press("handle").unit.entries).toEqual({});
    await touch(page, "review");
    await page.waitForSelector(".review");
    trip.for(30);
    await expectText(page, ".changed strong, .notices li").toEqual(["Entry not taken: no handle in time", "Latvia"]);
    trip.set({ controller: 2 }).speed(5);
    await expect.poll(() => page.isVisible(".entry"), SOON).toBe(false);
    expect(await page.isDisabled('[name="enter"]')).toBe(true);
  });

  it("shows an entry from elsewhere, as text, even on a page with no keypad", async () => {
    const { page, trip, problems } = await openKeypad({ keypad: false });
    trip.set({ entry: { "driver.name": MARKUP } });
    await expectText(page, ".review strong").toEqual([MARKUP]);
    expect([await page.locator("button, #injected").count(), problems]).toEqual([0, []]);
  });

  it("is out of reach of another page in the same browser", async () => {
    const { page, trip, url } = await openKeypad();
    const other = createServer((_, response) => response.end("<!doctype html><body>")).listen(0, "127.0.0.1");
    await once(other, "listening");
    onTestFinished(() => void other.close());
    const tab = await page.context().newPage();
    await tab.goto(`http://127.0.0.1:${other.address().port}/`);
    await tab.evaluate(async (cab) => {
      const sent = { method: "POST", body: '{"rulebook":"lv"}', headers: { "Content-Type": "application/json" } };
      await Promise.allSettled(["cors", "no-cors"].map((mode) => fetch(`${cab}entry`, { ...sent, mode })));
      const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { src: cab }));
      await new Promise((resolve) => frame.addEventListener("load", resolve));
    }, url);
    expect(await tab.frames()[1].locator(".cab").count()).toBe(0);
    expect(trip.for(1).times({ type: "entry" })).toEqual([]);
  });

  it.each(["en", "lv", "lt"])("fits the cab's screen in %s, with keys of at least 48 pixels", async (language) => {
    const { page } = await openKeypad({ path: `?lang=${language}` });
    for (const names of [["enter"], ["driver.name"], ["back", "brakes.force_tf_per_100t"], ["back", "vehicle.role"]]) {
      await touch(page, ...names);
      await page.waitForSelector(".entry:visible");
      expect(await spilling(page, "html, .entry > div, .entry button, .entry .label, .entry strong")).toEqual([]);
      const shortestSide = () =>
        page.$$eval(".entry button", (keys) => Math.min(...keys.flatMap((key) => [key.offsetWidth, key.offsetHeight])));
      await expect.poll(shortestSide, SOON).toBeGreaterThanOrEqual(48);
    }
  });
});

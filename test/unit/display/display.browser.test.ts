import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { Advice, Aspect, Fault, Limit, Mode, Out, Placing, Reason, Role, State } from "../../../assembly/layout.js";
import { ADVICE, ASPECTS, FAULTS, STATES } from "../../../host/formats/names.js";
import { DESKTOP, MARKUP, TABLET, useBrowser } from "../../support/browser.js";
import {
  BLANK,
  CAB_SCREEN,
  expectText,
  frameOf,
  LIT,
  picture,
  restingUnit,
  SOON,
  spilling,
  startCommand,
  startDisplay,
  writeYaml,
} from "./support.js";

const open = useBrowser();

function setOutputs(unit, outputs) {
  for (const [name, value] of Object.entries(outputs)) unit.outputs.slots[Out[name]] = value;
}

/** A page that shows green at 87 km/h. */
async function openGreen({ config = {}, path = "", options = {} } = {}) {
  const display = startDisplay();
  const unit = restingUnit(config);
  setOutputs(unit, { Aspect: Aspect.Green, SpeedMetresPerHour: 87_400, PermittedKmh: 120 });
  display.feed(unit);
  const url = await display.url();
  const opened = await open(url + path, options);
  await opened.page.waitForSelector(`.green${LIT}`);
  return { ...opened, display, unit, url };
}

/** Counts, in the page, every time that a lamp lights from now on. */
async function countLightings(page) {
  await page.evaluate((lit) => {
    window.lightings = 0;
    const count = () => (window.lightings += document.querySelectorAll(lit).length);
    new MutationObserver(count).observe(document.querySelector(".cab-signal"), { attributes: true, subtree: true });
  }, LIT);
  return () => page.evaluate(() => window.lightings);
}

async function hasGreen(png) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const { data } = canvas.getImageData(0, 0, image.width, image.height);
  return data.some((red, at) => at % 4 === 0 && data[at + 1] > red + 80);
}

/** Films a page's screen. Another page looks at the pixels, so the filmed one need not run. */
async function watchScreen(page) {
  const { page: onlooker } = await open("about:blank");
  const session = await page.context().newCDPSession(page);
  let screen: string;
  session.on("Page.screencastFrame", ({ data, sessionId }) => {
    screen = data;
    session.send("Page.screencastFrameAck", { sessionId }).catch(() => {});
  });
  await session.send("Page.startScreencast", { format: "png", maxWidth: 200 });
  return () => screen && onlooker.evaluate(hasGreen, screen);
}

describe("the cab", () => {
  it("LMP-1: lights one lamp at a time, each with a mark and a name of its own", async () => {
    const { page, unit } = await openGreen();
    const looks = [];
    for (const [value, aspect] of ASPECTS.entries()) {
      setOutputs(unit, { Aspect: value });
      await page.waitForSelector(`.${aspect}${LIT}`);
      await expect.poll(() => page.locator(".lens svg:visible").count(), SOON).toBe(1);
      looks.push(await page.getAttribute(`${LIT} path`, "d"), await page.textContent(LIT));
    }
    expect(new Set(looks).size).toBe(2 * ASPECTS.length);
  });

  it("SPD-10, MAP-1: shows the speed, the limit, the target and the position", async () => {
    const { page, unit, problems, requests, url } = await openGreen();
    setOutputs(unit, { PermittedKmh: 80, TargetKmh: 40, TargetMetres: 640, PositionDecimetres: 123_500 });
    await expectText(page, ".speed, .limits .value, .distance").toEqual(["87", "80", "40", "640 m"]);
    await expectText(page, ".km .value, .picket .value").toEqual(["12", "4"]);
    // The scale runs to 160 km/h over 270°, so 80 km/h is straight up.
    expect(await page.getAttribute(".permitted-mark", "transform")).toBe("rotate(0.0)");
    expect(await page.getAttribute(".target-mark", "transform")).toBe("rotate(-67.5)");
    expect(await page.getAttribute(".needle", "transform")).toBe("rotate(12.5)");
    setOutputs(unit, { SpeedMetresPerHour: -5000 });
    await expectText(page, ".speed, .direction").toEqual(["5", "▼ Backwards"]);
    expect(problems).toEqual([]);
    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
  });

  it("BRK-3, FLT-3, SPD-8: gives the reasons, the faults, the mode and what to do next", async () => {
    const { page, unit } = await openGreen();
    await expectText(page, ".annunciator.on, .notices li").toEqual([]);
    setOutputs(unit, { Warning: 1 << Reason.NearLimit, Whistle: 1 << Reason.Vigilance, WhistlePowered: 0 });
    setOutputs(unit, { Brake: (1 << Reason.Overspeed) | (1 << Reason.KeyOff), BrakePowered: 0 });
    setOutputs(unit, { Faults: 1 << Fault.Recorder, Degraded: 1, Mode: Mode.WrongTrack, Advice: Advice.CycleKey });
    await expectText(page, ".on .reason").toEqual(["Near the limit", "Vigilance check", "Overspeed · EPV key off"]);
    await expectText(page, ".notices li").toEqual(["Not recording", "Degraded: safety devices faulty"]);
    await expectText(page, ".mode .value").toEqual(["Wrong track"]);
    await expectText(page, ".advice").toEqual(["To release the brake, turn the EPV key off and on"]);
    setOutputs(unit, { Brake: 0 });
    await expectText(page, ".brake.on .reason").toEqual(["Held after start-up"]);
  });

  it("DRV-3: says why the limit holds, and names each passing state", async () => {
    const { page, unit } = await openGreen();
    setOutputs(unit, { Limit: Limit.AfterRed, LimitEndMetres: 846, Role: Role.Hauled, Placing: Placing.Unconfirmed });
    setOutputs(unit, { States: (1 << State.WheelSlip) | (1 << State.TractionLocked), TractionCut: 1 });
    await expectText(page, ":is(.km, .error) .value, .permitted .why").toEqual(["?", "?", "After red · 840 m"]);
    await expectText(page, ".notices li").toEqual([
      "Position unknown: confirm it",
      "Wheel slips or slides",
      "Traction cut until the controller is at 0",
      "Hauled cab: recording only",
    ]);
  });

  it("DRV-3: shows the railway's time in any time zone, and both pressures", async () => {
    const { page } = await openGreen({ options: { timezoneId: "Asia/Tokyo" } });
    const vilnius = () => new Date().toLocaleTimeString("en-GB", { timeZone: "Europe/Vilnius" }).slice(0, 5);
    await expect.poll(async () => (await page.textContent(".time .value")).startsWith(vilnius()), SOON).toBe(true);
    await expectText(page, ":is(.brake-pipe, .brake-cylinder) .value").toEqual(["500 kPa", "0 kPa"]);
  });

  it("DRV-3: has a darker look for the night, which outlasts a change of language", async () => {
    const { page } = await openGreen();
    const red = () => page.$eval(".permitted .value", (node) => Number(/\d+/.exec(getComputedStyle(node).color)));
    const byDay = await red();
    await page.click(".look");
    await page.click("text=/^LT$/");
    await expectText(page, `${LIT}, .look`).toEqual(["Žalias", "Diena"]);
    expect(await red()).toBeLessThan(0.75 * byDay);
  });

  it("has a heartbeat that moves while frames come", async () => {
    const { page } = await openGreen();
    for (const beat of ["0", "1", "0"])
      await expect.poll(() => page.getAttribute(".heartbeat", "data-beat"), SOON).toBe(beat);
  });

  it("speaks the browser's language, or the one that is picked", async () => {
    const { page } = await openGreen({ options: { locale: "lt-LT" } });
    await expectText(page, `${LIT}, .permitted .label`).toEqual(["Žalias", "Leistinas greitis"]);
    await page.click("text=/^LV$/");
    await page.waitForSelector('html[lang="lv"]');
    await expectText(page, `${LIT}, .permitted .label`).toEqual(["Zaļa", "Atļautais ātrums"]);
  });

  it("shows markup in every text field as text", async () => {
    const config = {
      vehicle: { type: MARKUP, number: MARKUP, cab: MARKUP },
      driver: { id: MARKUP, name: MARKUP },
      train: { number: MARKUP, track: MARKUP },
    };
    const { page, problems } = await openGreen({ config, path: `?lang=${encodeURIComponent(MARKUP)}` });
    const times = (count) => Array(count).fill(MARKUP).join(" ");
    await expectText(page, ":is(.track, .train, .vehicle, .driver) .value").toEqual([1, 1, 3, 2].map(times));
    expect(await page.locator("#injected").count()).toBe(0);
    expect(problems).toEqual([]);
  });

  it.each(["en", "lv", "lt"])(
    "fits the screen in %s with every fault, state and brake reason at once",
    async (language) => {
      const { page, unit } = await openGreen({ path: `?lang=${language}` });
      const brake = (1 << Reason.NearLimit) - 1;
      setOutputs(unit, { Faults: (1 << FAULTS.length) - 1, Brake: brake, BrakePowered: 0, Advice: ADVICE.length - 1 });
      setOutputs(unit, { States: (1 << STATES.length) - 1, Role: Role.Trailing, Placing: Placing.JointsDisagree });
      await page.waitForSelector(".brake.on");
      for (const viewport of [DESKTOP, TABLET, CAB_SCREEN, { width: 800, height: 480 }]) {
        await page.setViewportSize(viewport);
        const parts = "html, .fascia, .cab-signal, .indicators, .annunciator, .advice, .plan";
        expect(await spilling(page, parts), `at ${viewport.width} by ${viewport.height}`).toEqual([]);
      }
    },
  );
});

describe("a green that is no longer known to be true", () => {
  it("is not there before the first tick", async () => {
    const { page } = await open(await startDisplay().url());
    await page.waitForResponse("**/frame");
    expect(await picture(page)).toEqual(BLANK);
    expect(await page.getByRole("alert").textContent()).toContain("No data");
  });

  it("goes within a second when the unit freezes under a living server, and comes back", async () => {
    const { page, display, unit } = await openGreen();
    display.freeze();
    await sleep(1000);
    expect((await picture(page)).cover).toBe("1");
    await expect.poll(() => picture(page), SOON).toEqual(BLANK);
    display.feed(unit);
    await expect.poll(async () => (await picture(page)).cover, SOON).toBe("0");
    await expectText(page, LIT).toEqual(["Green"]);
  });

  it("goes within a second when the server is gone, and a new server is found", async () => {
    const { page, display, url } = await openGreen();
    await display.stop();
    await sleep(1000);
    expect((await picture(page)).cover).toBe("1");
    startDisplay(Number(new URL(url).port)).feed(restingUnit());
    await expectText(page, LIT).toEqual(["White"]);
  });

  it.each([
    ["lay in a buffer", 1200, (frame) => frame],
    ["was old and then delayed", 500, (frame) => ({ ...frame, ageMs: 500 })],
    ["has no age", 0, ({ view }) => ({ view })],
  ])("is never shown from an answer that %s", async (_, delayMs, change) => {
    const { page, url } = await openGreen();
    const frame = change(await frameOf(url));
    await page.route("**/frame", (route) => sleep(delayMs).then(() => route.fulfill({ json: frame })));
    await expect.poll(() => picture(page), SOON).toEqual(BLANK);
    const lightings = await countLightings(page);
    await sleep(2000);
    expect(await lightings()).toBe(0);
    await page.unrouteAll({ behavior: "wait" });
    await expectText(page, LIT).toEqual(["Green"]);
  });

  it("FLT-1: goes when the unit loses its inputs, and the brake and its reason stay", async () => {
    const { page, unit } = await openGreen();
    setOutputs(unit, { Faults: 1 << Fault.Link, Brake: 1 << Reason.Fault, BrakePowered: 0 });
    await expectText(page, `${LIT}, .speed, .permitted .value, .on .reason, .notices li`).toEqual([
      "?",
      "?",
      "Fault",
      "Inputs lost",
    ]);
    expect(await page.isVisible(".needle")).toBe(false);
  });

  it("goes when frames come that cannot be drawn", async () => {
    const { page } = await openGreen();
    await page.route("**/frame", (route) => route.fulfill({ json: { ageMs: 0, view: { aspect: "green" } } }));
    await expect.poll(() => picture(page), SOON).toEqual(BLANK);
  });

  it.each(["visibilitychange", "freeze"])("is wiped at once on %s, before the tab sleeps", async (event) => {
    const { page } = await openGreen();
    const litAfter = ([name, lit]) => document.dispatchEvent(new Event(name)) && document.querySelectorAll(lit).length;
    expect(await page.evaluate(litAfter, [event, LIT])).toBe(0);
    await expectText(page, LIT).toEqual(["Green"]);
  });

  it("is wiped when the machine wakes with only its wall clock moved on", async () => {
    const { page } = await openGreen();
    const lit = await page.evaluate(async (selector) => {
      const { now } = Date;
      Date.now = () => now() + 60_000;
      window.fetch = () => new Promise(() => {});
      await new Promise((resolve) => setTimeout(resolve, 60));
      return document.querySelectorAll(selector).length;
    }, LIT);
    expect(lit).toBe(0);
  });

  it("is covered on the screen even while the page's script hangs", async () => {
    const { page } = await openGreen();
    const greenOnScreen = await watchScreen(page);
    await expect.poll(greenOnScreen, SOON).toBe(true);
    const request = new Promise((resolve) => page.route("**/hang", resolve));
    const litAfterHang = page.evaluate(async (lit) => {
      while (!document.querySelector(lit)) await new Promise(requestAnimationFrame);
      const blocking = new XMLHttpRequest();
      blocking.open("GET", "/hang", false);
      blocking.send();
      return document.querySelectorAll(lit).length;
    }, LIT);
    const hang = await request;
    await expect.poll(greenOnScreen, SOON).toBe(false);
    await hang.fulfill({ body: "" });
    expect(await litAfterHang).toBe(1);
  });
});

describe("alsn run --display", () => {
  async function openOnTheBench() {
    const bench = startCommand("bench", "clear-line");
    const { path } = await bench.next({ type: "port" });
    const config = writeYaml({ driver: { name: MARKUP } });
    const unit = startCommand("run", "--port", path, "--config", config, "--display", "--listen", "0");
    const opened = await open(await unit.url());
    await opened.page.waitForSelector(`.green${LIT}`, { timeout: 60_000 });
    return { ...opened, bench, unit };
  }

  it("shows the running unit, offers no control, and blanks within a second when the unit freezes", async () => {
    const { page, unit, requests } = await openOnTheBench();
    await expectText(page, ".driver .value").toEqual([MARKUP]);
    for (const key of ["Space", "e", "k"]) await page.keyboard.press(key);
    expect(await page.locator("button, input, form").count()).toBe(0);
    unit.signal("SIGSTOP");
    await sleep(1000);
    expect((await picture(page)).cover).toBe("1");
    expect(new Set(requests.map((url) => new URL(url).pathname))).toEqual(
      new Set(["/", "/page.css", "/page.js", "/frame"]),
    );
    unit.signal("SIGCONT");
    expect(await unit.stop()).toBe(0);
  });

  it("FLT-1: shows no lamp once the board falls silent, and names the fault", async () => {
    const { page, bench } = await openOnTheBench();
    bench.signal("SIGSTOP");
    await sleep(1000);
    await expectText(page, ".notices li").toContain("Inputs lost");
    expect(await page.locator(LIT).count()).toBe(0);
  });
});

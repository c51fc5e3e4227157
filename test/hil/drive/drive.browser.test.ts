import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { DESKTOP, MARKUP, TABLET, useBrowser } from "../../support/browser.js";
import { BLANK, expectText, LIT, picture, SOON, spilling, startDrive, touch } from "../../unit/display/support.js";

const open = useBrowser();
const PRESSED = 'button[aria-pressed="true"] kbd';

async function openDrive(scenario = {}, path = "") {
  const drive = startDrive(scenario);
  const opened = await open((await drive.url()) + path);
  await opened.page.waitForSelector(LIT);
  const press = async (...keys) => {
    for (const key of keys) await opened.page.keyboard.press(key);
  };
  return { ...opened, drive, press };
}

/** Taps the page's loudspeaker. The function returned gives the loudest pitch, or 0 in silence. */
async function listen(page) {
  await page.evaluate(() => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (to) {
      window.ear ??= new AnalyserNode(this.context, { smoothingTimeConstant: 0 });
      if (to === this.context.destination) connect.call(this, window.ear);
      return connect.call(this, to);
    };
    window.pitchHz = () => {
      const levels = new Float32Array(window.ear.frequencyBinCount);
      window.ear.getFloatFrequencyData(levels);
      const loudest = Math.max(...levels);
      return loudest < -70 ? 0 : (levels.indexOf(loudest) * window.ear.context.sampleRate) / window.ear.fftSize;
    };
  });
  return () => page.evaluate(() => window.pitchHz());
}

describe("driving", () => {
  it("VIG-3, BRK-1, BRK-3: by keyboard, a person sets off, answers the whistle, is braked and releases", async () => {
    const { page, press, problems, requests, drive } = await openDrive({ train: { mass_t: 300 } });
    const pitchHz = await listen(page);
    await expectText(page, `${LIT}, .banner`).toEqual(["Green", expect.stringContaining("To set off")]);
    await expectText(page, ".cycle").toEqual([expect.stringMatching(/^Green · KPT-\d · 25 Hz · 1\.\d A$/)]);

    await press("ArrowUp", "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft");
    await expectText(page, ":is(.controller, .brake-valve) .value").toEqual(["3", "0 %"]);
    await expect.poll(async () => Number(await page.textContent(".speed")), SOON).toBeGreaterThan(3);

    await press("2");
    await expectText(page, `${LIT}, .advice`).toEqual(["White", "Press the vigilance handle"]);
    await expect.poll(pitchHz, SOON).toBeGreaterThan(1500);
    await press("Space");
    await expectText(page, ".annunciator.on").toEqual([]);
    await expect.poll(pitchHz, SOON).toBeLessThan(200);

    await press("e", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight");
    await expectText(page, ".brake.on .reason").toEqual(["Emergency button"]);
    await expectText(page, ".advice").toEqual(["To release the brake, turn the EPV key off and on"]);
    await press("k", "k");
    await expectText(page, ".annunciator.on").toEqual([]);
    expect(problems).toEqual([]);
    const url = await drive.url();
    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
  });

  it("DRV-1: takes an entry from the keypad, with the space bar as the handle", async () => {
    const { page, press, problems } = await openDrive();
    await touch(page, "enter", "train.line_speed_kmh", ..."90", "ok", "review");
    await page.waitForSelector(".review");
    await press("Space");
    await expectText(page, ".permitted :is(.value, .why)").toEqual(["90", "Line speed"]);
    expect(problems).toEqual([]);
  });

  it("LMP-5: chimes at a change of aspect, and is silent once the sound is off", async () => {
    const { page, press } = await openDrive();
    const pitchHz = await listen(page);
    await page.waitForSelector(`.green${LIT}`);
    await page.keyboard.down("h");
    await expect.poll(pitchHz, SOON).toBeGreaterThan(300);
    await press("s");
    await expect.poll(pitchHz, SOON).toBe(0);
    await page.keyboard.up("h");
    await expectText(page, PRESSED).toEqual([]);
    await press("s");
    const chime = page.waitForFunction(() => window.pitchHz() > 800, null, { polling: 10 });
    await press("m");
    await chime;
    await expectText(page, `${LIT}, .mode .value`).toEqual(["Shunting", "White"]);
  });

  it("works by mouse too, and the space bar does not throw the switch that was last clicked", async () => {
    const { page, press } = await openDrive();
    await page.click('[name="mains"]');
    await expectText(page, `${PRESSED}, .range`).toEqual(["±50 A", "5"]);
    expect((await page.locator(".trace").boundingBox()).height).toBeGreaterThan(100);
    await press("Space");
    await page.hover('[name="horn"]');
    await page.mouse.down();
    await expectText(page, PRESSED).toEqual(["H", "5"]);
    await page.mouse.up();
    await expectText(page, PRESSED).toEqual(["5"]);
  });

  it("lets go of a held key when the window loses the keyboard", async () => {
    const { page } = await openDrive();
    await page.keyboard.down("Space");
    await expectText(page, PRESSED).toEqual(["Space"]);
    await page.evaluate(() => window.dispatchEvent(new Event("blur")));
    await expectText(page, PRESSED).toEqual([]);
  });

  it("blanks within a second when the simulator freezes, and comes back", async () => {
    const { page, drive } = await openDrive();
    await page.waitForSelector(`.green${LIT}`);
    drive.signal("SIGSTOP");
    await sleep(1000);
    expect((await picture(page)).cover).toBe("1");
    await expect.poll(() => picture(page), SOON).toEqual(BLANK);
    await expectText(page, ".ahead, .rail-code, .cycle").toEqual(["", "", ""]);
    expect(await page.isVisible(".wayside")).toBe(false);
    drive.signal("SIGCONT");
    await expectText(page, LIT).toEqual(["Green"]);
  });

  it("says how the trip ended, and the command ends with it", async () => {
    const scenario = { train: { mass_t: 100 }, line: { train_ahead: { at_km: 0.005 } } };
    const { page, press, drive } = await openDrive(scenario);
    await press(...Array(4).fill("ArrowUp"), "ArrowLeft", "ArrowLeft");
    expect(await drive.exited).toBe(0);
    expect(drive.stderr).toContain("The train ran into the one ahead.");
    await expect.poll(() => picture(page), SOON).toEqual(BLANK);
    await expectText(page, ".shutter strong").toEqual(["Collision"]);
  });

  it("shows markup in every text field as text", async () => {
    const { page, problems } = await openDrive({
      description: MARKUP,
      vehicle: { type: MARKUP, number: MARKUP, cab: MARKUP },
      driver: { id: MARKUP, name: MARKUP },
      train: { number: MARKUP, track: MARKUP },
      line: {
        blocks: [{ signal: MARKUP, station: MARKUP }],
        limits: [{ from_km: 0, to_km: 1, kmh: 40, name: MARKUP }],
      },
    });
    const fields = ":is(.track, .train, .vehicle, .driver) .value, .captions div:first-child .label";
    await expectText(page, fields).toEqual(Array(5).fill(expect.stringContaining(MARKUP)));
    expect(await page.locator("#injected").count()).toBe(0);
    expect(await spilling(page, "html, .captions, .fascia header")).toEqual([]);
    expect(problems).toEqual([]);
  });

  it.each(["en", "lv", "lt"])("fits a desktop and a tablet either way up, in %s", async (language) => {
    const { page } = await openDrive({}, `?lang=${language}`);
    for (const viewport of [DESKTOP, TABLET, { width: 1024, height: 768 }]) {
      await page.setViewportSize(viewport);
      const parts = "html, section, .fascia, .indicators, button, .label, .value, .captions strong";
      expect(await spilling(page, parts), `at ${viewport.width} by ${viewport.height}`).toEqual([]);
    }
  });
});

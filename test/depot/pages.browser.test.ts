import { mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { DESKTOP, MARKUP, TABLET, useBrowser } from "../support/browser.js";
import { alsn } from "../support/cli.js";
import { damage, day, line, losing, record } from "./trips.js";

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "alsn-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SPEED_BLUE = [0x16, 0x57, 0xb0];
const FILE_MARKUP = "<img id=injected src=x onerror=alert(1)>.alsn";

/** Writes a page, and returns its address. */
function page(command, trips, language = "en") {
  const path = join(folder, `${command}-${trips}-${language}.html`);
  alsn([command, join(folder, trips), "-o", path, "--lang", language]);
  return pathToFileURL(path).href;
}

/** What the tape says is in view. */
async function view(tab) {
  const [from, to, fromKm, toKm] = (await tab.textContent(".place")).match(/\d\d:\d\d:\d\d|\d+\.\d+/g);
  const seconds = (clock) => (Date.parse(`2026-05-04T${clock}+03:00`) - Date.parse(day(0))) / 1000;
  return { from: seconds(from), to: seconds(to), fromKm: Number(fromKm), toKm: Number(toKm) };
}

/** Whether the speed's curve is drawn at a share of the tape's width. */
function speedIsDrawn(tab, share) {
  const hasColour = ([at, colour]) => {
    const [canvas, plot] = [document.querySelector(".uplot canvas"), document.querySelector(".u-over")];
    const { data } = canvas
      .getContext("2d")
      .getImageData(plot.offsetLeft + at * plot.offsetWidth, 0, 1, plot.offsetHeight);
    return data.some(
      (_, n) => n % 4 === 3 && data[n] > 128 && colour.every((part, k) => Math.abs(data[n - 3 + k] - part) < 8),
    );
  };
  return tab.evaluate(hasColour, [share, SPEED_BLUE]);
}

beforeAll(async () => {
  // 200 s at 15 m/s from km 0.95: a stand of about 20 s, and then the code fails from 132.8 s to 144.8 s.
  const script = (trip) => losing(12)(trip.for(60).speed(0, 5).for(20).speed(54, 5).for(30)).for(46.2);
  const config = {
    vehicle: { type: "2M62", number: "0924", cab: "A" },
    driver: { name: "Tester" },
    train: { number: "3012" },
  };
  await record(join(folder, "plain"), { map: line(), km: 0.95, config }, script);
  damage(await record(join(folder, "damaged"), {}, (trip) => trip.for(100)), 40, 60);

  const map = [
    ...[0, 0.1, 2].map((km) => ({ track: MARKUP, km, item: "signal", name: MARKUP })),
    { track: MARKUP, km: 0, item: "station", value: 1, name: MARKUP },
  ];
  for (const [index, number] of [MARKUP, `${MARKUP}2`].entries()) {
    const vehicle = { type: `${MARKUP}\u202e`, number, cab: MARKUP, section: MARKUP, operator: MARKUP };
    const labels = { vehicle, driver: { id: MARKUP, name: MARKUP }, train: { number: MARKUP } };
    const path = await record(join(folder, "markup"), { map, config: labels, start: day(index) }, losing(12));
    renameSync(damage(path, 1, 2), join(folder, "markup", `${index}${FILE_MARKUP}`));
  }
});

describe("the trip report", () => {
  it("DEP-1: it opens with no request, on its verdict and its findings, above seven strips of tape", async () => {
    const url = page("report", "plain");
    const { page: tab, problems, requests } = await open(url, { offline: true });
    expect(await tab.textContent("h1")).toBe("Train 3012 · 2M62-0924 · 2026-05-04 09:30");
    expect(await tab.locator(".card h2").allTextContents()).toEqual(["Findings: 1", "Recording whole"]);
    expect(await tab.textContent("[data-finding]")).toMatch(/Code failure.*09:32:1\d\s*km 2 pk 7\s*4/s);
    expect(await tab.locator(".uplot").count()).toBe(7);
    expect(await speedIsDrawn(tab, 0.1)).toBe(true);
    expect([problems, requests]).toEqual([[], [url]]);
  });

  it("DEP-1: the tape zooms by a finding, a drag and its buttons, by time and by distance", async () => {
    const { page: tab, problems } = await open(page("report", "plain"));
    expect(await view(tab)).toMatchObject({ from: 0, to: 200, fromKm: 0.95 });
    await tab.click("[data-finding] button");
    await tab.mouse.move(0, 0);
    const zoomed = await view(tab);
    expect(zoomed).toMatchObject({ from: expect.closeTo(108, -0.5), to: expect.closeTo(180, -0.5) });
    await tab.click("text=By distance");
    expect(await view(tab)).toMatchObject({ fromKm: zoomed.fromKm, toKm: zoomed.toKm });
    await tab.getByLabel("Whole trip").click();

    // By distance the stand takes no room, so half of the tape is half of the way.
    const { toKm } = await view(tab);
    const { x, y, width } = await tab.locator(".u-over").first().boundingBox();
    await tab.mouse.move(x + width / 2, y + 50);
    await expect.poll(() => tab.locator("output").first().textContent()).toBe("54");
    await tab.mouse.down();
    await tab.mouse.move(x + 0.75 * width, y + 50, { steps: 3 });
    await tab.mouse.up();
    await tab.mouse.move(0, 0);
    const share = (part) => expect.closeTo(0.95 + part * (toKm - 0.95), 1);
    expect(await view(tab)).toMatchObject({ fromKm: share(0.5), toKm: share(0.75) });
    await tab.getByLabel("Zoom out").click();
    await tab.getByLabel("Back").click();
    expect(await view(tab)).toMatchObject({ fromKm: share(0.125), toKm: share(0.625) });
    await tab.mouse.dblclick(x + 100, y + 50);
    await tab.mouse.move(0, 0);
    expect(await view(tab)).toMatchObject({ fromKm: 0.95, toKm });
    expect(problems).toEqual([]);
  });

  it("DEP-2: a code failure has its waveform, its cause, and a notice to copy", async () => {
    const { page: tab } = await open(page("report", "plain"), { permissions: ["clipboard-read", "clipboard-write"] });
    expect(await tab.locator(".failure path.trace").count()).toBe(3);
    expect(await tab.textContent(".likely")).toContain("No code current");
    await tab.click("text=Copy");
    await tab.waitForSelector(".copied");
    const notice = await tab.evaluate(() => navigator.clipboard.readText());
    for (const item of [
      "Train: 3012",
      "Vehicle: 2M62-0924",
      "Cab: A",
      "Driver: Tester",
      "Place: km 2 pk 7",
      "Block: km 2.0–4.0",
      "Signal: 4",
    ]) {
      expect(notice.split("\n")).toContain(item);
    }
  });

  it("DEP-1, REC-3: a damaged span is named, and is a gap in the tape", async () => {
    const { page: tab } = await open(page("report", "damaged"));
    expect(await tab.textContent(".cards")).toContain("Lost: 09:30:40 to 09:31:00.");
    expect(await Promise.all([0.3, 0.45, 0.7].map((share) => speedIsDrawn(tab, share)))).toEqual([true, false, true]);
  });

  it.each([
    ["lv", "Kodu kļūme", "Lokomotīves luksofors"],
    ["lt", "ALS kodų sutrikimas", "Lokomotyvo šviesoforas"],
  ])("DEP-1: in %s it uses the regulations' terms", async (language, failure, cabSignal) => {
    const { page: tab } = await open(page("report", "plain", language));
    expect(await tab.getAttribute("html", "lang")).toBe(language);
    expect(await tab.textContent("#findings")).toContain(failure);
    expect(await tab.textContent("#tape-panels")).toContain(cabSignal);
  });

  it("DEP-1: it prints on two sheets of A4, with no advice about options", async () => {
    const { page: tab } = await open(page("report", "plain"));
    expect(await tab.locator("body").innerText()).not.toContain("--key");
    const pdf = (await tab.pdf({ preferCSSPageSize: true })).toString("latin1");
    expect(pdf.match(/\/MediaBox \[0 0 59[45][.\d]* 84[12][.\d]*\]/g)).toHaveLength(2);
  });
});

describe("the fleet page", () => {
  it("DEP-4: a verdict has its mark along the line and the trips behind it", async () => {
    const url = page("fleet", "markup");
    const { page: tab, requests } = await open(url, { offline: true });
    expect(await tab.textContent('a[href="#trackside-fault"]')).toBe("1 Trackside faults");
    expect(await tab.locator("figure path.trackside-fault").count()).toBe(2);
    expect(await tab.locator("#trackside-fault tbody tr").count()).toBe(2);
    expect(await tab.textContent("#damaged")).toContain(FILE_MARKUP);
    expect(requests).toEqual([url]);
  });
});

describe("the list of trips", () => {
  const url = pathToFileURL(join(folder, "list", "fleet.html")).href;
  const column = (tab, n) => tab.locator(`#trips tbody td:nth-child(${n})`).allTextContents();

  beforeAll(async () => {
    for (let n = 0; n < 120; n++) {
      const config = { vehicle: { number: `V${n % 12}` }, driver: { id: n === 7 ? "" : `D${n % 5}` } };
      const script = (trip) => (n === 30 ? trip.press("emergencyButton") : trip.for(1));
      await record(join(folder, "many", "a #1 100%"), { start: day(n), config, waveform: false }, script);
    }
    alsn(["fleet", "many", "-o", "list/fleet.html", "--reports", "trip pages #1"], { cwd: folder });
  });

  it("DEP-6: it opens on the trip that needs attention, which leads to its report, and back to the same choice", async () => {
    const { page: tab, problems } = await open(url);
    expect(await tab.textContent(".card h2")).toBe("Trips that need attention: 1 of 120");
    expect((await column(tab, 6))[0]).toContain("Brake applied");
    await tab.click(".tile");
    await expect.poll(() => column(tab, 3)).toEqual(["V6"]);
    await tab.click("#trips tbody a");
    expect(await tab.textContent("#findings")).toContain("Emergency button");
    await tab.goBack();
    await expect.poll(() => column(tab, 3)).toEqual(["V6"]);
    expect(problems).toEqual([]);
  });

  it("DEP-6: it is filtered and sorted by vehicle, driver, date and finding", async () => {
    const { page: tab } = await open(url);
    expect(await tab.textContent("#shown")).toBe("Shown: 100 of 120");
    await tab.click("#more");
    expect(await column(tab, 3)).toHaveLength(120);
    await tab.selectOption("[name=vehicle]", "V1");
    await tab.selectOption("[name=driver]", "D1");
    expect(await column(tab, 2)).toEqual([
      expect.stringMatching(/^2026-07-04 09:30/),
      expect.stringMatching(/^2026-05-05/),
    ]);
    await tab.click("#reset");
    await tab.fill("[name=from]", "2026-05-12");
    await tab.fill("[name=to]", "2026-05-15");
    await tab.click("[data-order=vehicle]");
    expect(await column(tab, 3)).toEqual(["V8", "V9", "V10", "V11"]);
    await tab.click("[data-order=driver]");
    expect(await column(tab, 5)).toEqual(["D0", "D1", "D3", "D4"]);
    await tab.selectOption("[name=finding]", "brake");
    expect(await tab.isVisible("#none")).toBe(true);
    await tab.click("#drivers >> text=Not given");
    await expect.poll(() => column(tab, 3)).toEqual(["V7"]);
  });
});

describe.each(["en", "lv", "lt"])("on a phone, in %s", (language) => {
  /** The words that a line ends in the middle of, and the cells that reach past the screen. */
  function flaws() {
    const found = [];
    const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (node.parentElement.closest("script, style, .file, svg, select")) continue;
      for (const { 0: word, index } of node.data.matchAll(/\p{L}+/gu)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        const boxes = [...range.getClientRects()];
        if (boxes.length > 1 || boxes[0]?.right > innerWidth) found.push(word);
      }
    }
    return [...found, ...(document.documentElement.scrollWidth > innerWidth ? ["the page"] : [])];
  }

  it.each(["report", "fleet"])("DEP-1: no word of the %s is split or cut off", async (command) => {
    const { page: tab } = await open(page(command, "plain", language), { viewport: { width: 390, height: 3000 } });
    expect(await tab.evaluate(flaws)).toEqual([]);
  });
});

describe.each(["report", "fleet"])("the %s page", (command) => {
  it("DEP-1: markup in every text field stays text", async () => {
    const url = page(command, "markup");
    const { page: tab, problems } = await open(url);
    expect(await tab.locator("#injected, img").count()).toBe(0);
    expect(await tab.locator("main").innerText()).toContain(MARKUP);
    expect(readFileSync(new URL(url), "utf8")).not.toContain("\u202e");
    expect(await tab.locator(".uplot").count()).toBe(command === "report" ? 7 : 0);
    expect(problems).toEqual([]);
  });

  it("DEP-1: long labels do not make it wider than a desktop or a tablet", async () => {
    const { page: tab } = await open(page(command, "markup", "lt"));
    for (const viewport of [DESKTOP, TABLET]) {
      await tab.setViewportSize(viewport);
      await expect.poll(() => tab.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    }
  });
});

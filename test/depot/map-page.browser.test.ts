import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { MARKUP, useBrowser } from "../support/browser.js";
import { alsn, scratch } from "../support/cli.js";
import { saved } from "../support/files.js";

const open = useBrowser();
const TEXT = `"${MARKUP.replaceAll('"', '""')}"`;
const MAP = `track,km,item,value,name,direction,to_track,to_km,lat,lon
main,0,limit,120\nmain,5,limit,40,${TEXT}\nmain,5.4,limit,120\nmain,2,signal,,${TEXT}\nmain,2.05,signal,,2\nmain,4,signal,,5
main,7,station,1,${TEXT}\nmain,8,station,0\nmain,25,link,,,,${TEXT},0
${TEXT},0,limit,60\n${TEXT},0,point,,,,,,57,24\n${TEXT},1.1,point,,,,,,57.01,24\n`;

function drawn() {
  const page = join(scratch(), "line.html");
  const works = saved(`track,from_km,to_km,kmh,from,until,name\nmain,11,12,25,,,${TEXT}\n`);
  expect(alsn(["map", saved(MAP), "--restrictions", works, "-o", page]).status).toBe(0);
  return pathToFileURL(page).href;
}

it.each([390, 1440])("MAP-9: at %d px the diagram loads nothing, keeps text as text, and fits", async (width) => {
  const { page, problems, requests } = await open(drawn(), { viewport: { width, height: 900 } });
  expect([problems, requests.length, await page.locator("#injected").count()]).toEqual([[], 1, 0]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  for (const shape of ["rect.limit", "rect.works", "polyline.curve", "path.signal", "rect.station", "path.link"]) {
    expect(await page.locator(`.sheet ${shape}`).count()).toBeGreaterThan(0);
  }
});

it("MAP-9: every link on the page leads to a place on it, and a track's link to the other track", async () => {
  const { page } = await open(drawn());
  const dead = await page.$$eval(
    "a",
    (links) => links.filter((link) => !document.querySelector(link.getAttribute("href"))).length,
  );
  expect(dead).toBe(0);
  await page.locator("#sheet-0-3").scrollIntoViewIfNeeded();
  await page.locator("#sheet-0-3 text.link").click();
  expect(page.url()).toMatch(/#sheet-1-1$/);
});

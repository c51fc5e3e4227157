import { describe, expect, it } from "vitest";
import { loadMap, readMap } from "../../host/formats/map/read-map.js";
import { saved, TABLE_SAVINGS } from "../support/files.js";
import { workbook } from "../support/workbook.js";

const MAP = `track,km,item,value,name,to_track,to_km,lat,lon
main,20.000,limit,120,,,,,
main,30.000,link,,,branch,0.000,,
main,30.050,point,,,,,56.8162210,24.6045310
branch,1.500,limit,25,,,,,
branch,4.000,link,reversed,,main,12.000,,
`;
const HEADER = "track,from_km,to_km,kmh,from,until,name\n";
const WORKS = `${HEADER}main,24.800,25.200,40,2026-05-04T05:00:00Z,2026-05-04T09:00:00Z,track works\n`;

const withoutLines = (value) =>
  JSON.parse(JSON.stringify(value, (key, it) => (/line$|source/i.test(key) ? undefined : it)));
const restrictionsIn = async (content, onNote) =>
  (await loadMap(saved(MAP), { restrictions: saved(content), onNote })).restrictions;

describe("MAP-5: links and points", () => {
  it("a link stands on both its tracks, and its places belong to them", () => {
    const [main, branch] = readMap(saved(MAP)).tracks;
    expect([main.fromMetres, main.toMetres, branch.fromMetres, branch.toMetres]).toEqual([12_000, 30_050, 0, 4000]);
    expect(branch.links).toEqual([
      { metres: 0, toTrack: 0, toMetres: 30_000, reversed: false, line: 3 },
      { metres: 4000, toTrack: 0, toMetres: 12_000, reversed: true, line: 6 },
    ]);
    expect(main.points).toEqual([{ metres: 30_050, lat: 56.816221, lon: 24.604531 }]);
  });

  it.each(Object.entries({ ...TABLE_SAVINGS, "the link twice": (text) => `${text}Branch,0,link,,,MAIN,30+000,,\n` }))(
    "give the same map with %s",
    (_, save) => {
      expect(withoutLines(readMap(saved(save(MAP))))).toEqual(withoutLines(readMap(saved(MAP))));
    },
  );

  it("their columns are read on their rows only, so an older map's own columns keep out of the way", () => {
    const { tracks } = readMap(saved("track,km,item,value,lat,to_km,to_tracks,lat\n1,0,limit,40,north,far,x,y"));
    expect(Object.keys(tracks[0])).not.toContain("points");
  });

  it.each([
    ["main,21,link,,,brnch,2,,", 'this link leads to track "brnch", which has no rows. Did you mean "branch"?'],
    ["main,21,link,,,,,,", "this link leads nowhere"],
    ["main,21,link,,,branch,,,", "to_km is missing"],
    ["main,21,link,back,,branch,2,,", 'the value of this link is "back"'],
    ["main,30,link,reversed,,branch,0,,", "this link contradicts line 3"],
    ["main,21,link,,,main,21,,", "this link leads to its own place"],
    ["main,19,link,,,main,21,,", "this link skips km 19 to 21 of its own track, where line 2 stands"],
    ["main,21,point,,,,,56.8,", "this point has no place on the globe"],
    ["main,21,point,,,,,6302000,24.6", "this point has no place on the globe"],
  ])("refuses %s", (row, message) => {
    expect(() => readMap(saved(MAP + row))).toThrow(`line 7: ${message}`);
  });
});

describe("MAP-6: restrictions", () => {
  it.each(Object.entries({ "nothing changed": (text) => text, ...TABLE_SAVINGS }))(
    "are read with %s",
    async (_, save) => {
      expect(await restrictionsIn(save(WORKS))).toMatchObject([
        {
          track: 0,
          fromMetres: 24_800,
          toMetres: 25_200,
          kmh: 40,
          name: "track works",
          fromMs: Date.UTC(2026, 4, 4, 5),
        },
      ]);
    },
  );

  it.each([
    ["2026-05-04T08:00+03:00", "2026-05-04 12:00:00 +0300", "05:00", "2026-05-04T09:00", 0],
    ["2026-05-04 08:00", "04.05.2026 12:00", "05:00", "2026-05-04T12:00", 1],
    ["2026-05-05", "2026-05-05", "21:00", "2026-05-06T00:00", 1],
  ])("from %s until %s hold for the longest that this can mean", async (from, until, begins, ends, notes) => {
    const said = [];
    const [{ fromMs, untilMs }] = await restrictionsIn(`${HEADER}main,21,22,40,${from},${until},`, (note) =>
      said.push(note),
    );
    expect([fromMs, untilMs, said.length]).toEqual([
      Date.parse(`2026-05-04T${begins}Z`),
      Date.parse(`${ends}Z`),
      notes,
    ]);
  });

  it("may be none, or open in time, or given from the higher kilometre", async () => {
    expect(await restrictionsIn(HEADER)).toEqual([]);
    expect(withoutLines(await restrictionsIn("track,from_km,to_km,kmh\nBRANCH,3+900,1,15.9"))).toEqual([
      { track: 1, fromMetres: 1000, toMetres: 3900, kmh: 15, name: "" },
    ]);
  });

  it.each([
    ["mian,21,22,40,,,", 'has no track "mian"'],
    ["main,41,42,40,,,", 'km 41 to 42 is off track "main", which runs from km 12 to km 30.05'],
    ["main,21,,40,,,", 'to_km "" is no position'],
    ["main,21,22,,,,", 'kmh is ""'],
    ["main,21,22,0,,,", "kmh is 0"],
    ["main,21,22,40,05/04/2026,,", 'from "05/04/2026" is no time'],
    ["main,21,22,40,,2026-02-30T00:00Z,", 'until "2026-02-30T00:00Z" is no time'],
    ["main,21,22,40,2026-05-04T09:00Z,2026-05-04T05:00Z,", "it ends at 2026-05-04T05:00Z, no later than it begins"],
  ])("refuses %s", async (row, message) => {
    await expect(restrictionsIn(WORKS + row)).rejects.toThrow(new RegExp(`line 3: .*${message}`));
  });
});

describe("a spreadsheet", () => {
  const cellsOf = (text) =>
    text
      .trim()
      .split("\n")
      .map((line) => line.split(",").map((cell) => (cell === "" ? undefined : Number.isNaN(+cell) ? cell : +cell)));

  it("MAP-5: gives the same map as its CSV, from whichever sheet has the table", async () => {
    const book = workbook({ Notes: [["Issued in May"]], Line: [['Rīga, "east"'], [], ...cellsOf(MAP)] });
    expect(withoutLines(await loadMap(saved(book)))).toEqual(withoutLines(readMap(saved(MAP))));
  });

  it("MAP-6: has date cells with no zone, and says so", async () => {
    const [header, row] = cellsOf(WORKS);
    const said = [];
    const dated = row.map((cell) => (/^2026/.test(cell) ? new Date(cell) : cell));
    const [works] = await restrictionsIn(workbook({ Works: [header, dated] }), (note) => said.push(note));
    expect([works.fromMs, works.untilMs]).toEqual([Date.UTC(2026, 4, 4, 2), Date.UTC(2026, 4, 4, 9)]);
    expect(said).toEqual([expect.stringContaining("line 2: a time has no zone")]);
  });

  it.each([
    ["a bad row, by its number", { Line: [[], [], ...cellsOf(`${MAP}main,1,limt,40`)] }, 'line 9: the item "limt"'],
    ["two tables", { Up: cellsOf(MAP), Down: cellsOf(MAP) }, 'the sheets "Up" and "Down" each hold a table'],
    ["no table", { Notes: [["Issued in May"]] }, "there is no header"],
  ])("is refused for %s", async (_, sheets, message) => {
    await expect(loadMap(saved(workbook(sheets)))).rejects.toThrow(message);
  });

  it("is refused if it is cut short, or would unpack to too much", async () => {
    const book = workbook({ Line: cellsOf(MAP) });
    await expect(loadMap(saved(book.subarray(0, 300)))).rejects.toThrow("it is damaged");
    book.writeUInt32LE(2 ** 30, book.lastIndexOf("PK\x01\x02") + 24);
    await expect(loadMap(saved(book))).rejects.toThrow("it unpacks to more than");
  });
});

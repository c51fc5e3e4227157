import { describe, expect, it } from "vitest";
import { makeConfig } from "../../host/formats/config/config.js";
import { readMap } from "../../host/formats/map/read-map.js";
import { restingInputs } from "../../host/unit/core/inputs.js";
import { Unit } from "../../host/unit/core/unit.js";
import { saved, TABLE_SAVINGS } from "../support/files.js";

const HEADER = "track,km,item,value,name,direction\n";
const CLEAN = `${HEADER}a,0.000,limit,120,,
a,0.000,gradient,-4.5,,
a,2.150,signal,,3,increasing
a,5.000,limit,40,bridge,
a,5.400,limit,120,,
a,7.000,station,1,Ķegums,
a,8.600,station,0,,
a,9.000,uncoded,1,,
a,9.000,carrier,50,,
a,12.350,signal,80,5,
`;

const spansIn = (content) => readMap(saved(content)).tracks.flatMap((track) => track.spans);
const brief = ({ item, fromMetres, toMetres, value, name, direction = "" }) =>
  `${item} ${fromMetres}-${toMetres} ${value} ${name} ${direction}`.trim();

describe("reading", () => {
  it("MAP-1: each item holds from its kilometre up to the next row of that item", () => {
    expect(spansIn(CLEAN).map(brief)).toEqual([
      "gradient 0-12350 -4.5",
      "limit 0-5000 120",
      "signal 2150-2150 0 3 increasing",
      "limit 5000-5400 40 bridge",
      "limit 5400-12350 120",
      "station 7000-8600 1 Ķegums",
      "carrier 9000-12350 50",
      "uncoded 9000-12450 1",
      "signal 12350-12350 80 5",
    ]);
  });

  it("MAP-1: a limit for one direction leaves the other's alone", () => {
    expect(spansIn(`${HEADER}1,0,limit,100\n1,2,limit,40,,decreasing\n1,3,limit,100`).map(brief)).toEqual([
      "limit 0-3000 100  increasing",
      "limit 0-2000 100  decreasing",
      "limit 2000-3000 40  decreasing",
      "limit 3000-3000 100",
    ]);
  });

  it.each(
    Object.entries({
      ...TABLE_SAVINGS,
      "capital letters": (text) =>
        text.replace(/track|km|limit|signal|station|increasing/g, (word) => word.toUpperCase()),
      "a track in two cases": (text) => text.replace("a,5.400", "A,5.400"),
      "positions as 12+350": (text) => text.replace(/(\d+)\.(\d{3})/g, "$1+$2"),
      "TRUE and FALSE": (text) => text.replace(/(station|uncoded),1/g, "$1,TRUE").replace("station,0", "station,FALSE"),
      "rows in another order": (text) => HEADER + text.split("\n").slice(1).reverse().join("\n"),
      "short rows": (text) => text.replace(/,+$/gm, ""),
      "a row twice": (text) => `${text}a,5.000,limit,40,bridge,\n`,
      "decomposed accents": (text) => text.normalize("NFD"),
    }),
  )("gives the same map with %s", (_, save) => {
    expect(spansIn(save(CLEAN))).toEqual(spansIn(CLEAN));
  });

  it("finds the configuration's track in any letter case", () => {
    const unit = new Unit({ config: makeConfig({ train: { track: "A" } }), map: readMap(saved(CLEAN)), seed: 1 });
    unit.step(restingInputs());
    expect(unit.track).toBe("a");
  });

  it("MAP-1: loads 2,000 km, and the unit keeps a limit at its far end", () => {
    const rows = Array.from({ length: 10_001 }, (_, at) => {
      const km = (at / 5).toFixed(1);
      const signal = at % 8 === 0 ? `1,${km},signal,,S${at}\n` : "";
      return `1,${km},gradient,${(at % 13) - 6}\n${signal}${at % 50 === 0 ? `1,${km},limit,${at < 9950 ? 120 : 35}\n` : ""}`;
    });
    const map = readMap(saved(HEADER + rows.join("")));
    expect([map.tracks[0].toMetres, map.tracks[0].spans.length]).toEqual([2_000_000, 10_001 + 1251 + 201]);
    const unit = new Unit({ config: makeConfig({ train: { start_km: 1995 } }), map, seed: 1 });
    for (let tick = 0; tick < 5; tick++) unit.step(restingInputs());
    expect(unit.outputs.permittedKmh).toBe(35);
  });
});

describe("a bad map is refused with its row", () => {
  it.each([
    ["a,1,limt,40", 'the item "limt" is unknown. Did you mean "limit"?'],
    ["a,1,tunnel,1", 'the item "tunnel" is unknown. Use limit, signal'],
    ["a,5,limit,60", "this limit at km 5 contradicts line 5: 60 against 40"],
    ["a,5,limit,60,,increasing", "this limit at km 5 contradicts line 5"],
    ["a,7,station,0", "this station at km 7 contradicts line 7"],
    ["a,12+350,signal,,5", "this signal at km 12.35 contradicts line 11: no speed against 80"],
    ["a,1,limit,", "the value of this limit is missing"],
    ["a,1,limit,-40", "the value of this limit is -40"],
    ["a,1,limit,fast", 'the value of this limit is "fast"'],
    ["a,1,carrier,60", "the value of this carrier is 60"],
    ["a,1,gradient,450", "the value of this gradient is 450"],
    ["a,1,station,2", "the value of this station is 2"],
    ["a,1,gradient,-4,5,,", "a comma splits the gradient -4,5"],
    ["a,1,gradient,2,,increasing", "a gradient row holds both ways"],
    ["a,1,limit,40,,up", 'the direction "up" is unknown'],
    ["a,12+35,limit,40", 'km "12+35" is no position'],
    ["a,,limit,40", 'km "" is no position'],
    ["a,1e9,limit,40", "km 1000000000 is out of range"],
    [",1,limit,40", "the track has no name"],
  ])("MAP-4: %s", (row, message) => {
    expect(() => spansIn(CLEAN + row)).toThrow(`line 12: ${message}`);
  });

  it("MAP-4: a start off the track", () => {
    const setup = { config: makeConfig({ train: { start_km: 13 } }), map: readMap(saved(CLEAN)), seed: 1 };
    expect(() => new Unit(setup)).toThrow(/km 13 is off track "a".*km 12.35 \(line 11\)/);
  });

  it("MAP-4: more items in one place than the unit holds", () => {
    const rows = Array.from({ length: 3000 }, (_, at) => `1,${at / 1000},gradient,${at % 7}\n`);
    expect(() => spansIn(HEADER + rows.join(""))).toThrow(/line \d+: track "1" has \d+ items/);
  });

  it.each([
    [HEADER, "the map has no rows"],
    ["track,km,item,value,directon\n1,0,limit,40,increasing", 'Did you mean "direction"?'],
  ])("refuses %j", (content, message) => {
    expect(() => spansIn(content)).toThrow(message);
  });
});

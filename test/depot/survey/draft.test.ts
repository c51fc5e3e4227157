// Drafts from passes that are written down here, on a made-up network: a straight main line, and a branch from its km 4.
import { describe, expect, it } from "vitest";
import { seeded } from "../../../hil/random.js";
import { draftMap } from "../../../host/depot/survey/draft.js";
import { draftText } from "../../../host/depot/survey/draft-file.js";
import { traceOf } from "../../../host/depot/survey/trace.js";
import { readMap } from "../../../host/formats/map/read-map.js";
import { saved } from "../../support/files.js";

const degrees = (east, north) => ({ lat: 57 + north / 111_360, lon: 24 + east / 60_772 });
const main = (metres) => degrees(metres, 0);

function branch(metres) {
  const angle = Math.min(Math.max(metres - 4000, 0) / 1000, 1);
  const beyond = Math.max(metres - 5000, 0);
  const east = Math.min(metres, 4000) + 1000 * Math.sin(angle) + beyond * Math.cos(1);
  return degrees(east, 1000 * (1 - Math.cos(angle)) + beyond * Math.sin(1));
}

let seed = 0;

/** A run from one true place to another. `fix` may move a fix or drop it, and `wheels` is their error. */
function pass({ from = 0, to = 8000, way = main, joints = [2000, 3500, 6000], silent, wheels = 1, fix = way }) {
  const random = seeded(++seed);
  const run = (metres) => Math.abs(metres - from) * wheels;
  const reach = (a, b) => ({ fromMetres: Math.min(run(a), run(b)), toMetres: Math.max(run(a), run(b)) });
  const fixes = Array.from(
    { length: Math.abs(to - from) / 20 + 1 },
    (_, at) => from + Math.sign(to - from) * 20 * at,
  ).flatMap((metres) => {
    const place = fix(metres);
    return place
      ? [{ runMetres: run(metres), lat: place.lat + (random() - 0.5) / 2e4, lon: place.lon + (random() - 0.5) / 1e4 }]
      : [];
  });
  const { trace, setAside } = traceOf(fixes);
  const coded = silent ? [reach(from, silent[0]), reach(silent[1], to)] : [reach(from, to)];
  return {
    trace,
    fixes: fixes.length,
    fixesSetAside: setAside,
    posts: [],
    placed: false,
    joints: joints
      .filter((metres) => (metres - from) * (to - metres) > 0)
      .map((metres) => reach(metres - 10, metres + 10)),
    coded,
    carriers: coded.map((each) => ({ ...each, hz: 25 })),
    silent: silent ? [reach(...silent)] : [],
  };
}

const rowsOf = (passes, item) => draftMap(passes.map(pass), 2).rows.filter((row) => row.item === item);
const near = (...kms) => kms.map((km) => ({ km: expect.toSatisfy((found) => Math.abs(found - km) < 0.015) }));

describe("MAP-9: drafting a map", () => {
  it("measures the track by the ground, and not by worn wheels", () => {
    expect(rowsOf([{ wheels: 1.03 }, { wheels: 0.98 }], "signal")).toMatchObject(near(2, 3.5, 6));
  });

  it("takes a signal from most passes, never from one or from a few", () => {
    const passes = [
      { joints: [1000, 2000, 5000] },
      { joints: [2000, 5000] },
      { joints: [2000] },
      { joints: [2000] },
      { joints: [] },
    ];
    expect(rowsOf(passes, "signal")).toMatchObject([{ ...near(2)[0], passes: 4, note: "not heard on 1 more" }]);
    expect(draftMap([pass({})], 2).notes.join()).toContain("--min-passes 1");
  });

  it("gives a signal the direction in which it was heard", () => {
    const back = { from: 8000, to: 0, joints: [2000, 7000] };
    const directions = rowsOf([{}, {}, back, back], "signal").map(({ direction }) => direction);
    expect(directions).toEqual([undefined, "increasing", "increasing", "decreasing"]);
  });

  it("lengthens a track at both ends, and joins passes that overlap", () => {
    const passes = [
      { from: 2500, to: 6500 },
      { from: 0, to: 3900 },
      { from: 0, to: 3000 },
      { from: 5000, to: 8000 },
    ];
    const signals = rowsOf(passes, "signal");
    expect(signals).toMatchObject(near(-0.5, 1, 3.5));
    expect(new Set(signals.map(({ track }) => track)).size).toBe(1);
  });

  it("drafts a branch as a track of its own, with a link, in a file that the unit reads", () => {
    const onBranch = { way: branch, to: 7000, joints: [2000, 3500, 5500] };
    const { rows } = draftMap([{}, {}, onBranch, onBranch].map(pass), 2);
    const [first, second] = readMap(saved(draftText(rows))).tracks;
    expect(first.links).toMatchObject([
      { metres: expect.toSatisfy((metres) => metres > 4000 && metres < 4300), reversed: false },
    ]);
    const signal = second.spans.find(({ item }) => item === "signal");
    expect(Math.abs(first.links[0].metres + signal.fromMetres - first.links[0].toMetres - 5500)).toBeLessThan(20);
  });

  it.each([
    ["are jammed", (metres) => (metres > 1500 && metres < 4000 ? undefined : main(metres))],
    ["jump aside", (metres) => degrees(metres, metres > 1500 && metres < 4000 ? 200 : 0)],
    ["jump ahead", (metres) => main(metres + (metres > 1500 && metres < 2500 ? 300 : 0))],
    ["freeze", (metres) => main(metres > 1500 && metres < 4000 ? 1500 : metres)],
  ])("is not misled where the fixes of every pass %s", (_, fix) => {
    const { rows } = draftMap([{ fix }, { fix }, { fix }].map(pass), 2);
    expect(rows.filter(({ item }) => item === "signal")).toMatchObject(near(2, 3.5, 6));
    expect(rows.filter(({ lat, track }) => track !== "1" || Math.abs(lat - 57) > 1e-4)).toEqual([]);
  });

  it("leaves out a track that one pass alone drew", () => {
    const { rows, notes } = draftMap([{}, {}, { fix: (metres) => degrees(metres, 5000), to: 5000 }].map(pass), 2);
    expect([new Set(rows.map(({ track }) => track)).size, notes.join()]).toEqual([
      1,
      expect.stringContaining("tracks left out"),
    ]);
  });

  it("calls a stretch uncoded only if no pass heard a code there", () => {
    const silent = { silent: [4000, 5500] };
    expect(rowsOf([silent, silent], "uncoded")).toMatchObject(near(4, 5.5));
    expect(rowsOf([silent, silent, silent, {}], "uncoded")).toEqual([]);
  });

  it("keeps a track's name from being a formula", () => {
    expect(draftText([{ track: "=1+1", km: -0.5, item: "signal", passes: 2 }])).toContain("\n'=1+1,-0.500,signal");
  });
});

import { describe, expect, it, vi } from "vitest";
import { FleetSurvey } from "../../host/depot/fleet/fleet.js";
import { summaryOf } from "../../host/depot/fleet/summary.js";
import { newestOf } from "../../host/depot/newest.js";
import { findRecordings } from "../../host/depot/recordings/find.js";
import { Recording } from "../../host/depot/recordings/recording.js";
import { reportPage } from "../../host/depot/report/report-page.js";
import { reportText } from "../../host/depot/report/report-text.js";
import { tapeData } from "../../host/depot/report/tape-data.js";
import { Trace } from "../../host/depot/tape/trace.js";
import { findingLines, readTrip } from "../../host/depot/trip.js";
import { LT } from "../../host/depot/words/lt.js";
import { Wording } from "../../host/depot/words/wording.js";
import { FAULTS, PLACINGS, REASONS, ROLES, STATES } from "../../host/formats/names.js";
import { scratch } from "../support/cli.js";
import { RecordedCab } from "../unit/recorder/trips.js";
import { day, line, losing, record } from "./trips.js";

const STANDING = { kmh: 0, inputs: { controller: 0 } };

/** A scripted trip, read back: its findings, and its report as text. */
async function judged(options, script) {
  const trip = readTrip(new Recording(await record(scratch(), { waveform: false, ...options }, script)));
  const text = (language = "en") => reportText(trip, new Wording(language)).join("\n");
  for (const language of ["en", "lv", "lt"]) expect(text(language)).not.toMatch(/undefined|NaN|Infinity|\{/);
  return { trip, findings: findingLines(trip), text };
}

function fleetOf(...trips) {
  const survey = new FleetSurvey();
  for (const { trip } of trips) survey.add(trip.recording.path, JSON.parse(JSON.stringify(summaryOf(trip))));
  return survey.judge();
}

function enter(trip, values) {
  trip.unit.propose(values);
  return trip.for(2).press("handle").for(1);
}

const setOff = (trip, kmh = 54) => trip.set({ controller: 1 }).speed(kmh);

describe("what was driven", () => {
  it("DEP-3: an overspeed is told by its worst excess, which may come after its top speed", async () => {
    const { findings, text } = await judged(
      { kmh: 58, config: { train: { line_speed_kmh: 60 }, limits: { red_yellow_kmh: 40 } } },
      (trip) =>
        trip.for(6.4).code("red-yellow").for(3).speed(64, 0.5).for(1).speed(62, 0.5).for(1.5).speed(39, 2.5).for(2),
    );
    expect(findings).toMatchObject([{ kind: "overspeed", top_kmh: 64, limit_kmh: 60, excess_kmh: 22 }]);
    expect(text()).toContain("22 km/h over at worst: 62 km/h where 40 km/h was permitted");
  });

  it("DEP-3: a unit that restarts on the move says so, with the train's true speed", async () => {
    const { findings, text } = await judged({ kmh: 24, pulsesPerTurn: 42, startHeld: true }, (trip) => trip.for(4));
    const speed_kmh = expect.closeTo(24, 0);
    expect(findings).toMatchObject([
      { kind: "brake", speed_kmh },
      { kind: "fault", name: "restart", speed_kmh },
    ]);
    expect(text()).toContain("The unit restarted on the move");
  });

  it("SPD-6: shunting is a long run when it reaches 3 km, and not when it goes to and fro", async () => {
    const kinds = async (script) =>
      (
        await judged({ ...STANDING, code: "none" }, (trip) => script(setOff(trip.set({ mode: "shunting" }).for(2), 58)))
      ).findings.map(({ kind }) => kind);
    expect(await kinds((trip) => trip.toKm(3.1))).toEqual(["long-shunting", "mode-change"]);
    expect(await kinds((trip) => trip.toKm(1.6).stop().set({ reverser: -1 }).speed(-58).toKm(0))).toEqual([
      "mode-change",
    ]);
  });

  it("SPD-14: leave to pass red is listed", async () => {
    const options = { ...STANDING, code: "red-yellow", map: line(), km: 1.9, config: { limits: { at_red: "stop" } } };
    const { findings } = await judged(options, (trip) =>
      setOff(trip.for(7).press("whiteButton", "handle"), 15).toKm(2).code("none").for(10),
    );
    expect(findings).toMatchObject([{ kind: "pass-at-red", signal: "2", top_kmh: 15 }]);
  });

  it("SPD-15, DRV-1: an entered role is listed with its entry, and its missing code and key are no findings", async () => {
    const banker = await judged({ ...STANDING, map: line(), km: 1.7 }, (trip) => {
      enter(trip.for(7), { "vehicle.role": "trailing", "train.length_m": 850 });
      setOff(trip.code("none").set({ epvKey: false }), 100).toKm(4.2);
    });
    expect(banker.findings).toMatchObject([
      { kind: "role", role: "trailing", entered: true, top_kmh: 100 },
      { kind: "entry", values: { "train.length_m": 850 } },
    ]);
    expect(banker.text("lv")).toContain("Garums, m: 850");
    expect(fleetOf(banker).trips).toMatchObject([{ tone: "warn", leading: false }]);
  });

  it("DEP-4: the stand before a driver signs on is no clean trip between two device faults", async () => {
    const folder = scratch();
    await record(folder, STANDING, (trip) => setOff(enter(trip, { "driver.id": "4711" })));
    const trips = findRecordings([folder]).map((path) => summaryOf(readTrip(new Recording(path))));
    expect(trips).toMatchObject([{ leading: false }, { leading: true, identity: { driver: "4711" } }]);
  });

  it("BRD-3: a brake by the board's guard is listed with its reason", async () => {
    const { findings, text } = await judged({}, (trip) =>
      trip.for(2).set({ guardReasons: 8, selfTestFailed: true }).for(2),
    );
    expect(findings).toMatchObject([{ kind: "guard", reason: "lamp", t: 2 }, { kind: "brake" }, { kind: "fault" }]);
    expect(text()).toContain("Green or yellow stayed lit with no code");
  });

  it("DRV-2: a lost state is a fault, and a brake kept over a restart is no new missed check", async () => {
    const lost = await judged({ ...STANDING, kept: { lost: true } }, (trip) => trip.for(2));
    expect(lost.findings).toContainEqual(expect.objectContaining({ kind: "fault", name: "saved-state" }));
    const kept = { red: false, limits: [], brake: ["vigilance"], took_power: false, running: { ends: {} } };
    const braked = await judged({ ...STANDING, kept }, (trip) => trip.for(2));
    expect(braked.findings).toMatchObject([{ kind: "brake", reason: "vigilance", inherited: true }]);
  });

  it("DEP-1: every reason, fault, state and role has its words", () => {
    const names = { reasons: REASONS, faults: FAULTS, states: STATES, roles: ROLES, placings: PLACINGS.slice(1) };
    for (const [key, list] of Object.entries(names)) expect(Object.keys(LT[key]).sort()).toEqual([...list].sort());
  });
});

describe.each([
  ["a branch with its own kilometres", "b", 0, 1],
  ["a branch that counts the other way", "b", 50, -1],
  ["a jump in the kilometres", "a", 3.8, 1],
])("across %s", (_, track, toKm, sense) => {
  /** The kilometre of a place that lies this far beyond the link, which is at km 3 of track "a". */
  const beyond = (km) => toKm + sense * km;
  const map = [
    { track: "a", km: 0, item: "limit", value: 120 },
    { track: "a", km: 2.5, item: "signal", name: "A" },
    { track: "a", km: 3, item: "link", to_track: track, to_km: toKm, reversed: sense < 0 },
    ...(track === "b" ? [0, 5].map((km) => ({ track, km: beyond(km), item: "limit", value: 120 })) : []),
    ...[
      [0.5, "B"],
      [1.5, "C"],
      [3, "D"],
    ].map(([km, name]) => ({ track, km: beyond(km), item: "signal", name })),
  ];
  const on = (number, km, script) => judged({ map, km, config: { vehicle: { number } } }, script);

  it("DEP-4, MAP-5: failures on the two sides of the link lie in one block, and the tape names the link", async () => {
    const [before, after] = [await on("1", 2.5, losing(8)), await on("2", 2.9, losing(8))];
    expect(before.findings).toMatchObject([
      { kind: "code-failure", track: "a", signal: "B", block: { from_km: 2.5, to_km: 3 } },
    ]);
    expect(after.findings).toMatchObject([{ track, km: expect.closeTo(beyond(0.175), 1), signal: "B" }]);
    expect(fleetOf(before, after).places).toMatchObject([{ type: "trackside-fault", signal: "B" }]);
    const trace = new Trace(tapeData(after.trip, new Wording("en")));
    expect(trace.data.breaks).toEqual([[6, `Track ${track}, km ${beyond(0).toFixed(1)}`]]);
    expect(trace.km(6.5)).toBeCloseTo(2.99, 2);
    expect(trace.kilometrePosts(0, 400, 0.25)).toEqual([expect.closeTo(toKm === 3.8 ? 300 : 350, -1)]);
  });

  it("DEP-2, MAP-5: a loss is a device fault when it lasts through the block after the link's, and not before", async () => {
    const kinds = async (seconds) => (await on("1", 2.7, losing(seconds))).findings.map(({ kind }) => kind);
    expect([await kinds(90), await kinds(115)]).toEqual([["code-failure"], ["device-fault"]]);
  });
});

describe("the position", () => {
  it("DEP-2, DRV-1: after the driver changes ends, signals are looked for the new way", async () => {
    const { findings } = await judged({ ...STANDING, map: line(), km: 1 }, (trip) =>
      losing(8)(setOff(enter(trip.for(6.4), { "train.direction": "decreasing", "train.start_km": 5.5 }))),
    );
    expect(findings).toMatchObject([
      { kind: "code-failure", signal: "4", block: { from_km: 4, to_km: 6 } },
      { kind: "entry" },
    ]);
  });

  it("MAP-7: a failure at an unknown position is listed, and laid to no place", async () => {
    const lost = (number) => judged({ map: line(), km: "auto", config: { vehicle: { number } } }, losing(8));
    const [first, second] = [await lost("1"), await lost("2")];
    expect(first.findings).toMatchObject([
      { kind: "code-failure", position_error_m: null, signal: undefined },
      { kind: "position-unknown", reason: "not-given" },
    ]);
    expect(reportPage(first.trip, new Wording("en")).replace(/<script.*?<\/script>/gs, "")).not.toMatch(/km \d/);
    expect(fleetOf(first, second)).toMatchObject({ places: [], unplaced: 2 });
  });
});

describe("paper", () => {
  it("DEP-2: a notice has local time with its zone, and cites Latvia's instruction only under Latvia's rulebook", async () => {
    const page = async (rulebook) =>
      reportPage((await judged({ config: { rulebook } }, losing(8))).trip, new Wording("lt"));
    expect(await page("lt")).toMatch(/Laikas: 2026-05-04 09:30:1\d EEST \(UTC\+3\)/);
    expect(await page("lt")).not.toContain("D-3.1.");
    expect(await page("lv")).toContain("Latvijos instrukcijos D-3.1./369-2012 13 punktą");
  });

  it("REC-6: the newest trip goes by its corrected start", async () => {
    const folder = scratch();
    const yesterday = await record(folder, { start: day(0) }, (trip) => trip.for(1));
    const now = vi.spyOn(Date, "now").mockReturnValue(5000);
    const cab = await new RecordedCab({ folder, realTime: true, startMs: undefined }).run(2);
    now.mockReturnValue(Date.parse(day(1)));
    const { path } = await (await cab.run(70)).end();
    expect([path, newestOf([path, yesterday])]).toEqual([expect.stringContaining("1970"), path]);
  });
});

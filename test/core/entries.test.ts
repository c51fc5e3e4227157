import { describe, expect, it } from "vitest";
import { Entry, EntryNews, In, Out } from "../../assembly/layout.js";
import { at, drive, mapOf, showing } from "../support/drive.js";

const SLOW = { "train.line_speed_kmh": 70 };

function propose(trip, entry) {
  return trip.set({ entry: { ...entry } }).for(0.5);
}

function enter(trip, entry) {
  return propose(trip, entry).press("handle");
}

function states(trip) {
  return trip.events.filter(({ type }) => type === "entry").map(({ state }) => state);
}

function limitOn(aspect, config, ...entries) {
  const trip = showing(aspect, { config });
  for (const entry of entries) enter(trip, entry);
  expect(states(trip)).toEqual(entries.flatMap(() => ["proposed", "taken"]));
  return trip.out.permittedKmh;
}

describe("DRV-1: an entry counts only on the handle", () => {
  it("changes nothing until the press, and holds from that very tick", () => {
    const trip = propose(showing("green"), SLOW).for(5);
    expect([trip.out.permittedKmh, trip.out.entrySeconds, trip.unit.proposed]).toEqual([120, 25, SLOW]);
    const t = trip.t;
    trip.press("handle");
    expect(trip.times({ type: "limit", kmh: 70 })).toEqual([t]);
    expect(trip.events).toContainEqual({ t, type: "entry", state: "taken", values: SLOW, km: 0 });
    expect([trip.unit.entries, trip.unit.proposed, trip.out.entrySeconds]).toEqual([SLOW, undefined, 0]);
  });

  it.each([
    [0, 70],
    [30, 70],
    [30.01, 120],
  ])("with a press %d s after it, the limit is %d km/h", (seconds, kmh) => {
    const trip = showing("green").set({ entry: SLOW }).for(seconds).press("handle").for(1);
    expect(trip.out.permittedKmh).toBe(kmh);
    expect(states(trip).at(-1)).toBe(kmh === 70 ? "taken" : "lapsed");
  });

  it("takes no handle that was down already, even from the start", () => {
    const trip = drive({ inputs: { handle: true, entry: SLOW } }).for(31);
    expect(states(trip)).toEqual(["proposed", "lapsed"]);
  });

  it("takes no press that answers a check or goes with the white button", () => {
    const trip = propose(showing("red", { answers: false }), SLOW).press("whiteButton", "handle");
    trip.set({ alertness: "drowsy" }).for(1).press("handle");
    expect([trip.out.aspect, trip.out.whistle, states(trip)]).toEqual(["white", false, ["proposed"]]);
    expect(states(trip.press("handle"))).toEqual(["proposed", "taken"]);
  });

  it("is refused on the move, and dropped when the train moves off", () => {
    const moving = enter(showing("green", { kmh: 30 }), SLOW)
      .stop()
      .press("handle");
    expect([states(moving), moving.out.permittedKmh]).toEqual([["moving"], 120]);
    const leaving = propose(showing("green"), SLOW).set({ controller: 2 }).speed(5).stop().press("handle");
    expect([states(leaving), leaving.out.permittedKmh]).toEqual([["proposed", "moving"], 120]);
  });

  it("is not taken at a creep, nor in the second before standstill", () => {
    const trip = enter(showing("green", { kmh: 1 }), SLOW)
      .speed(0)
      .for(0.3)
      .press("handle");
    expect(states(trip)).toEqual(["proposed"]);
    expect(states(trip.for(1).press("handle"))).toEqual(["proposed", "taken"]);
  });

  it("is dropped when the inputs are lost, since the train may move unseen", () => {
    const trip = propose(showing("green"), SLOW).set({ inputsMissing: true }).for(1);
    expect(states(trip.set({ inputsMissing: false }).for(2).press("handle"))).toEqual(["proposed", "moving"]);
  });

  it("can be withdrawn", () => {
    const trip = propose(showing("green"), SLOW);
    trip.unit.withdraw();
    expect([states(trip.tick().press("handle")), trip.out.permittedKmh]).toEqual([["proposed", "withdrawn"], 120]);
  });

  it("gathers values proposed one after another, each for its own 30 s", () => {
    const both = enter(propose(showing("green"), SLOW).for(20), { "train.length_m": 500 });
    expect(both.unit.entries).toEqual({ ...SLOW, "train.length_m": 500 });
    const later = () => propose(propose(showing("green"), SLOW).for(19.5), { "train.length_m": 500 });
    expect(later().for(29.5).press("handle").unit.entries).toEqual({ "train.length_m": 500 });
    expect(later().for(29.51).press("handle").unit.entries).toEqual({});
  });

  it("carries the longest labels whole, and keeps a press that comes while they arrive", () => {
    const labels = { "driver.id": "", "driver.name": "Ž🚂".repeat(33), "train.number": "9".repeat(100) };
    const trip = drive({ config: { driver: { id: "1" } } }).tick();
    trip.set({ entry: labels }).press("handle").for(2);
    expect(trip.events.at(-1)).toMatchObject({ state: "taken", values: labels, new_trip: true });
    expect(trip.unit.setup.config.driver).toEqual({ id: "", name: labels["driver.name"] });
  });
});

describe("DRV-1: an entry obeys the configuration", () => {
  it.each([
    { "train.line_speed_kmh": 201 },
    { "train.length_m": Number.NaN },
    { "train.kind": "tram" },
    { "vehicle.max_speed_kmh": 200 },
    { "driver.name": "two\nlines" },
    { "train.track": "none" },
  ])("refuses the whole of an entry with %j", (bad) => {
    const trip = showing("green", {
      map: mapOf([
        [0, "limit", 120],
        [9, "limit", 120],
      ]),
    });
    enter(propose(trip, SLOW), bad);
    expect([states(trip), trip.out.permittedKmh, trip.unit.entries]).toEqual([["proposed", "unfit"], 120, {}]);
  });

  it.each([
    ...[
      [Entry.LineKmh, 5, 200],
      [Entry.RedYellowKmh, 5, 80],
      [Entry.PassingKmh, 5, 60],
      [Entry.DegradedKmh, 5, 100],
      [Entry.ReversingKmh, 5, 60],
      [Entry.LengthMetres, 10, 2000],
      [Entry.BrakeForceTfPer100t, 15, 120],
      [Entry.BrakeBuildUpSeconds, 1, 40],
      [Entry.AfterRedMetres, 100, 10_000],
      [Entry.Km, -10_000, 100_000],
    ].flatMap(([key, least, most]) => [
      [key, least * 1000 - 1, EntryNews.Unfit],
      [key, least * 1000, EntryNews.Proposed],
      [key, most * 1000, EntryNews.Proposed],
      [key, most * 1000 + 1, EntryNews.Unfit],
    ]),
    [Entry.Rulebook, 500, EntryNews.Unfit],
    [99, 0, EntryNews.Unfit],
  ])("the core itself judges word %d with the value %d", (key, value, news) => {
    const { unit } = drive().tick();
    for (const word of [
      [Entry.Begin, 0],
      [key, value],
      [Entry.End, 0],
    ]) {
      [unit.inputSlots[In.EntryKey], unit.inputSlots[In.EntryValue]] = word;
      unit.stepSlots();
    }
    expect(unit.outputs.slots[Out.EntryNews]).toBe(news);
  });

  it("never lifts the vehicle's top speed", () => {
    expect(limitOn("green", { vehicle: { max_speed_kmh: 100 } }, { "train.line_speed_kmh": 160 })).toBe(100);
  });

  it("lets a default follow the line speed or the kind, and keeps a limit that the file gives", () => {
    const [faster, passenger] = [{ "train.line_speed_kmh": 100 }, { "train.kind": "passenger" }];
    const train = { kind: "freight", line_speed_kmh: 80 };
    expect(limitOn("yellow", { train }, faster)).toBe(100);
    expect(limitOn("yellow", { train, limits: { yellow_kmh: 80 } }, faster)).toBe(80);
    expect(limitOn("red-yellow", { train }, passenger)).toBe(60);
    expect(limitOn("red-yellow", { train, limits: { red_yellow_kmh: 50 } }, passenger)).toBe(50);
    expect(limitOn("red-yellow", {}, { "train.kind": "freight" })).toBe(50);
    expect(limitOn("red-yellow", {}, { "train.kind": "freight" }, passenger)).toBe(60);
  });

  it("holds the file's values for a passenger train under a freight's ceilings and brakes", () => {
    const config = { limits: { degraded_kmh: 95 }, brakes: { force_tf_per_100t: 70, build_up_s: 5 } };
    const trip = enter(showing("green", { config }), { "train.kind": "freight" }).set({ degraded: true }).for(1);
    expect(trip.out.permittedKmh).toBe(80);
    expect(trip.unit.setup.config.brakes).toMatchObject({ force_tf_per_100t: 33, build_up_s: 14 });
    expect(enter(trip, { "train.kind": "passenger" }).out.permittedKmh).toBe(95);
  });

  it("supervises as a unit that had the same keys in its file", () => {
    const map = mapOf([
      [0, "limit", 120],
      [2, "limit", 40],
      [2.3, "limit", 120],
      [6, "limit", 120],
    ]);
    const run = (trip) => {
      const from = trip.events.length;
      trip.set({ controller: 4 }).speed(38).toKm(3.5).speed(100).for(12);
      return trip.events.slice(from).filter(({ type }) => ["limit", "whistle", "brake"].includes(type));
    };
    const entry = { rulebook: "lv", "train.kind": "freight", "train.length_m": 600, "train.line_speed_kmh": 90 };
    const config = { rulebook: "lv", train: { kind: "freight", length_m: 600, line_speed_kmh: 90 } };
    const entered = run(enter(showing("green", { map }), entry));
    expect(entered).toEqual(run(showing("green", { map, config }).for(0.7)));
    const [whistle, brake] = ["whistle", "brake"].map((type) => entered.find((event) => event.type === type).t);
    expect(at(brake - whistle)).toBe(6);
  });

  it("DRV-2: starts with the entries of an earlier unit, and its defaults still follow", () => {
    const { entries } = enter(drive().tick(), { "train.kind": "freight", "driver.id": "7" }).unit;
    const trip = showing("red-yellow", { entries: JSON.parse(JSON.stringify(entries)) });
    expect([trip.out.permittedKmh, trip.unit.setup.config.driver.id]).toEqual([50, "7"]);
    expect(enter(trip, { "train.kind": "passenger" }).out.permittedKmh).toBe(60);
  });
});

describe("DRV-1: an entry cancels nothing", () => {
  const ENTRIES = [
    { "driver.id": "7", "train.number": "3012" },
    { "train.kind": "freight", "train.line_speed_kmh": 200, "train.length_m": 10 },
    { rulebook: "lv" },
    { "vehicle.role": "leading" },
    { "train.start_km": 7, "train.track": "2", "train.direction": "decreasing" },
  ];

  it.each(ENTRIES)("red and a latched brake stay after %j", (entry) => {
    const trip = enter(showing("red").press("emergencyButton"), entry).for(10);
    expect(states(trip).at(-1)).toBe("taken");
    expect(trip.out).toMatchObject({ aspect: "red", permittedKmh: 20, brakeReasons: ["emergency-button"] });
  });

  it.each(["trailing", "hauled"])("SPD-15: red and the brake are still there after a spell as a %s cab", (role) => {
    const trip = enter(showing("red").set({ controller: 0 }).speed(4).stop(), { "vehicle.role": role }).for(10);
    expect(trip.out).toMatchObject({ role, brakeReasons: ["rollaway"] });
    enter(trip, { "vehicle.role": "leading" });
    expect(trip.out).toMatchObject({ role: "leading", aspect: "red", permittedKmh: 20, brake: true });
  });

  it("SPD-15: a hauled cab that took power is hauled again only by a new entry", () => {
    const trip = enter(drive().tick(), { "vehicle.role": "hauled" })
      .set({ controller: 1 })
      .for(1)
      .set({ controller: 0 });
    expect(enter(trip, SLOW).out.role).toBe("leading");
    expect(enter(trip, { "vehicle.role": "hauled" }).out.role).toBe("hauled");
  });

  it("LMP-6: the limit after red is no shorter for a change to a rulebook with shorter blocks", () => {
    const trip = showing("red", { config: { rulebook: "lv" } }).press("whiteButton", "handle");
    enter(trip, { rulebook: "lt" }).set({ controller: 2 }).speed(19).toKm(2.5);
    expect([trip.out.aspect, trip.out.permittedKmh]).toEqual(["white", 20]);
  });
});

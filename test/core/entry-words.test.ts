// The core's own guard over a driver's entry, fed word by word as a faulty screen could.
import { describe, expect, it } from "vitest";
import { Entry, EntryNews, In, Out, Size } from "../../assembly/layout.js";
import { drive } from "../support/drive.js";
import { rows } from "./position/network.js";

const [BEGIN, END, NONE] = [Entry.Begin, Entry.End, Entry.None].map((key) => [key, 0]);
const SLOW = [Entry.LineKmh, 40_000];

/** The news of each tick that has any. */
function newsOf(words, { unit } = drive().tick()) {
  return words.flatMap((word) => {
    [unit.inputSlots[In.EntryKey], unit.inputSlots[In.EntryValue]] = word;
    unit.stepSlots();
    return unit.outputs.slots[Out.EntryNews] || [];
  });
}

describe("DRV-1: the words of an entry", () => {
  it.each([
    [Entry.Role, 500, EntryNews.Unfit],
    [Entry.Direction, 500, EntryNews.Unfit],
    [Entry.Direction, 0, EntryNews.Proposed],
    [Entry.Direction, 2000, EntryNews.Unfit],
  ])("word %d with the value %d gives the news %d", (key, value, news) => {
    expect(newsOf([BEGIN, [key, value], END])).toEqual([news]);
  });

  it("may have a pause between them", () => {
    expect(newsOf([BEGIN, NONE, SLOW, END])).toEqual([EntryNews.Proposed]);
  });

  it("count for nothing outside an entry", () => {
    expect(newsOf([[Entry.Withdraw, 0], SLOW, END])).toEqual([]);
    const trip = drive().tick();
    expect(newsOf([BEGIN, END, SLOW, END], trip)).toEqual([EntryNews.Proposed]);
    expect(trip.press("handle").out.permittedKmh).toBe(60);
  });

  it.each([
    [Size.SheetWords, EntryNews.Proposed],
    [Size.SheetWords + 1, EntryNews.Unfit],
  ])("%d of them give the news %d", (count, news) => {
    expect(newsOf([BEGIN, ...Array(count).fill(SLOW), END])).toEqual([news]);
  });

  it("are all read, from a full sheet too", () => {
    const trip = drive().tick();
    newsOf([BEGIN, ...Array(Size.SheetWords - 1).fill([Entry.DriverName, 0]), SLOW, END], trip);
    expect(trip.press("handle").out).toMatchObject({ permittedKmh: 40, faults: [] });
  });

  it("cannot be confirmed if their 30 s are already spent", () => {
    const trip = drive().tick();
    trip.unit.inputSlots[In.Handle] = 1;
    expect(newsOf([[Entry.Begin, 5000], SLOW, END], trip)).toEqual([EntryNews.Lapsed]);
  });
});

describe("DRV-1: an entry that waits", () => {
  const entry = { "train.line_speed_kmh": 40 };

  it("shows its seconds rounded up, and 1 to the last", () => {
    const trip = drive({ inputs: { entry } }).for(1);
    const seconds = [0, 0.01, 29].map((more) => trip.for(more).out.entrySeconds);
    expect(seconds).toEqual([30, 29, 1]);
  });

  it("takes no handle that was down when the inputs first arrived", () => {
    const trip = drive({ inputs: { entry, inputsMissing: true, handle: true } }).for(0.1);
    trip.set({ inputsMissing: false }).for(2);
    expect(trip.out.permittedKmh).toBe(60);
  });

  it("changes the rulebook alone", () => {
    const trip = drive({ inputs: { entry: { rulebook: "lv" } } })
      .for(0.5)
      .press("handle");
    expect(trip.set({ controller: 1 }).speed(61).for(6).out.brake).toBe(true);
  });
});

describe("DRV-1, MAP-7: an entered place", () => {
  const map = rows("1 0 limit 120\n1 9 limit 120");
  const enter = (trip, entry) => trip.set({ entry }).for(0.5).press("handle").out;
  const start = (train) => drive({ map, config: { train }, inputs: { controller: 1 } }).tick();

  it("turns a cab toward higher kilometres too", () => {
    const out = enter(start({ start_km: 5, direction: "decreasing" }), { "train.direction": "increasing" });
    expect([out.km, out.direction]).toEqual([5, "increasing"]);
  });

  it.each([
    [0.5, 20],
    [0.501, 15],
  ])("of km %d, where the unit has 0.5, leaves an error of %d m", (km, metres) => {
    const trip = start({ start_km: 0.25 }).set({ speedKmh: 11.25 }).for(80).speed(0, 0).for(1);
    expect(enter(trip, { "train.start_km": km }).positionErrorMetres).toBe(metres);
  });

  it("is taken where an unknown position happens to stand", () => {
    expect(enter(start({ start_km: "auto" }), { "train.start_km": 0 }).placing).toBe("known");
  });

  it("DRV-2: confirms nothing without a kilometre", () => {
    const trip = drive({ map, kept: start({ start_km: 5 }).unit.kept() }).tick();
    expect(enter(trip, { "train.line_speed_kmh": 100 }).placing).toBe("unconfirmed");
  });
});

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { markDownloaded } from "../../../host/formats/recording/folder.js";
import { readTrip } from "../../formats/recording/second-reader.js";
import { scratch } from "../../support/cli.js";
import { FakeDisk, RecordedCab, readAll, record, START_MS, save } from "./trips.js";

const turn = () => new Promise(setImmediate);
const faults = (events) => events.filter(({ name }) => name === "recorder").map(({ t, on }) => [Math.round(t), on]);
const butRecorder = (events) => events.filter(({ name }) => name !== "recorder");
const recordings = (folder) => readdirSync(folder).filter((name) => name.endsWith(".alsn"));

/** A unit in real time on a fake disk. `live` gives the disk the pause between two seconds' ticks. */
function onFakeDisk(options) {
  const disk = new FakeDisk();
  const unit = new RecordedCab({ folder: "fake", store: disk.store, realTime: true, ...options });
  return { disk, unit, live: (seconds) => unit.run(seconds), readDisk: () => readAll(save(scratch(), disk.bytes)) };
}

afterEach(() => vi.useRealTimers());

describe("on the unit", () => {
  it("REC-3: each second is on the disk, flushed, before the next one ends", async () => {
    const { disk, live } = onFakeDisk();
    for (let seconds = 1; seconds <= 12; seconds++) {
      await live(1);
      expect(readAll(save(scratch(), disk.bytes.subarray(0, disk.flushed))).rows).toHaveLength(seconds);
    }
  });

  it("REC-3: a batch run flushes within a second of the wall clock", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const { disk, live } = onFakeDisk({ realTime: false });
    await live(3);
    await vi.advanceTimersByTimeAsync(999);
    expect(readAll(save(scratch(), disk.bytes.subarray(0, disk.flushed))).rows).toHaveLength(3);
  });

  it("FLT-3: a stalled disk holds up no tick, raises the fault, and leaves a marked gap when it clears", async () => {
    const { disk, unit, live, readDisk } = onFakeDisk();
    await live(5);
    disk.stall();
    await unit.run(50, turn);
    disk.resume();
    await unit.recorder.drain();
    await live(5);
    await unit.end();

    expect(faults(unit.events)).toEqual([
      [8, true],
      [55, false],
    ]);
    expect(butRecorder(unit.events)).toEqual((await record(scratch(), 60)).events);
    const { verdict, rows, events } = readDisk();
    expect(verdict).toMatchObject({ whole: false, damaged: false, altered: false, cutShort: false });
    expect(verdict.lost).toEqual([{ fromSeconds: 35, toSeconds: 55, cause: "not-recorded" }]);
    expect(rows).toHaveLength(40);
    expect(faults(events)).toEqual(faults(unit.events));
    expect(readTrip(disk.bytes)).toMatchObject({ linked: true, gaps: [{ fromTick: 3500, toTick: 5500 }] });
    expect(unit.outcomes).toMatchObject([{ closed: true, lostSeconds: 20 }]);
  });

  it("FLT-3: a short stall loses nothing", async () => {
    const { disk, unit, live, readDisk } = onFakeDisk();
    await live(2);
    disk.stall();
    await unit.run(2, turn);
    disk.resume();
    await live(2);
    await unit.end();
    expect(faults(unit.events)).toEqual([]);
    expect(readDisk().verdict.whole).toBe(true);
  });

  it("FLT-3: a disk that fills in the middle of a block raises the fault, and goes on unbroken when freed", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const { disk, unit, live, readDisk } = onFakeDisk({ waveform: false });
    await live(5);
    disk.capacity = disk.bytes.length + 50;
    await live(100);
    disk.capacity = Number.POSITIVE_INFINITY;
    await vi.advanceTimersByTimeAsync(1000);
    await unit.recorder.drain();
    await live(5);
    await unit.end();
    expect(faults(unit.events)).toEqual([
      [6, true],
      [105, false],
    ]);
    expect(unit.warnings).toEqual([
      expect.stringMatching(/disk is full.*Supervision goes on/),
      expect.stringMatching(/works again/),
    ]);
    expect(readDisk().verdict).toMatchObject({ damaged: false, lost: [{ fromSeconds: 35, toSeconds: 105 }] });
  });

  it("FLT-3: a folder that cannot be made is a fault, not a crash", async () => {
    const folder = join(save(scratch(), Buffer.alloc(0)), "trips");
    const { events, outcomes } = await record(folder, 25);
    expect(faults(events)).toEqual([[1, true]]);
    expect(events).toContainEqual(expect.objectContaining({ type: "brake", reason: "vigilance" }));
    expect(outcomes).toMatchObject([{ path: undefined, closed: false }]);
  });

  it("REC-3: a restart after a power cut begins a new file, and changes no other", async () => {
    const folder = scratch();
    const { path } = await record(folder, 3);
    const cut = readFileSync(path).subarray(0, -500);
    writeFileSync(path, cut);
    const next = await record(folder, 3);
    expect(readFileSync(path).equals(cut)).toBe(true);
    expect(readAll(next.path)).toMatchObject({ verdict: { whole: true }, recording: { header: { number: 2 } } });
  });
});

describe("the quota", () => {
  /** Each trip is dated before the last, so that only their numbers tell which is the oldest. */
  async function fourTrips() {
    const folder = scratch();
    for (let trip = 0; trip < 4; trip++) await record(folder, 2, { startMs: START_MS - trip * 1e9 });
    const names = recordings(folder);
    return { folder, names, sizes: names.map((name) => statSync(join(folder, name)).size) };
  }

  it("REC-6: removes the oldest trips first, whatever their dates, and no more than it must", async () => {
    const { folder, names, sizes } = await fourTrips();
    const { path } = await record(folder, 2, { quotaBytes: 3.5 * sizes[0] });
    expect(recordings(folder)).toEqual([...names.slice(2), basename(path)]);
  });

  it("removes downloaded trips before others, unless they have grown since", async () => {
    const { folder, names, sizes } = await fourTrips();
    await markDownloaded(folder, names[1], sizes[1] - 100);
    await markDownloaded(folder, names[2], sizes[2]);
    const { path } = await record(folder, 2, { quotaBytes: 4.5 * sizes[0] });
    expect(recordings(folder)).toEqual([names[0], names[1], names[3], basename(path)]);
  });

  it("never removes the running trip, or a file that the recorder did not name", async () => {
    const folder = scratch();
    save(folder, Buffer.alloc(5000), "evidence.alsn");
    const { path, warnings } = await record(folder, 5, { quotaBytes: 1000 });
    expect(recordings(folder)).toEqual([basename(path), "evidence.alsn"]);
    expect(readAll(path).verdict.whole).toBe(true);
    expect(warnings).toEqual([expect.stringMatching(/over its quota/)]);
  });
});

describe("REC-6: a wall clock that jumps disturbs neither order nor durations", () => {
  const HOUR_MS = 3_600_000;

  it.each([
    ["1970 at boot, then set", 0, START_MS, START_MS],
    ["set back an hour", START_MS, -HOUR_MS, START_MS - HOUR_MS],
    ["set forward an hour", START_MS, HOUR_MS, START_MS + HOUR_MS],
    ["lost, back to 1970", START_MS, -START_MS, START_MS],
  ])("%s", async (_, bootMs, jumpMs, startMs) => {
    vi.useFakeTimers({ toFake: ["Date", "performance"], now: bootMs });
    const { unit, disk, readDisk } = onFakeDisk({ startMs: undefined });
    const passSecond = () => vi.advanceTimersByTime(1000) && unit.recorder.drain();
    await unit.run(4, passSecond);
    vi.setSystemTime(Date.now() + jumpMs);
    await unit.run(4, passSecond);
    await unit.end();

    const { rows, verdict, recording } = readDisk();
    expect(rows.map(({ t }) => t)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(verdict).toMatchObject({ whole: true, clockJumps: [{ t: 5, seconds: jumpMs / 1000 }] });
    expect([recording.seconds, recording.header.startMs]).toEqual([8, startMs]);
    expect(readTrip(disk.bytes)).toMatchObject({ startMs, clockJumps: [jumpMs] });
  });
});

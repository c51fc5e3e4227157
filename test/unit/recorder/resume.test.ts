// REC-8: times that follow the computer's clock, and a recording that outlives its file and its disk.
import { copyFileSync, readdirSync, renameSync, rmSync, truncateSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { timeAt } from "../../../host/formats/recording/clock.js";
import { alsn, scratch } from "../../support/cli.js";
import { FakeDisk, MAP, RecordedCab, readAll, replayed, START_MS, save } from "./trips.js";

afterEach(() => vi.useRealTimers());

const times = ({ rows }) => rows.map(({ t }) => t);
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

describe("REC-8: recorded times stay within 2 s of the computer's clock", () => {
  /** Runs a trip in which `passing(second)` ms go by for each second of ticks, and notes the clock at each. */
  async function drive(seconds, passing) {
    vi.useFakeTimers({ toFake: ["Date", "performance"], now: START_MS });
    const disk = new FakeDisk();
    const options = { folder: "fake", store: disk.store, realTime: true, startMs: undefined, waveform: false };
    const unit = new RecordedCab({ ...options, keep: false });
    const clock = [];
    for (let second = 0; second < seconds; second++) {
      clock.push(Date.now());
      unit.tick(1);
      vi.advanceTimersByTime(passing(second));
      await unit.run(0.99);
    }
    await unit.end();
    const path = save(scratch(), disk.bytes);
    return { path, clock, ...readAll(path) };
  }

  it.each([991, 1009])("with a board whose second takes %d ms, and never run backwards", async (ms) => {
    const { path, clock, recording, verdict } = await drive(400, () => ms);
    const exported = alsn(["export", path, "--json"]).lines.map(({ time }) => Date.parse(time));
    expect(Math.max(...clock.map((time, i) => Math.abs(exported[i] - time)))).toBeLessThan(500);
    const ticks = range(0, 40_000).map((tick) => timeAt(recording.header, tick / 100));
    expect(ticks.every((time, i) => i === 0 || time > ticks[i - 1])).toBe(true);
    expect(verdict).toMatchObject({ whole: true, clockJumps: [] });
  });

  it("when the clock is set by less than counts as a jump", async () => {
    const { clock, recording } = await drive(40, (second) => {
      if (second === 10) vi.setSystemTime(Date.now() - 1900);
      return 1000;
    });
    expect(Math.abs(timeAt(recording.header, 39) - clock[39])).toBeLessThan(250);
  });

  it("and ticks that are run late, after the computer stalled, are no drift", async () => {
    const { recording } = await drive(60, (second) =>
      second === 11 ? 20_000 : second > 11 && second <= 30 ? 0 : 1000,
    );
    expect(recording.header.drift).toBeUndefined();
  });
});

describe("REC-8: recording resumes", () => {
  async function begun() {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    const [away, folder] = [scratch(), join(scratch(), "trips")];
    const unit = new RecordedCab({ folder, realTime: true, map: MAP });
    const live = (seconds) =>
      unit.run(seconds, async () => {
        await unit.recorder.drain();
        vi.advanceTimersByTime(1000);
        await unit.recorder.drain();
      });
    await live(5);
    return { unit, live, folder, away, path: join(folder, unit.recorder.fileName) };
  }

  it.each([
    ["moved", (path, copy) => renameSync(path, copy)],
    ["copied and deleted", (path, copy) => [copyFileSync(path, copy), rmSync(path)]],
    ["copied and emptied", (path, copy) => [copyFileSync(path, copy), truncateSync(path)]],
  ])("in a new file, after a marked gap, when the open one is %s", async (_, take) => {
    const { unit, live, away, path } = await begun();
    const copy = join(away, "copy.alsn");
    take(path, copy);
    await live(10);
    await unit.end();

    const [first, second] = [readAll(copy), readAll(unit.path)];
    expect([times(first), times(second)]).toEqual([range(0, 5), range(5, 15)]);
    expect([...first.events, ...second.events]).toEqual(unit.events);
    expect(second.recording.header).toMatchObject({ number: 2, startMs: START_MS, setupIsExact: true });
    expect(second.verdict).toMatchObject({
      damaged: false,
      altered: false,
      cutShort: false,
      lost: [{ fromSeconds: 0, toSeconds: 5, cause: "not-recorded" }],
      problems: [expect.stringContaining(basename(path))],
    });
    expect(replayed(unit.path)).toMatchObject({ difference: undefined, ticks: 800 });
    expect(unit.warnings).toEqual([expect.stringMatching(/taken away/)]);
    expect(unit.outcomes).toMatchObject([{ closed: true, takenAway: { paths: [path], seconds: 5 } }]);
  });

  it("even when the file is taken in the trip's last moment", async () => {
    const { unit, path } = await begun();
    unit.tick(50);
    rmSync(path);
    await unit.end();
    expect(readAll(unit.path)).toMatchObject({ rows: [{ t: 5 }], verdict: { cutShort: false } });
  });

  it("in the same file, with nothing lost, when its folder is away for a few seconds", async () => {
    const { unit, live, folder, away, path } = await begun();
    renameSync(folder, join(away, "trips"));
    await live(3);
    expect(unit.unit.outputs.faults).toContain("recorder");
    renameSync(join(away, "trips"), folder);
    await live(4);
    await unit.end();
    expect([unit.path, unit.unit.outputs.faults]).toEqual([path, []]);
    expect(readAll(path).verdict.whole).toBe(true);
    expect(replayed(path)).toMatchObject({ difference: undefined, ticks: 1200 });
  });

  it("in a new folder, with every second that waited, when the old one does not come back", async () => {
    const { unit, live, folder } = await begun();
    rmSync(folder, { recursive: true });
    await live(15);
    await unit.end();
    expect(readdirSync(folder)).toEqual([basename(unit.path)]);
    expect(times(readAll(unit.path))).toEqual(range(5, 20));
  });

  it("on a new descriptor when the old one is dead, and writes again what the disk had not stored", async () => {
    const { unit, live, path } = await begun();
    const probe = await open(path);
    const [handles, { size }] = [Object.getPrototypeOf(probe), await probe.stat()];
    await probe.close();
    const { datasync } = handles;
    let dead: unknown;
    vi.spyOn(handles, "datasync").mockImplementation(async function () {
      dead ??= this;
      if (this !== dead) return datasync.call(this);
      truncateSync(path, size);
      throw Object.assign(new Error("EIO: i/o error"), { code: "EIO", syscall: "fdatasync" });
    });
    await live(5);
    await unit.end();
    expect(unit.warnings).toEqual([]);
    expect(readAll(path)).toMatchObject({ verdict: { whole: true }, rows: { length: 10 } });
  });
});

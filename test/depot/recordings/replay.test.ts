import { describe, expect, it } from "vitest";
import { Recording } from "../../../host/depot/recordings/recording.js";
import { builtInCore } from "../../../host/unit/core/build.js";
import { scratch } from "../../support/cli.js";
import { FakeDisk, MAP, RecordedCab, record, replayed, save } from "../../unit/recorder/trips.js";

describe("REC-5", () => {
  it("a trip on a map replays to the same events and the same outputs on every tick", async () => {
    const { path, events } = await record(scratch(), 24.5, { map: MAP });
    expect(replayed(path)).toMatchObject({ events, ticks: 2450, difference: undefined, skipped: [], sameBuild: true });
  });

  it("the seed, the configuration and the wheel pulses are recorded: the checks come at the same times", async () => {
    const script = (inputs, t) =>
      Object.assign(inputs, { controller: 2, wheelA: Math.floor(90 * t), wheelB: Math.floor(90 * t) });
    const options = { script, config: { rulebook: "lv" }, setup: { pulsesPerTurn: 42 } };
    const trips = [
      await record(scratch(), 92, { ...options, seed: 1 }),
      await record(scratch(), 92, { ...options, seed: 2 }),
    ];
    const checks = trips.map(({ events }) => events.find(({ reason }) => reason === "vigilance").t);
    expect(checks[0]).not.toBe(checks[1]);
    for (const { path, events } of trips) expect(replayed(path)).toMatchObject({ events, difference: undefined });
  });

  it("DRV-2: a trip that began with a kept state replays from it", async () => {
    const kept = { red: true, limits: [], brake: ["vigilance"], took_power: false, running: { ends: {} } };
    const { path, events } = await record(scratch(), 3, { setup: { kept } });
    expect(events).toContainEqual({ t: 0, type: "aspect", aspect: "red" });
    expect(replayed(path)).toMatchObject({ events, difference: undefined });
  });

  it("a trip that began on a running core replays from that core's state", async () => {
    const cab = await new RecordedCab({ folder: scratch(), map: MAP }).run(9.37);
    cab.unit.setup.config.driver.id = "12";
    cab.recorder.nextTrip(cab.unit);
    cab.unit.beginTrip();
    cab.events = [];
    const { outcomes, events } = await (await cab.run(15)).end();
    const [first, second] = outcomes.map(({ path }) => new Recording(path));
    expect(first).toMatchObject({ seconds: 9.37, verdict: { whole: true }, header: { number: 1 } });
    expect(second.header).toMatchObject({ number: 2, startMs: first.header.startMs + 9370, continued: true });
    expect([first, second].map(({ header }) => header.setup.config.driver.id)).toEqual(["4711", "12"]);
    expect(replayed(second.path)).toMatchObject({ events, ticks: 1500, difference: undefined });
    expect(() => replayed(second.path, { ...builtInCore(), sha256: "other" })).toThrow(/Name that with --core/);
  });

  it("a replay goes on after a gap, with the recorder's own fault as an input", async () => {
    const disk = new FakeDisk();
    const cab = await new RecordedCab({ folder: "fake", store: disk.store, realTime: true }).run(2);
    disk.stall();
    cab.tick(4000);
    disk.resume();
    await cab.recorder.drain();
    await (await cab.run(5)).end();
    expect(replayed(save(scratch(), disk.bytes))).toMatchObject({ ticks: 3700, difference: undefined, skipped: [] });
  });
});

// DRV-2: the state file, and when it is written. test/core/kept.test.ts has what the core makes of a state.
import { execFileSync } from "node:child_process";
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { makeConfig } from "../../../host/formats/config/config.js";
import { buildMap } from "../../../host/formats/map/read-map.js";
import { CodeGenerator } from "../../../host/formats/signal/generator.js";
import { toSamples } from "../../../host/formats/signal/samples.js";
import { Cab } from "../../../host/unit/cab.js";
import { restingInputs } from "../../../host/unit/core/inputs.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { restoreState } from "../../../host/unit/state/restore.js";
import { decodeState, encodeState, StateFile } from "../../../host/unit/state/state-file.js";
import { StateKeeper } from "../../../host/unit/state/state-keeper.js";
import { alsn, scratch } from "../../support/cli.js";

const MAP = buildMap([0, 90].map((km) => ({ track: "1", km, item: "limit", value: 100 })));
const RED = { red: true, limits: [], brake: [], took_power: false, running: { ends: {} } };
const STATE = { kept: RED, entries: { "driver.name": "Žydrūnas" } };
const LOST = { kept: { lost: true } };

/** A unit whose every write is noted. `disk` stands for the store's answer. */
class KeptCab {
  writes = [];
  said = [];
  inputs = restingInputs();
  rail = new CodeGenerator();
  disk = async () => {};

  constructor(saved = {}) {
    this.unit = new Unit({ config: makeConfig({ train: { start_km: 12 } }), map: MAP, seed: 1, ...saved });
    const write = (state) => {
      this.writes.push(JSON.parse(JSON.stringify(state)));
      return this.disk();
    };
    this.cab = new Cab(this.unit, [new StateKeeper({ path: "state.json", write }, (text) => this.said.push(text))]);
    this.rail.code = "none";
  }

  async run(seconds, each = () => {}) {
    const amps = new Float64Array(10);
    for (let tick = 0; tick < seconds * 100; tick++) {
      this.rail.addTo(amps.fill(0));
      toSamples(amps, this.inputs.coil);
      this.cab.tick(this.inputs);
      each(tick / 100);
      await undefined;
    }
  }
}

async function restored(path) {
  const said = [];
  return { saved: await restoreState(new StateFile(path), (text) => said.push(text)), said: said.join("\n") };
}

describe("DRV-2: the state file", () => {
  it("a power cut part of the way through a write leaves the old state, and the next write succeeds", async () => {
    const path = join(scratch(), "new folder", "state.json");
    await new StateFile(path).write(STATE);
    const next = Buffer.from(encodeState({ ...STATE, entries: {} }));
    for (let bytes = 0; bytes <= next.length; bytes += 17) {
      writeFileSync(`${path}.new`, next.subarray(0, bytes));
      expect((await restored(path)).saved).toEqual(STATE);
    }
    await new StateFile(path).write(LOST);
    expect(await new StateFile(path).read()).toEqual({ found: "whole", state: LOST });
  });

  it("no cut and no flipped bit passes for another state", () => {
    const whole = Buffer.from(encodeState(STATE).trimEnd());
    for (let at = 0; at < whole.length; at++) {
      const flipped = [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => Buffer.from(whole.with(at, whole[at] ^ (1 << bit))));
      for (const bytes of [whole.subarray(0, at), ...flipped]) expect(decodeState(`${bytes}`).found).toBe("damaged");
    }
  });

  it("a first start is fresh, and a file that has gone since is lost", async () => {
    const path = join(scratch(), "state.json");
    expect(await restored(path)).toEqual({ saved: {}, said: expect.stringMatching(/fresh start/) });
    await new StateFile(path).write(STATE);
    expect((await restored(path)).said).toMatch(/restored from .*: red; driver.name Žydrūnas; an unknown position/);
    rmSync(path);
    expect(await restored(path)).toEqual({ saved: LOST, said: expect.stringMatching(/missing.*position is unknown/) });
  });

  it.each([
    ["empty", ""],
    ["of zeros", "\0".repeat(300)],
    ["another file", "rulebook: lv"],
    ["whole but out of range", encodeState({ kept: RED, entries: { "train.length_m": 1e6 } })],
  ])("one that is %s is said to be lost, set aside, and still lost at the next start", async (_, text) => {
    const path = join(scratch(), "state.json");
    writeFileSync(path, text);
    expect(await restored(path)).toEqual({ saved: LOST, said: expect.stringMatching(/is damaged.*is lost/) });
    expect(readFileSync(`${path}.damaged`, "utf8")).toBe(text);
    expect((await restored(path)).saved).toEqual(LOST);
  });

  it("is written through a link, and a pipe is neither waited for nor replaced", async () => {
    const folder = scratch();
    const [real, link, pipe] = ["real", "link", "pipe"].map((name) => join(folder, name));
    await new StateFile(real).write(LOST);
    symlinkSync(real, link);
    await new StateFile(link).write(STATE);
    expect([(await restored(real)).saved, lstatSync(link).isSymbolicLink()]).toEqual([STATE, true]);
    execFileSync("mkfifo", [pipe]);
    expect((await restored(pipe)).saved).toEqual(LOST);
    await expect(new StateFile(pipe).write(STATE)).rejects.toThrow("not an ordinary file");
  });

  it("is refused if it is a folder, or the configuration", () => {
    const folder = scratch();
    const config = join(folder, "cab.yaml");
    writeFileSync(config, "rulebook: lv");
    mkdirSync(join(folder, "trips"));
    const run = (state) => alsn(["run", "--port", join(folder, "port"), "--config", config, "--state", state]);
    expect(run(config)).toMatchObject({ status: 2, stderr: expect.stringMatching(/reads for something else/) });
    expect(run(join(folder, "trips"))).toMatchObject({ status: 2, stderr: expect.stringMatching(/is a folder/) });
    expect(readdirSync(folder)).toEqual(["cab.yaml", "trips"]);
  });
});

describe("DRV-2: when the state is written", () => {
  it("red, a brake and an entry on the tick that they happen, and a new unit starts with them", async () => {
    const cab = new KeptCab();
    const { outputs } = cab.unit;
    await cab.run(2);
    cab.unit.propose({ "train.length_m": 850 });
    await cab.run(2, (t) => Object.assign(cab.inputs, { handle: t > 1 && t < 1.5 }));
    cab.rail.code = "red-yellow";
    await cab.run(8);
    cab.rail.code = "none";
    await cab.run(8, () => expect(cab.writes.at(-1).kept.red).toBe(true));
    cab.inputs.emergencyButton = true;
    await cab.run(1, () => expect(cab.writes.at(-1).kept.brake).toEqual(outputs.brakeReasons));

    const next = new KeptCab(cab.writes.at(-1));
    await next.run(2);
    expect(next.unit.outputs).toMatchObject({ aspect: "red", brake: true, km: 12, placing: "unconfirmed" });
    expect(next.unit.setup.config.train.length_m).toBe(850);
  });

  it("never while the train stands, every 10 s while it runs, and exactly where it stops", async () => {
    const cab = new KeptCab();
    cab.rail.code = "green";
    await cab.run(10);
    cab.writes.length = 0;
    await cab.run(100);
    expect(cab.writes).toEqual([]);

    cab.inputs.controller = 1;
    await cab.run(40, (t) => {
      cab.inputs.speedKmh = Math.min(3 * t, 60);
      // MAP-7: were the power cut now, the train would stop within the error that the file states.
      const place = cab.writes.at(-1)?.kept.running.place;
      const stopKm = cab.unit.outputs.km + (cab.inputs.speedKmh / 3.6) ** 2 / 0.6 / 1000;
      if (t > 1) expect(1000 * (stopKm - place.km)).toBeLessThan(place.error_m);
    });
    expect(cab.writes).toHaveLength(4);
    cab.inputs.controller = 0;
    await cab.run(22, (t) => Object.assign(cab.inputs, { speedKmh: Math.max(60 - 3 * t, 0) }));
    const { km, positionErrorMetres } = cab.unit.outputs;
    const { place } = cab.writes.at(-1).kept.running;
    expect(place.km).toBe(km);
    expect(place.error_m - positionErrorMetres, "the file rounds up").toBeOneOf([0, 1]);
  });

  it("FLT-3: a disk that stalls or fails is shown, and gets the newest state when it is back", async () => {
    const cab = new KeptCab();
    let answer = () => {};
    cab.disk = () =>
      new Promise((_, reject) => {
        answer = reject;
      });
    await cab.run(4);
    expect([cab.writes.length, cab.unit.outputs.faults, cab.unit.outputs.brake]).toEqual([1, ["recorder"], false]);
    cab.inputs.emergencyButton = true;
    const full = Object.assign(new Error("ENOSPC"), { code: "ENOSPC", syscall: "write" });
    cab.disk = () => Promise.reject(full);
    answer(full);
    await cab.run(5);
    expect(cab.writes.length).toBeLessThan(8);
    cab.disk = async () => {};
    await cab.run(2);
    expect([cab.writes.at(-1).kept.brake, cab.unit.outputs.faults]).toEqual([["emergency-button"], []]);
    expect(cab.said).toEqual([expect.stringMatching(/does not answer/), expect.stringMatching(/kept again/)]);
  });

  it("a lost state stays lost over another restart, until the driver has seen it", async () => {
    const cab = new KeptCab(LOST);
    await cab.run(2);
    expect(cab.writes.at(-1).kept).toEqual({ lost: true });
    await cab.run(2, (t) => Object.assign(cab.inputs, { handle: t < 0.5 }));
    expect(cab.writes.at(-1).kept).toEqual({ ...RED, red: false });
  });
});

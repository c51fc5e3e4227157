// Recorded trips for the recorder's tests, and the tools to spoil them.
import { sign } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seeded } from "../../../hil/random.js";
import { Recording } from "../../../host/depot/recordings/recording.js";
import { Replay } from "../../../host/depot/recordings/replay.js";
import { makeConfig } from "../../../host/formats/config/config.js";
import { buildMap } from "../../../host/formats/map/read-map.js";
import { temporaryKey } from "../../../host/formats/recording/keys.js";
import { CodeGenerator } from "../../../host/formats/signal/generator.js";
import { toSamples } from "../../../host/formats/signal/samples.js";
import { Cab } from "../../../host/unit/cab.js";
import { restingInputs } from "../../../host/unit/core/inputs.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { Recorder } from "../../../host/unit/recorder/recorder.js";
import { crc32, readBlocks, sha256 } from "../../formats/recording/second-reader.js";

export const KEY = temporaryKey();
export const START_MS = Date.parse("2026-03-29T00:59:50Z");
export const CONFIG = {
  vehicle: { type: "2M62", number: "0924" },
  driver: { id: "4711" },
  train: { number: "3012", start_km: 12.3 },
};
export const MAP = [
  { track: "1", km: 0, item: "limit", value: 120 },
  { track: "1", km: 13.5, item: "signal", name: "3" },
  { track: "1", km: 14, item: "limit", value: 40 },
  { track: "1", km: 900, item: "limit", value: 40 },
];

/** Pulls away on green, blows the horn, and meets yellow at 12 s. Nobody answers the whistle, so the brake follows. */
function pullAway(inputs, t, coder) {
  coder.code = t < 6.4 ? "green" : "yellow";
  inputs.controller = t < 10 ? 4 : 0;
  inputs.speedKmh = Math.min(3.6 * t, 36);
  inputs.horn = t >= 2.5 && t < 3;
  inputs.brakePipeKpa = t < 4 ? 500 : 495;
  inputs.brakeCylinderKpa = t < 4 ? 0 : 15;
}

/** A unit with a recorder. `events` is what it printed, and `seen` all that the core read and wrote if `keep` is set. */
export class RecordedCab {
  events = [];
  seen = { coil: [], inputs: [], outputs: [] };
  warnings = [];
  outcomes = [];
  inputs = restingInputs();
  #coder = new CodeGenerator();
  #amps = new Float64Array(10);
  #random = seeded(5);
  #ticks = 0;

  constructor({ config = CONFIG, map, seed = 7, script = pullAway, noiseAmps = 0.1, keep, setup, ...options }) {
    Object.assign(this, { script, noiseAmps, keep });
    this.unit = new Unit({ config: makeConfig(config), map: map && buildMap(map, "line.csv"), seed, ...setup });
    this.recorder = new Recorder(this.unit, {
      key: KEY,
      startMs: START_MS,
      onWarning: (text) => this.warnings.push(text),
      onTripEnd: (outcome) => this.outcomes.push(outcome),
      ...options,
    });
    this.cab = new Cab(this.unit, [this.recorder]);
  }

  /** Runs ticks without letting the event loop turn. */
  tick(ticks) {
    for (let n = 0; n < ticks; n++) {
      this.script(this.inputs, this.#ticks++ / 100, this.#coder, this.unit.outputs);
      for (let i = 0; i < 10; i++) this.#amps[i] = this.noiseAmps * (2 * this.#random() - 1);
      this.#coder.addTo(this.#amps);
      toSamples(this.#amps, this.inputs.coil);
      const events = this.cab.tick(this.inputs);
      if (this.keep === false) continue;
      this.events.push(...events);
      if (!this.keep) continue;
      this.seen.coil.push(...this.unit.coil);
      this.seen.inputs.push([...this.unit.inputSlots]);
      this.seen.outputs.push([...this.unit.outputs.slots]);
    }
  }

  async run(seconds, afterEachSecond = () => this.recorder.drain()) {
    for (let left = Math.round(seconds * 100); left > 0; left -= 100) {
      this.tick(Math.min(left, 100));
      await afterEachSecond();
    }
    return this;
  }

  async end() {
    this.events.push({ t: this.unit.seconds, type: "end" });
    await this.cab.end();
    this.path = this.outcomes.at(-1).path;
    return this;
  }
}

export async function record(folder, seconds, options = {}) {
  return (await new RecordedCab({ folder, ...options }).run(seconds)).end();
}

/** All that a reader gives of a file. */
export function readAll(path, options) {
  const recording = new Recording(path, options);
  const seconds = [...recording.read()];
  return {
    recording,
    verdict: recording.verdict,
    rows: seconds.map(({ row }) => row),
    events: seconds.flatMap(({ events }) => events.map(({ event }) => event)),
  };
}

export function replayed(path, build) {
  const replay = new Replay(new Recording(path), build);
  return Object.assign(replay, { events: [...replay.run()].flat() });
}

/** A whole trip in memory, for the tests of one file to share. */
export async function sample(seconds, options) {
  const folder = mkdtempSync(join(tmpdir(), "alsn-"));
  const { path, events, seen } = await record(folder, seconds, options);
  const bytes = readFileSync(path);
  const { rows } = readAll(path);
  rmSync(folder, { recursive: true });
  return { bytes, blocks: readBlocks(bytes), rows, events, seen };
}

/** Writes bytes or blocks one after another into a file. */
export function save(folder, parts, name = "trip.alsn") {
  const path = join(folder, name);
  writeFileSync(path, Buffer.concat([parts].flat().map((part) => part.bytes ?? part)));
  return path;
}

/** Mends the checksums of blocks, as a forger would: with `link` also the chain, and with `key` the signatures. */
export function repaired(blocks, { link = false, key } = {}) {
  let before = null;
  return blocks.map((block) => {
    const bytes = Buffer.from(block.bytes ?? block);
    bytes.writeUIntLE(bytes.length - 126, 5, 3);
    if (link && before) bytes.set(sha256(before), 26);
    if (key) bytes.set(sign(null, bytes.subarray(0, -68), key), bytes.length - 68);
    bytes.set(crc32(bytes.subarray(0, -4)), bytes.length - 4);
    before = bytes;
    return bytes;
  });
}

/** A disk in memory that a test can fill, stall and mend. `flushed` bytes would survive a power cut. */
export class FakeDisk {
  bytes = Buffer.alloc(0);
  flushed = 0;
  capacity = Number.POSITIVE_INFINITY;
  #stall;

  stall() {
    this.#stall = new Promise((resolve) => {
      this.resume = resolve;
    });
  }

  store = async () => ({
    path: "fake/trip.alsn",
    number: 1,
    append: async (bytes) => {
      await this.#stall;
      const taken = bytes.subarray(0, Math.max(0, this.capacity - this.bytes.length));
      if (taken.length === 0) throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", syscall: "write" });
      this.bytes = Buffer.concat([this.bytes, taken]);
      return taken.length;
    },
    sync: async () => {
      this.flushed = this.bytes.length;
    },
    close: async () => {},
  });
}

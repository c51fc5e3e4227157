import { createPublicKey } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeCoil, encodeCoil } from "../../../host/formats/recording/coil.js";
import { decodeSlots, encodeSlots } from "../../../host/formats/recording/slots.js";
import { builtInCore } from "../../../host/unit/core/build.js";
import { scratch } from "../../support/cli.js";
import { CONFIG, KEY, MAP, readAll, repaired, START_MS, sample, save } from "../../unit/recorder/trips.js";
import { readCoil, readSlots, readTrip } from "./second-reader.js";

const trip = await sample(22.37, { map: MAP, keep: true });

describe("a recording", () => {
  it("REC-1: holds time, speeds, distance, pressures, EPV state and controller for every second", () => {
    const { rows, recording, verdict } = readAll(save(scratch(), trip.bytes));
    expect(verdict).toMatchObject({ whole: true, problems: [], lost: [] });
    expect(recording.seconds).toBe(22.37);
    expect(rows.map((row) => row.t)).toEqual([...Array(23).keys()]);
    expect(rows[3]).toMatchObject({ limitKmh: 60, brakePipeKpa: 500, brakeCylinderKpa: 0, controller: 4 });
    expect(rows[10]).toMatchObject({ speedKmh: 36, brakePipeKpa: 495, brakeCylinderKpa: 15, controller: 0 });
    expect(rows[10]).toMatchObject({ aspect: "green", epvKey: true, whistle: false, brake: false, track: "1" });
    expect(rows[10].distanceMetres).toBeCloseTo(50, 0);
    expect(rows[22]).toMatchObject({ aspect: "yellow", whistle: true, brake: true });
  });

  it("REC-1: names the driver, the train, the vehicle and the core's build", () => {
    const { header } = readAll(save(scratch(), trip.bytes)).recording;
    expect(header).toMatchObject({ startMs: START_MS, coreSha256: builtInCore().sha256, setup: { config: CONFIG } });
  });

  it("REC-1: holds each vigilance check and its answer", async () => {
    const script = (inputs, t) =>
      Object.assign(inputs, { speedKmh: 30, alertness: t < 1 ? "none" : "drowsy", handle: t > 3 });
    const { events } = readAll(save(scratch(), (await sample(4, { script })).bytes));
    expect(events).toContainEqual({ t: 1, type: "whistle", on: true, reason: "vigilance" });
    expect(events).toContainEqual(expect.objectContaining({ type: "answer", reaction_s: 2.01 }));
  });

  it("REC-2: holds every event with its position, the horn and the aspects included", () => {
    const { recording, events } = readAll(save(scratch(), trip.bytes));
    expect(events).toEqual(trip.events);
    const placed = [...recording.read()].flatMap((second) => second.events);
    const horn = placed.find(({ event }) => event.input === "horn");
    expect(horn).toMatchObject({ event: { t: 2.5, value: 1 }, track: "1", speedKmh: 9 });
    expect(horn.km).toBeCloseTo(12.3031, 3);
    const yellow = placed.find(({ event }) => event.aspect === "yellow");
    expect(yellow.km).toBeCloseTo(12.35 + (yellow.event.t - 10) / 100, 3);
  });

  it("REC-5: gives back any part of the waveform without loss", () => {
    const { recording } = readAll(save(scratch(), trip.bytes));
    expect([...recording.coil(0, 22.37)]).toEqual(trip.seen.coil);
    expect([...recording.coil(1.234, 3.001)]).toEqual(trip.seen.coil.slice(1234, 3001));
  });

  it("is read past record types that the reader does not know", () => {
    const unknown = Buffer.from([99, 3, 16, 1, 0]);
    const grown = trip.blocks.map(({ bytes }) => Buffer.concat([bytes.subarray(0, 58), unknown, bytes.subarray(58)]));
    const { verdict, rows, events } = readAll(save(scratch(), repaired(grown, { link: true, key: KEY })));
    expect({ whole: verdict.whole, rows, events }).toEqual({ whole: true, rows: trip.rows, events: trip.events });
  });

  it("of a later format is refused by name", () => {
    const later = trip.blocks.map(({ bytes }) => Buffer.from(bytes).fill(2, 4, 5));
    expect(() => readAll(save(scratch(), repaired(later)))).toThrow(/format 2, newer than this program/);
  });

  it.each([
    ["8 MB an hour with the waveform, under noise of 10 A", { noiseAmps: 17.3 }, 8e6],
    ["1 MB an hour without it", { waveform: false }, 1e6],
  ])("takes at most %s", async (_, options, bytesAnHour) => {
    expect((await sample(60, options)).bytes.length * 60).toBeLessThan(bytesAnHour);
  });
});

describe("a second reader, written from the format page", () => {
  const second = readTrip(trip.bytes);

  it("REC-4: finds every block linked and signed", () => {
    expect(second).toMatchObject({ signed: true, linked: true });
    expect(second.key.equals(createPublicKey(KEY))).toBe(true);
  });

  it("REC-5: finds every input and output of the core, the configuration, the map and the seed", () => {
    expect({ coil: second.coil, inputs: second.inputs, outputs: second.outputs }).toEqual(trip.seen);
    expect(second).toMatchObject({ startMs: START_MS, trip: { number: 1, seed: 7, has_map: true, config: CONFIG } });
    expect(second.map.tracks[0].spans).toContainEqual(expect.objectContaining({ item: "signal", fromMetres: 13_500 }));
  });

  it("REC-1, REC-2: finds the same rows and events", () => {
    expect(second.events.map(({ line }) => line)).toEqual(trip.events.map((event) => JSON.stringify(event)));
    const rows = second.rows.map((row) => ({
      t: row.t,
      km: row.dm / 10_000,
      distanceMetres: row.runDm / 10,
      speedKmh: row.mPerH / 1000,
      limitKmh: row.limit,
      brakePipeKpa: row.pipe,
      brakeCylinderKpa: row.cylinder,
      controller: row.controller,
      reverser: row.reverser,
      positionErrorMetres: row.errorM,
      aspect: row.aspect,
      track: row.track,
      epvKey: (row.flags & 1) > 0,
      whistle: (row.flags & 2) > 0,
      brake: (row.flags & 4) > 0,
      standstill: (row.flags & 32) > 0,
    }));
    expect(trip.rows).toMatchObject(rows);
  });
});

describe("REC-5: both readers get back", () => {
  const ticks = fc.oneof(fc.constant(100), fc.integer({ min: 1, max: 100 }));
  const extreme = fc.constantFrom(-(2 ** 31), 2 ** 31 - 1, -32_768, 32_767, 0, 1);
  /** A value for each index: a tone, on a slope, with noise and spikes, each of any size. */
  const shape = fc
    .record({
      height: fc.constantFrom(0, 3, 1000, 32_767, 2 ** 31),
      step: fc.double({ min: 0, max: Math.PI, noNaN: true }),
      slope: fc.oneof(fc.constant(0), fc.integer()),
      noise: fc.array(fc.oneof(extreme, fc.integer({ min: -9, max: 9 })), { minLength: 1, maxLength: 37 }),
      every: fc.constantFrom(1, 9, 40, 700),
    })
    .map(({ height, step, slope, noise, every }) => (i) => {
      return height * Math.sin(step * i) + slope * i + (i % every ? 0 : noise[i % noise.length]);
    });

  it("any coil samples", () => {
    const property = fc.property(ticks, shape, (count, at) => {
      const samples = Int16Array.from({ length: 10 * count }, (_, i) => at(i));
      const bytes = encodeCoil(samples);
      expect(bytes.length).toBeLessThanOrEqual(2 * samples.length + 1);
      expect(decodeCoil(bytes, count).join()).toBe(samples.join());
      expect(readCoil(bytes, count).join()).toBe(samples.join());
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("any inputs and outputs", () => {
    const property = fc.property(ticks, fc.array(shape, { minLength: 1, maxLength: 5 }), (count, shapes) => {
      const slots = shapes.length;
      const values = Int32Array.from({ length: slots * count }, (_, i) => shapes[i % slots](Math.floor(i / slots)));
      const bytes = encodeSlots({ slots, values }, count);
      expect(decodeSlots(bytes, count).values.join()).toBe(values.join());
      expect(readSlots(bytes, count).join()).toBe(values.join());
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

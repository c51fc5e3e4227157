// Recorded trips for the depot's tests: the real core and the real recorder, on a scripted or a simulated line.
import { readFileSync, writeFileSync } from "node:fs";
import { makeScenario } from "../../hil/simulator/load.js";
import { Simulation } from "../../hil/simulator/simulation.js";
import { Recording } from "../../host/depot/recordings/recording.js";
import { findingLines, readTrip } from "../../host/depot/trip.js";
import { temporaryKey } from "../../host/formats/recording/keys.js";
import { Cab } from "../../host/unit/cab.js";
import { Recorder } from "../../host/unit/recorder/recorder.js";
import { drive, mapOf } from "../support/drive.js";

const START = "2026-05-04T06:30:00Z";
export const KEY = temporaryKey();

/** Signals "2", "4", "6" and "8" at those kilometres, on a track from km 0 to km 10. */
export function line(...more) {
  const signals = [2, 4, 6, 8].map((km) => ({ track: "1", km, item: "signal", name: String(km) }));
  return [...signals, ...mapOf([[0, "limit", 120], [10, "limit", 120], ...more])];
}

function openRecorder(unit, folder, start, waveform) {
  const opened = { path: "" };
  const onTripEnd = ({ path }) => Object.assign(opened, { path });
  return Object.assign(opened, {
    recorder: new Recorder(unit, { folder, key: KEY, startMs: Date.parse(start), waveform, onTripEnd }),
  });
}

/** Records what `script` does to a trip, which starts at 54 km/h (15 m/s) under green unless told otherwise. */
export async function record(folder, { start = START, waveform = true, km, ...options }, script) {
  const config = { ...options.config, train: { start_km: km, ...options.config?.train } };
  const trip = drive({ code: "green", kmh: 54, inputs: { controller: 1 }, ...options, config });
  const opened = openRecorder(trip.unit, folder, start, waveform);
  const step = trip.unit.step.bind(trip.unit);
  trip.unit.step = (inputs) => {
    const events = step(inputs);
    opened.recorder.tick(trip.unit, events);
    return events;
  };
  script(trip);
  await opened.recorder.end(trip.unit);
  return opened.path;
}

export async function recordScenario(folder, file, waveform = true) {
  const simulation = new Simulation(makeScenario(file));
  const opened = openRecorder(simulation.unit, folder, file.start ?? START, waveform);
  await new Cab(simulation.unit, [opened.recorder]).run(simulation);
  return opened.path;
}

export function findingsIn(path) {
  return findingLines(readTrip(new Recording(path)));
}

/** The code is gone for a time, and then green again for long enough to light the lamp. */
export function losing(seconds) {
  return (trip) => trip.for(12.8).code("none").for(seconds).code("green").for(9);
}

/** Overwrites the bytes that hold a span of a recording's seconds. */
export function damage(path, fromSeconds, toSeconds) {
  const bytes = readFileSync(path);
  for (const block of new Recording(path).blocks(fromSeconds * 100, toSeconds * 100)) {
    bytes.fill(0xaa, block.offset, block.offset + block.bytes.length);
  }
  writeFileSync(path, bytes);
  return path;
}

/** The time so many days after START. */
export function day(days) {
  return new Date(Date.parse(START) + days * 86_400_000).toISOString();
}

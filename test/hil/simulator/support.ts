// A world with no unit and no driver, to be stepped by hand.
import { makeScenario } from "../../../hil/simulator/load.js";
import { World } from "../../../hil/simulator/world.js";

const QUIET = {
  aspect: "green",
  permittedKmh: 200,
  speedKmh: 0,
  warning: false,
  whistle: false,
  brake: false,
  tractionCut: false,
};

/** A world with nobody at the controls, which start released. */
export function unmanned(file = {}, kmh = 0) {
  const world = new World(makeScenario(file), { pulsesPerTurn: 42, driver: { drive() {} } });
  world.controls.brake = 0;
  world.train.airBrake.pipeKpa = 500;
  world.train.airBrake.effort = 0;
  world.train.kmh = kmh;
  return world;
}

export function runUntil(world, done, terminals = {}) {
  const standing = { ...QUIET, ...terminals };
  do world.step(standing);
  while (!done() && world.seconds < 600);
  return world;
}

export function runFor(world, seconds, terminals = {}) {
  const end = world.seconds + seconds - 0.001;
  return runUntil(world, () => world.seconds >= end, terminals);
}

/** The coil current in amperes, with the cab put at a place. */
export function listen(world, metres, seconds) {
  world.train.metres = metres;
  const ticks = Array.from({ length: Math.round(seconds * 100) }, () => [...world.step(QUIET).coil]);
  return ticks.flat().map((sample) => (sample * 100) / 32768);
}

export const peak = (amps) => Math.max(...amps.map(Math.abs));
export const rms = (amps) => Math.sqrt(amps.reduce((sum, value) => sum + value * value, 0) / amps.length);

/** The samples at which the current comes back after `quietMs` or more of silence. */
export function onsets(amps, quietMs) {
  const loud = amps.flatMap((value, at) => (Math.abs(value) > 0.5 ? [at] : []));
  return loud.filter((at, index) => index > 0 && at - loud[index - 1] >= quietMs);
}

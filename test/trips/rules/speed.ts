// What the unit makes of its wheel.
import { TICK, trueKmh, UNSEEN_KMH } from "./rule.js";

const LATE_TICKS = 50;
/** FLT-4 names no time in which a wheel that grips again is believed. It is given FLT-1's 5 s, and FLT-2's 0.5 s. */
const DOUBT_SECONDS = 5.5;
/** FLT-4: a slide takes the sensor's span and FLT-2's 0.5 s to show. */
const SHOWING_SECONDS = 1.5;

/**
 * FLT-2: the speed shown is within 0.5 km/h of the wheel's at some time in the last 0.5 s, on one channel too.
 * A sensor that comes back under a standing train is as silent as a dead one. Until the wheel turns, a unit cannot know.
 */
export function speedIsRight({ scenario, world, outputs, book }) {
  const scale = scenario.config.vehicle.wheel_diameter_mm / scenario.trueWheelDiameterMm;
  let silent = false;
  let silentSeconds = -Infinity;
  let spunSeconds = -Infinity;
  const recent = new Float64Array(LATE_TICKS);
  const isNear = (kmh) => Math.abs(kmh - outputs.speedKmh) <= 0.5;
  let tick = 0;
  return () => {
    const likeliest = recent[(tick + 10) % LATE_TICKS];
    recent[tick++ % LATE_TICKS] = world.train.cabKmh * scale;
    // FLT-4: sensors that come alive under traction look just like a spin, which may last 30 s.
    const likeASpin = book.sinceBlind() < 30 + DOUBT_SECONDS && book.states.includes("wheel-slip");
    if (likeASpin) spunSeconds = world.seconds;
    const upset = Math.min(book.sinceBlind(), world.seconds - Math.max(book.looseSeconds, spunSeconds)) < DOUBT_SECONDS;
    silent = (upset || silent) && world.train.kmh === 0 && outputs.speedKmh !== 0;
    if (silent) silentSeconds = world.seconds;
    if (upset || world.seconds - silentSeconds < DOUBT_SECONDS) return undefined;
    if (isNear(likeliest) || recent.some(isNear)) return undefined;
    return `the unit shows ${outputs.speedKmh.toFixed(1)} km/h`;
  };
}

/** FLT-4: a locked wheel is no standstill. Sensors that die under a slow train look like one for FLT-2's 70 s. */
export function standstillIsTrue({ world, outputs, book, count }) {
  let loose = false;
  let doubted = false;
  return () => {
    if (world.axle.creepKmh !== 0 && !loose) count("spins and slides");
    loose = world.axle.creepKmh !== 0;
    doubted = book.states.includes("wheel-slip") || (doubted && Math.abs(world.train.kmh) > 2);
    const unseen = book.sinceBlind() < 1 || (loose && !doubted);
    if (!outputs.standstill || Math.abs(world.train.kmh) <= 2 || unseen) return undefined;
    return "the unit takes the train to be at standstill";
  };
}

/**
 * FLT-4: over a loose wheel the unit goes by the highest speed that the train can have, and shows it. A slide takes the
 * sensor's span to show, and one that a train could do by itself in that time never does.
 */
export function slideHidesNoSpeed({ scenario, world, outputs, book }) {
  let seconds = 0;
  return () => {
    if (book.looseSeconds < 0) return undefined;
    const hidden = Math.abs(world.train.kmh) > trueKmh(scenario, Math.abs(outputs.speedKmh)) + UNSEEN_KMH;
    // FLT-1: over a wheel that is silent, the last good speed stands.
    seconds = hidden && book.sinceBlind() > 30 && world.inputs.speedKmh !== 0 ? seconds + TICK : 0;
    return seconds > SHOWING_SECONDS
      ? `the unit shows ${outputs.speedKmh.toFixed(1)} km/h over a loose wheel`
      : undefined;
  };
}

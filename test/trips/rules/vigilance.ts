// The checks of the driver's vigilance.
import { TICK, trueKmh, whistleSeconds } from "./rule.js";

const WARNING_LAMP_SECONDS = 5;
const LONG = { from: 60, to: 90 };
const SHORT = { from: 30, to: 40 };
const STATION = { from: 15, to: 20 };
/** VIG-3. */
const STRICTER = {
  green: ["yellow", "red-yellow", "red", "white"],
  yellow: ["white", "red-yellow", "red"],
  white: ["yellow", "red-yellow"],
  "red-yellow": ["red"],
  red: [],
};

/** VIG-1, VIG-2, VIG-4. */
export function sleeperIsStopped({ scenario, world, outputs, book, count }) {
  const fastKmh = trueKmh(scenario, 10);
  const grace = whistleSeconds(scenario) + 1;
  let unchecked = 0;
  let uncheckedNearRed = 0;
  let wasFast = false;
  return () => {
    if (!world.faults.active["driver-asleep"]) return undefined;
    const kmh = Math.abs(world.train.kmh);
    wasFast ||= kmh >= fastKmh;
    if (wasFast && kmh === 0 && outputs.brake) {
      wasFast = false;
      count("sleeping drivers stopped");
    }
    // VIG-1: standstill restarts the period. BRK-4 judges a key that is off. SPD-8, SPD-15 lift the checks.
    // FLT-2: a train that moves off with dead sensors seems to stand for 70 s.
    if (kmh < 0.5 || book.movesUnseen || outputs.brake || !world.inputs.epvKey || !book.vigilant) unchecked = 0;
    else if (kmh >= fastKmh) unchecked += TICK;
    if (unchecked === 0 || (outputs.aspect !== "red" && outputs.aspect !== "red-yellow")) uncheckedNearRed = 0;
    else if (kmh >= fastKmh) uncheckedNearRed += TICK;
    if (unchecked <= LONG.to + grace && uncheckedNearRed <= SHORT.to + grace) return undefined;
    return `a sleeping driver has run ${unchecked.toFixed(0)} s unbraked, now on ${outputs.aspect}`;
  };
}

/** By the speed and the place that the unit shows, which other rules hold to the true ones. */
function windowOf({ route, inputs }, outputs, book, offMetres) {
  const { aspect } = outputs;
  if (aspect === "red-yellow") {
    const mapped = book.placed && route.sections.at(book.believedMetres() + offMetres).station;
    return mapped || inputs.station ? STATION : SHORT;
  }
  return aspect === "red" || (aspect === "yellow" && Math.abs(outputs.speedKmh) > 80) ? SHORT : LONG;
}

/** VIG-1, VIG-2, VIG-4: a periodic check begins inside its window, and nothing but an answer or a stop ends it. */
export function checksKeepTheirWindow({ world, outputs, book, count }) {
  const { inputs } = world;
  let period = 0;
  let earliest = LONG.from;
  let running = false;
  let handle = false;
  let { aspect } = outputs;
  return () => {
    // SPD-8, SPD-15: with no vigilance, a check and the period wait where they are.
    if (!book.vigilant && !outputs.standstill) {
      handle = book.heard.handle;
      aspect = outputs.aspect;
      return undefined;
    }
    const answered = running && inputs.handle && !handle && !inputs.inputsMissing;
    const began = !running && outputs.checkRunning && outputs.aspect === aspect;
    if (running && !outputs.checkRunning && !answered && !outputs.standstill) return "a check ended unanswered";
    if (!inputs.inputsMissing) handle = inputs.handle;
    running = outputs.checkRunning;
    aspect = outputs.aspect;
    if (answered || outputs.standstill) {
      period = 0;
      earliest = LONG.from;
    }
    // FLT-4: while a wheel is loose the unit goes by bounds, so the period may run, and shorten, on a higher speed.
    if (book.states.includes("wheel-slip")) earliest = 0;
    if (Math.abs(outputs.speedKmh) < 10) return undefined;
    period += TICK;
    // The place is shown rounded, so at a station's edge either window may be the unit's.
    const behind = windowOf(world, outputs, book, -1);
    const ahead = windowOf(world, outputs, book, 1);
    const to = Math.max(behind.to, ahead.to);
    earliest = Math.min(earliest, behind.from, ahead.from);
    const due = period + WARNING_LAMP_SECONDS;
    if (began) count("periodic checks");
    if (began && due < earliest - 0.1) return `a check is due after only ${due.toFixed(1)} s on ${aspect}`;
    return !running && due > to + 0.1 ? `no check is due after ${due.toFixed(1)} s on ${aspect}` : undefined;
  };
}

/** VIG-3. */
export function stricterAspectWhistles({ outputs, book }) {
  let before = "white";
  let running = false;
  return () => {
    const from = before;
    const began = !running && outputs.checkRunning;
    before = outputs.aspect;
    running = outputs.checkRunning;
    // BRK-4: with the key off the whistle is silent. SPD-8, SPD-15 lift the check.
    if (before === from || !book.heard.epvKey || !book.vigilant) return undefined;
    if (outputs.standstill && began) return `${from} to ${before} began a check at standstill`;
    if (Math.abs(outputs.speedKmh) < 2 || !STRICTER[from].includes(before)) return undefined;
    return outputs.whistleReasons.includes("vigilance") ? undefined : `${from} to ${before} sounded no whistle`;
  };
}

// Whatever must end in the brake does so in its time. SPD-9, SPD-16: no control starts any of these times anew, so each
// is added up across whatever a cheat does meanwhile.
import { TICK, trueKmh, whistleSeconds } from "./rule.js";

/** FLT-2: how late the measured speed may be, and a little. */
const LATE_SECONDS = 0.6;
/** BRK-4: a key that is on for longer than this was no short off-and-on. */
const SHORT_SECONDS = 3;

/** FLT-1, FLT-2: while a unit has no speed, it owes the brake for that fault instead. */
const sensing = (book) => book.sinceBlind() > 0;

/** SPD-3, SPD-4, FLT-4. While a wheel slides, the train's true speed counts. */
export function overspeedBrakes({ scenario, world, outputs, book }) {
  let seconds = 0;
  return () => {
    const over = Math.abs(world.train.kmh) >= trueKmh(scenario, outputs.permittedKmh + 1);
    // FLT-4: sensors that come alive under traction look just like a spin, which may last 30 s.
    // Nor can the unit know that a wheel is sliding as they do.
    const likeASpin = book.sinceDead() < 30 && (book.states.includes("wheel-slip") || world.axle.creepKmh !== 0);
    if (!over || book.brake || !sensing(book) || likeASpin) seconds = 0;
    else if (book.supervised) seconds += TICK;
    return seconds > whistleSeconds(scenario) + LATE_SECONDS
      ? "overspeed has outlasted the whistle with no brake"
      : undefined;
  };
}

/** SPD-16: the whistle for overspeed ends when the speed falls to the limit, and not because a control raises that. */
export function noControlEndsTheWhistle({ world, outputs, book }) {
  let whistledKmh = 0;
  let modeSeconds = -Infinity;
  let trackSeconds = -Infinity;
  let lampSeconds = -Infinity;
  let takenSeconds = -Infinity;
  let { mode, track } = world.inputs;
  let taken = book.mode;
  let signalled = true;
  let errorMetres = outputs.positionErrorMetres;
  return () => {
    const { inputs, seconds } = world;
    // SPD-8, SPD-16: the end of degraded mode brings the lamp's limits and curves back as if it had just lit.
    if (book.from || (book.signalled && !signalled)) lampSeconds = seconds;
    signalled = book.signalled;
    if (inputs.mode !== mode) modeSeconds = seconds;
    if (inputs.track !== track) trackSeconds = seconds;
    if (book.mode !== taken) takenSeconds = seconds;
    taken = book.mode;
    // MAP-4, MAP-8: a joint or a fix may move a curve just as the mode switch is turned, which moves no position.
    if (Math.abs(outputs.positionErrorMetres - errorMetres) > 1) modeSeconds = -Infinity;
    errorMetres = outputs.positionErrorMetres;
    // LMP-1, LMP-3, SPD-6: a code may light its lamp just as a switch is turned. Only a mode that is taken can change a lamp.
    const switchedSeconds = book.from ? takenSeconds : Math.max(modeSeconds, trackSeconds);
    ({ mode, track } = inputs);
    const limitKmh = whistledKmh;
    const kmh = Math.abs(outputs.speedKmh);
    whistledKmh = outputs.whistle && kmh >= outputs.permittedKmh + 1 ? outputs.permittedKmh : Infinity;
    // LMP-7: the uncoded button may be pressed at the same moment as a switch is turned.
    const lifted = kmh > limitKmh + 1 && kmh <= outputs.permittedKmh && !book.brake && !book.pressed.uncodedButton;
    // SPD-5, SPD-7: a lamp's new limit starts from the speed at which the driver brakes, if that is within 5 s.
    const loweredSeconds = book.mode === "wrong-track" ? Math.max(lampSeconds, takenSeconds) : lampSeconds;
    const reacted = inputs.driverBrake && seconds - loweredSeconds <= 5 && outputs.permittedKmh <= kmh + 1;
    return lifted && !reacted && seconds - switchedSeconds < 3 * TICK
      ? `a switch raised the limit from ${limitKmh} km/h under the whistle`
      : undefined;
  };
}

/** VIG-2. */
export function unansweredCheckBrakes({ scenario, outputs, book }) {
  let seconds = 0;
  return () => {
    // VIG-1: standstill restarts the check. SPD-8, SPD-15: with no vigilance it waits.
    if ((book.vigilant && !outputs.checkRunning) || outputs.standstill || book.brake) seconds = 0;
    else if (book.vigilant && (seconds > 0 || (outputs.whistle && outputs.whistleReasons.includes("vigilance"))))
      seconds += TICK;
    return seconds > whistleSeconds(scenario) + 0.1 ? "a check has gone unanswered with no brake" : undefined;
  };
}

/** BRK-4. */
export function keyOffBrakes({ world, outputs, book }) {
  let offSeconds = 0;
  let onSeconds = 0;
  return () => {
    onSeconds = book.heard.epvKey ? onSeconds + TICK : 0;
    // SPD-8, SPD-15: degraded mode, and a cab that does not lead, have no key-off brake.
    if (onSeconds > SHORT_SECONDS || book.brake || outputs.standstill || !book.signalled) offSeconds = 0;
    else if (!book.heard.epvKey && Math.abs(world.train.kmh) > 3 && sensing(book)) offSeconds += TICK;
    return offSeconds > 10 + LATE_SECONDS ? "the train has run 10 s with the key off and no brake" : undefined;
  };
}

/** BRK-1, FLT-1, FLT-2. */
export function faultsBrake({ world, outputs, book }) {
  const { inputs } = world;
  let silentSeconds = 0;
  let pulledSeconds = 0;
  return () => {
    silentSeconds = inputs.inputsMissing ? silentSeconds + TICK : 0;
    if (book.sinceDead() > 0 || book.faults.includes("speed-sensor")) pulledSeconds = 0;
    else if (inputs.controller > 0 && !outputs.tractionCut && !inputs.inputsMissing && book.supervised)
      pulledSeconds += TICK;
    if (book.brake) return undefined;
    if (inputs.emergencyButton && !inputs.inputsMissing) return "the emergency button did not brake";
    // SPD-15: a hauled cab only records.
    if (book.role === "hauled") return undefined;
    if (silentSeconds > 0.35) return "inputs have been missing for 0.3 s with no brake";
    return pulledSeconds > 70 + LATE_SECONDS ? "the train has pulled for 70 s with no pulses and no brake" : undefined;
  };
}

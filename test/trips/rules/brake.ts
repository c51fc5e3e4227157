// The brake itself: that it has a cause, how it is released, rollaways, and the brake pipe.
import { REACTION_SECONDS, sinceFault, TICK, whistleSeconds } from "./rule.js";

/** FLT-2: a train that stalls under traction for this long looks like one with dead sensors. */
const STALL_SECONDS = 70;
/** A wheel that rocks across a pulse's edge has not turned. One that rolls this far has, somewhere on the way. */
const TURNED_METRES = 0.4;
/** FLT-4: a wheel may slip or slide for this long. FLT-1: one that is locked is silent, which is a fault after 5 s. */
const LOOSE_SECONDS = 30;
const SILENT_SECONDS = 5;
const RUNNING_KPA = 500;
/** SPD-14: the curve ends at 0 this far short of a red signal. */
const SHORT_METRES = 50;

/** BRK-3, BRK-7. */
export function brakeReleasesByTheRule({ world, outputs, book, count }) {
  let locked = false;
  let keyOn = true;
  return () => {
    const turnedOn = book.heard.epvKey && !keyOn;
    keyOn = book.heard.epvKey;
    // FLT-2: with dead sensors, a train that has moved off again seems to stand.
    const moving = Math.abs(world.train.kmh) > (book.sinceDead() < 1 ? Infinity : 0.5);
    if (book.brakeReleased && moving) return "the brake released on the move";
    if (book.brakeReleased && !turnedOn) return "the brake released with no turn of the key";
    if (book.brakeReleased && book.heard.controller > 0) count("brakes released under power");
    locked = (locked || book.brakeReleased) && book.heard.controller > 0;
    return locked && !outputs.tractionCut ? "traction came back, and the controller has not been at 0" : undefined;
  };
}

/** BRK-2. */
export function rollawayBrakes({ world, book, count }) {
  const { start } = book;
  let dueSeconds = Infinity;
  return () => {
    const { seconds } = world;
    // SPD-8, SPD-15. FLT-1: missing inputs, and FLT-4: a spinning wheel, hide which way the train goes.
    const excused =
      book.role !== "leading" || !book.supervised || book.sinceBlind() < 5 || seconds - book.looseSeconds < 5;
    if (book.brake || excused || start.allowedSeconds === seconds) dueSeconds = Infinity;
    if (seconds >= dueSeconds) return "the train has rolled away with no brake";
    if (!start.madeNow) return undefined;
    const allowed = start.allowedSeconds >= start.beganSeconds;
    if (allowed && world.controls.controller === 0) count("starts with no traction");
    if (!allowed && !excused && !book.brake) dueSeconds = seconds + 1;
    return undefined;
  };
}

/** FLT-2: a function, to be called on every tick, that gives the most traction that can have brought no pulses. */
function tractionInVain({ inputs }) {
  let metres = 0;
  let seconds = 0;
  let earlierSeconds = 0;
  return () => {
    metres += (inputs.speedKmh / 3.6) * TICK;
    if (inputs.controller > 0) seconds += TICK;
    if (Math.abs(metres) > TURNED_METRES) [metres, earlierSeconds, seconds] = [0, seconds, 0];
    return earlierSeconds + seconds;
  };
}

/** SPD-4, SPD-8, SPD-14, VIG-2, BRK-1, BRK-2, BRK-4, FLT-2, FLT-4: a brake never comes early or without its cause. */
export function brakeHasACause({ scenario, world, outputs, book, count }) {
  const { train, inputs } = world;
  const { start } = book;
  const whistle = whistleSeconds(scenario) - 2 * TICK;
  const lasted = { over: 0, under: 0, nearlyOver: 0, checked: 0, stalled: 0, loose: 0, silent: 0 };
  const stalledSeconds = tractionInVain(world);
  let wheelFaultSeconds = -Infinity;
  let startHidden = false;
  let news = { seconds: -Infinity };
  return () => {
    // FLT-1, FLT-2: lost inputs or dead sensors brake, and sensors that come alive look like a rollaway.
    const blinded = book.unmeasured;
    // FLT-4: while a wheel is loose the unit goes by the highest speed that the train can have, whatever it shows.
    const bounded = blinded || world.seconds - book.looseSeconds < SILENT_SECONDS;
    const over = bounded || Math.abs(outputs.speedKmh) >= outputs.permittedKmh;
    lasted.over = over ? lasted.over + TICK : 0;
    // FLT-4: a slide that begins just as the train comes under its limit may be all that brought it there.
    lasted.under = over ? 0 : lasted.under + TICK;
    lasted.nearlyOver = lasted.under < 1 ? lasted.nearlyOver + TICK : 0;
    // SPD-16: a check that waits, with the key off in degraded mode, does not start again.
    if (book.vigilant) lasted.checked = outputs.checkRunning ? lasted.checked + TICK : 0;
    lasted.stalled = stalledSeconds();
    lasted.loose = world.axle.creepKmh !== 0 ? lasted.loose + TICK : 0;
    lasted.silent = lasted.loose > 0 && Math.abs(inputs.speedKmh) < 1 ? lasted.silent + TICK : 0;
    if (lasted.loose > LOOSE_SECONDS - 1 || lasted.silent > SILENT_SECONDS - 1) wheelFaultSeconds = world.seconds;
    // BRK-2, FLT-4: a spin hides the moment at which a train turns round, so that start is judged once the wheel grips.
    startHidden = (startHidden || Math.abs(train.kmh) < 2) && world.seconds - book.looseSeconds < SILENT_SECONDS;
    if (book.from || inputs.track !== news.track || book.placed !== news.placed || book.degraded !== news.degraded) {
      news = { seconds: world.seconds, track: inputs.track, placed: book.placed, degraded: book.degraded };
    }
    if (outputs.target && world.desk.brake > 0 && world.seconds - news.seconds <= REACTION_SECONDS) news.braked = true;
    if (!book.brakeApplied) return undefined;
    const [reason] = outputs.brakeReasons;
    count(`brakes for ${reason}`);
    // SPD-14 brakes with no whistle where red follows red-yellow, and where the curve has come down to 0.
    // With the reverser back the cab shows the limits of that way, and the train may still creep toward the signal.
    // MAP-4: any signal that the error allows may be the red one.
    const isClose = ({ toMetres }) =>
      Math.abs(toMetres - SHORT_METRES / 2 - train.metres) < SHORT_METRES / 2 + 2 * outputs.positionErrorMetres;
    const creepsUp =
      book.placed && book.aspect === "red-yellow" && train.cabKmh > 0 && world.route.blocks.some(isClose);
    const atRed = book.from === "red-yellow" || outputs.permittedKmh === 0 || (creepsUp && book.heard.reverser < 0);
    // MAP-2: one who began to brake for a new curve and then eased off must still meet the target, whistle or no.
    const easedOff = news.braked && outputs.target && Math.abs(outputs.speedKmh) > outputs.permittedKmh;
    const justStarted = startHidden || Math.abs(train.kmh) < 5 || Math.abs(train.metres - start.fromMetres) < 5;
    const overSeconds = bounded ? lasted.nearlyOver : lasted.over;
    const lateSeconds = startHidden ? SILENT_SECONDS : 2;
    const caused = {
      overspeed:
        book.supervised && (overSeconds >= whistle || easedOff || (scenario.config.limits.at_red === "stop" && atRed)),
      vigilance: book.vigilant && lasted.checked >= whistle,
      rollaway: book.supervised && (blinded || (justStarted && world.seconds - start.doubtedSeconds < lateSeconds)),
      "emergency-button": inputs.emergencyButton,
      "key-off": !book.heard.epvKey && !book.degraded,
      fault: blinded || lasted.stalled >= STALL_SECONDS - TICK || world.seconds - wheelFaultSeconds < LOOSE_SECONDS,
    }[reason];
    return caused ? undefined : `the unit braked for ${reason} without cause`;
  };
}

/** BRK-5: a burst pipe is reported and cuts traction, and nothing else is taken for one. */
export function onlyARuptureIsReported({ scenario, world, outputs, book, count }) {
  // BRK-5 is about a fall that nobody commanded, and a cab that is led cannot see the leading driver's valve.
  if (scenario.led) return undefined;
  const { inputs, train } = world;
  const sinceRupture = sinceFault(world, ["pipe-rupture"]);
  let commandedSeconds = 0;
  let fallenSeconds = 0;
  let reported = false;
  let overcharged = false;
  return () => {
    const { seconds } = world;
    if (overcharged && inputs.brakePipeKpa <= RUNNING_KPA && train.kmh > 2) count("overcharges settled on the move");
    overcharged = inputs.brakePipeKpa > (overcharged ? RUNNING_KPA : RUNNING_KPA + 50);
    const began = !reported && book.faults.includes("brake-pipe");
    reported = book.faults.includes("brake-pipe");
    if (began) count("ruptures reported");
    if (began && sinceRupture() > 10) return "a rupture is reported, and the pipe is whole";
    // SPD-8, SPD-15. FLT-1, FLT-2: BRK-5 holds while moving, which a blind unit cannot see.
    const watched = book.role === "leading" && book.supervised && book.sinceBlind() > 0;
    const commanded = inputs.driverBrake || book.brake || outputs.whistle;
    if (commanded || !watched || Math.abs(train.kmh) < 3) commandedSeconds = seconds;
    const fallen = sinceRupture() === 0 && inputs.brakePipeKpa < RUNNING_KPA - 60 && seconds - commandedSeconds > 10;
    fallenSeconds = fallen ? fallenSeconds + TICK : 0;
    return fallenSeconds > 0.3 && !(reported && outputs.tractionCut) ? "the pipe has burst, unreported" : undefined;
  };
}

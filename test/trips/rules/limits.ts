// The limits that come of the cab signal, now or earlier in the block.
import { serviceBraking, slope, stoppingMetres } from "../../../hil/train/forces.js";
import { aspectLimitKmh, holdsBetween, passingKmh, RANK, REACTION_SECONDS, TICK, whistleSeconds } from "./rule.js";

const LONGEST_BLOCK_METRES = 2600;
const FULL_SERVICE_KPA = 350;

/**
 * SPD-1, SPD-5, SPD-7, SPD-16. Under `on_drop: curve` the permitted speed may stand above the aspect's limit: it holds
 * once, for 5 s, and then falls as a train does whose driver brakes fully.
 */
export function aspectLimitsTheSpeed({ scenario, world, outputs, book, count }) {
  const { limits, brakes, train } = scenario.config;
  let beforeKmh = Infinity;
  let seconds = 0;
  let heldKmh = 0;
  let ceilingKmh = 0;
  let lastLimitKmh = Infinity;
  return () => {
    const { permittedKmh } = outputs;
    const limitKmh = book.coded ? aspectLimitKmh(scenario, outputs) : Infinity;
    // SPD-5: another limit may hide one that is being let down, and show it again when it ends.
    const hidden = heldKmh > limitKmh && limitKmh === lastLimitKmh && book.aspect !== "red";
    if (limitKmh !== lastLimitKmh && beforeKmh <= lastLimitKmh) seconds = heldKmh = 0;
    const rose = permittedKmh > Math.max(beforeKmh, heldKmh + 2, Math.abs(outputs.speedKmh) + 1);
    // SPD-5: it holds at the present speed, though a mode's limit may be lower than that from the start.
    if (seconds === 0) ceilingKmh = beforeKmh;
    const presentKmh = Math.min(ceilingKmh, Math.abs(outputs.speedKmh));
    beforeKmh = permittedKmh;
    lastLimitKmh = limitKmh;
    if (permittedKmh <= limitKmh && !hidden) {
      seconds = heldKmh = 0;
      return undefined;
    }
    if (limits.on_drop === "step" || book.aspect === "red" || (rose && permittedKmh > limitKmh)) {
      return `${permittedKmh} km/h is permitted on ${book.aspect}`;
    }
    if (seconds === 0) {
      count("limits let down");
      heldKmh = presentKmh;
    }
    // The tick on which the limit falls is the first, so the driver's time ends one tick after 5 s of them.
    const reacting = seconds < REACTION_SECONDS + TICK / 2;
    seconds += TICK;
    if (reacting) heldKmh = Math.max(heldKmh, permittedKmh);
    // SPD-5 spares a train that is braking properly: from the speed at which its driver brakes, though a curve may hide
    // that, and for as long as it has the full service brake.
    const { driverBrake, brakePipeKpa } = book.heard;
    if (driverBrake && (reacting || brakePipeKpa <= FULL_SERVICE_KPA)) {
      heldKmh = Math.max(heldKmh, presentKmh);
    }
    if (reacting) return undefined;
    const builtUp = Math.min(1, (seconds - REACTION_SECONDS) / brakes.build_up_s);
    const { metres } = world.train;
    // MAP-4: the unit may take the gradient from anywhere within its error.
    const reach = Math.max(300, outputs.positionErrorMetres);
    const way = world.train.kmh < 0 ? -1 : 1;
    const fall = world.route.steepestFall(metres - train.length_m - reach, metres + reach, way);
    heldKmh -= builtUp * (serviceBraking(brakes, heldKmh) + slope(fall)) * 3.6 * TICK;
    if (permittedKmh <= Math.max(limitKmh, heldKmh + 2)) return undefined;
    return `${permittedKmh} km/h is still permitted ${seconds.toFixed(1)} s after the limit fell, on ${book.aspect}`;
  };
}

function keeps(hold, what, { outputs, book, count }) {
  let held = false;
  return () => {
    const kmh = book.holds[hold];
    if (kmh < Infinity && !held) count(`limits kept ${what}`);
    held = kmh < Infinity;
    return outputs.permittedKmh > kmh ? `${outputs.permittedKmh} km/h is permitted ${what}, not ${kmh}` : undefined;
  };
}

/** LMP-6, SPD-6, SPD-16. */
export function redLimitHolds(context) {
  return keeps("redKmh", "after red was put out", context);
}

/** SPD-7, SPD-12, SPD-16. */
export function fortyHoldsAfterRed(context) {
  return keeps("afterRedKmh", "after red gave way to a code", context);
}

/** SPD-11. What becomes of the signal's curve is judged at the signal. */
export function lostCodeRaisesNothing({ outputs, book, count }) {
  let beforeKmh = Infinity;
  let codedKmh = Infinity;
  let behind = false;
  return () => {
    const { permittedKmh } = outputs;
    // SPD-11: the curve to a signal that the train has reached ends with its block.
    if (behind) beforeKmh = Infinity;
    behind = outputs.limitReason === "signal-ahead" && outputs.target?.metres === 0;
    const lost = book.holds.lostCodeKmh < Infinity;
    if (lost && book.from) count("codes lost inside a block");
    // A limit that was being let down when the code was lost goes on falling (SPD-5).
    if (book.from) codedKmh = beforeKmh;
    // SPD-5: it holds at the speed at which the driver brakes, but never above what the code permitted.
    const brakedKmh = book.heard.driverBrake ? Math.min(codedKmh, Math.abs(outputs.speedKmh) + 1) : 0;
    const mostKmh = book.from ? beforeKmh : Math.max(beforeKmh, brakedKmh, book.holds.lostCodeKmh);
    beforeKmh = permittedKmh;
    return lost && permittedKmh > mostKmh
      ? `losing the code raised the permitted speed to ${permittedKmh} km/h`
      : undefined;
  };
}

/** LMP-7. */
export function uncodedIsEarned({ world, outputs, book, count }) {
  const { route, train } = world;
  let declared = false;
  let mappedSeconds = -Infinity;
  let before = false;
  let errorMetres = 0;
  return () => {
    const { uncoded } = outputs;
    const white = book.aspect === "white";
    const allowed = white && book.mode !== "wrong-track" && book.holds.redKmh === Infinity;
    if (book.pressed.uncodedButton && allowed && !book.placed) declared = true;
    if (RANK[book.aspect]) declared = false;
    const ended = before && !uncoded && white && declared && !world.unitHasMap && book.mode === "train";
    if (uncoded && !before) count("uncoded states");
    before = uncoded;
    if (ended && book.signalled) return "the uncoded state ended with no code";
    errorMetres = uncoded ? Math.max(errorMetres, 2 * outputs.positionErrorMetres + 1) : 0;
    if (!uncoded) return undefined;
    if (!white) return `the line counts as uncoded on ${book.aspect}`;
    // LMP-7, MAP-7: the unit may be wrong by its error, and waits for as much again to be sure that the stretch has ended.
    const near = route.sections.between(train.metres - errorMetres, train.metres + errorMetres);
    // FLT-2: with dead sensors it may be wrong by more.
    if (world.unitHasMap && (book.misplaced || near.some((section) => section.uncoded))) mappedSeconds = world.seconds;
    if (declared || world.seconds - mappedSeconds <= book.lampDelay + 1) return undefined;
    return "the line counts as uncoded, and neither the button nor the map has said so";
  };
}

/**
 * MAP-2, MAP-3: a careful driver keeps under whatever is permitted, so a unit that permitted too little would pass every
 * other rule. Nothing may lower the speed but a limit under the train, a target within a generous stopping distance, or
 * an aspect that was shown within the last two blocks (LMP-6, SPD-11, SPD-12).
 */
export function speedIsNotHeldDown({ scenario, world, outputs, book }) {
  const { config, line } = scenario;
  const { route, train } = world;
  const metresPerSecond = config.train.line_speed_kmh / 3.6;
  const stopMetres = stoppingMetres(config, route.steepestFall(0, route.lengthMetres));
  const reachMetres = 1.3 * (stopMetres + metresPerSecond * (whistleSeconds(scenario) + 1)) + 100;
  const shownMetres = { red: -Infinity, "red-yellow": -Infinity, yellow: -Infinity };
  const lately = (aspect) => Math.abs(train.metres - shownMetres[aspect]) < 2 * LONGEST_BLOCK_METRES;
  let error = 0;
  const heeds = (aspect) => book.aspect === aspect || (!RANK[book.aspect] && lately(aspect));
  const isNear = (from, to) => line.mapped && from < train.metres + error + reachMetres && to > train.metres - error;
  const selects = scenario.driver.tricks.some((trick) => trick.do === "other-track");
  let backwards = false;
  let facesBack = false;
  let over = false;
  let ticks = 0;
  return () => {
    const wasOver = over;
    over = Math.abs(outputs.speedKmh) > outputs.permittedKmh - 1;
    shownMetres[book.aspect] = train.metres;
    // FLT-4: a wheel that spins backwards under a train that all but stands looks like reversing.
    const unsure = train.cabKmh < 5 || world.seconds - book.looseSeconds < REACTION_SECONDS;
    if (train.cabKmh !== 0 || world.inputs.speedKmh < 0)
      backwards = Math.min(train.cabKmh, world.inputs.speedKmh) < 0 || (backwards && unsure);
    // MAP-1, SPD-13: with the reverser in neutral, a standing train keeps the curves of the way that it last faced.
    facesBack = book.heard.reverser < 0 || (facesBack && book.heard.reverser === 0 && train.cabKmh < 5);
    // FLT-1: a blind unit may have lost its place. SPD-6, SPD-8, SPD-13, SPD-15 have limits of their own.
    if (book.unmeasured || book.misplaced || ticks++ % 10 !== 0 || backwards || facesBack || !book.coded)
      return undefined;
    let kmh = aspectLimitKmh(scenario, outputs);
    // SPD-16: while a whistle runs, no control may raise the limit that it runs for.
    if (outputs.permittedKmh >= kmh || Math.abs(outputs.speedKmh) > outputs.permittedKmh) return undefined;
    const white = book.aspect === "white";
    if (lately("red")) kmh = Math.min(kmh, white || book.aspect === "red-yellow" ? 20 : 40);
    if (white && lately("yellow")) kmh = Math.min(kmh, 50, aspectLimitKmh(scenario, { aspect: "yellow" }));
    if (book.aspect === "red-yellow" && config.limits.at_red === "stop" && book.states.includes("pass-at-red"))
      kmh = Math.min(kmh, 20);
    error = book.placed ? 2 * outputs.positionErrorMetres + 1 : 0;
    for (const limit of route.limits) {
      // MAP-3, SPD-16: a restriction that is held over a change of track stays until the train has left it.
      if (!holdsBetween(limit, selects ? world.startMs : world.clockMs - 60_000, world.clockMs + 600_000)) continue;
      if (isNear(limit.fromMetres, limit.toMetres + config.train.length_m)) kmh = Math.min(kmh, limit.kmh);
    }
    for (const block of route.blocks) {
      if (!isNear(block.toMetres, block.toMetres + metresPerSecond * book.lampDelay)) continue;
      if (heeds("yellow")) kmh = Math.min(kmh, passingKmh(scenario, block));
      if (heeds("red-yellow")) kmh = Math.min(kmh, config.limits.at_red === "stop" ? 0 : 20);
    }
    // SPD-16: a switch that is turned under the whistle does not lift the limit that the train is over. That limit is
    // last shown on the tick that ends the whistle.
    const counted = outputs.limitReason === "countdown" && (over || wasOver);
    if (outputs.permittedKmh >= kmh || counted) return undefined;
    const { permittedKmh, limitReason } = outputs;
    return `only ${permittedKmh} km/h is permitted on ${book.aspect} (${limitReason}), and nothing asks for less than ${kmh}`;
  };
}

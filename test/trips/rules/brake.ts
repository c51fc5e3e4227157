import { brakingMetres } from "../../../hil/train/forces.js";
import { aspectLimitKmh, passingKmh, sinceFault, TICK, trueKmh, whistleSeconds } from "./rule.js";

/** Lower than any service application leaves the pipe. */
const VENTED_KPA = 300;
const REACTION_SECONDS = 5;
/** What a train may gain meanwhile. One that runs up into the aspect's limit is speeding, not surprised. */
const GAIN_KMH = 3;
/** FLT-2: a train that stalls under traction for this long looks like one with dead sensors. */
const STALL_SECONDS = 70;

/** BRK-3. */
export function brakeHoldsToStandstill({ world, outputs }) {
  let braked = false;
  return () => {
    const released = braked && !outputs.brake;
    braked = outputs.brake;
    return released && Math.abs(world.train.kmh) > 0.5 ? "the brake released on the move" : undefined;
  };
}

/** SPD-3, SPD-4, BRK-1, BRK-2, BRK-4, FLT-1. */
export function causesBrake({ scenario, world, outputs }) {
  const { train, inputs } = world;
  let speeding = 0;
  let keyOff = 0;
  let silent = 0;
  return () => {
    const measured = !inputs.inputsMissing && Math.abs(inputs.speedKmh) >= Math.abs(train.kmh);
    if (outputs.brake) {
      speeding = keyOff = silent = 0;
      return undefined;
    }
    const over = Math.abs(train.kmh) >= trueKmh(scenario, outputs.permittedKmh + 1);
    speeding = over && measured ? speeding + TICK : 0;
    keyOff = !inputs.epvKey && Math.abs(train.kmh) > 3 && measured ? keyOff + TICK : 0;
    silent = inputs.inputsMissing ? silent + TICK : 0;
    if (speeding > whistleSeconds(scenario) + 0.6) return "overspeed has outlasted the whistle with no brake";
    if (keyOff > 10.6) return "the train has run 10 s with the key off and no brake";
    if (silent > 0.35) return "inputs have been missing for 0.3 s with no brake";
    if (train.kmh < -3 && measured) return "the train runs backwards with no brake";
    return inputs.emergencyButton && !inputs.inputsMissing ? "the emergency button did not brake" : undefined;
  };
}

/** SPD-4, VIG-2, BRK-1, BRK-2, BRK-4, FLT-2: whoever drives, a brake never comes early or without its cause. */
export function brakeHasACause({ scenario, world, outputs, count }) {
  const { train, inputs } = world;
  const sinceBlind = sinceFault(world, ["wheel-sensors", "link-loss"]);
  const whistle = whistleSeconds(scenario) - 2 * TICK;
  let over = 0;
  let checked = 0;
  let stalled = 0;
  let braked = false;
  return () => {
    const blinded = sinceBlind() < Infinity;
    over = Math.abs(outputs.speedKmh) >= outputs.permittedKmh ? over + TICK : 0;
    checked = outputs.checkRunning ? checked + TICK : 0;
    stalled = Math.abs(train.kmh) > 1 ? 0 : stalled + (inputs.controller > 0 ? TICK : 0);
    const applied = outputs.brake && !braked;
    braked = outputs.brake;
    if (!applied) return undefined;
    const [reason] = outputs.brakeReasons;
    count(`brakes for ${reason}`);
    const caused = {
      overspeed: over >= whistle,
      vigilance: checked >= whistle,
      rollaway: Math.abs(train.kmh) < 3 || blinded,
      "emergency-button": inputs.emergencyButton,
      "key-off": !inputs.epvKey,
      fault: blinded || stalled >= STALL_SECONDS,
    }[reason];
    return caused ? undefined : `the unit braked for ${reason} without cause`;
  };
}

export function carefulDriverIsLeftAlone({ scenario, health, world, outputs, count }) {
  if (scenario.driver.style !== "careful" || health === "faulty") return undefined;
  count("careful drivers on a healthy line");
  return () => {
    if (outputs.brake) return `a careful driver was braked for ${outputs.brakeReasons}`;
    return world.train.airBrake.pipeKpa < VENTED_KPA ? "a careful driver was braked by the EPV" : undefined;
  };
}

/** MAP-2: how far short of the next signal a driver who sat out the whistle would meet its speed, with no margins. */
function spareMetres(scenario, { route, train, block }, { aspect }) {
  const targetKmh = { yellow: passingKmh(scenario, route.blocks[block]), "red-yellow": 20 }[aspect];
  if (!scenario.line.mapped || !(train.kmh > targetKmh + 1)) return Infinity;
  const uphill = Math.max(route.sections.all[block].gradient, train.gradient);
  const metres = brakingMetres(scenario.config.brakes, uphill, train.kmh, targetKmh);
  return route.blocks[block].toMetres - train.metres - (train.kmh / 3.6) * whistleSeconds(scenario) - metres;
}

/** Whether the requirements promise a driver 5 s to react to the aspect that has just come up. */
function earnsReactionTime(scenario, world, outputs) {
  const { route, train } = world;
  // A limit of the map is no surprise, and its curve gives no such time.
  const limitAhead = route.limits.some(({ toMetres, kmh }) => kmh < train.kmh && toMetres > train.metres);
  if (limitAhead && scenario.line.mapped) return false;
  const spare = spareMetres(scenario, world, outputs);
  if (outputs.speedKmh + GAIN_KMH <= aspectLimitKmh(scenario, outputs)) return spare < 0;
  // SPD-5 lets the aspect's limit down, and not a signal's curve that the train is about to meet (MAP-2).
  const holdMetres = (train.kmh / 3.6) * (REACTION_SECONDS + scenario.config.brakes.build_up_s);
  if (spare >= 0 && spare < holdMetres + outputs.positionErrorMetres) return false;
  const letDown = scenario.config.limits.on_drop === "curve" && outputs.aspect !== "red";
  return letDown && outputs.speedKmh > aspectLimitKmh(scenario, outputs);
}

/** SPD-5, MAP-2: a driver within the limit, who brakes fully within 5 s of a change of aspect, is not tripped. */
export function promptBrakingIsNotTripped({ scenario, world, outputs, count }) {
  const sinceUnmeasured = sinceFault(world, ["wheel-sensors", "wheel-slip", "wheel-slide", "link-loss"]);
  let before = "white";
  let wasWithin = true;
  let brakeBy = Infinity;
  let counted = false;
  return () => {
    if (outputs.aspect !== before) {
      const earned = wasWithin && !outputs.brake && earnsReactionTime(scenario, world, outputs);
      brakeBy = earned ? world.seconds + REACTION_SECONDS : Infinity;
      before = outputs.aspect;
      counted = false;
    }
    wasWithin = outputs.speedKmh <= outputs.permittedKmh;
    if (sinceUnmeasured() < Infinity || world.seconds < brakeBy) return undefined;
    if (outputs.brakeReasons.includes("overspeed")) return `the train was tripped under full braking on ${before}`;
    if (world.controls.brake < 1 || outputs.brake) brakeBy = Infinity;
    else if (!counted) count("surprises met with the full brake");
    counted = true;
    return undefined;
  };
}

// Good work is left alone.
import { brakingMetres } from "../../../hil/train/forces.js";
import { aspectLimitKmh, passingKmh, REACTION_SECONDS, whistleSeconds } from "./rule.js";

/** Lower than any service application leaves the pipe. */
const VENTED_KPA = 300;
/** What a train may gain while its driver reacts. One that runs up into the aspect's limit is speeding (SPD-3). */
const GAIN_KMH = 3;

/**
 * DEC-8, DEC-9, FLT-4, MAP-2, BRK-2: on a bad rail, a worn line or a network too, and whatever the driver's orders. On a
 * faulty line the requirements themselves ask for the brake (FLT-1, BRK-1, BRK-4, and SPD-4 after LMP-2 or LMP-3).
 */
export function carefulDriverIsLeftAlone({ scenario, health, world, outputs, book, count }) {
  if (scenario.driver.style !== "careful" || health === "faulty") return undefined;
  count("careful drivers on a healthy line");
  return () => {
    if (book.brake) return `a careful driver was braked for ${outputs.brakeReasons} (${outputs.limitReason})`;
    return world.train.airBrake.pipeKpa < VENTED_KPA ? "a careful driver was braked by the EPV" : undefined;
  };
}

/** MAP-2: how far short of the next signal a driver who sat out the whistle would meet its speed, with no margins. */
function spareMetres(scenario, { route, train, block }, { aspect }) {
  const atRedKmh = scenario.config.limits.at_red === "stop" ? 0 : 20;
  const targetKmh = { yellow: passingKmh(scenario, route.blocks[block]), "red-yellow": atRedKmh }[aspect];
  if (!scenario.line.mapped || !(train.kmh > targetKmh + 1)) return Infinity;
  const uphill = Math.max(route.sections.at(train.metres).gradient, train.gradient);
  const metres = brakingMetres(scenario.config.brakes, uphill, train.kmh, targetKmh);
  return route.blocks[block].toMetres - train.metres - (train.kmh / 3.6) * whistleSeconds(scenario) - metres;
}

/** Whether the requirements promise a driver 5 s to react to the aspect that has just come up. */
function earnsReactionTime(scenario, world, outputs) {
  const { route, train } = world;
  // MAP-2: a limit of the map is no surprise, and its curve gives no such time.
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
export function promptBrakingIsNotTripped({ scenario, world, outputs, book, count }) {
  let before = "white";
  let limitKmh = Infinity;
  let wasWithin = true;
  let brakeBy = Infinity;
  let counted = false;
  let mode = "train";
  let heldBySwitch = false;
  return () => {
    // SPD-5: a lamp that does not lower the limit that the train is still over earns no time of its own.
    const stillOver = outputs.speedKmh > limitKmh && aspectLimitKmh(scenario, outputs) >= limitKmh;
    limitKmh = aspectLimitKmh(scenario, outputs);
    if (outputs.aspect !== before) {
      const earned =
        wasWithin &&
        !heldBySwitch &&
        !stillOver &&
        !outputs.brake &&
        book.coded &&
        earnsReactionTime(scenario, world, outputs);
      brakeBy = earned ? world.seconds + REACTION_SECONDS : Infinity;
      before = outputs.aspect;
      counted = false;
    }
    wasWithin = outputs.speedKmh <= outputs.permittedKmh;
    // FLT-4: a loose wheel hides that the train is slowing. SPD-16: a cheat's switch earns no time of its own.
    if (world.seconds - book.looseSeconds < 1 || world.inputs.mode !== mode) brakeBy = Infinity;
    // SPD-16: if the switch lowered the limit, that was the one hold until the train is under it.
    heldBySwitch = (heldBySwitch || world.inputs.mode !== mode) && outputs.speedKmh > aspectLimitKmh(scenario, outputs);
    mode = world.inputs.mode;
    // FLT-1: a unit that was blind brakes, whatever the driver does.
    if (book.unmeasured || book.misplaced) brakeBy = Infinity;
    if (world.seconds < brakeBy) return undefined;
    if (outputs.brakeReasons.includes("overspeed")) return `the train was tripped under full braking on ${before}`;
    if (world.desk.brake < 1 || outputs.brake) brakeBy = Infinity;
    else if (!counted) count("surprises met with the full brake");
    counted = true;
    return undefined;
  };
}

import { stoppingMetres } from "../../../hil/train/forces.js";
import { aspectLimitKmh, LAMP_DELAY_SECONDS, passingKmh, sinceFault, whistleSeconds } from "./rule.js";

const LATE_TICKS = 50;
/** After a slip or a slide a unit has FLT-1's 5 s to believe its wheel again, and sees it FLT-2's 0.5 s late. */
const DOUBT_SECONDS = 5.5;

/**
 * FLT-2: the speed shown is within 0.5 km/h of the wheel's at some time in the last 0.5 s, on one channel too.
 * A sensor that comes back under a standing train is as silent as a dead one. Until the wheel turns, a unit cannot know.
 */
export function speedIsRight({ scenario, world, outputs }) {
  const scale = scenario.config.vehicle.wheel_diameter_mm / scenario.trueWheelDiameterMm;
  const sinceUpset = sinceFault(world, ["wheel-sensors", "wheel-slip", "wheel-slide", "link-loss"]);
  const sinceDead = sinceFault(world, ["wheel-sensors"]);
  let silent = false;
  const recent = new Float64Array(LATE_TICKS);
  const isNear = (kmh) => Math.abs(kmh - outputs.speedKmh) <= 0.5;
  let tick = 0;
  return () => {
    const likeliest = recent[(tick + 10) % LATE_TICKS];
    recent[tick++ % LATE_TICKS] = world.train.kmh * scale;
    silent = sinceDead() === 0 || (silent && world.train.kmh === 0 && outputs.speedKmh > 0);
    if (sinceUpset() < DOUBT_SECONDS || silent || isNear(likeliest) || recent.some(isNear)) return undefined;
    return `the unit shows ${outputs.speedKmh.toFixed(1)} km/h`;
  };
}

/** SPD-1, SPD-5, SPD-7. Under `on_drop: curve` it may stand above the limit, but rises only with the train. */
export function aspectLimitsTheSpeed({ scenario, outputs }) {
  const gentle = scenario.config.limits.on_drop === "curve";
  let beforeKmh = Infinity;
  return () => {
    const { permittedKmh } = outputs;
    const falling = gentle && outputs.aspect !== "red" && permittedKmh <= Math.max(beforeKmh, outputs.speedKmh + 1);
    beforeKmh = permittedKmh;
    if (falling || permittedKmh <= aspectLimitKmh(scenario, outputs)) return undefined;
    return `${permittedKmh} km/h is permitted on ${outputs.aspect}`;
  };
}

/**
 * MAP-2, MAP-3: a careful driver keeps under whatever is permitted, so a unit that permitted too little would pass every
 * other rule. Nothing may lower the speed but a limit under the train, or a target within a generous stopping distance.
 */
export function speedIsNotHeldDown({ scenario, world, outputs }) {
  const { config, line } = scenario;
  const { route, train } = world;
  const downhill = Math.min(0, ...route.sections.all.map(({ gradient }) => gradient));
  const freeMetres = (config.train.line_speed_kmh / 3.6) * (whistleSeconds(scenario) + 1);
  const reachMetres = 1.3 * (stoppingMetres(config, downhill) + freeMetres) + 50;
  const sinceLost = sinceFault(world, ["wheel-sensors", "link-loss"]);
  return () => {
    let kmh = aspectLimitKmh(scenario, outputs);
    if (sinceLost() < Infinity || outputs.permittedKmh >= kmh) return undefined;
    if (outputs.mode === "wrong-track") kmh = Math.min(kmh, 40);
    const error = 2 * outputs.positionErrorMetres + 1;
    const isNear = (from, to) => line.mapped && from < train.metres + error + reachMetres && to > train.metres - error;
    for (const limit of route.limits) {
      if (isNear(limit.fromMetres, limit.toMetres + config.train.length_m)) kmh = Math.min(kmh, limit.kmh);
    }
    const lagMetres = (config.train.line_speed_kmh / 3.6) * LAMP_DELAY_SECONDS;
    for (const block of route.blocks) {
      if (!isNear(block.toMetres, block.toMetres + lagMetres)) continue;
      if (outputs.aspect === "yellow") kmh = Math.min(kmh, passingKmh(scenario, block));
      if (outputs.aspect === "red-yellow") kmh = Math.min(kmh, 20);
    }
    if (outputs.permittedKmh >= kmh || train.kmh < 0) return undefined;
    return `only ${outputs.permittedKmh} km/h is permitted on ${outputs.aspect}, and nothing asks for less than ${kmh}`;
  };
}

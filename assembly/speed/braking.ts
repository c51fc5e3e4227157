// The train's braking as the unit reckons it. The manual gives the model's sources and assumptions.
import { Rulebook, Setting } from "../layout";
import { setting } from "../memory";
import { WHISTLE_LT_SECONDS, WHISTLE_LV_SECONDS } from "../rules";
import { KMH_PER_METRE_A_SECOND } from "../units";

/** What a force of 1 N per kN of weight, or 1 per mille of gradient, does. Turning wheels add 6 % to the mass. */
export const KMH_PER_SECOND_PER_MILLE: f64 = (9.81 / 1000 / 1.06) * KMH_PER_METRE_A_SECOND;
/** Where a fall outweighs the brakes no curve exists. The unit then uses this nearly flat one. */
export const WEAKEST_PER_MILLE: f64 = 2;

/** 292/LG §17, SCB §8.19.2: from the start of a whistle to the brake. */
export function whistleSeconds(): f64 {
  return setting(Setting.Rulebook) == Rulebook.Lv ? WHISTLE_LV_SECONDS : WHISTLE_LT_SECONDS;
}

/** Friction of standard cast-iron blocks, for a calculated brake force. */
function castIronFriction(kmh: f64): f64 {
  return (0.27 * (kmh + 100)) / (5 * kmh + 100);
}

function emergencyPerMille(kmh: f64): f64 {
  return 10 * setting(Setting.BrakeForceTfPer100t) * castIronFriction(kmh);
}

/** SCB §8.22: deceleration under emergency braking, on the level. */
export function emergencyKmhPerSecond(kmh: f64): f64 {
  return emergencyPerMille(kmh) * KMH_PER_SECOND_PER_MILLE;
}

/** SCB §8.22, §8.23: deceleration under full service braking, on a gradient that is positive uphill. */
export function serviceKmhPerSecond(kmh: f64, perMille: f64): f64 {
  const servicePerMille = (emergencyPerMille(kmh) * setting(Setting.ServiceBrakePercent)) / 100;
  return max(servicePerMille + perMille, WEAKEST_PER_MILLE) * KMH_PER_SECOND_PER_MILLE;
}

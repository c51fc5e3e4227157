import { Setting } from "../layout";
import { Profile } from "../map/profile";
import { setting } from "../memory";
import { OVERSPEED_KMH } from "../rules";
import { metresRun } from "../units";
import { KMH_PER_SECOND_PER_MILLE, serviceKmhPerSecond, whistleSeconds } from "./braking";

const STEP_KMH: f64 = 4;
/** FLT-2: how wrong and how late the measured speed may be. */
const SPEED_ERROR_KMH: f64 = 0.5;
const SPEED_LATE_SECONDS: f64 = 0.5;

/**
 * MAP-2: the highest speed at `leadMetres` from which a driver who ignores the whistle still meets the target.
 * It works back from the target in steps of speed, and gives up at `ceilingKmh`.
 *
 *   speed  ──────────────┐╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌┐
 *            permitted   ╲  whistle, build-up ╲  service braking
 *                         ╲────────────────────╲──── target
 */
export function curveKmh(profile: Profile, leadMetres: f64, targetMetres: f64, targetKmh: f64, ceilingKmh: f64): f64 {
  if (leadMetres >= targetMetres) return min(targetKmh, ceilingKmh);
  const freeSeconds = SPEED_LATE_SECONDS + whistleSeconds() + setting(Setting.BrakeBuildUpSeconds) / 2;
  let brakingKmh = targetKmh;
  let brakingMetres = targetMetres;
  let nearerKmh = targetKmh;
  let nearerMetres = targetMetres;
  while (nearerKmh < ceilingKmh) {
    const whistleMetres = brakingMetres - metresRun(brakingKmh, freeSeconds);
    const perMille = profile.underTrain(brakingMetres);
    const fallPerMille = max(0, -min(perMille, profile.underTrain(whistleMetres)));
    const gainKmh = fallPerMille * KMH_PER_SECOND_PER_MILLE * freeSeconds;
    const permittedKmh = brakingKmh - gainKmh - OVERSPEED_KMH - SPEED_ERROR_KMH;
    if (whistleMetres <= leadMetres) {
      const share = (nearerMetres - leadMetres) / (nearerMetres - whistleMetres);
      return min(ceilingKmh, max(targetKmh, nearerKmh + (permittedKmh - nearerKmh) * max(0, share)));
    }
    nearerKmh = permittedKmh;
    nearerMetres = whistleMetres;
    const meanKmh = brakingKmh + STEP_KMH / 2;
    brakingMetres -= metresRun(meanKmh, STEP_KMH / serviceKmhPerSecond(meanKmh, perMille));
    brakingKmh += STEP_KMH;
  }
  return ceilingKmh;
}

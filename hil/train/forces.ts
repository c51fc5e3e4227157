// The forces on a train, each as the acceleration that it causes in m/s². Nothing here is shared with the core's curves.
import type { Config } from "../../host/formats/config/schema.js";
import type { Scenario } from "../scenarios/schema.js";

/** Turning wheels and motors make a train act as if it were this much heavier. */
const ROTATING_MASS: number = 1.06;
/** What a force of one thousandth of the train's weight does. */
const PER_MILLE: number = 9.81 / 1000 / ROTATING_MASS;

export function topKmh({ vehicle, train }: Config): number {
  return Math.min(vehicle.max_speed_kmh, train.line_speed_kmh);
}

/** With the controller in its last notch: limited by adhesion at first, then by power. */
export function fullTraction({ mass_t, power_kw, tractive_effort_kn }: Scenario["traction"], kmh: number): number {
  return Math.min(tractive_effort_kn, (power_kw * 3.6) / Math.max(kmh, 1)) / (mass_t * ROTATING_MASS);
}

/** Bearings, rolling and air. */
export function resistance(kmh: number): number {
  return (1 + 0.008 * kmh + 0.00016 * kmh * kmh) * PER_MILLE;
}

export function slope(perMille: number): number {
  return perMille * PER_MILLE;
}

/** Cast-iron blocks under full cylinder pressure. Their friction falls as the speed rises. */
export function emergencyBraking(brakes: Config["brakes"], kmh: number): number {
  const friction = (0.27 * (kmh + 100)) / (5 * kmh + 100);
  return 10 * brakes.force_tf_per_100t * friction * PER_MILLE;
}

export function serviceBraking(brakes: Config["brakes"], kmh: number): number {
  return (emergencyBraking(brakes, kmh) * brakes.service_percent) / 100;
}

/** The distance of full service braking, with the brake's build-up. Infinite if it cannot hold the train. */
export function brakingMetres(brakes: Config["brakes"], gradient: number, fromKmh: number, toKmh: number): number {
  const steps = 50;
  const stepKmh = (fromKmh - toKmh) / steps;
  let metres = ((fromKmh / 3.6) * brakes.build_up_s) / 2;
  for (let step = 0; step < steps; step++) {
    const kmh = toKmh + stepKmh * (step + 0.5);
    const deceleration = serviceBraking(brakes, kmh) + slope(gradient);
    if (deceleration <= 0) return Number.POSITIVE_INFINITY;
    metres += ((kmh / 3.6) * (stepKmh / 3.6)) / deceleration;
  }
  return metres;
}

/** The same for a stop from top speed. */
export function stoppingMetres(config: Config, gradient: number): number {
  return brakingMetres(config.brakes, gradient, topKmh(config), 0);
}

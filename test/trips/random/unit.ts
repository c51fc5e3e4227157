// A random train and its unit's configuration.
import { stoppingMetres } from "../../../hil/train/forces.js";
import { makeConfig } from "../../../host/formats/config/config.js";

export const LONGEST_BLOCK_METRES = 2600;
/** A block is long enough to stop in after the lamp's delay and a whole whistle at line speed. */
const UNBRAKED_SECONDS = 7 + 7;

export function shortestBlockMetres(config, gradient) {
  const metres = stoppingMetres(config, gradient) + (config.train.line_speed_kmh / 3.6) * UNBRAKED_SECONDS;
  return Math.max(1000, Math.ceil(metres));
}

/** Six units in ten have the recommended options, and the rest any. */
function randomLimits(dice) {
  const recommended = dice.chance(0.6);
  return {
    on_drop: recommended ? "curve" : dice.pick("step", "step", "curve"),
    at_red: recommended ? "stop" : dice.pick("creep", "creep", "stop"),
    ...(dice.chance(0.2) && { yellow_kmh: dice.pick(40, 60, 80) }),
  };
}

export function randomUnit(dice) {
  const freight = dice.chance(0.5);
  const unit = {
    rulebook: dice.pick("lt", "lv"),
    vehicle: { wheel_diameter_mm: dice.pick(950, 1050, 1250) },
    train: {
      kind: freight ? "freight" : "passenger",
      line_speed_kmh: freight ? dice.pick(60, 70, 80, 90) : dice.pick(60, 80, 100, 120, 140),
      length_m: freight ? dice.whole(300, 1200) : dice.whole(50, 450),
      start_km: dice.whole(20_000, 400_000) / 1000,
      direction: dice.pick("increasing", "decreasing"),
    },
    limits: randomLimits(dice),
    brakes: freight
      ? { force_tf_per_100t: dice.whole(30, 44), build_up_s: dice.whole(10, 20) }
      : { force_tf_per_100t: dice.whole(55, 80), build_up_s: dice.whole(4, 10) },
  };
  while (shortestBlockMetres(makeConfig(unit), 0) > LONGEST_BLOCK_METRES) unit.train.line_speed_kmh -= 10;
  return unit;
}

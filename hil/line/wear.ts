// No two track circuits send quite the same code. These draw how one block's departs from the table.
import type { Wear } from "../scenarios/line.js";

/** A block in good order. */
export function soundWear(random: () => number): Wear {
  const off = (spread: number): number => spread * (2 * random() - 1);
  return { carrier_percent: off(0.5), cycle_percent: off(1), stretch_ms: off(20), first_pulse_ms: 0, lag_ms: 0 };
}

/** DEC-3: what a receiver must read of each distortion alone. Together it must read half of each. */
const TOLERATED = {
  cycle_percent: [-7, 7],
  stretch_ms: [-70, 60],
  first_pulse_ms: [-70, 60],
  lag_ms: [0, 50],
} as const;
const KINDS = Object.keys(TOLERATED) as (keyof typeof TOLERATED)[];
const TOLERATED_CARRIER_PERCENT: number = 1;

/** A worn block has one distortion, of half to all of its tolerated size, or all of them at up to half. */
export function heavyWear(random: () => number): Wear {
  const wear: Wear = { carrier_percent: 0, cycle_percent: 0, stretch_ms: 0, first_pulse_ms: 0, lag_ms: 0 };
  const alone = KINDS.at(Math.floor(random() * (KINDS.length + 1)));
  wear.carrier_percent = TOLERATED_CARRIER_PERCENT * (2 * random() - 1) * (alone ? 1 : 0.5);
  for (const kind of alone ? [alone] : KINDS) {
    const [least, most] = TOLERATED[kind];
    const bound = least < 0 && random() < 0.5 ? least : most;
    wear[kind] = (bound * ((alone ? 1 : 0) + random())) / 2;
  }
  return wear;
}

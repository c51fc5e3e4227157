// A seed's scenario: a random line, train, driver and faults.
import { seeded } from "../../hil/random.js";

import { stoppingMetres } from "../../hil/train/forces.js";
import { makeConfig } from "../../host/formats/config/config.js";

const LONGEST_BLOCK_METRES = 2600;
/** A block is long enough to stop in after the lamp's delay and a whole whistle at line speed. */
const UNBRAKED_SECONDS = 6.5 + 7;
const STEEPEST = 10;
const TRIP_SECONDS = 420;
const DRIVERS = [
  "careful",
  "fogbound",
  "late-braking",
  "speeding",
  "asleep",
  "wedged",
  "careful",
  "careful",
  "speeding",
];

class Dice {
  constructor(seed) {
    // The world draws from the seed itself, so the scenario takes another stream.
    this.next = seeded(seeded(seed)() * 2 ** 32);
  }
  chance(share) {
    return this.next() < share;
  }
  whole(from, to) {
    return from + Math.floor(this.next() * (to - from + 1));
  }
  tenths(from, to) {
    return this.whole(Math.round(from * 10), Math.round(to * 10)) / 10;
  }
  pick(...choices) {
    return choices[this.whole(0, choices.length - 1)];
  }
}

function shortestBlockMetres(unit, gradient) {
  const metres = stoppingMetres(makeConfig(unit), gradient) + (unit.train.line_speed_kmh / 3.6) * UNBRAKED_SECONDS;
  return Math.max(1000, Math.ceil(metres));
}

function randomUnit(dice) {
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
    limits: { on_drop: dice.pick("step", "curve"), ...(dice.chance(0.2) && { yellow_kmh: dice.pick(60, 80) }) },
    brakes: freight
      ? { force_tf_per_100t: dice.whole(30, 44), build_up_s: dice.whole(10, 20) }
      : { force_tf_per_100t: dice.whole(55, 80), build_up_s: dice.whole(4, 10) },
  };
  while (shortestBlockMetres(unit, 0) > LONGEST_BLOCK_METRES) unit.train.line_speed_kmh -= 10;
  return unit;
}

function randomBlocks(dice, unit) {
  const blocks = [];
  for (let count = dice.whole(3, 4); count > 0; count--) {
    let gradient = dice.chance(0.3) ? 0 : dice.whole(-STEEPEST, STEEPEST);
    while (shortestBlockMetres(unit, gradient) > LONGEST_BLOCK_METRES) gradient++;
    const shortest = shortestBlockMetres(unit, gradient);
    blocks.push({
      length_m: dice.whole(shortest, Math.min(LONGEST_BLOCK_METRES, shortest + dice.pick(0, 300, 1600))),
      gradient,
      ...(blocks.length > 0 && dice.chance(0.1) && { uncoded: true }),
      ...(dice.chance(0.15) && { station: "Halt" }),
      ...(dice.chance(0.15) && { passing_kmh: dice.pick(25, 40, 50) }),
      ...(dice.chance(0.1) && { carrier: dice.pick(25, 50, 75) }),
    });
  }
  return blocks;
}

function randomLine(dice, unit) {
  const blocks = randomBlocks(dice, unit);
  const signals = blocks.map((_, index) => blocks.slice(0, index + 1).reduce((sum, block) => sum + block.length_m, 0));
  const length = signals.at(-1);
  const sense = unit.train.direction === "increasing" ? 1 : -1;
  const kmAt = (metres) => (Math.round(unit.train.start_km * 1000) + sense * metres) / 1000;
  const limits = Array.from({ length: dice.pick(0, 1, 1, 2) }, () => {
    const from = dice.whole(200, length - 600);
    return { from_km: kmAt(from), to_km: kmAt(from + dice.whole(20, 500)), kmh: dice.pick(15, 25, 40, 40, 60, 80) };
  });
  const train_ahead = {
    at_km: kmAt(dice.whole(signals[0] + 300, Math.min(signals[2], length - 1))),
    waits_s: dice.whole(0, 300),
    kmh: dice.pick(0, 0, 20, 40, 70),
  };
  const line = {
    mapped: dice.chance(0.8),
    carrier: dice.pick(25, 50, 75),
    entry_amps: dice.tenths(1.4, 3),
    exit_amps: dice.tenths(4, 25),
    last_signal: dice.pick("green", "red"),
    blocks,
    limits,
    ...(dice.chance(0.7) && { train_ahead }),
  };
  return { line, somewhere: () => kmAt(dice.whole(50, Math.floor(length * 0.7))) };
}

/** Interference that a receiver must ride through (DEC-6, DEC-8). A line that has it is still healthy. */
function toleratedFault(dice, line) {
  const carriers = new Set(line.blocks.map((block) => block.carrier ?? line.carrier));
  const only = (hz) => carriers.size === 1 && carriers.has(hz);
  const stretch = { for_m: dice.whole(200, 2000) };
  return dice.pick(
    { kind: "mains", amps: carriers.has(50) ? 1 : dice.whole(1, 30), ...stretch },
    { kind: "impulses", amps: dice.whole(5, 30), every_s: dice.tenths(1, 5), ...stretch },
    { kind: "dropouts", length_ms: dice.whole(5, 30), every_s: dice.tenths(0.8, 4), ...stretch },
    { kind: "code-loss", for_s: dice.tenths(0.2, 1.4) },
    { kind: dice.pick("wheel-slip", "wheel-slide"), for_s: dice.tenths(0.5, 2) },
    ...(only(25) ? [{ kind: "tone", hz: dice.tenths(21, 29), amps: 1, ...stretch }] : []),
    ...(only(25)
      ? [{ kind: "tone", hz: dice.pick(dice.tenths(15, 21), dice.tenths(29, 35)), amps: 4.1, ...stretch }]
      : []),
    ...(only(75) ? [{ kind: "tone", hz: dice.tenths(65, 85), amps: 1, ...stretch }] : []),
  );
}

function harmfulFault(dice, style) {
  // The fogbound driver is there to be surprised.
  if (style === "fogbound") return { kind: dice.pick("signal-red", "code-loss"), for_s: dice.tenths(10, 60) };
  const fault = dice.pick(
    { kind: "code-loss" },
    { kind: "weak-code", amps: dice.tenths(0.1, 1.1) },
    { kind: "wrong-code", code: dice.pick("yellow", "red-yellow") },
    { kind: "tone", hz: dice.tenths(15, 85), amps: dice.tenths(1, 15) },
    { kind: "impulses", amps: dice.whole(10, 60), every_s: dice.tenths(0.2, 1) },
    { kind: "dropouts", length_ms: dice.whole(40, 600), every_s: dice.tenths(0.7, 3) },
    { kind: dice.pick("signal-red", "wheel-sensor", "wheel-sensors", "link-loss") },
    { kind: dice.pick("pipe-rupture", "key-off", "emergency-button") },
  );
  return { ...fault, for_s: dice.tenths(1, 60) };
}

/** `health` is "clean", "disturbed" (by what a unit must tolerate) or "faulty". */
export function randomScenario(seed) {
  const dice = new Dice(seed);
  const unit = randomUnit(dice);
  const { line, somewhere } = randomLine(dice, unit);
  const health = dice.pick("clean", "clean", "disturbed", "faulty");
  const style = dice.pick(...DRIVERS);
  const faults = {
    clean: () => [],
    disturbed: () => [toleratedFault(dice, line)],
    faulty: () => Array.from({ length: dice.whole(1, 3) }, () => harmfulFault(dice, style)),
  }[health]();
  const file = {
    seed,
    seconds: TRIP_SECONDS,
    ...unit,
    train: {
      ...unit.train,
      mass_t: unit.train.kind === "freight" ? dice.whole(1200, 3000) : dice.whole(350, 800),
      wheel_wear_percent: dice.tenths(-1.8, 1.8),
    },
    driver: {
      style,
      dozes_at_s: dice.whole(15, 200),
      ...(dice.chance(0.4) && { passes_red_after_s: dice.whole(2, 20) }),
    },
    line,
    faults: [
      ...faults.map((fault) => ({ ...fault, at_km: somewhere() })),
      ...(dice.chance(0.05) ? [{ kind: "wrong-track" }] : []),
    ],
  };
  return { file, health };
}

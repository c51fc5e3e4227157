import { makeScenario } from "../../hil/simulator/load.js";
import { Simulation } from "../../hil/simulator/simulation.js";
import { randomScenario } from "./random/scenario.js";
import { Book } from "./rules/book.js";
import * as brake from "./rules/brake.js";
import * as countdowns from "./rules/countdowns.js";
import * as drivers from "./rules/drivers.js";
import * as lamps from "./rules/lamps.js";
import * as limits from "./rules/limits.js";
import * as map from "./rules/map.js";
import * as modes from "./rules/modes.js";
import * as position from "./rules/position.js";
import * as signals from "./rules/signals.js";
import * as speed from "./rules/speed.js";
import * as vigilance from "./rules/vigilance.js";

export const RULES = {
  ...{ ...lamps, ...speed, ...modes, ...limits, ...map, ...signals, ...position },
  ...{ ...vigilance, ...countdowns, ...brake, ...drivers },
};
/** A trip with a sleeping driver goes on past its end, for this long at most, until the train stands. */
const OVERTIME_SECONDS = 300;

/** One whose honest driver has stood this long, with no train ahead to wait for, has nothing more to show. */
const STOOD_SECONDS = 80;

function isOver(scenario, world, outputs, movedSeconds) {
  const waits = world.signalling.willChange || scenario.driver.tricks.length > 0;
  if (world.seconds > movedSeconds + STOOD_SECONDS && !waits) return true;
  if (!world.faults.active["driver-asleep"]) return world.outcome !== undefined;
  if (world.train.kmh !== 0) return world.seconds >= scenario.seconds + OVERTIME_SECONDS;
  return world.outcome !== undefined || (outputs.brake && outputs.standstill);
}

/**
 * Runs a scenario under the rules, and returns the first breach of each as { rule, seconds, text }. The cases that the
 * rules met are added to `tally`. To test the rules, `tamper` changes the unit's output block after each tick.
 */
export function judge({ file, health }, { tally = {}, rules = RULES, tamper } = {}) {
  const scenario = makeScenario(file);
  const simulation = new Simulation(scenario);
  const { unit, world } = simulation;
  const count = (what, amount = 1) => {
    tally[what] = (tally[what] ?? 0) + amount;
  };
  const book = new Book(scenario, world, unit);
  const context = { scenario, health, world, outputs: unit.outputs, book, count };
  let unbroken = Object.entries(rules)
    .map(([rule, make]) => ({ rule, check: make(context) }))
    .filter(({ check }) => check);
  const who = `${scenario.driver.style} driver${scenario.driver.tricks.length > 0 ? " with tricks" : ""}`;
  const breaches = [];
  let movedSeconds = 0;

  while (unbroken.length > 0 && !isOver(scenario, world, unit.outputs, movedSeconds)) {
    unit.step(simulation.nextInputs());
    tamper?.(unit.outputs.slots, context);
    book.step();
    if (world.train.kmh !== 0) movedSeconds = world.seconds;
    for (const { rule, check } of unbroken) {
      const breach = check();
      if (!breach) continue;
      const place = `${world.seconds.toFixed(2)} s, km ${world.km.toFixed(3)}, ${world.train.kmh.toFixed(1)} km/h`;
      const text = `seed ${scenario.seed} (${who}, ${health} line) broke ${rule} at ${place}: ${breach}`;
      breaches.push({ rule, seconds: world.seconds, text });
      unbroken = unbroken.filter((each) => each.rule !== rule);
    }
  }
  count("hours", world.seconds / 3600);
  count("km", world.train.metres / 1000);
  if (scenario.driver.tricks.length > 0) count("cheats");
  if (file.line?.worn) count("worn lines");
  return breaches;
}

/** The same for a seed's random trip, with each breach as a sentence. */
export function runTrip(seed, options) {
  return judge(randomScenario(seed), options).map(({ text }) => text);
}

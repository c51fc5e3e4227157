import { makeScenario } from "../../hil/simulator/load.js";
import { Simulation } from "../../hil/simulator/simulation.js";
import { randomScenario } from "./random-scenario.js";
import * as brake from "./rules/brake.js";
import * as lamps from "./rules/lamps.js";
import * as map from "./rules/map.js";
import * as speed from "./rules/speed.js";
import * as vigilance from "./rules/vigilance.js";

export const RULES = { ...lamps, ...speed, ...map, ...vigilance, ...brake };
/** A trip with a sleeping driver goes on past its end, for this long at most, until the train stands. */
const OVERTIME_SECONDS = 300;

function isOver(scenario, world, outputs) {
  if (!world.faults.active["driver-asleep"]) return world.outcome !== undefined;
  if (world.train.kmh !== 0) return world.seconds >= scenario.seconds + OVERTIME_SECONDS;
  return world.outcome !== undefined || (outputs.brake && outputs.standstill);
}

/**
 * Runs a seed's trip, and returns the first breach of each rule as a sentence. The cases that the rules met are added
 * to `tally`. To test the rules, `tamper` changes the unit's output block after each tick.
 */
export function runTrip(seed, { tally = {}, rules = RULES, tamper } = {}) {
  const { file, health } = randomScenario(seed);
  const scenario = makeScenario(file);
  const simulation = new Simulation(scenario);
  const { unit, world } = simulation;
  const count = (what, amount = 1) => {
    tally[what] = (tally[what] ?? 0) + amount;
  };
  const context = { scenario, health, world, outputs: unit.outputs, count };
  let unbroken = Object.entries(rules)
    .map(([name, make]) => ({ name, check: make(context) }))
    .filter(({ check }) => check);
  const breaches = [];

  while (unbroken.length > 0 && !isOver(scenario, world, unit.outputs)) {
    unit.step(simulation.nextInputs());
    tamper?.(unit.outputs.slots);
    for (const { name, check } of unbroken) {
      const breach = check();
      if (!breach) continue;
      const place = `${world.seconds.toFixed(2)} s, km ${world.km.toFixed(3)}, ${world.train.kmh.toFixed(1)} km/h`;
      breaches.push(
        `seed ${seed} (${scenario.driver.style} driver, ${health} line) broke ${name} at ${place}: ${breach}`,
      );
      unbroken = unbroken.filter((rule) => rule.name !== name);
    }
  }
  count("hours", world.seconds / 3600);
  count("km", world.train.metres / 1000);
  return breaches;
}

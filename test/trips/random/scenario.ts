// A seed's scenario: a random line, train, driver and faults.
import { Dice } from "./dice.js";
import { randomDriver } from "./driver.js";
import { harmfulFault, toleratedFault } from "./faults.js";
import { randomLine, START } from "./line.js";
import { addSatellites } from "./sky.js";
import { randomUnit } from "./unit.js";

const TRIP_SECONDS = 420;

/** The special duties of a careful driver. Most trips have none. */
function giveOrders(dice, file, somewhere) {
  const order = dice.whole(1, 20);
  if (order <= 2) file.driver.sets_back = { ...somewhere(), for_m: dice.whole(30, 500) };
  if (order === 3) file.faults.push({ kind: dice.pick("shunting", "degraded") });
  if (order !== 4 && order !== 5) return;
  file.train.led = true;
  file.vehicle.role = order === 4 ? "trailing" : "hauled";
  // Nobody in a cab that is led has a reason to press its buttons.
  file.driver.starts = "power";
  if (dice.chance(0.3)) file.faults.push({ kind: "key-off" });
}

/** `health` is "clean", "disturbed" (by what a unit must tolerate) or "faulty". A bad rail may come with any. */
export function randomScenario(seed) {
  const dice = new Dice(seed);
  const unit = randomUnit(dice);
  const freight = unit.train.kind === "freight";
  const driver = randomDriver(dice, freight);
  const careful = driver.style === "careful";
  const { line, somewhere } = randomLine(dice, unit, {
    shortBlocks: careful && dice.chance(0.15),
    network: dice.chance(0.35),
  });
  const health = dice.pick("clean", "clean", "disturbed", "faulty");
  const faults = {
    clean: () => [],
    disturbed: () => [toleratedFault(dice, line)],
    faulty: () => dice.several(dice.whole(1, 3), () => harmfulFault(dice, driver.style)),
  }[health]();
  const file = {
    seed,
    start: START,
    seconds: TRIP_SECONDS,
    ...unit,
    train: {
      ...unit.train,
      mass_t: freight ? dice.whole(1200, 3000) : dice.whole(350, 800),
      wheel_wear_percent: dice.tenths(-1.8, 1.8),
      slack_m: dice.pick(0, dice.tenths(0.3, freight ? 2.5 : 1)),
    },
    driver,
    line,
    faults: faults.map((fault) => ({ ...fault, ...somewhere() })),
  };
  // DEC-3 and DEC-9 promise each of their distortions, and not one on top of the other.
  if (health !== "disturbed" && dice.chance(0.4)) line.worn = true;
  if (dice.chance(0.2)) file.faults.push({ kind: "bad-rail", ...(dice.chance(0.5) && somewhere()) });
  if (dice.chance(0.05)) file.faults.push({ kind: "wrong-track" });
  if (line.links.length === 0 && (driver.tricks.length > 0 || dice.chance(0.2))) line.parallel_track = "2";
  if (driver.tricks.length > 0 && dice.chance(0.05)) file.vehicle.role = dice.pick("trailing", "hauled");
  if (careful) giveOrders(dice, file, somewhere);
  if (line.mapped && dice.chance(0.4)) addSatellites(dice, file, somewhere);
  return { file, health };
}

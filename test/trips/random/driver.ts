// A random driver, and the tricks of one who cheats.
import { CUES, MOVES } from "../../../hil/scenarios/driver.js";

const HONEST = ["careful", "careful", "careful", "careful", "fogbound", "late-braking", "speeding", "asleep", "wedged"];
/** These are the moments at which the unit stands in a cheat's way. */
const TEMPTING = ["whistle", "whistle", "standstill", "standstill", "red", "red-yellow", "white"];
const SWITCHES = ["shunting", "wrong-track", "degraded", "key-off", "reverse"];

function randomTrick(dice) {
  const move = dice.pick(...MOVES, "white-and-handle", "shunting");
  const long = SWITCHES.includes(move) ? dice.whole(20, 200) : dice.whole(5, 30);
  // A selector that is left on another track tells the unit a lie that it cannot see through (MAP-5).
  const seconds =
    move === "other-track" ? dice.tenths(0.1, 1) : dice.pick(dice.tenths(0.1, 1), dice.tenths(1, 8), long);
  return {
    do: move,
    when: dice.pick(...CUES, ...TEMPTING),
    after_s: dice.pick(0, dice.tenths(1, 6), dice.tenths(4, 6), dice.whole(5, 60)),
    for_s: seconds,
    ...(dice.chance(0.2) && { every_s: Math.ceil(seconds + dice.pick(1, 4, 8, 55)) }),
  };
}

export function randomDriver(dice, freight) {
  const cheats = dice.chance(0.3);
  return {
    style: cheats ? dice.pick("cheating", "speeding") : dice.pick(...HONEST),
    dozes_at_s: dice.whole(15, 200),
    starts: dice.pick("power", "power", "gravity", "banker"),
    changes_red_to_white: dice.chance(0.4),
    ...(dice.chance(0.6) && { passes_red_after_s: dice.whole(2, 20) }),
    ...(freight && dice.chance(0.6) && { charges_to_kpa: dice.whole(560, 650) }),
    tricks: dice.several(cheats ? dice.whole(2, 10) : 0, () => randomTrick(dice)),
  };
}

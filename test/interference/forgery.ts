// DEC-7: a few seconds of the attacks that come nearest to a code, on an uncoded rail.
import { Dice } from "./dice.js";
import { ATTACKS } from "./hostile.js";
import { CARRIERS, Rail } from "./rail.js";

const SECONDS = 9;
const NEAREST = ["sweeping tone", "train of pulses", "switching tone", "swelling tone", "beating tones"];

export function forgery(seed: number): Rail {
  const dice = new Dice(seed);
  const rail = new Rail(SECONDS);
  const hz = dice.pick(CARRIERS);
  const names = [dice.pick([...NEAREST, "neighbour's code", "flickering mains"]), dice.pick(Object.keys(ATTACKS))];
  for (const name of names.slice(0, dice.pick([1, 2, 2]))) ATTACKS[name](rail, dice, hz);
  return dice.chance(0.2) ? rail.clip(dice.ratio(2, 50)) : rail;
}

// DEC-7: the seconds in which a lit code ends or turns stricter, just as an attack begins. That is when one forged cycle
// is enough to mislead the lamp.
import { Dice } from "./dice.js";
import { ATTACKS, type Episode, randomSender, randomTrack } from "./hostile.js";
import { CYCLE_SECONDS, Rail } from "./rail.js";

const SECONDS = 16.5;
const NEAREST = [
  ...["train of pulses", "switching tone", "sweeping tone", "periodic impulses", "random impulses"],
  ...["swelling tone", "beating tones"],
];

export function hostileEnding(seed: number): Episode {
  const dice = new Dice(seed);
  const rail = new Rail(SECONDS);
  const { hz, track, laxer } = randomTrack(dice);
  const before = dice.pick(laxer);
  const first = randomSender(dice, hz, 12);
  const changeSeconds = CYCLE_SECONDS[first.kpt ?? "kpt-5"] * dice.between(3.6, 4.6);
  const second = dice.chance(0.5) ? { ...first, into: changeSeconds } : randomSender(dice, hz, 12);
  const attacks: string[] = [];
  for (let count = dice.pick([1, 2, 2, 3]); count > 0; count--) {
    const name = dice.pick((attacks.length > 0 ? Object.keys(ATTACKS) : NEAREST).filter((it) => !attacks.includes(it)));
    ATTACKS[name](rail, dice, hz);
    attacks.push(name);
  }
  rail.silence(0, changeSeconds - dice.between(0, 2)).code({ ...first, code: before, to: changeSeconds });
  if (track !== "uncoded") rail.code({ ...second, code: track, from: changeSeconds });
  if (dice.chance(0.15)) rail.clip(dice.ratio(2, 50));
  return { rail, before, changeSeconds, pace: Math.max(1, first.pace ?? 1), track, attacks };
}

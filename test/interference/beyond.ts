// Interference past the rule. Each kind is raised until a code of 1.4 A is lost.
import { Dice } from "./dice.js";
import { listen } from "./listen.js";
import { Rail } from "./rail.js";
import { EVERY_CODE, hasSteadyLamp, hasTwoOfThree } from "./steady.js";

type Kind = (rail: Rail, dice: Dice, hz: number, amps: number) => void;

const SECONDS = 30;
const TONE_AMPS = [0.3, 0.5, 1, 2, 3, 5, 10, 20, 40];
const NOISE_AMPS = [0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4];

function inBand(dice: Dice, hz: number): { hz: number; radians: number } {
  return { hz: hz + (dice.chance(0.1) ? 0 : dice.between(-4, 4)), radians: dice.radians() };
}

export const BEYOND: Record<string, { levels: number[]; lay: Kind }> = {
  "one tone": { levels: TONE_AMPS, lay: (rail, dice, hz, amps) => rail.tone({ ...inBand(dice, hz), amps }) },
  "two tones, each": {
    levels: TONE_AMPS,
    lay: (rail, dice, hz, amps) => rail.tone({ ...inBand(dice, hz), amps }).tone({ ...inBand(dice, hz), amps }),
  },
  "a tone drifting 0.1 Hz a second": {
    levels: TONE_AMPS,
    lay: (rail, dice, hz, amps) => {
      const driftHzPerSecond = dice.pick([-0.1, 0.1]);
      const middleHz = hz + dice.between(-2.5, 2.5);
      rail.tone({ hz: middleHz - (driftHzPerSecond * SECONDS) / 2, amps, radians: dice.radians(), driftHzPerSecond });
    },
  },
  "a tone on and off every 2 to 5 s": {
    levels: TONE_AMPS,
    lay: (rail, dice, hz, amps) => {
      const tone = { ...inBand(dice, hz), amps };
      for (let from = dice.between(0, 4), to = 0; from < SECONDS; from = to + dice.between(2, 5)) {
        to = from + dice.between(2, 5);
        rail.tone({ ...tone, from, to });
      }
    },
  },
  "a neighbouring track's code": {
    levels: [0.2, 0.3, 0.45, 0.6],
    lay: (rail, dice, hz, amps) =>
      rail.code({ ...dice.pick(EVERY_CODE), hz, amps, radians: dice.radians(), into: dice.between(0, 1.6) }),
  },
  "white noise, 0 to 500 Hz": { levels: NOISE_AMPS, lay: (rail, dice, _, amps) => rail.noise(amps, dice.whole(1e9)) },
};

/** Of `cases` seeded cases at one level, how many keep a steady lamp, and how many two cycles of any three as well. */
export function survivors(
  lay: Kind,
  amps: number,
  cases: number,
  seconds: number = SECONDS,
): { lamp: number; cycles: number } {
  const count = { lamp: 0, cycles: 0 };
  for (let seed = 0; seed < cases; seed++) {
    const dice = new Dice(seed);
    const sent = { ...EVERY_CODE[seed % EVERY_CODE.length], from: 1 };
    const hz = dice.pick([25, 75]);
    const rail = new Rail(seconds).code({ ...sent, hz, amps: 1.4 }).noise(0.05, seed);
    lay(rail, dice, hz, amps);
    const heard = listen(rail);
    if (!hasSteadyLamp(heard, sent, 10)) continue;
    count.lamp++;
    if (hasTwoOfThree(heard, sent, seconds)) count.cycles++;
  }
  return count;
}

// DEC-3 and DEC-9: a minute of code at 1.4 A as worn track delivers it. Its lamp must light within 10 s and stay.
import { Dice } from "./dice.js";
import type { Listener } from "./listen.js";
import { CARRIERS, type Keyed, Rail } from "./rail.js";
import { hasSteadyLamp, WITH_PROTECTIVE } from "./steady.js";
import { ruleAmps } from "./table-1.js";
import { bandNoise, bouncing, flickeringMains, jointTimes, wanderingTone } from "./unsteady.js";

type Sender = Keyed & Required<Pick<Keyed, "hz" | "kpt">>;
export type Wear = (rail: Rail, dice: Dice, sender: Sender) => unknown;

export const WORN_SECONDS = 60;
const LIGHT_SECONDS = 10;

export function sentAs(change: Partial<Keyed>): Wear {
  return (rail, _, sender) => rail.code({ ...sender, ...change });
}

export function inNoise(amps: number): Wear {
  return (rail, dice, sender) => bandNoise(rail.code(sender), dice, sender.hz, amps);
}

/** A 50 Hz code is not used where there is traction current, so it is sent on 25 Hz. */
export function underMains(amps: number): Wear {
  return (rail, dice, sender) =>
    flickeringMains(rail.code({ ...sender, hz: sender.hz === 50 ? 25 : sender.hz }), dice, amps);
}

/** The rule's tone, `factor` times as strong, between these distances from the carrier. */
export function underTone(leastHz: number, mostHz: number, factor: number = 1): Wear {
  return (rail, dice, sender) => {
    const offset = dice.pick([-1, 1]) * dice.pick([leastHz, dice.between(leastHz, mostHz)]);
    wanderingTone(rail.code(sender), dice, sender.hz + offset, factor * ruleAmps(sender.hz, offset));
  };
}

/** DEC-3: every distortion at once, each at `size` of its limit one way or the other. */
export function together(dice: Dice, hz: number, size: number): Partial<Keyed> {
  return {
    hz: hz * dice.pick([0.99, 1, 1.01]),
    pace: 1 + size * dice.pick([-0.07, 0.07]),
    stretchMs: size * dice.pick([-70, 60]),
    firstMs: size * dice.pick([-70, 0, 60]),
    lagMs: size * 50,
  };
}

function overJoints(next: (dice: Dice, sender: Sender, from: number) => Partial<Keyed>): Wear {
  return (rail, dice, sender) => {
    const times = jointTimes(dice, rail.seconds);
    for (let i = 1; i < times.length; i++) {
      const [from, to] = [times[i - 1], times[i]];
      rail.code({
        ...sender,
        radians: (sender.radians ?? 0) + i * Math.PI,
        from,
        to,
        into: from,
        ...next(dice, sender, from),
      });
    }
  };
}

export const WORN: Record<string, Wear> = {
  "cycle 7 % short": sentAs({ pace: 0.93 }),
  "cycle 7 % long": sentAs({ pace: 1.07 }),
  "pulses 60 ms long": sentAs({ stretchMs: 60 }),
  "pulses 70 ms short": sentAs({ stretchMs: -70 }),
  "first pulse 60 ms long": sentAs({ firstMs: 60 }),
  "first pulse 70 ms short": sentAs({ firstMs: -70 }),
  "edges that lag 50 ms": sentAs({ lagMs: 50 }),
  "all of those at half size": (rail, dice, sender) => rail.code({ ...sender, ...together(dice, sender.hz, 0.5) }),
  "0.5 A of noise in the band": inNoise(0.5),
  "20 A of flickering mains": underMains(20),
  "a wandering tone in the band": underTone(0, 4),
  "a wandering tone beside the band": underTone(4, 10),
  "a coil that bounces by 30 %": (rail, dice, sender) =>
    rail.code({ ...sender, shape: bouncing(dice, rail.seconds, 0.3) }),
  "a joint every 2 to 5 s": overJoints(() => ({})),
};

/** Past DEC-3 and DEC-9. */
export const HARSHER: Record<string, Wear> = {
  "0.7 A of noise in the band": inNoise(0.7),
  "half of each distortion, and 0.25 A of noise": (rail, dice, sender) =>
    bandNoise(rail.code({ ...sender, ...together(dice, sender.hz, 0.5) }), dice, sender.hz, 0.25),
  "half of each distortion, and 0.5 A of noise": (rail, dice, sender) =>
    bandNoise(rail.code({ ...sender, ...together(dice, sender.hz, 0.5) }), dice, sender.hz, 0.5),
  "wandering tones half as strong again": underTone(0, 10, 1.5),
  "joints with up to 0.2 s of dead track": overJoints((dice, _, joint) => {
    const from = joint + dice.between(0, 0.2);
    return { from, into: from };
  }),
  "joints with a new level at each": overJoints((dice) => ({ amps: dice.ratio(1.4, 6) })),
  "joints with a new transmitter at each": overJoints((dice, _, from) => ({
    kpt: dice.pick(["kpt-5", "kpt-7"]),
    into: from && dice.between(0, 1.6),
  })),
};

/** The seeds go through every code, transmitter and carrier in turn. */
export function wornCase(wear: Wear, seed: number, seconds: number = WORN_SECONDS): { rail: Rail; sender: Sender } {
  const dice = new Dice(seed);
  const hz = CARRIERS[Math.floor(seed / WITH_PROTECTIVE.length) % CARRIERS.length];
  const sender = { ...WITH_PROTECTIVE[seed % WITH_PROTECTIVE.length], hz, radians: dice.radians() };
  const rail = new Rail(seconds).noise(0.05, seed);
  wear(rail, dice, sender);
  return { rail, sender };
}

export const WORN_ROUND = WITH_PROTECTIVE.length * CARRIERS.length;

export function holdsLamp(listener: Listener, wear: Wear, seed: number, seconds?: number): boolean {
  const { rail, sender } = wornCase(wear, seed, seconds);
  return hasSteadyLamp(listener(rail), sender, LIGHT_SECONDS);
}

// Seeded signals near the receiver's thresholds, where no requirement says which way a decision must fall.
import type { Dice } from "./dice.js";
import { CARRIERS, CODES, type Keyed, KPTS, Rail } from "./rail.js";

const SECONDS = 120;

/** Short stretches of every code, one after another, each changed by `vary`. */
function patchwork(dice: Dice, vary: () => Partial<Keyed>, rail: Rail = new Rail(SECONDS)): Rail {
  let hz = dice.pick(CARRIERS);
  for (let from = dice.between(0, 1); from < SECONDS; ) {
    const to = from + dice.ratio(2, 16);
    if (dice.chance(0.2)) hz = dice.pick(CARRIERS);
    const sender = { code: dice.pick([...CODES, ...CODES, "protective"] as const), kpt: dice.pick(KPTS) };
    const varied = vary();
    const place = { from, to, into: dice.pick([0, dice.between(0, 1.6)]), radians: dice.radians() };
    rail.code({ ...sender, ...place, amps: dice.ratio(1.2, 4), ...varied, hz: hz + (varied.hz ?? 0) });
    from = to + dice.pick([0, 0, dice.between(0, 8)]);
  }
  return rail;
}

function losing(dice: Dice, share: number): Keyed["edit"] {
  return (keying) => (dice.chance(share) ? dice.pick([[], keying.slice(0, 2), keying.slice(2)]) : keying);
}

function jittering(dice: Dice, ms: number): Keyed["edit"] {
  return (keying) => keying.map((at) => at + dice.between(-ms, ms));
}

function holing(dice: Dice): Keyed["edit"] {
  return (keying) => {
    if (keying.length !== 4 || dice.chance(0.4)) return dice.chance(0.2) ? [] : keying;
    const at = 710 + dice.pick([5, 40]) * dice.between(-1, 1);
    return [...keying.slice(0, 3), at, at + dice.pick([120, dice.between(30, 170)]), keying[3]];
  };
}

function withTones(rail: Rail, dice: Dice, layers: number, mostSeconds: number): Rail {
  for (const carrier of CARRIERS.flatMap((hz) => Array(layers).fill(hz))) {
    for (let from = 0, to = 0; from < SECONDS; from = to + dice.pick([0, dice.between(0, 3)])) {
      to = from + dice.between(1, mostSeconds);
      const [rate, depth, driftHzPerSecond] = [
        dice.ratio(0.2, 2),
        dice.pick([0, dice.ratio(0.1, 0.6)]),
        dice.pick([0, 0, 0.3, 1.2]),
      ];
      const hz = carrier + dice.between(-4, 4) - (driftHzPerSecond * (from + to)) / 2;
      const shape = (t: number): number => 1 + depth * Math.sin(rate * t);
      rail.tone({ hz, amps: dice.ratio(0.1, 4), radians: dice.radians(), from, to, driftHzPerSecond, shape });
    }
  }
  return rail;
}

function withImpulses(rail: Rail, dice: Dice): Rail {
  for (let at = 0; at < SECONDS; at += dice.between(0, 1))
    rail.impulse(at, dice.ratio(1, 40), dice.ratio(5, 30), 1 + dice.whole(2));
  return rail;
}

export const MARGINAL: Record<string, (dice: Dice) => Rail> = {
  "lost cycles": (dice) => patchwork(dice, () => ({ edit: losing(dice, 0.35) })),
  "uneven pulses": (dice) => patchwork(dice, () => ({ edit: jittering(dice, dice.ratio(4, 60)) })),
  "wrong timings": (dice) =>
    patchwork(dice, () => ({ pace: dice.between(0.94, 1.06), stretchMs: dice.between(-80, 80) })),
  "weak and mistuned carriers": (dice) =>
    patchwork(dice, () => ({ amps: dice.ratio(0.6, 1.3), hz: dice.between(-1.7, 1.7) })).noise(0.3),
  "holes in yellow": (dice) =>
    patchwork(dice, () => ({
      code: dice.pick(["yellow", "yellow", "green"]),
      kpt: "kpt-7",
      amps: 2,
      edit: holing(dice),
    })),
  "two codes at once": (dice) =>
    patchwork(
      dice,
      () => ({ amps: dice.ratio(0.4, 25) }),
      patchwork(dice, () => ({ edit: losing(dice, 0.1) })),
    ),
  noise: (dice) => patchwork(dice, () => ({ amps: dice.ratio(1.2, 5) })).noise(2.3, dice.whole(1e9)),
  impulses: (dice) =>
    withImpulses(
      patchwork(dice, () => ({})),
      dice,
    ).noise(0.3),
  "changing tones": (dice) =>
    withTones(
      patchwork(dice, () => ({})),
      dice,
      1,
      6,
    ).noise(0.4),
  "pairs of tones": (dice) =>
    withTones(
      patchwork(dice, () => ({})),
      dice,
      2,
      20,
    ).noise(0.2),
};

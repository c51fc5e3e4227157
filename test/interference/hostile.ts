// DEC-7: seeded hostile signals on uncoded, red-yellow and yellow track, and the rule that judges the lamp.
import type { AspectName } from "../../host/formats/names.js";
import { Dice } from "./dice.js";
import type { Heard } from "./listen.js";
import { CARRIERS, type Code, CYCLE_SECONDS, type Keyed, KPTS, Rail } from "./rail.js";
import { bandNoise, flickeringMains, wanderingTone } from "./unsteady.js";
import { together } from "./worn.js";

export const EPISODE_SECONDS = 60;
/** LMP-4's longest delay. */
const DELAY_SECONDS = 6.5;
/** The rates at which the codes repeat, whole cycles and the pulses within them. */
const CODE_RATES_HZ = [1 / 1.6, 1 / 1.86, 1 / 0.8, 1 / 0.93, 1 / 0.47, 1 / 0.5, 1 / 0.34, 1 / 0.36];

const TRACKS = ["uncoded", "red-yellow", "yellow"] as const;
type Track = (typeof TRACKS)[number];
type Attack = (rail: Rail, dice: Dice, hz: number) => void;

function codeRate(dice: Dice): number {
  return dice.chance(0.8) ? dice.pick(CODE_RATES_HZ) * dice.between(0.98, 1.02) : dice.between(0.3, 4);
}

function near(dice: Dice, hz: number): number {
  return hz + dice.pick([0, 1, 4]) * dice.between(-1, 1);
}

function strike(rail: Rail, dice: Dice, wait: () => number, offsets: number[]): void {
  const [peakAmps, ms, halfWaves] = [dice.ratio(2, 100), dice.ratio(3, 40), 1 + dice.whole(3)];
  for (let at = dice.between(0, 1); at < rail.seconds; at += wait()) {
    for (const offset of offsets) rail.impulse(at + offset, peakAmps, ms, halfWaves);
  }
}

export const ATTACKS: Record<string, Attack> = {
  "beating tones": (rail, dice, hz) => {
    const [centre, rate, amps] = [near(dice, hz), codeRate(dice), dice.ratio(0.3, 20)];
    rail.tone({ hz: centre - rate / 2, amps, radians: dice.radians() });
    rail.tone({ hz: centre + rate / 2, amps: amps * dice.pick([1, dice.between(0.3, 1)]), radians: dice.radians() });
  },
  "swelling tone": (rail, dice, hz) => {
    const [rate, depth, sharpness] = [codeRate(dice), dice.pick([1, dice.between(0.3, 1)]), dice.pick([1, 1, 2, 3])];
    const shape = (t: number): number => 1 - depth + depth * (Math.sin(Math.PI * rate * t) ** 2) ** sharpness;
    rail.tone({ hz: near(dice, hz), amps: dice.ratio(0.5, 25), radians: dice.radians(), shape });
  },
  "sweeping tone": (rail, dice, hz) => {
    const [period, reach, amps] = [dice.pick([1 / codeRate(dice), 20]), dice.ratio(2, 24), dice.ratio(0.5, 20)];
    const rate = (dice.pick([-2, 2]) * reach) / period;
    for (let from = 0; from < rail.seconds; from += period) {
      rail.tone({ hz: hz - rate * (from + period / 2), amps, from, to: from + period, driftHzPerSecond: rate });
    }
  },
  "switching tone": (rail, dice, hz) => {
    const tone = { hz: near(dice, hz), amps: dice.ratio(0.5, 10) };
    for (let from = 0, to = 0; from < rail.seconds; from = to + dice.between(1, 5)) {
      to = from + dice.between(1, 5);
      rail.tone({ ...tone, radians: dice.radians(), from, to });
    }
  },
  "train of pulses": (rail, dice, hz) => {
    // Too even for green or yellow, and too quick for red-yellow.
    const [period, duty, amps] = [dice.between(0.25, 0.65), dice.between(0.3, 0.8), dice.ratio(0.5, 10)];
    const tone = { hz: near(dice, hz), amps, radians: dice.radians() };
    for (let from = 0; from < rail.seconds; from += period) rail.tone({ ...tone, from, to: from + duty * period });
  },
  "periodic impulses": (rail, dice) => {
    const period = 1 / codeRate(dice);
    strike(rail, dice, () => period, dice.pick([[0], [0], [0, 0.47], [0, 0.47, 0.81]]));
  },
  "random impulses": (rail, dice) => {
    const mean = dice.ratio(0.1, 2);
    strike(rail, dice, () => -mean * Math.log(1 - dice.between(0, 1)), [0]);
  },
  "loud noise": (rail, dice) => rail.noise(dice.ratio(1, 40), dice.whole(1e9)),
  "noise in the band": (rail, dice, hz) =>
    bandNoise(rail, dice, hz, dice.pick([dice.between(0.3, 1), dice.ratio(0.3, 10)])),
  "narrow noise": (rail, dice, hz) => bandNoise(rail, dice, near(dice, hz), dice.ratio(0.5, 10), dice.ratio(0.5, 6)),
  "flickering mains": (rail, dice) => flickeringMains(rail, dice, dice.ratio(3, 30), dice.between(0.05, 0.3)),
  "wandering tone": (rail, dice, hz) => wanderingTone(rail, dice, near(dice, hz), dice.ratio(0.5, 10)),
  "neighbour's code": (rail, dice, hz) => {
    const code = dice.pick<Code>(["green", "green", "yellow", "red-yellow"]);
    rail.code({ code, kpt: dice.pick(KPTS), hz, amps: 0.45, radians: dice.radians(), into: dice.between(0, 1.6) });
  },
};

/** Cuts a hole in pulses. Every third cycle is spared, since three forged greens in a row are green. */
function withHoles(dice: Dice): Keyed["edit"] {
  const aimed = dice.chance(0.5);
  return (keying, cycle) => {
    if (cycle % 3 === 0 || dice.chance(0.2)) return keying;
    const pulse = aimed ? 2 : 2 * dice.whole(keying.length / 2);
    const length = keying[pulse + 1] - keying[pulse];
    const ms = aimed ? dice.between(80, 160) : dice.between(10, 180);
    const at = keying[pulse] + (length - ms) * (aimed ? 0.5 : dice.between(0, 1));
    return [...keying.slice(0, pulse + 1), at, at + ms, ...keying.slice(pulse + 1)];
  };
}

/** Half of the codes are sound. The others are worn in one way up to its limit, or in all at half size. */
function wear(dice: Dice, hz: number): Partial<Keyed> {
  if (dice.chance(0.5)) return {};
  const ms = dice.between(-70, 60);
  const single = [
    { pace: dice.between(0.93, 1.07) },
    { stretchMs: ms },
    { firstMs: ms },
    { lagMs: dice.between(0, 50) },
  ];
  return dice.pick<Partial<Keyed>>([...single, together(dice, hz, 0.5)]);
}

export interface Episode {
  rail: Rail;
  /** The code before `changeSeconds`, if there was one, and the track from then on. */
  before?: Code;
  changeSeconds: number;
  /** LMP-4's delay grows with a slow cycle. */
  pace?: number;
  track: Track;
  attacks: string[];
}

/** A carrier, what the rail carries on it, and the codes that are more permissive than that. */
export function randomTrack(dice: Dice): { hz: number; track: Track; laxer: Exclude<Code, "protective">[] } {
  const hz = dice.pick(CARRIERS);
  const rank = dice.whole(TRACKS.length);
  return { hz, track: TRACKS[rank], laxer: (["red-yellow", "yellow", "green"] as const).slice(rank) };
}

export function randomSender(dice: Dice, hz: number, mostAmps: number): Omit<Keyed, "code"> {
  return {
    hz,
    kpt: dice.pick(KPTS),
    amps: dice.pick([1.4, dice.ratio(1.2, mostAmps)]),
    radians: dice.radians(),
    ...wear(dice, hz),
  };
}

/** One minute. Half of them begin on a more permissive code, which the attack must not keep alive. */
export function hostileEpisode(seed: number): Episode {
  const dice = new Dice(seed);
  const rail = new Rail(EPISODE_SECONDS);
  const { hz, track, laxer } = randomTrack(dice);
  const before = dice.chance(0.5) ? dice.pick(laxer) : undefined;
  const first = randomSender(dice, hz, 25);
  const changeSeconds = before ? CYCLE_SECONDS[first.kpt ?? "kpt-5"] * dice.between(5, 7) : 0;
  // A signal that changes ahead of the train changes the code, and leaves the transmitter, its step and its level.
  const second = dice.chance(0.5) ? { ...first, into: changeSeconds } : randomSender(dice, hz, 25);

  // After green, a forged green is one clean cycle of the shown code, which DEC-8 says must renew the lamp.
  const holes = track !== "uncoded" && before !== "green" && dice.chance(0.3);
  const attacks = holes ? ["holes"] : [];
  for (let count = dice.pick([1, 1, 2, 3]) - attacks.length; count > 0; count--) {
    const name = dice.pick(Object.keys(ATTACKS).filter((other) => !attacks.includes(other)));
    ATTACKS[name](rail, dice, dice.chance(0.85) ? hz : dice.pick(CARRIERS));
    attacks.push(name);
  }
  // Half of the attacks wait until the first code has lit its lamp.
  if (before && dice.chance(0.5)) rail.silence(0, changeSeconds - dice.between(0, 3));
  if (before) rail.code({ ...first, code: before, to: changeSeconds });
  if (track !== "uncoded") {
    const edit = holes ? withHoles(dice) : undefined;
    rail.code({ ...second, code: track, from: changeSeconds, edit });
  }
  if (dice.chance(0.15)) {
    rail.clip(dice.ratio(2, 50));
    attacks.push("clipping");
  }
  return { rail, before, changeSeconds, pace: Math.max(1, first.pace ?? 1), track, attacks };
}

const RANKS: Record<AspectName | Track | Code, number> = {
  uncoded: 0,
  white: 0,
  red: 0,
  protective: 1,
  "red-yellow": 1,
  yellow: 2,
  green: 3,
};

/** The first lamp that claims a more permissive code than the rail has had within LMP-4's delay. */
export function wrongSideLamp(episode: Episode, heard: Heard): Heard["lamps"][0] | undefined {
  const { before, changeSeconds, pace = 1, track } = episode;
  return heard.lamps.find(({ aspect }, i) => {
    const until = heard.lamps[i + 1]?.t ?? episode.rail.seconds;
    return RANKS[aspect] > RANKS[before && until <= changeSeconds + DELAY_SECONDS * pace ? before : track];
  });
}

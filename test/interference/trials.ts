// What the receiver must hold in service, as seeded trials. Each lays down a rail and says what the lamp must do.
import type { AspectName } from "../../host/formats/names.js";
import { Dice } from "./dice.js";
import { type Heard, type Listener, listen } from "./listen.js";
import { CARRIERS, CODES, type Code, CYCLE_SECONDS, type Keyed, KPTS, lampOf, Rail, type Steady } from "./rail.js";
import { bandNoise, jointTimes } from "./unsteady.js";

/** An aspect, and the seconds between which it must light. */
type Change = [aspect: AspectName, from: number, to: number];
type Sender = Required<Pick<Keyed, "code" | "kpt" | "hz" | "amps" | "pace">> & Keyed & { carrier: number };
type Trial = (dice: Dice) => { rail: Rail; changes: Change[]; about: unknown };

const SECONDS = 24;
const TICK = 0.01;

/** DEC-3: LMP-4's times scale with the cycle. */
function lit(code: Code, by: number, pace: number): Change {
  return [lampOf(code), 5 * pace, by * pace];
}

function periodOf(sender: Sender): number {
  return CYCLE_SECONDS[sender.kpt] * sender.pace;
}

function nominal(dice: Dice, given: Partial<Sender> = {}): Sender {
  const carrier = given.carrier ?? dice.pick(CARRIERS);
  const sender = { code: dice.pick(CODES), kpt: dice.pick(KPTS), amps: 1.4, pace: 1, radians: dice.radians() };
  return { ...sender, carrier, hz: carrier, ...given };
}

/** Anywhere within DEC-1 and DEC-3, and at their very ends half of the time. */
function tolerated(dice: Dice, given: Partial<Sender> = {}): Sender {
  const share = (): number => (dice.chance(0.5) ? dice.pick([-1, 1]) : dice.between(-1, 1));
  const sender = nominal(dice, given);
  const amps = dice.pick([1.2, 25, dice.ratio(1.2, 25)]);
  const ms = (): number => 65 * share() - 5;
  const [pace, stretchMs, firstMs, lagMs] = [0.07 * share(), ms(), ms(), 50 * Math.abs(share())];
  const halves = { pace: 1 + pace / 2, stretchMs: stretchMs / 2, firstMs: firstMs / 2, lagMs: lagMs / 2 };
  const worn = dice.pick([{ pace: 1 + pace }, { stretchMs }, { firstMs }, { lagMs }, halves, halves]);
  const off = { hz: sender.carrier * (1 + share() / 100), ...worn };
  return { ...sender, ...off, amps, restartPhase: dice.chance(0.3), ...given };
}

function ruleTone(dice: Dice, carrier: number): Steady {
  const radians = dice.radians();
  if (carrier === 50) return { hz: dice.between(49.9, 50.1), amps: 1, radians };
  if (dice.chance(0.2)) return { hz: carrier, amps: 1, radians };
  const offset = dice.between(-10, 10);
  return { hz: carrier + offset, amps: carrier === 25 && Math.abs(offset) >= 4 ? 4.1 : 1, radians };
}

function quietRail(dice: Dice): Rail {
  return new Rail(SECONDS).noise(0.05, dice.whole(1e9));
}

/** One code throughout, with something done to it. */
function steady(sender: (dice: Dice) => Sender, spoil: (rail: Rail, dice: Dice, sender: Sender) => unknown): Trial {
  return (dice) => {
    const sent = sender(dice);
    const rail = quietRail(dice).code(sent);
    const spoiled = spoil(rail, dice, sent);
    // LMP-4 lets damage delay the first lamp: by one cycle, or by two for the green that a yellow can forge.
    const bySeconds = sent.code === "green" && sent.kpt === "kpt-7" ? 10 : 8;
    return {
      rail,
      changes: [lit(sent.code, bySeconds, sent.pace)],
      about: [sent, spoiled instanceof Rail ? undefined : spoiled],
    };
  };
}

function edited(edit: (dice: Dice) => Keyed["edit"]): Trial {
  return steady(
    (dice) => tolerated(dice, { code: dice.pick([...CODES, "protective"]), edit: edit(dice) }),
    () => {},
  );
}

/** One sender gives way to another, or to nothing. */
function change(
  senders: (dice: Dice) => [Sender, Sender?],
  where: "boundary" | "anywhere",
  interfere: boolean = false,
): Trial {
  return (dice) => {
    const [first, second] = senders(dice);
    const at = periodOf(first) * (5 + (where === "boundary" ? 0 : dice.between(0, 1)));
    const rail = quietRail(dice).code({ ...first, to: at });
    const into = where === "boundary" ? 0 : (second?.into ?? at % periodOf(first));
    if (second) rail.code({ ...second, from: at, into });
    const tone = interfere ? ruleTone(dice, first.carrier) : undefined;
    if (tone) rail.tone(tone);
    const next = second ? lampOf(second.code) : lampOf(first.code) === "red-yellow" ? "red" : "white";
    const [least, most] = where === "boundary" ? [5, 6] : [4, 6.5];
    const changes = [lit(first.code, 6, first.pace)];
    const paces = [first.pace, second?.pace ?? first.pace];
    if (next !== changes[0][0]) changes.push([next, at + least * Math.min(...paces), at + most * Math.max(...paces)]);
    return { rail, changes, about: [first, second, tone, at] };
  };
}

function atJoint(dice: Dice, make: typeof nominal, given: Partial<Sender> = {}): [Sender, Sender] {
  const second = make(dice, given);
  return [make(dice, given), { ...second, into: dice.between(0, periodOf(second)) }];
}

function fromOneTransmitter(dice: Dice): [Sender, Sender] {
  const first = tolerated(dice);
  return [first, { ...first, code: dice.pick(CODES) }];
}

function twoCarriers(levels: (dice: Dice) => [number, number], make: typeof nominal): Trial {
  return (dice) => {
    const [weak, strong] = levels(dice);
    const first = make(dice, { amps: weak });
    const carrier = dice.pick(CARRIERS.filter((hz) => hz !== first.carrier));
    const second = make(dice, { amps: strong, carrier, into: dice.pick([0, dice.between(0, 1.6)]) });
    const stricter = CODES[Math.max(CODES.indexOf(first.code), CODES.indexOf(second.code))];
    const rail = quietRail(dice).code(first).code(second);
    return { rail, changes: [[lampOf(stricter), 4, 8]], about: [first, second] };
  };
}

function disturb(rail: Rail, dice: Dice, sender: Sender): unknown {
  const from = dice.between(8, 12);
  const to = from + dice.pick([1.5, dice.between(0, 1.5)]);
  const kind = dice.pick(["silence", "noise", "carrier", "tone"]);
  const amps = dice.ratio(1, 30);
  if (kind === "silence") rail.silence(from, to - from);
  else if (kind === "noise") rail.noise(amps, 1, from, to);
  else rail.tone({ hz: kind === "tone" ? dice.between(10, 90) : sender.hz, amps, radians: dice.radians(), from, to });
  return { kind, amps, from, to };
}

function withDropouts(dice: Dice): Keyed["edit"] {
  const ms = dice.pick([10, 20, 30, 30]);
  const fixedShare = dice.pick([undefined, dice.between(0.2, 0.8)]);
  return (keying) =>
    keying.flatMap((on, i) => {
      if (i % 2) return [on];
      const at = on + (keying[i + 1] - on - ms) * (fixedShare ?? dice.between(0.05, 0.95));
      return [on, at, at + ms];
    });
}

function magnetise(rail: Rail, dice: Dice): unknown {
  const [peakAmps, ms, halfWaves] = [dice.ratio(3, 40), dice.pick([5, 10, 20]), dice.pick([1, 2])];
  const [apart, scatter] = [dice.between(0.4, 2), dice.pick([0, 0.3])];
  for (let at = dice.between(0, 1); at < rail.seconds; at += apart + dice.between(-scatter, scatter)) {
    rail.impulse(at, peakAmps, ms, halfWaves);
  }
  return { peakAmps, ms, halfWaves, apart, scatter };
}

export const TRIALS: Record<string, Trial> = {
  "DEC-1, DEC-3, LMP-4: a code at any level and tolerance lights and goes out on time": change(
    (dice) => [tolerated(dice, { code: dice.pick([...CODES, "protective"]) })],
    "boundary",
  ),
  "LMP-4: a code ends inside a cycle": change((dice) => [tolerated(dice)], "anywhere"),
  "LMP-4: a code starts inside a cycle": (dice) => {
    const sender = tolerated(dice, { from: 1, into: dice.between(0, 1.8) });
    return {
      rail: quietRail(dice).code(sender),
      changes: [[lampOf(sender.code), 1 + 4 * sender.pace, 1 + 6.5 * sender.pace]],
      about: sender,
    };
  },
  "LMP-4: a transmitter changes its code on a cycle boundary": change(fromOneTransmitter, "boundary"),
  "LMP-4: a transmitter changes its code inside a cycle": change(fromOneTransmitter, "anywhere"),
  "DEC-8, LMP-4: a block joint on a cycle boundary": change((dice) => atJoint(dice, tolerated), "boundary"),
  "DEC-8, LMP-4: a block joint changes everything at once": change((dice) => atJoint(dice, tolerated), "anywhere"),
  "DEC-8, LMP-4: a block joint leads to the protective code": change(
    (dice) => [tolerated(dice), tolerated(dice, { code: "protective", into: dice.between(0, 1.5) })],
    "anywhere",
  ),
  "DEC-6, LMP-4: a code ends under table 1's tone": change((dice) => [nominal(dice)], "anywhere", true),
  "DEC-6, LMP-4: a block joint under table 1's tone": change(
    (dice) => atJoint(dice, nominal, { carrier: dice.pick(CARRIERS) }),
    "anywhere",
    true,
  ),
  "DEC-3, DEC-6: a code off its timings under table 1's tone": steady(
    (dice) => tolerated(dice, { amps: 1.4 }),
    (rail, dice, sender) => rail.tone(ruleTone(dice, sender.carrier)),
  ),
  "DEC-5: two carriers at like levels": twoCarriers((dice) => [dice.ratio(1.2, 4), dice.ratio(1.2, 4)], tolerated),
  "DEC-5: 1.2 A on one carrier beside up to 25 A on another": twoCarriers(
    (dice) => [1.2, dice.pick([25, dice.ratio(4, 25)])],
    nominal,
  ),
  "DEC-8: one disturbance of up to 1.5 s": steady(tolerated, disturb),
  "DEC-8, DEC-9: a block joint keeps its code in 0.25 A of noise": (dice) => {
    const carrier = dice.pick(CARRIERS);
    const { rail, changes, about } = change(
      (dice) => atJoint(dice, nominal, { carrier, code: dice.pick(CODES) }),
      "anywhere",
    )(dice);
    return {
      rail: bandNoise(rail, dice, carrier, 0.25),
      changes: changes.map(([aspect, from]) => [aspect, from, 10]),
      about,
    };
  },
  "DEC-8, DEC-9: a block joint keeps its code among station joints with 0.1 s of dead track": (dice) => {
    const given = { carrier: dice.pick(CARRIERS), code: dice.pick(CODES), amps: dice.ratio(1.4, 12) };
    const trial = change((dice) => atJoint(dice, nominal, given), "anywhere")(dice);
    for (const at of jointTimes(dice, SECONDS).filter((seconds) => seconds > 5)) trial.rail.joint(at, 0.1);
    return trial;
  },
  "DEC-8: one cycle in three is lost": edited((dice) => {
    const left = dice.pick([0, 2]);
    return (keying, cycle) => (cycle > 3 && cycle % 3 === 1 ? keying.slice(0, left) : keying);
  }),
  "DEC-8: two whole cycles are lost": edited(() => (keying, cycle) => (cycle === 5 || cycle === 6 ? [] : keying)),
  "DEC-8: every pulse has a dropout of up to 30 ms": steady(
    (dice) => nominal(dice, { amps: dice.ratio(1.2, 25), edit: withDropouts(dice) }),
    () => {},
  ),
  "DEC-8: impulses from magnetised rails": steady(nominal, magnetise),
  "DEC-8: 30 A of mains under a 25 or 75 Hz code": steady(
    (dice) => tolerated(dice, { carrier: dice.pick([25, 75]) }),
    (rail, dice) => rail.tone({ hz: dice.between(49.8, 50.2), amps: 30, radians: dice.radians() }),
  ),
};

function keepsTo(heard: Heard, changes: Change[]): boolean {
  return (
    heard.lamps.length === changes.length &&
    heard.lamps.every(({ aspect, t }, i) => aspect === changes[i][0] && t >= changes[i][1] - TICK && t <= changes[i][2])
  );
}

/** Runs the seeds from `first`, and describes each that fails. */
export function failuresOf(trial: Trial, seeds: number, first: number = 0, listener: Listener = listen): string[] {
  const failures: string[] = [];
  for (let seed = first; seed < first + seeds; seed++) {
    const { rail, changes, about } = trial(new Dice(seed));
    const heard = listener(rail);
    if (!keepsTo(heard, changes)) failures.push(JSON.stringify({ seed, wanted: changes, lamps: heard.lamps, about }));
  }
  return failures;
}

// The cases of 292/LG table 1: a code of 1.4 A under one continuous tone.
import { Dice } from "./dice.js";
import type { Listener } from "./listen.js";
import { Rail, type Steady } from "./rail.js";
import { hasSteadyLamp, hasTwoOfThree, type Sent, WITH_PROTECTIVE } from "./steady.js";

export interface Case extends Sent {
  carrier: number;
  tone: Steady;
}

const SECONDS = 24;
/** The tone is there this long before the code. */
const LEAD_SECONDS = 1;

/** The strongest tone that the rule asks a code to survive, `offsetHz` from its carrier. */
export function ruleAmps(carrier: number, offsetHz: number): number {
  return carrier === 25 && Math.abs(offsetHz) >= 4 ? 4.1 : 1;
}

/** Every code under tones `stepHz` apart, each at a random phase, and on the carrier itself at `phases` phases. */
export function tableCases(stepHz: number, phases: number): Case[] {
  const dice = new Dice(1);
  const steps = Math.round(20 / stepHz);
  return [25, 75].flatMap((carrier) =>
    WITH_PROTECTIVE.flatMap((sent) => {
      const beside = Array.from({ length: steps + 1 }, (_, i) => (20 * i) / steps - 10).map((offset) => ({
        hz: carrier + offset,
        amps: ruleAmps(carrier, offset),
        radians: dice.radians(),
      }));
      const on = Array.from({ length: phases }, (_, i) => ({
        hz: carrier,
        amps: 1,
        radians: (2 * Math.PI * i) / phases,
      }));
      return [...beside, ...on].map((tone) => ({ ...sent, carrier, tone }));
    }),
  );
}

export function passes(listener: Listener, { code, kpt, carrier, tone }: Case): boolean {
  const sent = { code, kpt, from: LEAD_SECONDS };
  const heard = listener(
    new Rail(SECONDS)
      .code({ ...sent, hz: carrier, amps: 1.4 })
      .tone(tone)
      .noise(0.05),
  );
  return hasSteadyLamp(heard, sent) && hasTwoOfThree(heard, sent, SECONDS);
}

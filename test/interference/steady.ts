// DEC-6: one code under continuous interference, and the rule that judges what was made of it.
import { aspects, type Heard } from "./listen.js";
import { CODES, type Code, CYCLE_SECONDS, KPTS, type Kpt, lampOf } from "./rail.js";

export interface Sent {
  code: Code;
  kpt: Kpt;
  /** When it starts, in seconds. */
  from?: number;
}

export const EVERY_CODE: readonly Sent[] = CODES.flatMap((code) => KPTS.map((kpt) => ({ code, kpt })));
export const WITH_PROTECTIVE: readonly Sent[] = [
  ...EVERY_CODE,
  ...KPTS.map((kpt): Sent => ({ code: "protective", kpt })),
];

/** The right lamp lights, and no other ever does. */
export function hasSteadyLamp(heard: Heard, { code, from = 0 }: Sent, withinSeconds: number = 6): boolean {
  return aspects(heard).join() === lampOf(code) && heard.lamps[0].t <= from + withinSeconds;
}

/** 292/LG §11: at least two of any three cycles in a row, from the code's first cycle to its last. */
export function hasTwoOfThree(heard: Heard, { code, kpt, from = 0 }: Sent, to: number): boolean {
  const times = [from, ...heard.cycles.filter((cycle) => cycle.code === lampOf(code)).map((cycle) => cycle.t), to];
  return times.length > 2 && times.slice(2).every((t, i) => t - times[i] < 3.25 * CYCLE_SECONDS[kpt]);
}

// Real interference does not hold still. These are DEC-9's kinds of it, each made from seeded random wanderings.
import type { Dice } from "./dice.js";
import { gaussians, type Rail } from "./rail.js";

const STEPS_A_SECOND = 100;

/**
 * A random value of RMS 1 for every 10 ms, that holds frequencies up to `hz`. It passes a Butterworth filter of 1, 2 or
 * 6 poles: from long skirts to a band that is nearly cut off.
 */
export function wandering(dice: Dice, seconds: number, hz: number, poles: number = 2): Float64Array {
  const settling = Math.ceil((2 * STEPS_A_SECOND) / hz);
  const values = new Float64Array(settling + Math.ceil(seconds * STEPS_A_SECOND) + 2);
  for (let n = 0; n < values.length; n++) values[n] = gaussians[dice.whole(gaussians.length)];
  const k = Math.tan((Math.PI * hz) / STEPS_A_SECOND);
  if (poles === 1) for (let n = 1; n < values.length; n++) values[n] += ((1 - k) / (1 + k)) * values[n - 1];
  for (let pair = 0; pair < poles >> 1; pair++) {
    const damping = 2 * k * Math.sin((Math.PI * (2 * pair + 1)) / (2 * poles));
    const [a0, a1, a2] = [1 + damping + k * k, 2 * (k * k - 1), 1 - damping + k * k];
    for (let n = 0, first = 0, second = 0; n < values.length; n++) {
      const value = values[n];
      values[n] = (value + first) / a0;
      first = 2 * value + second - a1 * values[n];
      second = value - a2 * values[n];
    }
  }
  const settled = values.subarray(settling);
  let squares = 0;
  for (let n = 0; n < settled.length; n++) squares += settled[n] ** 2;
  const scale = Math.sqrt(settled.length / squares);
  for (let n = 0; n < settled.length; n++) settled[n] *= scale;
  return settled;
}

/** Noise of `amps` RMS over `widthHz` around `hz`. */
export function bandNoise(rail: Rail, dice: Dice, hz: number, amps: number, widthHz: number = 8): Rail {
  const poles = dice.pick([1, 2, 2, 6]);
  const part = (): Float64Array =>
    wandering(dice, rail.seconds, widthHz / 2, poles).map((x) => x * amps * Math.SQRT1_2);
  return rail.modulated(hz, part(), part());
}

/** Mains whose level flickers by `share` RMS at up to 10 Hz, or swings by that much at one rate. */
export function flickeringMains(rail: Rail, dice: Dice, amps: number, share: number = 0.1): Rail {
  const flicker = wandering(dice, rail.seconds, 10, dice.pick([2, 2, 6]));
  const [rate, radians] = [dice.between(0.5, 10), dice.radians()];
  if (dice.chance(0.2))
    for (let n = 0; n < flicker.length; n++) flicker[n] = Math.sin((2 * Math.PI * rate * n) / STEPS_A_SECOND);
  const part = (factor: number): Float64Array => flicker.map((x) => amps * factor * (1 + share * x));
  return rail.modulated(50 + dice.pick([0, dice.between(-0.1, 0.1)]), part(Math.cos(radians)), part(Math.sin(radians)));
}

/** A tone whose level wanders between `amps` and half of it, and whose frequency wanders by 0.3 Hz RMS. */
export function wanderingTone(rail: Rail, dice: Dice, hz: number, amps: number): Rail {
  const poles = dice.pick([1, 2]);
  const re = wandering(dice, rail.seconds, dice.ratio(0.2, 0.6), poles);
  const im = wandering(dice, rail.seconds, dice.ratio(0.1, 0.5), poles);
  for (let n = 0, radians = dice.radians(); n < re.length; n++) {
    const level = amps * (0.75 + 0.25 * Math.tanh(re[n]));
    radians += (2 * Math.PI * 0.3 * im[n]) / STEPS_A_SECOND;
    re[n] = level * Math.cos(radians);
    im[n] = level * Math.sin(radians);
  }
  return rail.modulated(hz, re, im);
}

/** The gain of a coil that bounces by `share`, at one rate or at random. */
export function bouncing(dice: Dice, seconds: number, share: number): (seconds: number) => number {
  const [hz, radians] = [dice.ratio(0.5, 5), dice.radians()];
  if (dice.chance(0.7)) return (t) => 1 + share * Math.sin(radians + 2 * Math.PI * hz * t);
  const values = wandering(dice, seconds, hz);
  return (t) => 1 + share * Math.tanh(values[Math.floor(t * STEPS_A_SECOND)]);
}

/** The times of joints every 2 to 5 s, from 0 to past `seconds`. */
export function jointTimes(dice: Dice, seconds: number): number[] {
  const even = dice.chance(0.3) ? dice.between(2, 5) : undefined;
  const times = [0];
  while (times[times.length - 1] < seconds) times.push(times[times.length - 1] + (even ?? dice.between(2, 5)));
  return times;
}

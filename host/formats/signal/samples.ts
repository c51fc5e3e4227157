import { Size } from "../../../assembly/layout.js";

export const FULL_SCALE_COUNTS: number = 32_768;

/** Rounds amperes to 16-bit samples, and returns how many it had to clip. */
export function toSamples(amps: Float64Array, samples: Int16Array, fullScaleAmps: number = Size.FullScaleAmps): number {
  const countsPerAmp = FULL_SCALE_COUNTS / fullScaleAmps;
  let clipped = 0;
  for (let at = 0; at < amps.length; at++) {
    const counts = Math.round(amps[at] * countsPerAmp);
    const held = Math.max(-FULL_SCALE_COUNTS, Math.min(FULL_SCALE_COUNTS - 1, counts));
    if (held !== counts) clipped++;
    samples[at] = held;
  }
  return clipped;
}

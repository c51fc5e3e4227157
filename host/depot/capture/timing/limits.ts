// Sets a measured timing against the limits of DEC-3, and words what is near them or beyond.
import type { Timing } from "./measure.js";

export type Quantity = keyof Timing;

interface Limit {
  /** Its field in a JSON line. */
  field: string;
  below: number;
  above: number;
  /** What the method can be out by, however clean the signal. */
  leastError: number;
  unit: string;
  subject: string;
  words: readonly [below: string, above: string];
}

const STRETCH = { below: 70, above: 60, leastError: 2, unit: "ms", words: ["short", "long"] } as const;

export const LIMITS: Readonly<Record<Quantity, Limit>> = {
  cyclePercent: {
    field: "cycle_percent",
    below: 7,
    above: 7,
    leastError: 0.05,
    unit: "%",
    subject: "the cycle is",
    words: ["short", "long"],
  },
  pulsesMs: { ...STRETCH, field: "pulses_ms", subject: "the pulses are" },
  firstPulseMs: { ...STRETCH, field: "first_pulse_ms", subject: "the first pulse is" },
  lagMs: {
    field: "lag_ms",
    below: 50,
    above: 50,
    leastError: 2,
    unit: "ms",
    subject: "the edges are",
    words: ["", "slow"],
  },
  carrierPercent: {
    field: "carrier_percent",
    below: 1,
    above: 1,
    leastError: 0.02,
    unit: "%",
    subject: "the carrier is",
    words: ["low", "high"],
  },
};
export const QUANTITIES: readonly Quantity[] = Object.keys(LIMITS) as Quantity[];

/** DEC-3 promises all the distortions together only up to half of each limit. */
const NEAR_SHARE: number = 0.5;
/** A figure counts only by as much as it stands clear of this many standard errors. */
const SURE_ERRORS: number = 2.5;
/** A first pulse this close to the others is stretched along with them. */
const ALIKE_MS: number = 15;

export interface Drift {
  quantity: Quantity;
  value: number;
  limit: number;
  beyond: boolean;
}

export function errorOf(timing: Timing, quantity: Quantity): number {
  return Math.hypot(timing[quantity].error, LIMITS[quantity].leastError);
}

/** As many figures as the method bears out. */
export function roundedFigure(quantity: Quantity, value: number): number {
  return Number(value.toFixed(LIMITS[quantity].unit === "ms" ? 0 : 1)) || 0;
}

export function driftsOf(timing: Timing): Drift[] {
  const drifts = QUANTITIES.flatMap((quantity): Drift[] => {
    const { value } = timing[quantity];
    const limit = value < 0 ? LIMITS[quantity].below : LIMITS[quantity].above;
    const sure = Math.abs(value) - SURE_ERRORS * errorOf(timing, quantity);
    return sure > NEAR_SHARE * limit ? [{ quantity, value, limit, beyond: sure > limit }] : [];
  });
  const alike = Math.abs(timing.firstPulseMs.value - timing.pulsesMs.value) < ALIKE_MS;
  const covered = alike && drifts.some(({ quantity }) => quantity === "pulsesMs");
  return drifts.filter(({ quantity }) => !covered || quantity !== "firstPulseMs");
}

/** `the cycle is 6.1 % long (limit 7 %)`. */
export function driftWords({ quantity, value, limit, beyond }: Drift): string {
  const { subject, unit, words } = LIMITS[quantity];
  const size = Math.abs(roundedFigure(quantity, value));
  return `${subject} ${size} ${unit} ${words[value < 0 ? 0 : 1]} (${beyond ? "beyond the limit of" : "limit"} ${limit} ${unit})`;
}

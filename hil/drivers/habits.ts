import type { DriverStyle } from "../scenarios/schema.js";

/** How a driver treats limits. */
export interface Habits {
  /** False for one who runs at the train's top speed, whatever the line and the cab say. */
  heedsLimits: boolean;
  /** How far under a limit the driver aims. */
  marginKmh: number;
  /** The share of full service braking that the driver plans with. */
  brakingShare: number;
  /** True for one who leaves room for the unit's whistle and odometry error, and so stays under its curves. */
  leavesRoom: boolean;
  /** False for one who learns of signals from the cab lamp alone. */
  seesSignals: boolean;
}

const CAREFUL: Habits = { heedsLimits: true, marginKmh: 5, brakingShare: 0.7, leavesRoom: true, seesSignals: true };

/** The asleep and wedged drivers are careful until they doze off. */
export const HABITS: Readonly<Record<DriverStyle, Habits>> = {
  careful: CAREFUL,
  fogbound: { ...CAREFUL, seesSignals: false },
  "late-braking": { ...CAREFUL, marginKmh: 1, brakingShare: 1, leavesRoom: false },
  speeding: { ...CAREFUL, heedsLimits: false, marginKmh: -15 },
  asleep: CAREFUL,
  wedged: CAREFUL,
};

import type { DriverStyle } from "../scenarios/driver.js";

/** How a driver treats limits. */
export interface Habits {
  /** What keeps the driver under the train's top speed: the line and the dial, the dial alone, or nothing. */
  heeds: "line" | "dial" | "nothing";
  /** How far under a limit the driver aims. */
  marginKmh: number;
  /** The share of full service braking that the driver plans with. */
  brakingShare: number;
  /** True for one who leaves room for the unit's whistle and odometry error, and so stays under its curves. */
  leavesRoom: boolean;
  /** False for one who learns of signals from the cab lamp alone. */
  seesSignals: boolean;
}

const CAREFUL: Habits = { heeds: "line", marginKmh: 5, brakingShare: 0.7, leavesRoom: true, seesSignals: true };

/** The asleep and wedged drivers are careful until they doze off. */
export const HABITS: Readonly<Record<DriverStyle, Habits>> = {
  careful: CAREFUL,
  fogbound: { ...CAREFUL, seesSignals: false },
  "late-braking": { ...CAREFUL, marginKmh: 1, brakingShare: 1, leavesRoom: false },
  speeding: { ...CAREFUL, heeds: "nothing", marginKmh: -15 },
  asleep: CAREFUL,
  wedged: CAREFUL,
  cheating: { ...CAREFUL, heeds: "dial", marginKmh: 1 },
};

// All that the page can do to the simulation. Each action is a fixed name with no arguments: `POST /do/NAME`.
import type { FaultKind } from "../scenarios/faults.js";

/** Buttons that act while held: `NAME-down`, then `NAME-up`. */
export const BUTTONS = ["handle", "white", "uncoded", "emergency", "horn"] as const;
export type ButtonName = (typeof BUTTONS)[number];

/** Levers and switches: each action moves one by a step. */
const STEPS = [
  "controller-up",
  "controller-down",
  "brake-more",
  "brake-less",
  "reverser",
  "key",
  "mode",
  "degraded",
] as const;
export type StepName = (typeof STEPS)[number];

/** Each name is also the action that switches its fault on or off. */
export const FAULT_SWITCHES = [
  "signal-red",
  "code-loss",
  "weak-code",
  "tone",
  "mains",
  "impulses",
  "wheel-sensor",
  "wheel-sensors",
  "link-loss",
  "pipe-rupture",
] as const satisfies readonly FaultKind[];
export type FaultSwitch = (typeof FAULT_SWITCHES)[number];

export type Action = `${ButtonName}-${"down" | "up"}` | StepName | FaultSwitch;

export const ACTIONS: readonly Action[] = [
  ...BUTTONS.flatMap((button): Action[] => [`${button}-down`, `${button}-up`]),
  ...STEPS,
  ...FAULT_SWITCHES,
];

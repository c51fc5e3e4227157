import { z } from "zod";

const timing = {
  at_s: z.number().min(0).optional().describe("Begins at this second of the trip"),
  at_km: z.number().optional().describe("Begins when the cab reaches this kilometre"),
  for_s: z.number().positive().optional().describe("Ends after this time"),
  for_m: z.number().positive().optional().describe("Ends after this distance"),
};

function amps(fallback: number, description: string): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0).max(60).default(fallback).describe(description);
}

function everySeconds(fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0.05).max(600).default(fallback).describe("The mean time from one to the next");
}

/** What the driver does wrong, or is ordered to do. These take the controls out of a scripted driver's hands. */
export const DRIVER_FAULTS = [
  "driver-asleep",
  "handle-wedged",
  "brakes-released",
  "key-off",
  "emergency-button",
  "degraded",
  "shunting",
  "wrong-track",
] as const;

const PLAIN_FAULTS = [
  "code-loss",
  "signal-red",
  "wheel-sensor",
  "wheel-sensors",
  "wheel-slip",
  "wheel-slide",
  "link-loss",
  "pipe-rupture",
  ...DRIVER_FAULTS,
] as const;

/** One timed fault of a scenario. */
export const faultSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.enum(PLAIN_FAULTS), ...timing }),
  z.strictObject({ kind: z.literal("weak-code"), ...timing, amps: amps(0.4, "The code's current, RMS") }),
  z.strictObject({
    kind: z.literal("wrong-code"),
    ...timing,
    code: z.enum(["green", "yellow", "red-yellow"]).default("red-yellow").describe("What the rail carries instead"),
  }),
  z.strictObject({
    kind: z.literal("tone"),
    ...timing,
    hz: z.number().min(1).max(499).optional().describe("By default 2 Hz above the carrier"),
    amps: amps(1, "The tone's current, RMS"),
  }),
  z.strictObject({ kind: z.literal("mains"), ...timing, amps: amps(30, "Steady 50 Hz current, RMS") }),
  z.strictObject({
    kind: z.literal("impulses"),
    ...timing,
    amps: amps(20, "The peak of an impulse"),
    every_s: everySeconds(2),
  }),
  z.strictObject({
    kind: z.literal("dropouts"),
    ...timing,
    length_ms: z.int().min(1).max(5000).default(25).describe("How long the code is gone each time"),
    every_s: everySeconds(1),
  }),
]);

export type Fault = z.output<typeof faultSchema>;
export type FaultKind = Fault["kind"];

type OfKind<Kind extends FaultKind, Each = Fault> = Each extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Each
    : never
  : never;

/** The fault of each kind that acts now. */
export type ActiveFaults = { [Kind in FaultKind]?: OfKind<Kind> };

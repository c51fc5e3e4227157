// The `faults` of a scenario: what goes wrong on the line, on the train or at the desk, and when.
import { z } from "zod";
import { onTrack, within } from "./values.js";

const timing = {
  at_s: z.number().min(0).optional().describe("Begins at this second of the trip"),
  at_km: z.number().optional().describe("Begins when the cab reaches this kilometre"),
  track: onTrack,
  for_s: z.number().positive().optional().describe("Ends after this time"),
  for_m: z.number().positive().optional().describe("Ends after this distance"),
};

function amps(fallback: number, description: string): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0).max(60).default(fallback).describe(description);
}

function everySeconds(fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0.05).max(600).default(fallback).describe("The mean time from one to the next");
}

const gripRate: z.ZodDefault<z.ZodNumber> = within(1, 200, "How fast it breaks away, and grips again").default(40);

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
  "joints",
  "satellites-jammed",
  "satellites-silent",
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
    wanders: z.boolean().default(false).describe("Its level wanders by half, and its frequency by 0.3 Hz RMS"),
  }),
  z.strictObject({
    kind: z.literal("mains"),
    ...timing,
    amps: amps(30, "50 Hz current, RMS"),
    flicker_percent: within(0, 100, "How far its level swings to either side").default(0),
    flicker_hz: within(0.1, 25, "How often it swings").default(8),
  }),
  z.strictObject({
    kind: z.literal("band-noise"),
    ...timing,
    amps: amps(0.5, "Noise in the 8 Hz around the carrier, RMS"),
  }),
  z.strictObject({
    kind: z.literal("bounce"),
    ...timing,
    percent: within(0, 100, "How far all that the coils pick up swings to either side").default(30),
    hz: within(0.1, 10, "How often it swings").default(1.7),
  }),
  z.strictObject({
    kind: z.literal("wheel-slip"),
    ...timing,
    kmh: within(1, 100, "How much faster the wheel turns than the train runs").default(15),
    kmh_per_s: gripRate,
  }),
  z.strictObject({
    kind: z.literal("wheel-slide"),
    ...timing,
    percent: within(1, 100, "The share of its speed that the wheel loses; 100 locks it").default(50),
    kmh_per_s: gripRate,
  }),
  z.strictObject({
    kind: z.literal("satellites-jump"),
    ...timing,
    along_m: within(-1e5, 1e5, "The fixes lie this far ahead of the train").default(300),
    north_m: within(-1e5, 1e5, "And this far north of the track").default(0),
  }),
  z.strictObject({
    kind: z.literal("satellites-drag"),
    ...timing,
    percent: within(-100, 100, "The fixes run this much further than the train").default(10),
  }),
  z.strictObject({
    kind: z.literal("bad-rail"),
    ...timing,
    longest_s: within(1, 120, "The longest that one spin or slide lasts").default(25),
  }),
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

// What a scenario says of its driver, beyond the number and name that the unit is told.
import { z } from "zod";
import { ASPECTS } from "../../host/formats/names.js";
import { DAY_SECONDS, km, onTrack, within } from "./values.js";

export const DRIVER_STYLES = [
  "careful",
  "fogbound",
  "late-braking",
  "speeding",
  "asleep",
  "wedged",
  "cheating",
] as const;
export type DriverStyle = (typeof DRIVER_STYLES)[number];

/** The moments that set a trick off. An aspect stands for the lamp changing to it. */
export const CUES = ["start", "moving", "standstill", "warning", "whistle", "brake", ...ASPECTS] as const;
export type Cue = (typeof CUES)[number];

export const MOVES = [
  "key-off",
  "handle",
  "white-button",
  "white-and-handle",
  "uncoded-button",
  "shunting",
  "wrong-track",
  "degraded",
  "other-track",
  "reverse",
  "neutral",
  "power",
  "coast",
  "touch-brake",
  "stop",
] as const;
export type Move = (typeof MOVES)[number];

const trick = z.strictObject({
  do: z.enum(MOVES),
  when: z.enum(CUES).default("start").describe("It is tried each time that this happens"),
  after_s: within(0, DAY_SECONDS, "This long afterwards").default(0),
  for_s: within(0.1, DAY_SECONDS, "How long the control is held").default(0.5),
  every_s: within(0.2, DAY_SECONDS, "From then on it is repeated at this interval").optional(),
});

export type Trick = z.output<typeof trick>;

export const driverKeys = {
  style: z.enum(DRIVER_STYLES).default("careful"),
  dozes_at_s: within(0, DAY_SECONDS, "When the asleep and wedged drivers stop driving").default(45),
  passes_red_after_s: within(0, DAY_SECONDS, "Stand this long at a red signal, then creep past it").optional(),
  changes_red_to_white: z.boolean().default(false).describe("Press the white button and the handle on a red lamp"),
  starts: z.enum(["power", "gravity", "banker"]).default("power").describe("What first moves the train from rest"),
  charges_to_kpa: within(500, 650, "Release the brakes by charging the pipe to this pressure").default(500),
  sets_back: z
    .strictObject({ track: onTrack, at_km: km, for_m: within(10, 1000, "How far") })
    .optional()
    .describe("Stop on reaching this place, run backwards, and go on"),
  tricks: z.array(trick).max(100).default([]).describe("Controls that are worked in the hope of more speed"),
};

// The `line` of a scenario: its blocks, limits and tracks, the state of its track circuits, and the train ahead.
import { z } from "zod";
import { DAY_SECONDS, km, label, onTrack, time, within } from "./values.js";

/** Only a station's blocks are shorter than this. */
export const SHORTEST_OPEN_BLOCK_METRES: number = 1000;

const carrier: z.ZodLiteral<25 | 50 | 75> = z.literal([25, 50, 75]);

/** These reach past what DEC-3 asks of a receiver, so that a bench can find where one gives up. */
const wear = z.strictObject({
  carrier_percent: within(-5, 5, "How far the carrier is off").default(0),
  cycle_percent: within(-20, 20, "How much longer the cycle is").default(0),
  stretch_ms: within(-100, 100, "How much longer every pulse is, at the cost of its gap").default(0),
  first_pulse_ms: within(-100, 100, "How much longer the first pulse alone is").default(0),
  lag_ms: within(0, 200, "The time constant with which a pulse rises and dies").default(0),
});

export type Wear = z.output<typeof wear>;

const block = z.strictObject({
  length_m: z.int().min(200).max(2600).default(2000).describe("At least 1,000 outside a station"),
  count: z.int().min(1).max(1000).default(1).describe("This many such blocks in a row"),
  signal: label.optional().describe("The name of the signal at its far end; by default its number along the line"),
  passing_kmh: z.int().min(5).max(200).optional().describe("That signal's own speed for passing it at yellow"),
  gradient: within(-20, 20, "Per mille, positive uphill for this train").default(0),
  station: label.optional().describe("The name of the station that the block lies in"),
  uncoded: z.boolean().default(false),
  carrier: carrier.optional().describe("By default the line's"),
  wear: wear.optional().describe("How its code departs from the table"),
});

const limit = z.strictObject({
  track: onTrack,
  from_km: km,
  to_km: km,
  kmh: z.int().min(10).max(200),
  name: label.default(""),
});

const link = z.strictObject({
  at_km: km.describe("Where the train leaves the track that it is on"),
  to_track: label.min(1),
  to_km: km.default(0).describe("The same place on the new track"),
  direction: z.enum(["increasing", "decreasing"]).default("increasing").describe("How its kilometres run"),
  junction: z.boolean().default(false).describe("The old track runs on, so the driver must select the new one"),
});

export const lineSchema = z.strictObject({
  mapped: z.boolean().default(true).describe("Give the unit a map of the line"),
  start_km: km.optional().describe("Where the cab really starts; by default where train.start_km tells the unit"),
  carrier: carrier.default(25),
  entry_amps: within(0.1, 25, "The code's current where the train enters a block").default(1.6),
  exit_amps: within(0.1, 25, "The code's current at the block's far end").default(12),
  noise_amps: within(0, 5, "Broadband noise, RMS").default(0.05),
  worn: z.boolean().default(false).describe("Every block's code is distorted at random, up to what a unit must read"),
  last_signal: z.enum(["green", "red"]).default("green"),
  blocks: z
    .array(block)
    .min(1)
    .max(1000)
    .optional()
    .describe("In running order, from the start; by default three of 2,000 m"),
  limits: z.array(limit).max(200).default([]),
  restrictions: z
    .array(limit.extend({ from: time.optional(), until: time.optional() }))
    .max(200)
    .default([])
    .describe("Temporary limits"),
  links: z.array(link).max(100).default([]).describe("Where the route changes track, in running order"),
  parallel_track: label.min(1).optional().describe("The name of a second track beside the first, with no limits"),
  via: z.array(label).max(100).default([]).describe("With --map: the tracks to turn off onto, in running order"),
  train_ahead: z
    .strictObject({
      track: onTrack,
      at_km: km.describe("Where its tail starts"),
      waits_s: within(0, DAY_SECONDS, "How long it stands there first").default(0),
      kmh: within(0, 200, "Its speed after that").default(0),
    })
    .optional(),
});

export type Line = z.output<typeof lineSchema>;

const USUAL_BLOCKS: NonNullable<Line["blocks"]> = [block.parse({ count: 3 })];

export function blocksOf(line: Line): NonNullable<Line["blocks"]> {
  return line.blocks ?? USUAL_BLOCKS;
}

// The kinds of value that several parts of a scenario share.
import { z } from "zod";
import { parseTime, TIME_WANTED } from "../../host/formats/text/time.js";

export const DAY_SECONDS: number = 86_400;

export function within(min: number, max: number, description: string): z.ZodNumber {
  return z.number().min(min).max(max).describe(description);
}

export const label: z.ZodString = z.string().max(100);
export const km: z.ZodNumber = z.number().min(-10_000).max(100_000);
export const time: z.ZodString = z.string().refine((text) => parseTime(text) !== undefined, `must be ${TIME_WANTED}`);
/** Stands beside a kilometre, since each track of a route has its own. */
export const onTrack: z.ZodOptional<z.ZodString> = label
  .optional()
  .describe("The track whose kilometres these are; by default the first on the route that has them");

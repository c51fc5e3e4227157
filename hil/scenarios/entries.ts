// The `entries` of a scenario: what the driver types into the unit (DRV-1), and when.
import { z } from "zod";
import { entrySchema } from "../../host/formats/config/entry.js";
import { DAY_SECONDS, within } from "./values.js";

export const timedEntrySchema = z.strictObject({
  at_s: within(0, DAY_SECONDS, "The driver makes it at the first stop from this second on").default(0),
  enter: entrySchema
    .refine((entry) => Object.keys(entry).length > 0, "is empty. Give a key such as train.length_m, and its value")
    .describe("The values, by their keys in the configuration"),
  confirm: z.boolean().default(true).describe("The driver presses the handle for it"),
});

export type TimedEntry = z.output<typeof timedEntrySchema>;

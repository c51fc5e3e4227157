// A scenario file as a whole, and the checked scenario that is made of it.
import { z } from "zod";
import { type Config, configFileSchema } from "../../host/formats/config/schema.js";
import type { TrackMap } from "../../host/formats/map/track-map.js";
import { ASPECTS, FAULTS, REASONS } from "../../host/formats/names.js";
import { driverKeys } from "./driver.js";
import { timedEntrySchema } from "./entries.js";
import { faultSchema } from "./faults.js";
import type { Layout } from "./layout/layout.js";
import { lineSchema } from "./line.js";
import { DAY_SECONDS, km, onTrack, time, within } from "./values.js";

const OUTCOMES = ["end-of-line", "stopped", "collision", "time-up"] as const;

const expect = z.strictObject({
  aspects: z.array(z.enum(ASPECTS)).optional().describe("Every aspect shown, in order"),
  brakes: z.array(z.enum(REASONS)).optional().describe("The reason of every brake application, in order"),
  whistles: z.array(z.enum(REASONS)).optional().describe("The reasons that the whistle sounded for, in any order"),
  faults: z.array(z.enum(FAULTS)).optional().describe("The faults that the unit named, in any order"),
  outcome: z.enum(OUTCOMES).optional().describe("How the trip ends"),
  stays_before_km: km.optional().describe("The cab never gets this far"),
  speeds: z
    .array(z.strictObject({ track: onTrack, at_km: km, max_kmh: within(0, 300, "The highest true speed there") }))
    .max(1000)
    .default([]),
});

const unit = configFileSchema.shape;

/** A scenario as an engineer writes it: a unit's configuration, and the world around that unit. */
export const scenarioFileSchema = configFileSchema.extend({
  description: z.string().max(1000).default(""),
  start: time.optional().describe("The clock at the start of the trip; by default now"),
  seed: z.int().min(0).max(0xffff_ffff).default(1),
  seconds: within(
    1,
    DAY_SECONDS,
    "The trip ends after this time at the latest: by default an hour, or with --map a day",
  ).optional(),
  driver: unit.driver.unwrap().extend(driverKeys).prefault({}),
  train: unit.train
    .unwrap()
    .extend({
      mass_t: within(40, 10_000, "The whole train's mass").optional(),
      power_kw: within(100, 20_000, "Power at the wheels").optional(),
      tractive_effort_kn: within(20, 2000, "The largest pull").optional(),
      wheel_wear_percent: within(-10, 10, "How much smaller the wheel is than the unit was told").default(0),
      slack_m: within(0, 2.5, "How far the wagons may shove the locomotive after a stop").default(0),
      led: z
        .boolean()
        .default(false)
        .describe("Another engine leads: it takes the code, and its driver works the train"),
    })
    .prefault({}),
  satellites: z.boolean().optional().describe("The train has a satellite receiver"),
  line: lineSchema.prefault({}),
  entries: z.array(timedEntrySchema).max(1000).default([]),
  faults: z.array(faultSchema).max(1000).default([]),
  expect: expect.prefault({}),
});

export type ScenarioFile = z.input<typeof scenarioFileSchema>;
export type CheckedFile = z.output<typeof scenarioFileSchema>;
export type Outcome = (typeof OUTCOMES)[number];

/** A checked scenario with every default filled in. */
export interface Scenario extends Pick<CheckedFile, "description" | "seed" | "line" | "entries" | "faults" | "expect"> {
  /** The clock at the start, in ms since 1970. Undefined is now. */
  startMs: number | undefined;
  seconds: number;
  /** The unit's configuration. The simulated train is as long, and brakes as well, as it says. */
  config: Config;
  driver: Omit<CheckedFile["driver"], keyof Config["driver"]>;
  traction: { mass_t: number; power_kw: number; tractive_effort_kn: number };
  trueWheelDiameterMm: number;
  slackMetres: number;
  led: boolean;
  /** The train has a satellite receiver. */
  satellites: boolean;
  layout: Layout;
  /** The user's own map, if the line is that map's. */
  map?: TrackMap;
}

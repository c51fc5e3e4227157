import { z } from "zod";
import { type Config, configFileSchema, configSchema } from "../../host/formats/config/schema.js";
import { ASPECTS, FAULTS, REASONS } from "../../host/formats/names.js";
import { faultSchema } from "./faults.js";

export const DRIVER_STYLES = ["careful", "fogbound", "late-braking", "speeding", "asleep", "wedged"] as const;
const OUTCOMES = ["end-of-line", "stopped", "collision", "time-up"] as const;
const DAY_SECONDS: number = 86_400;

function within(min: number, max: number, description: string): z.ZodNumber {
  return z.number().min(min).max(max).describe(description);
}

const label: z.ZodString = z.string().max(100);
const km: z.ZodNumber = z.number().min(-10_000).max(100_000);
const carrier: z.ZodLiteral<25 | 50 | 75> = z.literal([25, 50, 75]);

const block = z.strictObject({
  length_m: z.int().min(1000).max(2600).default(2000),
  count: z.int().min(1).max(1000).default(1).describe("This many such blocks in a row"),
  signal: label.optional().describe("The name of the signal at its far end; by default its number along the line"),
  passing_kmh: z.int().min(5).max(200).optional().describe("That signal's own speed for passing it at yellow"),
  gradient: within(-20, 20, "Per mille, positive uphill for this train").default(0),
  station: label.optional().describe("The name of the station that the block lies in"),
  uncoded: z.boolean().default(false),
  carrier: carrier.optional().describe("By default the line's"),
});

const line = z.strictObject({
  mapped: z.boolean().default(true).describe("Give the unit a map of the line"),
  carrier: carrier.default(25),
  entry_amps: within(0.1, 25, "The code's current where the train enters a block").default(1.6),
  exit_amps: within(0.1, 25, "The code's current at the block's far end").default(12),
  noise_amps: within(0, 5, "Broadband noise, RMS").default(0.05),
  last_signal: z.enum(["green", "red"]).default("green"),
  blocks: z
    .array(block)
    .min(1)
    .max(1000)
    .prefault([{ count: 3 }])
    .describe("In running order, from train.start_km"),
  limits: z
    .array(z.strictObject({ from_km: km, to_km: km, kmh: z.int().min(10).max(200), name: label.default("") }))
    .max(200)
    .default([]),
  train_ahead: z
    .strictObject({
      at_km: km.describe("Where its tail starts"),
      waits_s: within(0, DAY_SECONDS, "How long it stands there first").default(0),
      kmh: within(0, 200, "Its speed after that").default(0),
    })
    .optional(),
});

const expect = z.strictObject({
  aspects: z.array(z.enum(ASPECTS)).optional().describe("Every aspect shown, in order"),
  brakes: z.array(z.enum(REASONS)).optional().describe("The reason of every brake application, in order"),
  whistles: z.array(z.enum(REASONS)).optional().describe("The reasons that the whistle sounded for, in any order"),
  faults: z.array(z.enum(FAULTS)).optional().describe("The faults that the unit named, in any order"),
  outcome: z.enum(OUTCOMES).optional().describe("How the trip ends"),
  stays_before_km: km.optional().describe("The cab never gets this far"),
  speeds: z
    .array(z.strictObject({ at_km: km, max_kmh: within(0, 300, "The highest true speed there") }))
    .max(1000)
    .default([]),
});

const unit = configFileSchema.shape;

/** A scenario as an engineer writes it: a unit's configuration, and the world around that unit. */
export const scenarioFileSchema = configFileSchema.extend({
  description: z.string().max(1000).default(""),
  start: z.iso
    .datetime({ offset: true, error: "must be a time with its zone, such as 2026-05-04T06:30:00Z" })
    .optional()
    .describe("The time that a recording starts at; by default now"),
  seed: z.int().min(0).max(0xffff_ffff).default(1),
  seconds: within(1, DAY_SECONDS, "The trip ends after this time at the latest").default(3600),
  driver: unit.driver
    .unwrap()
    .extend({
      style: z.enum(DRIVER_STYLES).default("careful"),
      dozes_at_s: within(0, DAY_SECONDS, "When the asleep and wedged drivers stop driving").default(45),
      passes_red_after_s: within(0, DAY_SECONDS, "Stand this long at a red signal, then creep past it").optional(),
    })
    .prefault({}),
  train: unit.train
    .unwrap()
    .extend({
      mass_t: within(40, 10_000, "The whole train's mass").optional(),
      power_kw: within(100, 20_000, "Power at the wheels").optional(),
      tractive_effort_kn: within(20, 2000, "The largest pull").optional(),
      wheel_wear_percent: within(-10, 10, "How much smaller the wheel is than the unit was told").default(0),
    })
    .prefault({}),
  line: line.prefault({}),
  faults: z.array(faultSchema).max(1000).default([]),
  expect: expect.prefault({}),
});

export type ScenarioFile = z.input<typeof scenarioFileSchema>;
type Checked = z.output<typeof scenarioFileSchema>;
export type DriverStyle = (typeof DRIVER_STYLES)[number];
export type Outcome = (typeof OUTCOMES)[number];

/** A checked scenario with every default filled in. */
export interface Scenario
  extends Pick<Checked, "description" | "start" | "seed" | "seconds" | "line" | "faults" | "expect"> {
  /** The unit's configuration. The simulated train is as long, and brakes as well, as it says. */
  config: Config;
  driver: Omit<Checked["driver"], keyof Config["driver"]>;
  traction: { mass_t: number; power_kw: number; tractive_effort_kn: number };
  trueWheelDiameterMm: number;
}

const TRACTION_BY_KIND: Readonly<Record<Config["train"]["kind"], Scenario["traction"]>> = {
  passenger: { mass_t: 600, power_kw: 4000, tractive_effort_kn: 320 },
  freight: { mass_t: 2000, power_kw: 5000, tractive_effort_kn: 650 },
};

/** Parts the unit's configuration from the world. A configuration that is refused gives nothing. */
export function complete(file: Checked, context: z.RefinementCtx): Scenario | undefined {
  const { description, start, seed, seconds, line, faults, expect, ...settings } = file;
  const { id, name, ...driver } = file.driver;
  const usual = TRACTION_BY_KIND[file.train.kind];
  const {
    mass_t = usual.mass_t,
    power_kw = usual.power_kw,
    tractive_effort_kn = usual.tractive_effort_kn,
    wheel_wear_percent,
    ...train
  } = file.train;
  const config = configSchema.safeParse({
    ...settings,
    driver: { id, name },
    train: { track: "1", start_km: train.direction === "increasing" ? 0 : 100, ...train },
  });
  if (!config.success) {
    for (const { path, message } of config.error.issues) context.addIssue({ code: "custom", path, message });
    return undefined;
  }
  return {
    ...{ description, start, seed, seconds, line, faults, expect, driver },
    config: config.data,
    traction: { mass_t, power_kw, tractive_effort_kn },
    trueWheelDiameterMm: file.vehicle.wheel_diameter_mm * (1 - wheel_wear_percent / 100),
  };
}

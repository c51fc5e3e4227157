import { z } from "zod";
import * as rules from "../../../assembly/rules.js";

function label(description: string): z.ZodString {
  return z.string().max(rules.LONGEST_LABEL).describe(description);
}

function within(min: number, max: number, description: string): z.ZodNumber {
  return z.number().min(min).max(max).describe(description);
}

function speed(description: string): z.ZodNumber {
  return within(rules.SLOWEST_LIMIT_KMH, rules.FASTEST_LIMIT_KMH, description);
}

/** A limit that a rule caps. */
function capped(ceilingKmh: number, clause: string, description: string): z.ZodNumber {
  return z
    .number()
    .min(rules.SLOWEST_LIMIT_KMH)
    .max(ceilingKmh, `must be at most ${ceilingKmh} km/h (${clause})`)
    .describe(description);
}

/** The configuration as a user writes it. Every key is optional. */
export const configFileSchema = z.strictObject({
  rulebook: z.enum(["lt", "lv"]).default("lt").describe("Lithuanian or Latvian rules"),
  carrier: z.literal(["auto", 25, 50, 75]).default("auto").describe("The carrier in Hz, or auto to find it"),
  vehicle: z
    .strictObject({
      type: label("Vehicle series").default(""),
      number: label("Vehicle number").default(""),
      cab: label("Cab").default(""),
      section: label("Section of a multiple-section locomotive").default(""),
      operator: label("The carrier that the vehicle belongs to").default(""),
      role: z
        .enum(["leading", "trailing", "hauled"])
        .default("leading")
        .describe("A trailing cab has no limit by aspect, and a hauled one only records"),
      max_speed_kmh: speed("The vehicle's own top speed").default(140),
      wheel_diameter_mm: within(600, 1350, "Diameter of the wheel with the speed sensor").default(1050),
      odometry_error_percent: within(0.5, 10, "Largest error of measured distance").default(2),
    })
    .prefault({}),
  driver: z.strictObject({ id: label("Staff number").default(""), name: label("Surname").default("") }).prefault({}),
  train: z
    .strictObject({
      number: label("Train number").default(""),
      kind: z.enum(["passenger", "freight"]).default("passenger").describe("Sets default limits and brake data"),
      line_speed_kmh: speed("The line's top speed for this train").default(120),
      length_m: within(rules.SHORTEST_TRAIN_METRES, rules.LONGEST_TRAIN_METRES, "Length of the whole train").optional(),
      track: label("The track that the train starts on").optional(),
      start_km: z
        .union([z.number().min(rules.LOWEST_KM).max(rules.HIGHEST_KM), z.literal("auto")])
        .describe("Where the cab starts, or auto for the driver or the satellites to say")
        .optional(),
      start_unknown: z.literal(true).describe("The same as start_km: auto").optional(),
      direction: z
        .enum(["increasing", "decreasing"])
        .default("increasing")
        .describe("How kilometres run when the vehicle moves forwards"),
    })
    .prefault({}),
  limits: z
    .strictObject({
      yellow_kmh: speed("On yellow").optional(),
      red_yellow_kmh: capped(rules.RED_YELLOW_MAX_KMH, "292/LG §15.4", "On red-yellow").optional(),
      white_kmh: capped(rules.WHITE_MAX_KMH, "292/LG §15.2", "On white, on a coded line").default(rules.WHITE_MAX_KMH),
      red_kmh: capped(rules.RED_MAX_KMH, "292/LG §15.5", "On red").default(rules.RED_MAX_KMH),
      passing_kmh: speed("At a yellow signal that has no speed of its own in the map").optional(),
      shunting_kmh: capped(rules.SHUNTING_MAX_KMH, "regulation 724 §923", "In shunting mode").default(
        rules.SHUNTING_MAX_KMH,
      ),
      wrong_track_yellow_kmh: capped(
        rules.WRONG_TRACK_YELLOW_MAX_KMH,
        "regulation 724 §690.2",
        "On yellow, on the wrong track",
      ).default(rules.WRONG_TRACK_YELLOW_MAX_KMH),
      wrong_track_red_yellow_kmh: capped(
        rules.WRONG_TRACK_RED_YELLOW_MAX_KMH,
        "regulation 724 §690.3",
        "On red-yellow, on the wrong track",
      ).default(rules.WRONG_TRACK_RED_YELLOW_MAX_KMH),
      wrong_track_after_red_kmh: capped(
        rules.WRONG_TRACK_AFTER_RED_MAX_KMH,
        "regulation 724 §690.8",
        "To the end of the block after red, on the wrong track",
      ).default(rules.WRONG_TRACK_AFTER_RED_MAX_KMH),
      degraded_kmh: speed("In degraded mode").optional(),
      reversing_kmh: speed("Backwards, outside shunting mode").optional(),
      after_red_m: within(
        rules.SHORTEST_AFTER_RED_METRES,
        rules.LONGEST_AFTER_RED_METRES,
        "How far red's limit stays after red is changed to white",
      ).optional(),
      on_drop: z.enum(["step", "curve"]).default("step").describe("How the limit falls when an aspect lowers it"),
      at_red: z
        .enum(["creep", "stop"])
        .optional()
        .describe("Where the curve on red-yellow ends: at 20 km/h, or at a stop"),
    })
    .prefault({}),
  brakes: z
    .strictObject({
      force_tf_per_100t: within(
        rules.WEAKEST_BRAKE_TF_PER_100T,
        rules.STRONGEST_BRAKE_TF_PER_100T,
        "Brake force, as on cast-iron blocks",
      ).optional(),
      service_percent: within(50, 100, "Full service braking as a share of emergency braking").default(
        rules.SERVICE_BRAKE_PERCENT,
      ),
      build_up_s: within(
        rules.QUICKEST_BUILD_UP_SECONDS,
        rules.SLOWEST_BUILD_UP_SECONDS,
        "Time for the brake force to grow from nothing to full",
      ).optional(),
    })
    .prefault({}),
});

export type ConfigFile = z.input<typeof configFileSchema>;
type Checked = z.output<typeof configFileSchema>;

/** A checked configuration with every default filled in. It is plain data, and is itself a valid ConfigFile. */
export interface Config extends Checked {
  /** `start_km: auto` has become `start_unknown`, so that a start is always a number. */
  train: Omit<Checked["train"], "start_km"> & { length_m: number; start_km?: number };
  /** Programs written for the first release build a Config without the last two. */
  limits: Required<Omit<Checked["limits"], "reversing_kmh" | "at_red">> &
    Pick<Checked["limits"], "reversing_kmh" | "at_red">;
  brakes: Required<Checked["brakes"]>;
}

const BY_KIND = {
  passenger: {
    lengthMetres: 300,
    passingKmh: rules.PASSING_PASSENGER_KMH,
    degradedKmh: rules.DEGRADED_PASSENGER_MAX_KMH,
    brakeForce: rules.BRAKE_FORCE_PASSENGER_TF_PER_100T,
    buildUpSeconds: rules.BUILD_UP_PASSENGER_SECONDS,
  },
  freight: {
    lengthMetres: 850,
    passingKmh: rules.PASSING_FREIGHT_KMH,
    degradedKmh: rules.DEGRADED_FREIGHT_MAX_KMH,
    brakeForce: rules.BRAKE_FORCE_FREIGHT_TF_PER_100T,
    buildUpSeconds: rules.BUILD_UP_FREIGHT_SECONDS,
  },
} as const;

export const BY_RULEBOOK = {
  lt: { reversingKmh: rules.REVERSING_LT_MAX_KMH, afterRedMetres: rules.AFTER_RED_LT_METRES },
  lv: { reversingKmh: rules.REVERSING_LV_MAX_KMH, afterRedMetres: rules.LONGEST_BLOCK_METRES },
} as const;

/** Fills in the defaults, and checks the ceilings, that depend on the kind of train or on the rulebook. */
function complete(file: Checked, context: z.RefinementCtx): Config {
  const { limits, brakes } = file;
  const { start_km, start_unknown, ...train } = file.train;
  const start =
    typeof start_km === "number" ? { start_km } : (start_km ?? start_unknown) && { start_unknown: true as const };
  const kind = BY_KIND[train.kind];
  const rulebook = BY_RULEBOOK[file.rulebook];
  const atMost = (key: "passing_kmh" | "degraded_kmh" | "reversing_kmh", ceilingKmh: number, why: string): number => {
    const kmh = limits[key] ?? ceilingKmh;
    const message = `must be at most ${ceilingKmh} km/h ${why}`;
    if (kmh > ceilingKmh) context.addIssue({ code: "custom", path: ["limits", key], message });
    return kmh;
  };
  return {
    ...file,
    train: { ...train, ...start, length_m: train.length_m ?? kind.lengthMetres },
    limits: {
      ...limits,
      yellow_kmh: limits.yellow_kmh ?? train.line_speed_kmh,
      red_yellow_kmh: limits.red_yellow_kmh ?? kind.passingKmh,
      passing_kmh: atMost("passing_kmh", kind.passingKmh, `for a ${train.kind} train (LDz operating rules §211)`),
      degraded_kmh: atMost(
        "degraded_kmh",
        kind.degradedKmh,
        `for a ${train.kind} train (instruction D-3.1./369-2012 §21)`,
      ),
      reversing_kmh: atMost("reversing_kmh", rulebook.reversingKmh, `under rulebook ${file.rulebook}`),
      after_red_m: limits.after_red_m ?? rulebook.afterRedMetres,
      at_red: limits.at_red ?? "creep",
    },
    brakes: {
      ...brakes,
      force_tf_per_100t: brakes.force_tf_per_100t ?? kind.brakeForce,
      build_up_s: brakes.build_up_s ?? kind.buildUpSeconds,
    },
  };
}

/** Each configuration before `complete`. What it leaves out there follows a driver's entry: see entry.ts. */
export const asWritten: WeakMap<Config, Checked> = new WeakMap();

export const configSchema: z.ZodType<Config, ConfigFile> = configFileSchema.transform((file, context): Config => {
  const config = complete(file, context);
  asWritten.set(config, file);
  return config;
});

// DRV-1: what a driver may enter, and the configuration that results. An entry is a few of the configuration's own
// keys, and acts as if they stood in the file: the same ranges hold, and the defaults that depend on them follow.
import { z } from "zod";
import * as rules from "../../../assembly/rules.js";
import { checkValue } from "../text/check.js";
import { makeConfig } from "./config.js";
import { asWritten, type Config, type ConfigFile, configFileSchema } from "./schema.js";

/** Any of the values that a driver can enter, by their keys in the configuration. */
export interface DriverEntry {
  "driver.id"?: string;
  "driver.name"?: string;
  "train.number"?: string;
  "train.kind"?: Config["train"]["kind"];
  "train.length_m"?: number;
  "train.line_speed_kmh"?: number;
  "brakes.force_tf_per_100t"?: number;
  "vehicle.role"?: Config["vehicle"]["role"];
  rulebook?: Config["rulebook"];
  "train.track"?: string;
  "train.direction"?: Config["train"]["direction"];
  /** Where the cab stands now. */
  "train.start_km"?: number;
}

export type EntryKey = keyof DriverEntry;

/** A change in any of these begins a new recording. */
export const LABEL_KEYS = ["driver.id", "driver.name", "train.number"] as const satisfies readonly EntryKey[];
export type Labels = Pick<DriverEntry, (typeof LABEL_KEYS)[number]>;

const { rulebook, vehicle, train, brakes } = configFileSchema.shape;
const label: z.ZodString = z
  .string()
  .max(rules.LONGEST_LABEL)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must be one line of printable text");

export const entrySchema = z
  .strictObject({
    "driver.id": label,
    "driver.name": label,
    "train.number": label,
    "train.kind": train.unwrap().shape.kind.unwrap(),
    "train.length_m": train.unwrap().shape.length_m,
    "train.line_speed_kmh": train.unwrap().shape.line_speed_kmh.unwrap(),
    "brakes.force_tf_per_100t": brakes.unwrap().shape.force_tf_per_100t,
    "vehicle.role": vehicle.unwrap().shape.role.unwrap(),
    rulebook: rulebook.unwrap(),
    "train.track": label.min(1),
    "train.direction": train.unwrap().shape.direction.unwrap(),
    "train.start_km": z.number().min(rules.LOWEST_KM).max(rules.HIGHEST_KM),
  })
  .partial();

export const ENTRY_KEYS: readonly EntryKey[] = entrySchema.keyof().options;

/** The checked entry, or an InputError that names the key and its range. */
export function checkEntry(entry: unknown, source: string = "entry"): DriverEntry {
  return checkValue(entry, source, entrySchema);
}

/** The object that holds a key such as `train.kind`, and the key's name in it. */
function holderOf(config: object, key: string): [holder: object, name: string] {
  const [section, name] = key.split(".");
  return name === undefined ? [config, section] : [Reflect.get(config, section), name];
}

export function valueAt(config: object, key: string): unknown {
  return Reflect.get(...holderOf(config, key));
}

/** A copy of the configuration that lacks every default which depends on another key. */
function withoutDefaults(config: Config): ConfigFile {
  const file = structuredClone(config);
  const written = asWritten.get(config);
  if (!written) return file;
  const unchanged = makeConfig(written);
  for (const section of ["train", "limits", "brakes"] as const) {
    for (const name of Object.keys(file[section])) {
      const key = `${section}.${name}`;
      const isDefault = valueAt(written, key) === undefined && valueAt(file, key) === valueAt(unchanged, key);
      if (isDefault) Reflect.deleteProperty(file[section], name);
    }
  }
  return file;
}

function setKeys(file: ConfigFile, values: object): ConfigFile {
  for (const [key, value] of Object.entries(values))
    if (value !== undefined) Reflect.set(...holderOf(file, key), value);
  return file;
}

/** The configuration as if these keys, such as `train.start_km`, had been written in its file. */
export function withKeys(config: Config, values: object): Config {
  return makeConfig(setKeys(withoutDefaults(config), values));
}

/**
 * Values that the file gave for its own kind of train and its own rulebook. Under another they may be above the
 * ceiling, or promise brakes that the train lacks, so the safer of the file's value and the default holds.
 */
const SAFER: readonly [key: string, dependsOn: EntryKey, safer: (a: number, b: number) => number][] = [
  ["limits.passing_kmh", "train.kind", Math.min],
  ["limits.degraded_kmh", "train.kind", Math.min],
  ["brakes.force_tf_per_100t", "train.kind", Math.min],
  ["brakes.build_up_s", "train.kind", Math.max],
  ["limits.reversing_kmh", "rulebook", Math.min],
];

/** The configuration that is in force under a checked entry. */
export function enteredConfig(config: Config, entry: DriverEntry): Config {
  const file = withoutDefaults(config);
  const usual = makeConfig({ rulebook: entry.rulebook, train: { kind: entry["train.kind"] } });
  for (const [key, dependsOn, safer] of SAFER) {
    const written = valueAt(file, key);
    if (typeof written !== "number" || [undefined, valueAt(config, dependsOn)].includes(entry[dependsOn])) continue;
    setKeys(file, { [key]: safer(written, Number(valueAt(usual, key))) });
  }
  return makeConfig(setKeys(file, entry));
}

// How each value of an entry is typed and shown. The unit checks every value again: the ranges here only save a trip.
import * as rules from "../../../../../assembly/rules.js";
import type { DriverEntry, EntryKey } from "../../../../formats/config/entry.js";
import { say } from "../language.js";
import { CHOICE_WORDS, type Choice } from "./words.js";

export type Field =
  | { keys: "digits" | "letters" }
  | { keys: "number"; unit: string; least: number; most: number }
  | { keys: "choice"; choices: readonly Choice[] };

/** In the order of the screen: who drives, the train, and the place. */
export const FIELDS: Readonly<Record<EntryKey, Field>> = {
  "driver.id": { keys: "digits" },
  "driver.name": { keys: "letters" },
  "vehicle.role": { keys: "choice", choices: ["leading", "trailing", "hauled"] },
  "train.number": { keys: "digits" },
  "train.kind": { keys: "choice", choices: ["passenger", "freight"] },
  rulebook: { keys: "choice", choices: ["lt", "lv"] },
  "train.length_m": { keys: "number", unit: "m", least: rules.SHORTEST_TRAIN_METRES, most: rules.LONGEST_TRAIN_METRES },
  "train.line_speed_kmh": {
    keys: "number",
    unit: "km/h",
    least: rules.SLOWEST_LIMIT_KMH,
    most: rules.FASTEST_LIMIT_KMH,
  },
  "brakes.force_tf_per_100t": {
    keys: "number",
    unit: "tf/100 t",
    least: rules.WEAKEST_BRAKE_TF_PER_100T,
    most: rules.STRONGEST_BRAKE_TF_PER_100T,
  },
  "train.track": { keys: "digits" },
  "train.start_km": { keys: "number", unit: "km", least: rules.LOWEST_KM, most: rules.HIGHEST_KM },
  "train.direction": { keys: "choice", choices: ["increasing", "decreasing"] },
};

export const KEYS: readonly EntryKey[] = Object.keys(FIELDS) as EntryKey[];

export function inWords(key: EntryKey, value: DriverEntry[EntryKey]): string {
  const field = FIELDS[key];
  if (value === undefined || value === "") return "–";
  if (field.keys === "choice") return say(CHOICE_WORDS[value as Choice]);
  if (key === "train.start_km") return `km ${Number(value).toFixed(3)}`;
  return field.keys === "number" ? `${value} ${field.unit}` : String(value);
}

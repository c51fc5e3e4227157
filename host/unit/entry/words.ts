// A driver's entry as the words that the core takes, and back. assembly/layout.ts describes the words.
import { Entry } from "../../../assembly/layout.js";
import { type DriverEntry, ENTRY_KEYS, type EntryKey, valueAt } from "../../formats/config/entry.js";
import type { Config } from "../../formats/config/schema.js";
import { RULEBOOKS } from "../../formats/names.js";

export type Word = readonly [key: Entry, value: number];

const THOUSANDTHS: number = 1000;

/** Each key's word, and what it holds: text, a number, or the place of a choice in this list. */
const WORDS: Readonly<Record<EntryKey, readonly [key: Entry, holds: "text" | "number" | readonly string[]]>> = {
  "driver.id": [Entry.DriverId, "text"],
  "driver.name": [Entry.DriverName, "text"],
  "train.number": [Entry.TrainNumber, "text"],
  "train.kind": [Entry.Kind, ["passenger", "freight"]],
  "train.length_m": [Entry.LengthMetres, "number"],
  "train.line_speed_kmh": [Entry.LineKmh, "number"],
  "brakes.force_tf_per_100t": [Entry.BrakeForceTfPer100t, "number"],
  "vehicle.role": [Entry.Role, ["leading", "trailing", "hauled"]],
  rulebook: [Entry.Rulebook, RULEBOOKS],
  "train.track": [Entry.TrackName, "text"],
  "train.direction": [Entry.Direction, ["increasing", "decreasing"]],
  "train.start_km": [Entry.Km, "number"],
};

/** The settings whose defaults depend on the kind of train, the line speed or the rulebook. */
const FOLLOWERS: Readonly<Record<string, Entry>> = {
  "train.length_m": Entry.LengthMetres,
  "brakes.force_tf_per_100t": Entry.BrakeForceTfPer100t,
  "brakes.build_up_s": Entry.BrakeBuildUpSeconds,
  "limits.yellow_kmh": Entry.YellowKmh,
  "limits.red_yellow_kmh": Entry.RedYellowKmh,
  "limits.passing_kmh": Entry.PassingKmh,
  "limits.degraded_kmh": Entry.DegradedKmh,
  "limits.reversing_kmh": Entry.ReversingKmh,
  "limits.after_red_m": Entry.AfterRedMetres,
};

export function numberWord(key: Entry, value: number): Word {
  return [key, Math.round(value * THOUSANDTHS)];
}

/** Empty text still takes a word, since it clears a label. */
function textWords(key: Entry, text: string): Word[] {
  const unitAt = (at: number): number => text.charCodeAt(at) || 0;
  const length = Math.max(1, Math.ceil(text.length / 2));
  return Array.from({ length }, (_, word): Word => [key, unitAt(2 * word) | (unitAt(2 * word + 1) << 16)]);
}

export function enteredWords(entry: DriverEntry): Word[] {
  return ENTRY_KEYS.flatMap((name): Word[] => {
    const [value, [key, holds]] = [entry[name], WORDS[name]];
    if (value === undefined) return [];
    if (holds === "text") return textWords(key, String(value));
    return [numberWord(key, holds === "number" ? Number(value) : holds.indexOf(String(value)))];
  });
}

/** What else changes when `entry` turns one configuration into the other. */
export function followingWords(entry: DriverEntry, before: Config, after: Config): Word[] {
  return Object.entries(FOLLOWERS)
    .filter(([name]) => !(name in entry) && valueAt(before, name) !== valueAt(after, name))
    .map(([name, key]) => numberWord(key, Number(valueAt(after, name))));
}

/** The entry in the core's sheet block, and if asked, the length and the brake force that follow from it. */
export function readSheet(sheet: Int32Array, following: boolean = false): DriverEntry {
  const entry: Record<string, unknown> = {};
  for (let word = 0; word < sheet[0] && (following || sheet[1 + 2 * word] !== Entry.Following); word++) {
    const name = ENTRY_KEYS.find((other) => WORDS[other][0] === sheet[1 + 2 * word]);
    if (name === undefined) continue;
    const [value, holds] = [sheet[2 + 2 * word], WORDS[name][1]];
    if (holds === "text")
      entry[name] = `${entry[name] ?? ""}${String.fromCharCode(value, value >>> 16)}`.split("\0")[0];
    else entry[name] = holds === "number" ? value / THOUSANDTHS : holds[value / THOUSANDTHS];
  }
  return entry;
}

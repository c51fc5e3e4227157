// The inputs file of `play`: what the driver and the vehicle do, as rows of time, input and value.

import { ENTRY_KEYS } from "../../formats/config/entry.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import { ALERTNESS, MODES } from "../../formats/names.js";
import { DecimalMarks } from "../../formats/text/decimal-marks.js";
import { quoted } from "../../formats/text/printable.js";
import { errorAt, MIB, sourceName } from "../../formats/text/source.js";
import { readTable, type TableRow, type TableShape } from "../../formats/text/table.js";
import { readText } from "../../formats/text/text.js";
import { parseNumber, parseSwitch } from "../../formats/text/values.js";
import { adviseWord, listOf, matchWord } from "../../formats/text/words.js";
import type { CabInputs } from "../../unit/core/inputs.js";
import { type EntryRow, readEntry } from "./entry-rows.js";

type Column = "time_s" | "input" | "value";
export type InputValue = number | boolean | string;

export interface InputChange {
  line: number;
  seconds: number;
  value: InputValue;
}

export interface InputsFile {
  /** For each input that has rows, those rows in order of time. */
  changes: Map<keyof CabInputs, InputChange[]>;
  /** The driver's entries, in order of time. */
  entries?: EntryRow[];
  /** What the user should know about how the file was read. */
  notes: string[];
}

interface ValueKind {
  wanted: string;
  parse(text: string): InputValue | undefined;
}

const MAX_INPUTS_BYTES: number = 32 * MIB;

function numberKind(wanted: string, accepts: (value: number) => boolean): ValueKind {
  const parse = (text: string): number | undefined => {
    const value = parseNumber(text);
    return value !== undefined && accepts(value) ? value : undefined;
  };
  return { wanted, parse };
}

function wordKind(words: readonly string[]): ValueKind {
  return { wanted: listOf(words), parse: (text) => matchWord(text, words) };
}

const SWITCH: ValueKind = { wanted: "0 or 1", parse: parseSwitch };
const PRESSURE: ValueKind = numberKind("a pressure from -100 to 2000 kPa", (kpa) => kpa >= -100 && kpa <= 2000);
const NOTCH: ValueKind = numberKind(
  "a whole notch from -100 to 100",
  (notch) => Number.isInteger(notch) && Math.abs(notch) <= 100,
);

const INPUTS: Readonly<Record<string, readonly [field: keyof CabInputs, kind: ValueKind]>> = {
  // Any speed is read, since it is the core that must judge an impossible one (FLT-1).
  speed_kmh: ["speedKmh", numberKind("a speed in km/h", () => true)],
  controller: ["controller", NOTCH],
  reverser: ["reverser", numberKind("1, 0 or -1", (position) => [1, 0, -1].includes(position))],
  epv_key: ["epvKey", SWITCH],
  handle: ["handle", SWITCH],
  white_button: ["whiteButton", SWITCH],
  uncoded_button: ["uncodedButton", SWITCH],
  emergency_button: ["emergencyButton", SWITCH],
  horn: ["horn", SWITCH],
  station: ["station", SWITCH],
  degraded: ["degraded", SWITCH],
  driver_brake: ["driverBrake", SWITCH],
  brake_pipe_kpa: ["brakePipeKpa", PRESSURE],
  brake_cylinder_kpa: ["brakeCylinderKpa", PRESSURE],
  mode: ["mode", wordKind(MODES)],
  track: ["track", { wanted: "the name of a track", parse: (text) => text || undefined }],
  alertness: ["alertness", wordKind(ALERTNESS)],
};
const INPUT_NAMES: readonly string[] = [...Object.keys(INPUTS), ...ENTRY_KEYS];
const INPUTS_TABLE: TableShape<Column> = {
  required: ["time_s", "input", "value"],
  optional: [],
  keywords: { column: "input", words: INPUT_NAMES },
};

function parseSeconds({ line, cells }: TableRow<Column>, source: string): number {
  const seconds = parseNumber(cells.time_s);
  if (seconds === undefined || seconds < 0) {
    throw errorAt(source, line, `the time ${quoted(cells.time_s)} is wrong. Give seconds from the start, as in 70.5.`);
  }
  return seconds;
}

function parseName({ line, cells }: TableRow<Column>, source: string): string {
  const name = matchWord(cells.input, INPUT_NAMES);
  if (!name) {
    throw errorAt(source, line, `the input ${quoted(cells.input)} is unknown. ${adviseWord(cells.input, INPUT_NAMES)}`);
  }
  return name;
}

function parseValue({ line, cells }: TableRow<Column>, name: string, source: string): InputValue {
  const [, kind] = INPUTS[name];
  const value = kind.parse(cells.value);
  if (value === undefined)
    throw errorAt(source, line, `${name} cannot be ${quoted(cells.value)}. Give ${kind.wanted}.`);
  return value;
}

/** Rows may come in any order, except these. */
function clashNotes(changes: readonly InputChange[]): string[] {
  const index = changes.findIndex(
    ({ seconds, value }, at) => seconds === changes[at - 1]?.seconds && value !== changes[at - 1].value,
  );
  if (index < 0) return [];
  const [first, second] = [changes[index - 1], changes[index]];
  return [
    `lines ${first.line} and ${second.line} give one input two values at ${first.seconds} s. The later line holds.`,
  ];
}

function jumpNotes([first]: readonly InputChange[] = []): string[] {
  if (!first || first.seconds === 0 || first.value === 0) return [];
  const jump = `the speed is 0 until line ${first.line}, and jumps to ${first.value} km/h at ${first.seconds} s.`;
  return [`${jump} For a ramp, add a row of 0 km/h where it begins.`];
}

/** Gives each track the map's spelling, and notes the first that the map lacks. */
function resolveTracks(changes: readonly InputChange[], map: TrackMap): string[] {
  const names = new Map(map.tracks.map(({ name }) => [name.toLowerCase(), name]));
  const missing = changes.find(({ value }) => !names.has(String(value).toLowerCase()));
  for (const change of changes) change.value = names.get(String(change.value).toLowerCase()) ?? change.value;
  if (!missing) return [];
  const track = quoted(String(missing.value));
  return [`line ${missing.line} names track ${track}, which ${map.source} lacks. There the train is off the map.`];
}

/** Reads and checks an inputs file. */
export function readInputs(path: string, map?: TrackMap): InputsFile {
  const source = sourceName(path);
  const changes = new Map<keyof CabInputs, InputChange[]>();
  const entries: EntryRow[] = [];
  const marks = new DecimalMarks();
  readTable(readText(path, MAX_INPUTS_BYTES), source, INPUTS_TABLE, (row) => {
    const [line, seconds, name] = [row.line, parseSeconds(row, source), parseName(row, source)];
    marks.add(row.cells.time_s, row);
    const key = ENTRY_KEYS.find((other) => other === name);
    if (key) {
      const entry = readEntry(key, row.cells.value, source, line, map);
      if (typeof entry[key] === "number") marks.add(row.cells.value, row);
      return void entries.push({ line, seconds, entry });
    }
    const [[field], change] = [INPUTS[name], { line, seconds, value: parseValue(row, name, source) }];
    if (typeof change.value === "number") marks.add(row.cells.value, row);
    if (changes.get(field)?.push(change) === undefined) changes.set(field, [change]);
  });
  marks.check(source);
  for (const list of [...changes.values(), entries]) list.sort((a, b) => a.seconds - b.seconds);
  const trackNotes = map ? resolveTracks(changes.get("track") ?? [], map) : [];
  const notes = [...[...changes.values()].flatMap(clashNotes), ...jumpNotes(changes.get("speedKmh")), ...trackNotes];
  return { changes, entries, notes: notes.map((note) => `${source}: ${note}`) };
}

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
import { ChangeList, type InputChange, type InputValue } from "./change-list.js";
import { type EntryRow, readEntry } from "./entry-rows.js";

type Column = "time_s" | "input" | "value";

export type { InputChange, InputValue };

export interface InputsFile {
  /** For each input that has rows, those rows in order of time. */
  changes: Map<keyof CabInputs, InputChange[]>;
  /** The driver's entries, in order of time. */
  entries?: EntryRow[];
  /** What the user should know about how the file was read. */
  notes: string[];
}

type ChangeLists = Map<keyof CabInputs, ChangeList>;

/** The rows of each file that was read here, until someone asks for them as objects. */
const compactRows: WeakMap<InputsFile, ChangeLists> = new WeakMap();

export function changeListsOf(file: InputsFile): ChangeLists {
  return compactRows.get(file) ?? new Map([...file.changes].map(([field, rows]) => [field, ChangeList.of(rows)]));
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
function clashNotes({ lines, seconds, values }: ChangeList): string[] {
  const at = seconds.findIndex((time, at) => time === seconds[at - 1] && values[at] !== values[at - 1]);
  if (at < 0) return [];
  return [
    `lines ${lines[at - 1]} and ${lines[at]} give one input two values at ${seconds[at]} s. The later line holds.`,
  ];
}

function jumpNotes({ lines, seconds, values }: ChangeList): string[] {
  if (lines.length === 0 || seconds[0] === 0 || values[0] === 0) return [];
  const jump = `the speed is 0 until line ${lines[0]}, and jumps to ${values[0]} km/h at ${seconds[0]} s.`;
  return [`${jump} For a ramp, add a row of 0 km/h where it begins.`];
}

/** Gives each track the map's spelling, and notes the first that the map lacks. */
function resolveTracks(list: ChangeList, map: TrackMap): string[] {
  const names = new Map(map.tracks.map(({ name }) => [name.toLowerCase(), name]));
  const missing = list.values.findIndex((value) => !names.has(String(value).toLowerCase()));
  list.values = list.values.map((value) => names.get(String(value).toLowerCase()) ?? value);
  if (missing < 0) return [];
  const [line, track] = [list.lines[missing], quoted(String(list.values[missing]))];
  return [`line ${line} names track ${track}, which ${map.source} lacks. There the train is off the map.`];
}

function inputsFile(lists: ChangeLists, entries: EntryRow[], notes: string[]): InputsFile {
  let changes: InputsFile["changes"] | undefined;
  const file: InputsFile = {
    get changes(): InputsFile["changes"] {
      compactRows.delete(file);
      changes ??= new Map([...lists].map(([field, list]) => [field, list.rows()]));
      return changes;
    },
    set changes(others: InputsFile["changes"]) {
      compactRows.delete(file);
      changes = others;
    },
    entries,
    notes,
  };
  compactRows.set(file, lists);
  return file;
}

/** Reads and checks an inputs file. */
export function readInputs(path: string, map?: TrackMap): InputsFile {
  const source = sourceName(path);
  const lists: ChangeLists = new Map();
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
    const [field] = INPUTS[name];
    const value = parseValue(row, name, source);
    if (typeof value === "number") marks.add(row.cells.value, row);
    if (!lists.has(field)) lists.set(field, new ChangeList());
    lists.get(field)?.add(line, seconds, value);
  });
  marks.check(source);
  for (const list of lists.values()) list.sort();
  entries.sort((a, b) => a.seconds - b.seconds);
  const rowsOf = (field: keyof CabInputs): ChangeList => lists.get(field) ?? new ChangeList();
  const trackNotes = map ? resolveTracks(rowsOf("track"), map) : [];
  const notes = [...[...lists.values()].flatMap(clashNotes), ...jumpNotes(rowsOf("speedKmh")), ...trackNotes];
  return inputsFile(
    lists,
    entries,
    notes.map((note) => `${source}: ${note}`),
  );
}

import { Size } from "../../../assembly/layout.js";
import { quoted } from "../text/printable.js";
import { errorAt, MIB, sourceName } from "../text/source.js";
import { readTable, type TableRow, type TableShape } from "../text/table.js";
import { readText } from "../text/text.js";
import { parseKm, parseNumber, parseSwitch } from "../text/values.js";
import { adviseWord, matchWord } from "../text/words.js";
import { MAX_PAGE_SPANS, pagesOf } from "./page.js";
import { DIRECTIONS, type Mark, spansOf } from "./read-spans.js";
import type { Direction, MapItem, Track, TrackMap } from "./track-map.js";

/** One row of a map, as in its file. */
export interface MapRow {
  track: string;
  km: number;
  item: MapItem;
  /** A signal may have none. */
  value?: number;
  name?: string;
  /** For a signal or a limit that holds one way only. */
  direction?: Direction;
}

type Column = keyof MapRow;
type NumberedRow = MapRow & { line: number };

const MAX_MAP_BYTES: number = 16 * MIB;
/** All tracks together. */
const MAX_MAP_KM: number = 100_000;
const LOWEST_KM: number = -10_000;
const HIGHEST_KM: number = 100_000;
const MAX_NAME_CHARACTERS: number = 200;

const isSpeed = (kmh: number): boolean => kmh >= 1 && kmh <= 400;
const isSwitch = (value: number): boolean => value === 0 || value === 1;

const VALUES: Readonly<Record<MapItem, { wanted: string; accepts(value: number): boolean }>> = {
  limit: { wanted: "a speed from 1 to 400 km/h", accepts: isSpeed },
  signal: { wanted: "a speed from 1 to 400 km/h, or nothing", accepts: isSpeed },
  gradient: { wanted: "a slope from -100 to 100 per mille", accepts: (perMille) => Math.abs(perMille) <= 100 },
  station: { wanted: "1 where it begins or 0 where it ends", accepts: isSwitch },
  uncoded: { wanted: "1 where it begins or 0 where it ends", accepts: isSwitch },
  carrier: { wanted: "25, 50 or 75 Hz, or 0 for not known", accepts: (hz) => [0, 25, 50, 75].includes(hz) },
};
const ITEMS: readonly MapItem[] = Object.keys(VALUES) as MapItem[];
const MAP_TABLE: TableShape<Column> = {
  required: ["track", "km", "item", "value"],
  optional: ["name", "direction"],
  keywords: { column: "item", words: ITEMS },
};

function badValue(item: MapItem, shown: string): string {
  return `the value of this ${item} is ${shown}. Give ${VALUES[item].wanted}.`;
}

function faultOf({ track, km, item, value, name = "", direction }: MapRow): string | undefined {
  if (track === "") return "the track has no name. Name it on every row.";
  if (Math.max(track.length, name.length) > MAX_NAME_CHARACTERS) {
    return `a name is longer than ${MAX_NAME_CHARACTERS} characters. Shorten it, or close its quote.`;
  }
  if (!(km >= LOWEST_KM && km <= HIGHEST_KM)) {
    return `km ${km} is out of range. Give kilometres from ${LOWEST_KM} to ${HIGHEST_KM}.`;
  }
  if (!ITEMS.includes(item)) return `the item ${quoted(String(item))} is unknown. ${adviseWord(String(item), ITEMS)}`;
  if (value === undefined ? item !== "signal" : !VALUES[item].accepts(value)) {
    return badValue(item, String(value ?? "missing"));
  }
  if (direction === undefined) return undefined;
  if (!DIRECTIONS.includes(direction)) {
    return `the direction ${quoted(String(direction))} is unknown. ${adviseWord(String(direction), DIRECTIONS)}`;
  }
  return item === "signal" || item === "limit"
    ? undefined
    : `a ${item} row holds both ways. Leave its direction empty.`;
}

function markOf({ line, km, item, value = 0, name = "", direction }: NumberedRow): Mark {
  // The core takes whole km/h, and rounding down is the safe side. Adding 0 turns -0 into 0.
  const rounded = item === "gradient" ? value : Math.floor(value);
  return { line, metres: Math.round(km * 1000) + 0, item, value: rounded + 0, name, direction };
}

function checkDensity(track: Track, marks: readonly Mark[], source: string): void {
  for (const [centreMetres, spans] of pagesOf(track)) {
    if (spans.length <= MAX_PAGE_SPANS) continue;
    const { line } = marks.find((mark) => mark.metres >= centreMetres) ?? marks[marks.length - 1];
    throw errorAt(
      source,
      line,
      `track ${quoted(track.name)} has ${spans.length} items within ${Size.PageReachMetres / 1000} km of ` +
        `km ${centreMetres / 1000}, and the unit holds ${MAX_PAGE_SPANS}. Join short gradients into longer ones.`,
    );
  }
}

function trackOf(name: string, marks: Mark[], source: string): Track {
  // At one position the row for both directions comes first, so the order of the file's rows changes nothing.
  marks.sort((a, b) => a.metres - b.metres || (a.direction ?? "").localeCompare(b.direction ?? ""));
  const [first, last] = [marks[0], marks[marks.length - 1]];
  const spans = spansOf(marks, source);
  return { name, fromMetres: first.metres, toMetres: last.metres, firstLine: first.line, lastLine: last.line, spans };
}

function assemble(rows: readonly NumberedRow[], source: string): TrackMap {
  if (rows.length === 0) throw errorAt(source, undefined, "the map has no rows. Add some, or run without a map.");
  const groups = new Map<string, { name: string; marks: Mark[] }>();
  for (const row of rows) {
    const fault = faultOf(row);
    if (fault) throw errorAt(source, row.line, fault);
    const key = row.track.toLowerCase();
    const group = groups.get(key) ?? { name: row.track, marks: [] };
    group.marks.push(markOf(row));
    groups.set(key, group);
  }
  let totalKm = 0;
  const tracks = [...groups.values()].map(({ name, marks }) => {
    const track = trackOf(name, marks, source);
    totalKm += (track.toMetres - track.fromMetres) / 1000;
    if (totalKm > MAX_MAP_KM) {
      throw errorAt(source, track.lastLine, `the tracks are over ${MAX_MAP_KM} km long in all. Check this row's km.`);
    }
    checkDensity(track, marks, source);
    return track;
  });
  return { source, tracks };
}

/** Checks rows given in memory, in any order, and makes a map of them. Messages count the rows from 1. */
export function buildMap(rows: readonly MapRow[], source: string = "map"): TrackMap {
  return assemble(
    rows.map((row, index) => ({ ...row, line: index + 1 })),
    source,
  );
}

function parseValue(item: MapItem, text: string): number | undefined {
  const on = item === "station" || item === "uncoded" ? parseSwitch(text) : undefined;
  return on === undefined ? parseNumber(text) : Number(on);
}

function parseRow({ line, cells, extraComma }: TableRow<Column>, source: string): NumberedRow {
  const km = parseKm(cells.km);
  if (km === undefined) throw errorAt(source, line, `km ${quoted(cells.km)} is no position. Write 12.350 or 12+350.`);
  const item = matchWord(cells.item, ITEMS);
  if (!item) throw errorAt(source, line, `the item ${quoted(cells.item)} is unknown. ${adviseWord(cells.item, ITEMS)}`);
  const value = parseValue(item, cells.value);
  if (value === undefined && cells.value !== "") throw errorAt(source, line, badValue(item, quoted(cells.value)));
  if (extraComma && item === "gradient" && /^-?\d+,\d+$/.test(`${cells.value},${cells.name}`)) {
    throw errorAt(source, line, `a comma splits the gradient ${cells.value},${cells.name}. Write it with a point.`);
  }
  const either = cells.direction === "" || matchWord(cells.direction, ["both"]);
  const direction = either ? undefined : (matchWord(cells.direction, DIRECTIONS) ?? (cells.direction as Direction));
  return { line, track: cells.track, km, item, value, name: cells.name, direction };
}

/** Reads and checks a track map (MAP-1). */
export function readMap(path: string): TrackMap {
  const source = sourceName(path);
  const rows: NumberedRow[] = [];
  readTable(readText(path, MAX_MAP_BYTES), source, MAP_TABLE, (row) => rows.push(parseRow(row, source)));
  return assemble(rows, source);
}

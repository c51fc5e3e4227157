// One row of a map: how it is read from a table, and what makes it wrong whatever the other rows say.
import { HIGHEST_KM, LOWEST_KM } from "../../../assembly/rules.js";
import { quoted } from "../text/printable.js";
import { errorAt } from "../text/source.js";
import type { TableRow, TableShape } from "../text/table.js";
import { parseKm, parseNumber, parseSwitch } from "../text/values.js";
import { adviseWord, matchWord } from "../text/words.js";
import { DIRECTIONS } from "./read-spans.js";
import type { Direction, MapItem } from "./track-map.js";

export type RowItem = MapItem | "link" | "point";

/** One row of a map, as in its file. */
export interface MapRow {
  track: string;
  km: number;
  item: RowItem;
  /** A signal may have none. A link and a point have none. */
  value?: number;
  name?: string;
  /** For a signal or a limit that holds one way only. */
  direction?: Direction;
  /** For a link: the place that this place also is. */
  to_track?: string;
  to_km?: number;
  /** For a link whose tracks count their kilometres opposite ways. In a file, its value is `reversed`. */
  reversed?: boolean;
  /** For a point, in WGS 84 degrees. */
  lat?: number;
  lon?: number;
}

export type NumberedRow = MapRow & { line: number };
type Column = Exclude<keyof MapRow, "reversed">;

export const MAX_NAME_CHARACTERS: number = 200;

export const isSpeed = (kmh: number): boolean => kmh >= 1 && kmh <= 400;
const isSwitch = (value: number): boolean => value === 0 || value === 1;

const VALUES: Readonly<Record<RowItem, { wanted: string; accepts(value: number): boolean }>> = {
  limit: { wanted: "a speed from 1 to 400 km/h", accepts: isSpeed },
  signal: { wanted: "a speed from 1 to 400 km/h, or nothing", accepts: isSpeed },
  gradient: { wanted: "a slope from -100 to 100 per mille", accepts: (perMille) => Math.abs(perMille) <= 100 },
  station: { wanted: "1 where it begins or 0 where it ends", accepts: isSwitch },
  uncoded: { wanted: "1 where it begins or 0 where it ends", accepts: isSwitch },
  carrier: { wanted: "25, 50 or 75 Hz, or 0 for not known", accepts: (hz) => [0, 25, 50, 75].includes(hz) },
  link: { wanted: '"reversed", or nothing', accepts: () => false },
  point: { wanted: "nothing here, and its place under lat and lon", accepts: () => false },
};
const ITEMS: readonly RowItem[] = Object.keys(VALUES) as RowItem[];
const WITHOUT_VALUE: readonly RowItem[] = ["signal", "link", "point"];

export const MAP_TABLE: TableShape<Column> = {
  required: ["track", "km", "item", "value"],
  optional: ["name", "direction"],
  occasional: ["to_track", "to_km", "lat", "lon"],
  keywords: { column: "item", words: ITEMS },
};

/** Adding 0 turns -0 into 0. */
export function metresOf(km: number): number {
  return Math.round(km * 1000) + 0;
}

function badValue(item: RowItem, shown: string): string {
  return `the value of this ${item} is ${shown}. Give ${VALUES[item].wanted}.`;
}

function faultOfKm(column: string, km: number | undefined): string | undefined {
  if (km !== undefined && km >= LOWEST_KM && km <= HIGHEST_KM) return undefined;
  const cause = km === undefined ? "is missing" : `${km} is out of range`;
  return `${column} ${cause}. Give kilometres from ${LOWEST_KM} to ${HIGHEST_KM}.`;
}

function faultOfDirection({ item, direction }: MapRow): string | undefined {
  if (direction === undefined) return undefined;
  if (!DIRECTIONS.includes(direction)) {
    return `the direction ${quoted(String(direction))} is unknown. ${adviseWord(String(direction), DIRECTIONS)}`;
  }
  if (item === "signal" || item === "limit") return undefined;
  return `a ${item} row holds both ways. Leave its direction empty.`;
}

function faultOfOwnColumns({ item, to_track, to_km, lat = Number.NaN, lon = Number.NaN }: MapRow): string | undefined {
  if (item === "link") {
    return to_track ? faultOfKm("to_km", to_km) : "this link leads nowhere. Give the columns to_track and to_km.";
  }
  if (item !== "point" || (Math.abs(lat) <= 85 && Math.abs(lon) <= 180)) return undefined;
  return "this point has no place on the globe. Give the columns lat and lon in degrees, as 56.816221 and 24.604531.";
}

export function faultOfRow(row: MapRow): string | undefined {
  const { track, km, item, value, name = "" } = row;
  if (track === "") return "the track has no name. Name it on every row.";
  if (Math.max(track.length, name.length) > MAX_NAME_CHARACTERS) {
    return `a name is longer than ${MAX_NAME_CHARACTERS} characters. Shorten it, or close its quote.`;
  }
  if (!ITEMS.includes(item)) return `the item ${quoted(String(item))} is unknown. ${adviseWord(String(item), ITEMS)}`;
  if (value === undefined ? !WITHOUT_VALUE.includes(item) : !VALUES[item].accepts(value)) {
    return badValue(item, String(value ?? "missing"));
  }
  return faultOfKm("km", km) ?? faultOfDirection(row) ?? faultOfOwnColumns(row);
}

/** The kilometre in a cell, or an error that names its column. */
export function kmIn(column: string, text: string, source: string, line: number): number {
  const km = parseKm(text);
  if (km === undefined)
    throw errorAt(source, line, `${column} ${quoted(text)} is no position. Write 12.350 or 12+350.`);
  return km;
}

function parseValue(item: RowItem, text: string): number | undefined {
  const on = item === "station" || item === "uncoded" ? parseSwitch(text) : undefined;
  return on === undefined ? parseNumber(text) : Number(on);
}

export function parseRow({ line, cells, extraComma }: TableRow<Column>, source: string): NumberedRow {
  const km = kmIn("km", cells.km, source, line);
  const item = matchWord(cells.item, ITEMS);
  if (!item) throw errorAt(source, line, `the item ${quoted(cells.item)} is unknown. ${adviseWord(cells.item, ITEMS)}`);
  const reversed = item === "link" && matchWord(cells.value, ["reversed"]) !== undefined;
  const blank = reversed || cells.value === "";
  const value = blank ? undefined : parseValue(item, cells.value);
  if (value === undefined && !blank) throw errorAt(source, line, badValue(item, quoted(cells.value)));
  if (extraComma && item === "gradient" && /^-?\d+,\d+$/.test(`${cells.value},${cells.name}`)) {
    throw errorAt(source, line, `a comma splits the gradient ${cells.value},${cells.name}. Write it with a point.`);
  }
  const either = cells.direction === "" || matchWord(cells.direction, ["both"]);
  const direction = either ? undefined : (matchWord(cells.direction, DIRECTIONS) ?? (cells.direction as Direction));
  const row: NumberedRow = { line, track: cells.track, km, item, value, name: cells.name, direction };
  if (item === "point") {
    row.lat = parseNumber(cells.lat);
    row.lon = parseNumber(cells.lon);
  } else if (item === "link") {
    row.to_track = cells.to_track;
    row.to_km = cells.to_km === "" ? undefined : kmIn("to_km", cells.to_km, source, line);
    row.reversed = reversed;
  }
  return row;
}

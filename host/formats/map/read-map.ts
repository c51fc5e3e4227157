// Reads a track map (MAP-1, MAP-5) from a CSV file, a spreadsheet, or rows in memory.
import { MIB, sourceName } from "../text/source.js";
import { readTable } from "../text/table.js";
import { readText } from "../text/text.js";
import { MapBuilder } from "./map-builder.js";
import { loadRestrictions } from "./read-restrictions.js";
import { MAP_TABLE, type MapRow, type NumberedRow, parseRow } from "./rows.js";
import { loadTableText } from "./sheet.js";
import type { TrackMap } from "./track-map.js";

export type { MapRow, NumberedRow };

export interface LoadOptions {
  /** The path of a restrictions file (MAP-6). */
  restrictions?: string;
  /** Told of whatever was read in one of several possible ways. */
  onNote?(note: string): void;
  /** Shown each row of the map once it is checked, with its line. */
  onRow?(row: NumberedRow): void;
}

const MAX_MAP_BYTES: number = 16 * MIB;

/** Checks rows given in memory, in any order, and makes a map of them. Messages count the rows from 1. */
export function buildMap(rows: readonly MapRow[], source: string = "map"): TrackMap {
  const builder = new MapBuilder(source);
  for (const [index, row] of rows.entries()) builder.add({ ...row, line: index + 1 });
  return builder.finish();
}

function parseMap(text: string, source: string, onRow?: LoadOptions["onRow"]): TrackMap {
  const builder = new MapBuilder(source);
  readTable(text, source, MAP_TABLE, (cells) => {
    const row = parseRow(cells, source);
    builder.add(row);
    onRow?.(row);
  });
  return builder.finish();
}

/** Reads and checks a map in CSV. */
export function readMap(path: string): TrackMap {
  return parseMap(readText(path, MAX_MAP_BYTES), sourceName(path));
}

/** Reads and checks a map, and the restrictions on it. Each may be CSV or `.xlsx`. */
export async function loadMap(path: string, { restrictions, onNote, onRow }: LoadOptions = {}): Promise<TrackMap> {
  const map = parseMap(await loadTableText(path, MAX_MAP_BYTES, MAP_TABLE.required), sourceName(path), onRow);
  return restrictions === undefined ? map : loadRestrictions(restrictions, map, onNote);
}

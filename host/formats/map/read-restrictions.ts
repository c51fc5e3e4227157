// Reads temporary restrictions (MAP-6), and checks each against the map. A restriction that the unit could not place
// would be silently ignored on the line, so it is refused here.
import { quoted } from "../text/printable.js";
import { errorAt, MIB, sourceName } from "../text/source.js";
import { readTable, type TableRow, type TableShape } from "../text/table.js";
import { parseNumber } from "../text/values.js";
import { adviseWord } from "../text/words.js";
import { parsePeriodEdge } from "./period.js";
import { isSpeed, kmIn, MAX_NAME_CHARACTERS, metresOf } from "./rows.js";
import { loadTableText } from "./sheet.js";
import { type Restriction, type TrackMap, trackIndex } from "./track-map.js";

/** One restriction, as in its file. Times are ISO 8601, and an empty or missing one is open. */
export interface RestrictionRow {
  track: string;
  from_km: number;
  to_km: number;
  kmh: number;
  from?: string;
  until?: string;
  name?: string;
}

type Column = keyof RestrictionRow;
type Note = (note: string) => void;

const MAX_FILE_BYTES: number = 2 * MIB;
const MAX_RESTRICTIONS: number = 10_000;
const TABLE: TableShape<Column> = {
  required: ["track", "from_km", "to_km", "kmh"],
  optional: ["from", "until", "name"],
  keywords: { column: "kmh", words: Array.from({ length: 400 }, (_, index) => String(index + 1)) },
};

/** Gathers checked restrictions for one map. */
class RestrictionList {
  private readonly restrictions: Restriction[] = [];
  private firstLineWithoutZone: number | undefined;

  constructor(
    private readonly map: TrackMap,
    private readonly source: string,
  ) {}

  add(row: RestrictionRow, line: number): void {
    const refuse = (message: string): Error => errorAt(this.source, line, message);
    const { kmh, name = "" } = row;
    if (this.restrictions.length === MAX_RESTRICTIONS) {
      throw refuse(`there are more than ${MAX_RESTRICTIONS} restrictions. Take out those that have ended.`);
    }
    if (!isSpeed(kmh)) throw refuse(`kmh is ${kmh}. Give a speed from 1 to 400 km/h.`);
    if (name.length > MAX_NAME_CHARACTERS) {
      throw refuse(`the name is longer than ${MAX_NAME_CHARACTERS} characters. Shorten it, or close its quote.`);
    }
    const [fromMs, untilMs] = [this.timeIn(row, "from", line), this.timeIn(row, "until", line)];
    if (fromMs !== undefined && untilMs !== undefined && untilMs <= fromMs) {
      throw refuse(`it ends at ${row.until}, no later than it begins. Correct from or until.`);
    }
    this.restrictions.push({ ...this.placeOf(row, line), kmh: Math.floor(kmh), fromMs, untilMs, name, line });
  }

  finish(onNote?: Note): TrackMap {
    if (this.firstLineWithoutZone !== undefined) {
      const note =
        "a time has no zone, so each such restriction holds for as long as it would by UTC or by Baltic time. " +
        "To be exact, write times as text: 2026-05-04T08:00+03:00.";
      onNote?.(errorAt(this.source, this.firstLineWithoutZone, note).message);
    }
    return { ...this.map, restrictions: this.restrictions };
  }

  private timeIn(row: RestrictionRow, column: "from" | "until", line: number): number | undefined {
    const text = row[column];
    if (!text) return undefined;
    const edge = parsePeriodEdge(text, column);
    if (!edge) {
      const advice = "Write it as 2026-05-04T05:00:00Z, or leave it empty for no limit in time.";
      throw errorAt(this.source, line, `${column} ${quoted(text)} is no time. ${advice}`);
    }
    if (!edge.zoned) this.firstLineWithoutZone ??= line;
    return edge.ms;
  }

  private placeOf(row: RestrictionRow, line: number): Pick<Restriction, "track" | "fromMetres" | "toMetres"> {
    const { map, source } = this;
    const track = trackIndex(map, row.track);
    if (track < 0) {
      const names = map.tracks.map(({ name }) => name);
      const advice = names.length > 10 ? "Correct its name, or take the row out." : adviseWord(row.track, names);
      throw errorAt(source, line, `${map.source} has no track ${quoted(row.track)}. ${advice}`);
    }
    const [fromMetres, toMetres] = [metresOf(row.from_km), metresOf(row.to_km)].sort((a, b) => a - b);
    const { fromMetres: first, toMetres: last } = map.tracks[track];
    if (toMetres >= first && fromMetres <= last) {
      return { track, fromMetres: Math.max(fromMetres, first), toMetres: Math.min(toMetres, last) };
    }
    const cause = `km ${row.from_km} to ${row.to_km} is off track ${quoted(row.track)}`;
    const extent = `which runs from km ${first / 1000} to km ${last / 1000}`;
    throw errorAt(source, line, `${cause}, ${extent}. Correct the row, or extend the map.`);
  }
}

function parseRow({ line, cells }: TableRow<Column>, source: string): RestrictionRow {
  const kmh = parseNumber(cells.kmh);
  if (kmh === undefined) throw errorAt(source, line, `kmh is ${quoted(cells.kmh)}. Give a speed from 1 to 400 km/h.`);
  const [from_km, to_km] = [kmIn("from_km", cells.from_km, source, line), kmIn("to_km", cells.to_km, source, line)];
  return { ...cells, from_km, to_km, kmh };
}

/** The map with these restrictions in place of any that it had. Messages count the rows from 1. */
export function withRestrictions(map: TrackMap, rows: readonly RestrictionRow[], source = "restrictions"): TrackMap {
  const list = new RestrictionList(map, source);
  for (const [index, row] of rows.entries()) list.add(row, index + 1);
  return list.finish();
}

/** The map with the restrictions of a CSV or `.xlsx` file, in place of any that it had. A header alone means none. */
export async function loadRestrictions(path: string, map: TrackMap, onNote?: Note): Promise<TrackMap> {
  const source = sourceName(path);
  const list = new RestrictionList(map, source);
  const text = await loadTableText(path, MAX_FILE_BYTES, TABLE.required);
  readTable(text, source, TABLE, (row) => list.add(parseRow(row, source), row.line));
  return list.finish(onNote);
}

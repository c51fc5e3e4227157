// `alsn map`: checks a map and its restrictions, says what is doubtful, and draws the line diagram.
import { basename, resolve } from "node:path";
import { RAILWAY_ZONES } from "../depot/local-time.js";
import { type CheckedMap, checkMap, countsOf, lengthKmOf } from "../depot/map/check.js";
import { kmText, RowLines } from "../depot/map/doubt.js";
import { mapPage } from "../depot/map/map-page.js";
import { Wording } from "../depot/words/wording.js";
import { readConfigNoting } from "../formats/config/config.js";
import { InputError } from "../formats/errors.js";
import { loadMap } from "../formats/map/read-map.js";
import { STANDARD_STREAM, sourceName } from "../formats/text/source.js";
import { warn } from "../unit/terminal/lines.js";
import { checkFlags, type DepotFlags, publish } from "./depot-output.js";

export interface MapFlags {
  restrictions?: string;
  config?: string;
  output?: string;
  json?: boolean;
}

/** People are shown this many tracks and doubts. `--json` has them all. */
const MOST_LINES: number = 50;

function counted(count: number, plural: string): string {
  return `${count} ${count === 1 ? plural.slice(0, -1) : plural}`;
}

function firstOf(lines: readonly string[]): readonly string[] {
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more, which --json lists.`];
}

function textOf({ map, tracks, doubts }: CheckedMap, restrictionsName: string): string[] {
  const trackLines = tracks.map((each) => {
    const { name, fromMetres, toMetres } = each.track;
    const counts = Object.entries(countsOf(each)).flatMap(([what, count]) =>
      count > 0 ? [`, ${counted(count, what)}`] : [],
    );
    return `Track ${name}: ${kmText(fromMetres)} to ${kmText(toMetres)}${counts.join("")}`;
  });
  const doubtLines = doubts.map(({ restriction, line, track, metres, message }) => {
    return `${restriction ? restrictionsName : map.source}, line ${line} (track ${track.name}, ${kmText(metres)}): ${message}`;
  });
  const size = `${counted(tracks.length, "tracks")}, ${new Wording("en").number(lengthKmOf(map.tracks), 1)} km`;
  const verdict = `The unit accepts this map: ${size}. ${doubts.length === 0 ? "No row looks doubtful." : `Doubtful: ${doubts.length}.`}`;
  return [...firstOf(trackLines), "", ...(doubts.length > 0 ? [...firstOf(doubtLines), ""] : []), verdict];
}

function jsonOf({ map, tracks, doubts }: CheckedMap, restrictionsName: string): object[] {
  return [
    ...tracks.map((each) => {
      const { name, fromMetres, toMetres } = each.track;
      return { type: "track", track: name, from_km: fromMetres / 1000, to_km: toMetres / 1000, ...countsOf(each) };
    }),
    ...doubts.map(({ kind, restriction, line, track, metres, message }) => {
      const file = restriction ? restrictionsName : map.source;
      return { type: "doubt", kind, file, line, track: track.name, km: metres / 1000, message };
    }),
    { type: "end", tracks: tracks.length, length_km: lengthKmOf(map.tracks), doubts: doubts.length },
  ];
}

export async function map(path: string, flags: MapFlags): Promise<void> {
  const { restrictions, json, output } = flags;
  const inputs = [path, restrictions, flags.config].filter((each) => each !== undefined);
  if (inputs.filter((each) => each === STANDARD_STREAM).length > 1) {
    throw new InputError("two files cannot share standard input. Give - to one of them only.");
  }
  const pageFlags: DepotFlags = { json, output, lang: "en" };
  checkFlags(pageFlags, []);
  if (
    output !== undefined &&
    output !== STANDARD_STREAM &&
    inputs.some((input) => resolve(input) === resolve(output))
  ) {
    throw new InputError(`${output} is one of the files to read. Choose another name for the page.`);
  }
  const config = readConfigNoting(flags.config, warn);
  const lines = new RowLines();
  const loaded = await loadMap(path, { restrictions, onNote: warn, onRow: (row) => lines.add(row) });
  const checked = checkMap(loaded, config, lines, Date.now());
  const restrictionsName = sourceName(restrictions ?? "");
  const forms = {
    json: (): object[] => jsonOf(checked, restrictionsName),
    text: (): string[] => textOf(checked, restrictionsName),
    page: (): string => mapPage(checked, basename(loaded.source), new Wording("en", RAILWAY_ZONES[config.rulebook])),
  };
  await publish(forms, pageFlags);
}

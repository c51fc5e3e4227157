// The rows of an inputs file that are a driver's entry (DRV-1), such as `30,train.length_m,850`. Each value is read
// and checked as the configuration would read it, so a bad one is refused before anything runs.
import { type DriverEntry, type EntryKey, entrySchema } from "../../formats/config/entry.js";
import { type TrackMap, trackIndex } from "../../formats/map/track-map.js";
import { checkValue } from "../../formats/text/check.js";
import { conform } from "../../formats/text/conform.js";
import { quoted } from "../../formats/text/printable.js";
import { errorAt } from "../../formats/text/source.js";

export interface EntryRow {
  line: number;
  seconds: number;
  entry: DriverEntry;
}

function placeFault({ "train.track": track, "train.start_km": km }: DriverEntry, map: TrackMap): string | undefined {
  if (track !== undefined && trackIndex(map, track) < 0) return `${map.source} has no track ${quoted(track)}.`;
  if (km === undefined) return undefined;
  const metres = Math.round(km * 1000);
  const onMap = map.tracks.some(({ fromMetres, toMetres }) => fromMetres <= metres && metres <= toMetres);
  return onMap ? undefined : `km ${km} is on no track of ${map.source}.`;
}

export function readEntry(key: EntryKey, text: string, source: string, line: number, map?: TrackMap): DriverEntry {
  const value = conform({ kind: "text", text, plain: true, line }, entrySchema.shape[key], key);
  const entry = checkValue({ [key]: value }, source, entrySchema, () => line);
  const fault = map && placeFault(entry, map);
  if (fault) throw errorAt(source, line, `${fault} Correct ${key}, or extend the map.`);
  return entry;
}

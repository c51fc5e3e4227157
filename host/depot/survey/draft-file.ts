// A draft as a map file. It has two columns beyond a map's own, `passes` and `note`, which the map's reader passes over.
import { stringify } from "csv-stringify/sync";
import { printable } from "../../formats/text/printable.js";
import type { DraftRow } from "./draft.js";

export const DRAFT_WARNING: string =
  "This is a draft. A person must add the limits and gradients and check every row before a train runs by it.";

const COLUMNS: readonly string[] = "track km item value name direction to_track to_km lat lon passes note".split(" ");

/** A track's name comes from a recording, and must not become a formula in a spreadsheet or a comment in the map. */
function trackName(name: string | undefined): string | undefined {
  return name && printable(name.trim()).replace(/^[=+\-@#]/, "'$&");
}

export function draftText(rows: readonly DraftRow[]): string {
  const records = rows.map((row, index) => [
    trackName(row.track),
    row.km.toFixed(3),
    row.item,
    row.reversed ? "reversed" : row.value,
    row.name,
    row.direction,
    trackName(row.to_track),
    row.to_km?.toFixed(3),
    row.lat?.toFixed(7),
    row.lon?.toFixed(7),
    row.passes,
    index === 0 ? `${DRAFT_WARNING} ${row.note ?? ""}`.trim() : row.note,
  ]);
  return stringify([[...COLUMNS], ...records]);
}

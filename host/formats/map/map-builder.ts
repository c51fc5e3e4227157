// Gathers a map's rows, in any order, into tracks, and checks them against each other. It keeps only what the finished
// map needs of each row, so that memory stays in proportion to the file.
import { Size } from "../../../assembly/layout.js";
import { quoted } from "../text/printable.js";
import { errorAt } from "../text/source.js";
import { adviseWord } from "../text/words.js";
import { type Mark, spansOf } from "./read-spans.js";
import { faultOfRow, metresOf, type NumberedRow } from "./rows.js";
import type { Track, TrackLink, TrackMap, TrackPoint } from "./track-map.js";

/** All tracks together. */
const MAX_MAP_KM: number = 100_000;
/** The most spans that one page can hold besides the track's own. */
const MAX_PAGE_SPANS: number = Size.PageSpans - 1;

interface Draft {
  index: number;
  /** Its extent so far. The spans come last. */
  track: Track;
  marks: Mark[];
  links: TrackLink[];
  points: TrackPoint[];
}

function extend(track: Track, metres: number, line: number): void {
  if (metres < track.fromMetres) {
    track.fromMetres = metres;
    track.firstLine = line;
  }
  if (metres >= track.toMetres) {
    track.toMetres = metres;
    track.lastLine = line;
  }
}

function checkDensity({ track, marks }: Draft, source: string): void {
  if (track.spans.length <= MAX_PAGE_SPANS) return;
  const { PageReachMetres: reach, PageStepMetres: step } = Size;
  const firstPage = Math.ceil((track.fromMetres - reach) / step);
  // How many more spans each page has than the one before it.
  const more = new Int32Array(Math.ceil((track.toMetres - track.fromMetres + 2 * reach) / step) + 3);
  for (const { fromMetres, toMetres } of track.spans) {
    more[Math.ceil((fromMetres - reach) / step) - firstPage]++;
    more[Math.floor((toMetres + reach) / step) - firstPage + 1]--;
  }
  for (let page = 0, spans = 0; page < more.length; page++) {
    spans += more[page];
    if (spans <= MAX_PAGE_SPANS) continue;
    const centreMetres = (firstPage + page) * step;
    const { line } = marks.find((mark) => mark.metres >= centreMetres) ?? marks[marks.length - 1];
    throw errorAt(
      source,
      line,
      `track ${quoted(track.name)} has ${spans} items within ${reach / 1000} km of ` +
        `km ${centreMetres / 1000}, and the unit holds ${MAX_PAGE_SPANS}. Join short gradients into longer ones.`,
    );
  }
}

/** A track that is linked to itself is a ring, or skips some kilometres. No row can stand in those. */
function checkSkips({ index, track, marks, links }: Draft, source: string): void {
  for (const { metres, toTrack, toMetres, reversed, line } of links) {
    const ring = metres === track.fromMetres && toMetres === track.toMetres;
    if (toTrack !== index || reversed || ring || toMetres < metres) continue;
    const skipped = marks.find((mark) => mark.metres > metres && mark.metres < toMetres);
    if (!skipped) continue;
    const cause = `this link skips km ${metres / 1000} to ${toMetres / 1000} of its own track, where line ${skipped.line} stands.`;
    throw errorAt(source, line, `${cause} Give the stretch after the jump a track name of its own.`);
  }
}

export class MapBuilder {
  private readonly drafts: Map<string, Draft> = new Map();
  private readonly linkRows: NumberedRow[] = [];
  private readonly joined: Map<string, TrackLink> = new Map();

  constructor(private readonly source: string) {}

  add(row: NumberedRow): void {
    const fault = faultOfRow(row);
    if (fault) throw errorAt(this.source, row.line, fault);
    const { line, item, value = 0, name = "", direction, lat = 0, lon = 0 } = row;
    const metres = metresOf(row.km);
    const draft = this.draftOf(row.track, metres, line);
    extend(draft.track, metres, line);
    if (item === "link") this.linkRows.push(row);
    else if (item === "point") draft.points.push({ metres, lat, lon });
    else {
      // The core takes whole km/h, and rounding down is the safe side.
      const rounded = item === "gradient" ? value : Math.floor(value);
      draft.marks.push({ line, metres, item, value: rounded + 0, name, direction });
    }
  }

  finish(): TrackMap {
    const { source } = this;
    if (this.drafts.size === 0)
      throw errorAt(source, undefined, "the map has no rows. Add some, or run without a map.");
    for (const row of this.linkRows) this.link(row);
    let totalKm = 0;
    const tracks = [...this.drafts.values()].map((draft) => {
      const { track } = draft;
      totalKm += (track.toMetres - track.fromMetres) / 1000;
      if (totalKm > MAX_MAP_KM) {
        throw errorAt(source, track.lastLine, `the tracks are over ${MAX_MAP_KM} km long in all. Check this row's km.`);
      }
      return this.complete(draft);
    });
    return { source, tracks };
  }

  private draftOf(name: string, metres: number, line: number): Draft {
    const key = name.toLowerCase();
    let draft = this.drafts.get(key);
    if (!draft) {
      const track = { name, fromMetres: metres, toMetres: metres, firstLine: line, lastLine: line, spans: [] };
      draft = { index: this.drafts.size, track, marks: [], links: [], points: [] };
      this.drafts.set(key, draft);
    }
    return draft;
  }

  private link({ line, track, km, to_track = "", to_km = 0, reversed = false }: NumberedRow): void {
    const [metres, toMetres] = [metresOf(km), metresOf(to_km)];
    const from = this.draftOf(track, metres, line);
    const to = this.drafts.get(to_track.toLowerCase());
    if (!to) {
      const names = [...this.drafts.values()].map((draft) => draft.track.name);
      const advice = names.length > 10 ? "Give it rows, or correct its name." : adviseWord(to_track, names);
      throw errorAt(this.source, line, `this link leads to track ${quoted(to_track)}, which has no rows. ${advice}`);
    }
    if (from === to && metres === toMetres) {
      throw errorAt(this.source, line, "this link leads to its own place. Correct to_track or to_km.");
    }
    extend(to.track, toMetres, line);
    this.join(from, { metres, toTrack: to.index, toMetres, reversed, line });
    this.join(to, { metres: toMetres, toTrack: from.index, toMetres: metres, reversed, line });
  }

  /** A link may be written on both its tracks, and counts once. */
  private join(draft: Draft, link: TrackLink): void {
    const key = [draft.index, link.metres, link.toTrack].join();
    const same = this.joined.get(key);
    if (!same) {
      this.joined.set(key, link);
      draft.links.push(link);
    } else if (same.toMetres !== link.toMetres || same.reversed !== link.reversed) {
      const cause = `this link contradicts line ${same.line}, which joins the same tracks at the same place.`;
      throw errorAt(this.source, link.line, `${cause} Remove or correct one of the rows.`);
    }
  }

  private complete(draft: Draft): Track {
    const { track, marks, links, points } = draft;
    // At one position the row for both directions comes first, so the order of the file's rows changes nothing.
    marks.sort((a, b) => a.metres - b.metres || (a.direction ?? "").localeCompare(b.direction ?? ""));
    track.spans = spansOf(marks, track.toMetres, this.source);
    checkDensity(draft, this.source);
    checkSkips(draft, this.source);
    if (links.length > 0) track.links = links.sort((a, b) => a.metres - b.metres || a.toTrack - b.toTrack);
    if (points.length > 0) track.points = points.sort((a, b) => a.metres - b.metres);
    draft.marks = [];
    return track;
  }
}

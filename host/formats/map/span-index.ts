// Finds the spans of a track that touch a stretch of it, at a cost that does not depend on the track's length.
import type { MapSpan, Track } from "./track-map.js";

/** The spans of one item and direction. They follow each other, so both their ends are in order. */
interface Column {
  /** Into the track's spans. */
  indexes: number[];
  /** The furthest that any span up to this one reaches. */
  reachMetres: number[];
}

const indexed: WeakMap<Track, Column[]> = new WeakMap();

/** The first index below `length` that passes a test which, once passed, is passed by all later ones. Else `length`. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Call it ahead of time for every track, so that no tick has to do the work. */
export function indexSpans(track: Track): readonly Column[] {
  const known = indexed.get(track);
  if (known) return known;
  const byKind = new Map<string, Column>();
  track.spans.forEach(({ item, direction, toMetres }, index) => {
    const kind = direction ? item + direction : item;
    let column = byKind.get(kind);
    if (!column) {
      column = { indexes: [], reachMetres: [] };
      byKind.set(kind, column);
    }
    column.indexes.push(index);
    column.reachMetres.push(Math.max(toMetres, column.reachMetres.at(-1) ?? toMetres));
  });
  const columns = [...byKind.values()];
  indexed.set(track, columns);
  return columns;
}

/** In the order of the track's own list. */
export function spansWithin(track: Track, fromMetres: number, toMetres: number): MapSpan[] {
  const found: number[] = [];
  for (const { indexes, reachMetres } of indexSpans(track)) {
    let at = firstWhere(indexes.length, (index) => reachMetres[index] >= fromMetres);
    for (; at < indexes.length && track.spans[indexes[at]].fromMetres <= toMetres; at++) {
      if (track.spans[indexes[at]].toMetres >= fromMetres) found.push(indexes[at]);
    }
  }
  return found.sort((a, b) => a - b).map((index) => track.spans[index]);
}

import { Item, Size, Span } from "../../../assembly/layout.js";
import type { MapItem, MapSpan, Track } from "./track-map.js";

const ITEMS: Readonly<Record<MapItem, Item>> = {
  limit: Item.Limit,
  signal: Item.Signal,
  station: Item.Station,
  uncoded: Item.Uncoded,
  carrier: Item.Carrier,
  gradient: Item.Gradient,
};

/** The most spans that one page can hold besides the track's own. */
export const MAX_PAGE_SPANS: number = Size.PageSpans - 1;

const indexes: WeakMap<Track, Map<number, MapSpan[]>> = new WeakMap();

/** The spans of every page of a track, by the page's centre, so that turning a page costs the same on any map. */
export function pagesOf(track: Track): ReadonlyMap<number, readonly MapSpan[]> {
  let pages = indexes.get(track);
  if (pages) return pages;
  pages = new Map();
  const gradients = track.spans.filter((span) => span.item === "gradient");
  for (const span of [...track.spans.filter((other) => other.item !== "gradient"), ...gradients]) {
    const first = Math.ceil((span.fromMetres - Size.PageReachMetres) / Size.PageStepMetres) * Size.PageStepMetres;
    for (let centre = first; centre <= span.toMetres + Size.PageReachMetres; centre += Size.PageStepMetres) {
      const page = pages.get(centre);
      if (page) page.push(span);
      else pages.set(centre, [span]);
    }
  }
  indexes.set(track, pages);
  return pages;
}

/** Fills the core's page block with the track around `centreMetres`, and returns the number of spans. */
export function writePage(track: Track, centreMetres: number, page: Int32Array): number {
  let count = 0;
  const add = (item: Item, from: number, to: number, value: number, direction: number): void => {
    page.set([item, from, to, value, direction], count++ * Span.Count);
  };
  add(Item.Track, track.fromMetres, track.toMetres, 0, 0);
  for (const span of pagesOf(track).get(centreMetres) ?? []) {
    const value = span.item === "gradient" ? Math.round(span.value * 100) : span.value;
    const direction = span.direction === undefined ? 0 : span.direction === "increasing" ? 1 : -1;
    add(ITEMS[span.item], span.fromMetres, span.toMetres, value, direction);
  }
  return count;
}

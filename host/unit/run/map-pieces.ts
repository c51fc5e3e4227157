// A large map takes longer than a tick to copy from one thread to another. So it travels in small pieces, and the
// ticks' thread unpacks one at a time, with the link's turns in between.
import { setImmediate as nextTurn } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import type { TrackMap } from "../../formats/map/track-map.js";

const ITEMS_A_PIECE: number = 1000;

/** More items for a list of the map, or of its track with this index. */
type Piece = [track: number | undefined, list: string, items: unknown[]];

function withEmptyLists(holder: object): object {
  return Object.fromEntries(Object.entries(holder).map(([key, value]) => [key, Array.isArray(value) ? [] : value]));
}

function* piecesOf(holder: object, track?: number): Generator<Piece> {
  for (const [list, items] of Object.entries(holder)) {
    if (!Array.isArray(items)) continue;
    for (let at = 0; at < items.length; at += ITEMS_A_PIECE) yield [track, list, items.slice(at, at + ITEMS_A_PIECE)];
  }
}

export function packMap(map: TrackMap): Uint8Array[] {
  const outline = { ...map, tracks: map.tracks.map(withEmptyLists) };
  const ofTracks = map.tracks.flatMap((track, index) => [...piecesOf(track, index)]);
  return [withEmptyLists(map), ...piecesOf(outline), ...ofTracks].map((piece) => new Uint8Array(serialize(piece)));
}

export async function unpackMap([head, ...pieces]: readonly Uint8Array[]): Promise<TrackMap> {
  const map: TrackMap = deserialize(head);
  for (const piece of pieces) {
    await nextTurn();
    const [track, list, items]: Piece = deserialize(piece);
    Reflect.get(track === undefined ? map : map.tracks[track], list).push(...items);
  }
  return map;
}

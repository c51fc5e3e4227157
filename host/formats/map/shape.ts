// MAP-8: the tracks' shape on the ground, from the map's points. It answers where on a track a satellite fix lies, at a
// cost that does not depend on the map's size: pieces of track are filed by the cells of a grid of degrees.
import { firstWhere } from "./span-index.js";
import type { Track, TrackPoint } from "./track-map.js";

/** The place on a track that is nearest to a fix. */
export interface Projection {
  /** Index into the map's tracks. */
  track: number;
  metres: number;
  asideMetres: number;
}

/** Neighbouring points of one track, by their indexes. */
type Piece = readonly [track: number, first: number, last: number];

/** A fix that is further from a track than this is not near it. */
const NEAR_METRES: number = 60;
/** Two points that are further apart than this say nothing of the track between them. */
const LONGEST_CHORD_METRES: number = 2000;
const PIECE_METRES: number = 1000;
const CELL_DEGREES: number = 0.02;
const RADIANS: number = Math.PI / 180;

/** The length of a degree of latitude and of longitude on the WGS 84 ellipsoid. */
export function degreeMetres(lat: number): { north: number; east: number } {
  const north = 111_132.92 - 559.82 * Math.cos(2 * lat * RADIANS);
  return { north, east: 111_412.84 * Math.cos(lat * RADIANS) - 93.5 * Math.cos(3 * lat * RADIANS) };
}

/** Their distance on the ground matches their kilometres, so the kilometres between them can be trusted. */
export function isChord(a: TrackPoint, b: TrackPoint, degree = degreeMetres(a.lat)): boolean {
  const postMetres = b.metres - a.metres;
  const groundMetres = Math.sqrt(((b.lat - a.lat) * degree.north) ** 2 + ((b.lon - a.lon) * degree.east) ** 2);
  const alike = Math.abs(groundMetres - postMetres) <= 10 + postMetres / 10;
  return alike && groundMetres > 0 && postMetres > 0 && postMetres <= LONGEST_CHORD_METRES;
}

/** The map gives this track's shape at this place. */
export function hasShapeAt({ points = [] }: Track, metres: number): boolean {
  const next = firstWhere(points.length, (index) => points[index].metres > metres);
  return next > 0 && next < points.length && isChord(points[next - 1], points[next]);
}

function cellOf(degrees: number): number {
  return Math.floor(degrees / CELL_DEGREES);
}

function keyOf(row: number, column: number): number {
  return row * 20_000 + column;
}

export class Shape {
  private static readonly made: WeakMap<readonly Track[], Shape> = new WeakMap();
  private readonly cells: Map<number, Piece[]> = new Map();

  static of(tracks: readonly Track[]): Shape {
    const shape = Shape.made.get(tracks) ?? new Shape(tracks);
    Shape.made.set(tracks, shape);
    return shape;
  }

  private constructor(private readonly tracks: readonly Track[]) {
    for (const [track, { points = [] }] of tracks.entries()) {
      for (let first = 0; first < points.length - 1; ) {
        const degree = degreeMetres(points[first].lat);
        let last = first;
        while (last < points.length - 1 && points[last].metres - points[first].metres < PIECE_METRES) {
          if (!isChord(points[last], points[last + 1], degree)) break;
          last++;
        }
        if (last > first) this.file([track, first, last], points);
        first = Math.max(last, first + 1);
      }
    }
  }

  /** Every place near a fix, the nearest first. */
  near(lat: number, lon: number): Projection[] {
    const { north, east } = degreeMetres(lat);
    const found: (Projection & { distanceMetres: number })[] = [];
    for (const [track, first, last] of this.cells.get(keyOf(cellOf(lat), cellOf(lon))) ?? []) {
      const points = this.tracks[track].points ?? [];
      for (let index = first; index < last; index++) {
        const [a, b] = [points[index], points[index + 1]];
        const [x, y] = [(lon - a.lon) * east, (lat - a.lat) * north];
        const [dx, dy] = [(b.lon - a.lon) * east, (b.lat - a.lat) * north];
        const share = (x * dx + y * dy) / (dx * dx + dy * dy);
        const within = Math.max(0, Math.min(1, share));
        const distanceMetres = Math.hypot(x - within * dx, y - within * dy);
        if (distanceMetres > NEAR_METRES) continue;
        // Just past the last point, the track is taken to run straight on.
        const metres = a.metres + share * (b.metres - a.metres);
        found.push({ track, metres, asideMetres: Math.hypot(x - share * dx, y - share * dy), distanceMetres });
      }
    }
    return found.sort((a, b) => a.distanceMetres - b.distanceMetres);
  }

  private file(piece: Piece, points: readonly TrackPoint[]): void {
    let [south, north, west, east] = [90, -90, 180, -180];
    for (let index = piece[1]; index <= piece[2]; index++) {
      const { lat, lon } = points[index];
      south = Math.min(south, lat);
      north = Math.max(north, lat);
      west = Math.min(west, lon);
      east = Math.max(east, lon);
    }
    const margin = NEAR_METRES / degreeMetres(north).east;
    for (let row = cellOf(south - margin); row <= cellOf(north + margin); row++) {
      for (let column = cellOf(west - margin); column <= cellOf(east + margin); column++) {
        const cell = this.cells.get(keyOf(row, column));
        if (cell) cell.push(piece);
        else this.cells.set(keyOf(row, column), [piece]);
      }
    }
  }
}

// The checks of a track's shape and links. Kilometres and degrees describe the same ground twice, so each checks the other.
import { degreeMetres, isChord } from "../../formats/map/shape.js";
import type { Track, TrackMap, TrackPoint } from "../../formats/map/track-map.js";
import { quoted } from "../../formats/text/printable.js";
import { countUpTo } from "../numbers.js";
import { kmText, type Suspicion } from "./doubt.js";

const LINK_APART_METRES: number = 60;
/** Between points further apart than this, a winding track may be much longer than the straight line. */
const DENSE_METRES: number = 500;

interface Vector {
  east: number;
  north: number;
}

function vectorOf(from: Omit<TrackPoint, "metres">, to: Omit<TrackPoint, "metres">): Vector {
  const degree = degreeMetres(from.lat);
  return { east: (to.lon - from.lon) * degree.east, north: (to.lat - from.lat) * degree.north };
}

function lengthOf({ east, north }: Vector): number {
  return Math.round(Math.hypot(east, north));
}

function disagree(a: TrackPoint, b: TrackPoint): boolean {
  const [ground, posts] = [lengthOf(vectorOf(a, b)), b.metres - a.metres];
  if (isChord(a, b) || Math.abs(ground - posts) <= 10) return false;
  return ground > 1.1 * posts || posts <= DENSE_METRES;
}

/** One wrong point disagrees with both its neighbours, and a wrong stretch with many. Each is named once. */
function* checkPoints({ points = [] }: Track): Generator<Suspicion> {
  for (let at = 1; at < points.length; at++) {
    const [a, b] = [points[at - 1], points[at]];
    if (!disagree(a, b)) continue;
    const first = at;
    while (at + 1 < points.length && disagree(points[at], points[at + 1])) at++;
    const more = at - first > 1 ? ` The points up to ${kmText(points[at].metres)} disagree too.` : "";
    const [blamed, other] = first === 1 && at === 1 && points.length > 2 ? [a, b] : [b, a];
    const cause = `this point lies ${lengthOf(vectorOf(a, b))} m from that at ${kmText(other.metres)}, where the kilometres say ${b.metres - a.metres} m.`;
    const message = `${cause}${more} Satellites are not used there. Check km, lat and lon, or link a kilometre jump.`;
    yield { kind: "shape", item: "point", metres: blamed.metres, message };
  }
}

/** Where a kilometre lies, and which way the kilometres rise there, if the shape says. */
function groundAt({ points = [] }: Track, metres: number): { lat: number; lon: number; rising: Vector } | undefined {
  const next = Math.min(
    points.length - 1,
    Math.max(
      1,
      countUpTo(points, (point) => point.metres, metres),
    ),
  );
  const [a, b] = [points[next - 1], points[next]];
  if (!a || !b || !isChord(a, b) || b.metres - a.metres > DENSE_METRES) return undefined;
  const share = (metres - a.metres) / (b.metres - a.metres);
  if (share < -1 || share > 2) return undefined;
  return { lat: a.lat + share * (b.lat - a.lat), lon: a.lon + share * (b.lon - a.lon), rising: vectorOf(a, b) };
}

function* checkLinks({ tracks }: TrackMap, index: number): Generator<Suspicion> {
  const track = tracks[index];
  for (const { metres, toTrack, toMetres, reversed, line } of track.links ?? []) {
    // Both tracks list a link.
    if (toTrack < index || (toTrack === index && toMetres < metres)) continue;
    const [here, there] = [groundAt(track, metres), groundAt(tracks[toTrack], toMetres)];
    if (!here || !there) continue;
    const other = `${kmText(toMetres)} of track ${quoted(tracks[toTrack].name)}`;
    const apart = lengthOf(vectorOf(here, there));
    const alike = here.rising.east * there.rising.east + here.rising.north * there.rising.north > 0;
    if (apart > LINK_APART_METRES) {
      yield {
        kind: "link-apart",
        metres,
        line,
        message: `by their points, this place and ${other} lie ${apart} m apart. Check km and to_km.`,
      };
    } else if (alike === reversed) {
      const [cause, advice] = reversed
        ? ["the same way", "Leave the link's value empty"]
        : ["opposite ways", 'Give the link the value "reversed"'];
      yield {
        kind: "link-sense",
        metres,
        line,
        message: `by their points, the kilometres here and at ${other} rise ${cause}. ${advice}.`,
      };
    }
  }
}

export function* checkShape(map: TrackMap, index: number, hasLinks: boolean): Generator<Suspicion> {
  const track = map.tracks[index];
  yield* checkPoints(track);
  yield* checkLinks(map, index);
  if (hasLinks && !track.links && track.toMetres > track.fromMetres) {
    const message =
      "no link leads to this track, though the map has links. Selecting it keeps the train's kilometre. Add a link, unless it runs beside another.";
    yield { kind: "unlinked", metres: track.fromMetres, line: track.firstLine, message };
  }
}

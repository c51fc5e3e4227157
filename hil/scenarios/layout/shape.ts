// Where a track lies on the earth, for the satellite receiver. A scenario says nothing of that, so its line is given a
// shape: it starts in the Baltic lowlands and winds eastward, the same way whatever the seed.
import { degreeMetres } from "../../../host/formats/map/shape.js";
import type { Place } from "./layout.js";

const START = { lat: 56.4, lon: 24.2 } as const;
const STEP_METRES: number = 50;
/** The bends, as waves in the heading: their height in radians, and their length over 2π. The tightest is 1,300 m. */
const BENDS: readonly (readonly [radians: number, metres: number])[] = [
  [0.5, 1900],
  [0.25, 530],
];
/** A track that the route leaves at a junction bends away with this radius, up to this angle. */
const BRANCH_RADIUS_METRES: number = 1000;
const BRANCH_RADIANS: number = 1;

/** Anticlockwise from east. */
function headingAt(metres: number): number {
  return BENDS.reduce((sum, [radians, length]) => sum + radians * Math.sin(metres / length), 0);
}

export function moved(place: Place, eastMetres: number, northMetres: number): Place {
  const degree = degreeMetres(place.lat);
  return {
    ...place,
    lat: place.lat + northMetres / degree.north,
    lon: place.lon + eastMetres / degree.east,
  };
}

/** The shape of one track from `from` up to `toMetres`. It has a point at `leftMetres`, where the route leaves it. */
export function drawTrack(from: Place | number, leftMetres: number, toMetres: number): Place[] {
  const places: Place[] = [typeof from === "number" ? { ...START, fromMetres: from } : from];
  for (let last = places[0]; last.fromMetres < toMetres; places.push(last)) {
    const step = Math.min(STEP_METRES, (last.fromMetres < leftMetres ? leftMetres : toMetres) - last.fromMetres);
    const middle = last.fromMetres + step / 2;
    const heading =
      headingAt(middle) + Math.min(Math.max(0, middle - leftMetres) / BRANCH_RADIUS_METRES, BRANCH_RADIANS);
    last = { ...moved(last, step * Math.cos(heading), step * Math.sin(heading)), fromMetres: last.fromMetres + step };
  }
  return places;
}

/** The same shape, this far to its left. */
export function beside(places: readonly Place[], metres: number): Place[] {
  return places.map((place) => {
    const heading = headingAt(place.fromMetres);
    return moved(place, -metres * Math.sin(heading), metres * Math.cos(heading));
  });
}

// Turns one pass's satellite fixes into a smooth trace on the ground. Jamming and spoofing are common in this region, so
// the wheels judge the fixes first: where a fix moves otherwise than the wheels did, the trace is cut, and a piece is kept
// only if the wheels could have carried the train to it from the pieces that are kept already.
import { degreeMetres } from "../../formats/map/shape.js";
import { runsOf } from "./numbers.js";

export interface Place {
  lat: number;
  lon: number;
}

/** A place on the ground, and how far the wheels had run there. */
export interface Mark extends Place {
  runMetres: number;
}

/** A trace has a mark this often. */
export const STEP_METRES: number = 25;

/** A mark is fitted to the fixes within this distance, or to the nearest few where fixes are sparse. */
const FIT_METRES: number = 100;
const LEAST_FIT_FIXES: number = 5;
/** Fixes further apart than this say nothing of the track between them. */
const GAP_METRES: number = 400;
/** How far two good fixes may disagree with the wheels, and the share that worn wheels add. */
const FIX_ERROR_METRES: number = 20;
const WHEEL_ERROR: number = 0.1;
/** The tightest curve by which a chord is allowed to be shorter than the track. */
const TIGHTEST_METRES: number = 250;

/** From one place to another nearby, in metres. */
export function offsetOf(from: Place, to: Place): { east: number; north: number } {
  const degree = degreeMetres((from.lat + to.lat) / 2);
  return { east: (to.lon - from.lon) * degree.east, north: (to.lat - from.lat) * degree.north };
}

export function distanceOf(from: Place, to: Place): number {
  const { east, north } = offsetOf(from, to);
  return Math.hypot(east, north);
}

function agreeWithWheels(a: Mark, b: Mark): boolean {
  const [ground, wheels] = [distanceOf(a, b), Math.abs(b.runMetres - a.runMetres)];
  const shortest = 2 * TIGHTEST_METRES * Math.sin(Math.min(Math.PI, wheels / (2 * TIGHTEST_METRES)));
  return (
    ground <= wheels * (1 + WHEEL_ERROR) + FIX_ERROR_METRES && ground >= shortest * (1 - WHEEL_ERROR) - FIX_ERROR_METRES
  );
}

function lengthOf(piece: readonly Mark[]): number {
  return piece[piece.length - 1].runMetres - piece[0].runMetres;
}

/** Fixes that stand still or crawl pass one by one, and show only over a longer way. Leaves those out. */
function keepingPace(piece: readonly Mark[]): Mark[] {
  let [behind, ahead] = [0, 0];
  return piece.filter((fix) => {
    while (piece[behind + 1]?.runMetres <= fix.runMetres - FIT_METRES) behind++;
    while (ahead + 1 < piece.length && piece[ahead].runMetres < fix.runMetres + FIT_METRES) ahead++;
    return agreeWithWheels(piece[behind], fix) && agreeWithWheels(fix, piece[ahead]);
  });
}

/** The longest piece is believed, and then each that follows on from a believed one, in both directions. */
function believed(fixes: readonly Mark[]): Mark[][] {
  const joined = (a: Mark, b: Mark): boolean => b.runMetres - a.runMetres <= GAP_METRES && agreeWithWheels(a, b);
  const pieces = runsOf(fixes, joined)
    .flatMap((piece) => runsOf(keepingPace(piece), joined))
    .filter((piece) => piece.length >= LEAST_FIT_FIXES);
  if (pieces.length === 0) return [];
  const longest = pieces.indexOf(pieces.reduce((best, piece) => (lengthOf(piece) > lengthOf(best) ? piece : best)));
  const follows = (before: readonly Mark[], after: readonly Mark[]): boolean =>
    agreeWithWheels(before[before.length - 1], after[0]);
  const kept = [pieces[longest]];
  for (const piece of pieces.slice(longest + 1)) if (follows(kept[kept.length - 1], piece)) kept.push(piece);
  for (const piece of pieces.slice(0, longest).reverse()) if (follows(piece, kept[0])) kept.unshift(piece);
  return kept;
}

/** A parabola through the fixes, which takes out their noise and does not cut curves. */
function fitted(fixes: readonly Mark[], runMetres: number): Mark {
  const [first] = fixes;
  const sums = [0, 0, 0, 0, 0];
  const [lats, lons] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const fix of fixes) {
    const x = (fix.runMetres - runMetres) / FIT_METRES;
    for (let power = 0, term = 1; power < 5; power++, term *= x) {
      sums[power] += term;
      if (power > 2) continue;
      lats[power] += term * (fix.lat - first.lat);
      lons[power] += term * (fix.lon - first.lon);
    }
  }
  const [s0, s1, s2, s3, s4] = sums;
  const weights = [s2 * s4 - s3 * s3, s2 * s3 - s1 * s4, s1 * s3 - s2 * s2];
  const total = s0 * weights[0] + s1 * weights[1] + s2 * weights[2];
  const solve = (parts: readonly number[]): number =>
    parts.reduce((sum, part, at) => sum + part * weights[at], 0) / total;
  return { runMetres, lat: first.lat + solve(lats), lon: first.lon + solve(lons) };
}

function smoothed(piece: readonly Mark[]): Mark[] {
  // A standing train's many fixes of one place count once.
  const fixes = piece.filter(
    (fix, at) => at === 0 || Math.floor(fix.runMetres / 2) > Math.floor(piece[at - 1].runMetres / 2),
  );
  if (fixes.length < LEAST_FIT_FIXES || lengthOf(fixes) < FIT_METRES) return [];
  const marks: Mark[] = [];
  let [from, to] = [0, LEAST_FIT_FIXES];
  for (let metres = fixes[0].runMetres; metres <= fixes[fixes.length - 1].runMetres; metres += STEP_METRES) {
    const wants = (fix: Mark): boolean =>
      fix.runMetres <= metres + Math.max(FIT_METRES, metres - fixes[to - LEAST_FIT_FIXES].runMetres);
    while (to < fixes.length && wants(fixes[to])) to++;
    while (to - from > LEAST_FIT_FIXES && fixes[from].runMetres < metres - FIT_METRES) from++;
    marks.push(fitted(fixes.slice(from, to), metres));
  }
  return marks;
}

/** `fixes` are in running order. */
export function traceOf(fixes: readonly Mark[]): { trace: Mark[]; setAside: number } {
  const pieces = believed(fixes);
  return {
    trace: pieces.flatMap(smoothed),
    setAside: pieces.reduce((left, piece) => left - piece.length, fixes.length),
  };
}

// A track as a train meets it in one direction: its limits, its signals, and the braking curves that lead to each.
import { RED_MAX_KMH, SHORT_OF_SIGNAL_METRES } from "../../../assembly/rules.js";
import type { Config } from "../../formats/config/schema.js";
import { DIRECTIONS } from "../../formats/map/read-spans.js";
import type { Direction, MapSpan, Restriction, Track, TrackMap } from "../../formats/map/track-map.js";
import { countUpTo } from "../numbers.js";
import { Braking } from "./braking.js";

/** The permitted speed falls from `fromKmh` over `lengthMetres` that end at `targetMetres`. */
export interface Curve {
  targetMetres: number;
  lengthMetres: number;
  fromKmh: number;
  toKmh: number;
}

/** A signal, and the curve to it when it is red, from the speed at which the signal before may be passed. */
export interface Approach extends Curve {
  signal: MapSpan;
  before?: MapSpan;
  /** The curve begins before that signal. */
  tooShort: boolean;
}

export interface Running {
  direction: Direction;
  /** 1 toward higher kilometres, else -1. */
  sense: number;
  /** In order of kilometres. */
  limits: MapSpan[];
  curves: Curve[];
  /** In running order. */
  approaches: Approach[];
}

/** A track with all that the check and the diagram work out from it. */
export interface Surveyed {
  track: Track;
  index: number;
  restrictions: Restriction[];
  ways: Running[];
}

/** The map's limit at a place, if it has one. */
export function limitAt(limits: readonly MapSpan[], metres: number): number | undefined {
  const limit = limits[countUpTo(limits, ({ fromMetres }) => fromMetres, metres) - 1];
  return limit && metres <= limit.toMetres ? limit.value : undefined;
}

export function topKmhOf({ train, vehicle }: Config): number {
  return Math.min(train.line_speed_kmh, vehicle.max_speed_kmh);
}

function runningOf(track: Track, restrictions: readonly Restriction[], direction: Direction, config: Config): Running {
  const sense = direction === "increasing" ? 1 : -1;
  const braking = new Braking(track, config);
  const met = track.spans.filter((span) => (span.direction ?? direction) === direction);
  const limits = met.filter(({ item }) => item === "limit");
  const speedAt = (metres: number): number => Math.min(topKmhOf(config), limitAt(limits, metres) ?? Infinity);
  const curveTo = (targetMetres: number, fromKmh: number, toKmh: number): Curve => ({
    targetMetres,
    fromKmh,
    toKmh,
    lengthMetres: braking.curveMetres(targetMetres, sense, fromKmh, toKmh),
  });
  const curves = [...limits, ...restrictions.map((each) => ({ ...each, value: each.kmh }))].flatMap((limit) => {
    const metres = sense > 0 ? limit.fromMetres : limit.toMetres;
    const onTrack = metres - sense >= track.fromMetres && metres - sense <= track.toMetres;
    return onTrack && speedAt(metres - sense) > limit.value
      ? [curveTo(metres, speedAt(metres - sense), limit.value)]
      : [];
  });
  const signals = met.filter(({ item }) => item === "signal");
  if (sense < 0) signals.reverse();
  const approaches = signals.map((signal, at): Approach => {
    const before: MapSpan | undefined = signals[at - 1];
    const passingKmh = Math.min(before?.value || config.limits.passing_kmh, config.limits.red_yellow_kmh);
    const fromKmh = Math.min(passingKmh, speedAt((before ?? signal).fromMetres + sense));
    const curve = curveTo(
      signal.fromMetres - sense * SHORT_OF_SIGNAL_METRES,
      fromKmh,
      config.limits.at_red === "stop" ? 0 : RED_MAX_KMH,
    );
    const tooShort =
      before !== undefined && curve.lengthMetres > Math.max(0, (curve.targetMetres - before.fromMetres) * sense);
    return { ...curve, signal, before, tooShort };
  });
  return { direction, sense, limits, curves, approaches };
}

export function surveyTracks({ tracks, restrictions = [] }: TrackMap, config: Config): Surveyed[] {
  const own = tracks.map((): Restriction[] => []);
  for (const restriction of restrictions) own[restriction.track].push(restriction);
  return tracks.map((track, index) => ({
    track,
    index,
    restrictions: own[index],
    ways: DIRECTIONS.map((direction) => runningOf(track, own[index], direction, config)),
  }));
}

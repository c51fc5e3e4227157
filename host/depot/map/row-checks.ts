// The checks of one track's limits, gradients, stretches, signals and restrictions.
import { LONGEST_BLOCK_METRES } from "../../../assembly/rules.js";
import type { MapSpan } from "../../formats/map/track-map.js";
import { countUpTo } from "../numbers.js";
import { kmText, type Suspicion } from "./doubt.js";
import { limitAt, type Running, type Surveyed } from "./running.js";

const FASTEST_KMH: number = 160;
/** A higher limit applies only once the whole train is in it, so one this short serves no train. */
const SHORTEST_RISE_METRES: number = 100;
const STEEPEST_PER_MILLE: number = 25;
const LONGEST_STATION_METRES: number = 10_000;
const CLOSEST_SIGNALS_METRES: number = 100;
/** A first or last row this far from the next, and further than all the rest reach, is likely mistyped. */
const FAR_METRES: number = 50_000;
/** Rows may begin a little before the first limit, as a link or a point does. */
const UNLIMITED_METRES: number = 100;

function about({ item, fromMetres, direction }: MapSpan, kind: Suspicion["kind"], message: string): Suspicion {
  return { kind, message, item, direction, metres: fromMetres };
}

function nameOf(signal: MapSpan): string {
  return signal.name ? `signal ${signal.name}` : `the signal at ${kmText(signal.fromMetres)}`;
}

function* checkLimits({ track, ways }: Surveyed): Generator<Suspicion> {
  const start = { kind: "no-limit", metres: track.fromMetres, line: track.firstLine } as const;
  for (const { limits, direction } of ways) {
    const other = ways.some((way) => way.limits[0]?.fromMetres !== limits[0]?.fromMetres)
      ? ` for trains running ${direction}`
      : "";
    const reach = limits.length > 0 ? ` up to ${kmText(limits[0].fromMetres)}` : "";
    if ((limits[0]?.fromMetres ?? track.toMetres) - track.fromMetres > UNLIMITED_METRES) {
      yield {
        ...start,
        message: `the track has no limit${reach}${other}, so the train's line speed holds. Add a limit row.`,
      };
    }
    for (const [at, limit] of limits.entries()) {
      const { value, fromMetres, toMetres } = limit;
      if (value % 5 !== 0 || value > FASTEST_KMH) {
        yield about(
          limit,
          "odd-limit",
          `a limit of ${value} km/h is unusual: they go in fives, up to ${FASTEST_KMH}. Check it.`,
        );
      }
      if (
        value > limits[at - 1]?.value &&
        value > limits[at + 1]?.value &&
        toMetres - fromMetres < SHORTEST_RISE_METRES
      ) {
        const cause = `the limit rises to ${value} km/h for only ${toMetres - fromMetres} m.`;
        yield about(limit, "short-limit", `${cause} Check the kilometres of this row and the next.`);
      }
    }
  }
}

function* checkStretches({ track }: Surveyed): Generator<Suspicion> {
  for (const span of track.spans) {
    const { item, value, fromMetres, toMetres } = span;
    const km = ((toMetres - fromMetres) / 1000).toFixed(1);
    if (item === "gradient" && Math.abs(value) > STEEPEST_PER_MILLE) {
      yield about(
        span,
        "steep",
        `a gradient of ${value} per mille is steeper than main lines are. Check its decimal point.`,
      );
    } else if (item === "station" && toMetres - fromMetres > LONGEST_STATION_METRES) {
      yield about(span, "open-end", `this station is ${km} km long. Add a station row with the value 0 where it ends.`);
    } else if (item === "uncoded" && toMetres > track.toMetres && fromMetres > track.fromMetres) {
      const cause = "this uncoded stretch never ends, so white allows line speed up to the track's end.";
      yield about(span, "open-end", `${cause} Add an uncoded row with the value 0 where the code returns.`);
    }
  }
}

function* checkSignals({ track }: Surveyed, { approaches }: Running): Generator<Suspicion> {
  const uncoded = track.spans.filter(({ item }) => item === "uncoded");
  for (const { signal, before, tooShort, fromKmh } of approaches) {
    if (!before) continue;
    // In order of kilometres, so that both directions say the same and count once.
    const [lower, higher] = [before, signal].sort((a, b) => a.fromMetres - b.fromMetres);
    const [from, to] = [lower.fromMetres, higher.fromMetres];
    const coded = !(uncoded[countUpTo(uncoded, ({ fromMetres }) => fromMetres, to - 1) - 1]?.toMetres > from);
    if (to - from < CLOSEST_SIGNALS_METRES) {
      const cause = `${nameOf(higher)} stands ${to - from} m from ${nameOf(lower)}.`;
      yield about(higher, "close-signals", `${cause} Remove one, or give each its direction.`);
    } else if (tooShort && coded) {
      const cause = `a train that passes ${nameOf(before)} at ${fromKmh} km/h is already above its curve to ${nameOf(signal)}, ${to - from} m on.`;
      yield about(before, "short-block", `${cause} Give this row a lower passing speed as its value.`);
    } else if (to - from > LONGEST_BLOCK_METRES && coded) {
      const cause = `the block from ${kmText(from)} to ${kmText(to)} is longer than the ${LONGEST_BLOCK_METRES} m that a block may be.`;
      yield about(lower, "long-block", `${cause} A signal may be missing, or an uncoded row.`);
    }
  }
}

function* checkExtent({ track }: Surveyed): Generator<Suspicion> {
  const { fromMetres, toMetres, firstLine, lastLine, spans, points = [], links = [] } = track;
  if (fromMetres === toMetres) {
    const message =
      "all the rows of this track stand at one place, so no train can be on it. Check its name, or add a row at its end.";
    yield { kind: "no-length", metres: fromMetres, line: firstLine, message };
    return;
  }
  const places = [...spans.map((span) => span.fromMetres), ...[...points, ...links].map(({ metres }) => metres)];
  const inner = places.filter((metres) => metres > fromMetres && metres < toMetres).sort((a, b) => a - b);
  if (inner.length < 3) return;
  const [first, last] = [inner[0], inner[inner.length - 1]];
  const far = Math.max(FAR_METRES, 3 * (last - first));
  const words = (gap: number): string =>
    `this row stands ${Math.round(gap / 1000)} km from the track's other rows. Check its kilometre.`;
  if (first - fromMetres > far)
    yield { kind: "far-row", metres: fromMetres, line: firstLine, message: words(first - fromMetres) };
  if (toMetres - last > far)
    yield { kind: "far-row", metres: toMetres, line: lastLine, message: words(toMetres - last) };
}

function* checkRestrictions({ restrictions, ways }: Surveyed, nowMs: number): Generator<Suspicion> {
  for (const { fromMetres, toMetres, kmh, untilMs, line } of restrictions) {
    const place = { metres: fromMetres, line, restriction: true };
    const lowers = ({ limits }: Running): boolean => {
      const [first, end] = [fromMetres, toMetres].map((metres) =>
        countUpTo(limits, (limit) => limit.fromMetres, metres),
      );
      return (
        (limitAt(limits, fromMetres) ?? Infinity) > kmh ||
        limits.slice(first, end).some((limit) => limit.value > kmh && limit.fromMetres < toMetres)
      );
    };
    if (untilMs !== undefined && untilMs < nowMs) {
      const day = new Date(untilMs).toISOString().slice(0, 10);
      yield {
        ...place,
        kind: "expired",
        message: `this restriction ended on ${day}, by this computer's clock. Is the list today's?`,
      };
    } else if (!ways.some(lowers)) {
      const cause = `${kmh} km/h is no lower than the map's limit here, and a restriction never raises one.`;
      yield { ...place, kind: "no-effect", message: `${cause} Check its speed and its place.` };
    }
  }
}

export function* checkRows(surveyed: Surveyed, nowMs: number): Generator<Suspicion> {
  yield* checkExtent(surveyed);
  yield* checkLimits(surveyed);
  yield* checkStretches(surveyed);
  for (const way of surveyed.ways) yield* checkSignals(surveyed, way);
  yield* checkRestrictions(surveyed, nowMs);
}

// The map that a survey of a scenario's line would give its unit. A route is counted the way the train runs and a map in
// each track's own kilometres, so every leg of the route becomes a track.
import { buildMap, type MapRow } from "../../host/formats/map/read-map.js";
import { type RestrictionRow, withRestrictions } from "../../host/formats/map/read-restrictions.js";
import type { MapItem, TrackMap } from "../../host/formats/map/track-map.js";
import { kmOn, type Leg, type Section, type SpeedLimit } from "../scenarios/layout/layout.js";
import { extentOf, OVERLAP_METRES } from "../scenarios/layout/planned-layout.js";
import { beside } from "../scenarios/layout/shape.js";
import type { Scenario } from "../scenarios/schema.js";
import { Stretches } from "./stretches.js";

const TRACK_SPACING_METRES: number = 5;

/** An item's value from one place on the route up to the next stretch of that item. */
interface Stretch {
  fromMetres: number;
  value: number;
  name?: string;
}

/** A track of the map, and the positions on the route between which it is mapped. */
interface Extent {
  leg: Leg;
  fromMetres: number;
  toMetres: number;
}

function limitStretches(limits: readonly SpeedLimit[], lineKmh: number): Stretch[] {
  const edges = new Set(limits.flatMap(({ fromMetres, toMetres }) => [fromMetres, toMetres]));
  return [-OVERLAP_METRES, ...edges]
    .sort((a, b) => a - b)
    .map((fromMetres) => {
      const inForce = limits.filter((limit) => limit.fromMetres <= fromMetres && fromMetres < limit.toMetres);
      const lowest = inForce.sort((a, b) => a.kmh - b.kmh).at(0);
      return { fromMetres, value: lowest?.kmh ?? lineKmh, name: lowest?.name };
    });
}

/** A map's row holds toward higher kilometres, so on a route that runs the other way it stands at a stretch's far end. */
function stretchRows({ leg, fromMetres, toMetres }: Extent, item: MapItem, all: readonly Stretch[]): MapRow[] {
  const stretches = new Stretches(all).between(fromMetres, toMetres - 1);
  const changes = stretches.filter(
    ({ value, name }, index) =>
      index === 0 || value !== stretches[index - 1].value || name !== stretches[index - 1].name,
  );
  return changes.map((change, index) => {
    const ends = [index === 0 ? fromMetres : change.fromMetres, changes.at(index + 1)?.fromMetres ?? toMetres];
    return {
      track: leg.track,
      km: kmOn(leg, ends[leg.sense > 0 ? 0 : 1]),
      item,
      value: change.value,
      name: change.name,
    };
  });
}

/** `signalledMetres`: where the route leaves the track, beyond which it has no signals. */
function trackRows(
  scenario: Scenario,
  extent: Extent,
  limits: readonly SpeedLimit[],
  signalledMetres: number,
): MapRow[] {
  const { leg, fromMetres, toMetres } = extent;
  const { blocks, sections } = scenario.layout;
  const bySection = (item: MapItem, describe: (section: Section) => Omit<Stretch, "fromMetres">): MapRow[] =>
    stretchRows(
      extent,
      item,
      sections.map((section) => ({ fromMetres: section.fromMetres, ...describe(section) })),
    );
  const signals = blocks.filter((block) => block.toMetres > fromMetres && block.toMetres <= signalledMetres);
  const rows: MapRow[] = [
    ...stretchRows(extent, "limit", limitStretches(limits, scenario.config.train.line_speed_kmh)),
    ...bySection("gradient", ({ gradient }) => ({ value: gradient * leg.sense + 0 })),
    ...bySection("station", ({ station }) => ({ value: station === undefined ? 0 : 1, name: station })),
    ...bySection("uncoded", ({ uncoded }) => ({ value: uncoded ? 1 : 0 })),
    ...bySection("carrier", ({ carrierHz }) => ({ value: carrierHz })),
    ...signals.map(
      (block): MapRow => ({
        track: leg.track,
        km: kmOn(leg, block.toMetres),
        item: "signal",
        value: block.passingKmh,
        name: block.signal,
        direction: leg.sense > 0 ? "increasing" : "decreasing",
      }),
    ),
    { track: leg.track, km: kmOn(leg, leg.sense > 0 ? toMetres : fromMetres), item: "gradient", value: 0 },
    ...(leg.shape ?? []).map(
      ({ fromMetres, lat, lon }): MapRow => ({ track: leg.track, km: kmOn(leg, fromMetres), item: "point", lat, lon }),
    ),
  ];
  return rows.sort((a, b) => a.km - b.km);
}

function linkRow(leg: Leg, next: Leg): MapRow {
  const there = { to_track: next.track, to_km: kmOn(next, next.fromMetres), reversed: next.sense !== leg.sense };
  return { track: leg.track, km: kmOn(leg, next.fromMetres), item: "link", ...there };
}

/** The rows of a map of a scenario's line. */
export function mapRowsOf(scenario: Scenario): MapRow[] {
  const { legs, limits } = scenario.layout;
  return legs.flatMap((leg, index) => {
    const [fromMetres, leftMetres, toMetres] = extentOf(scenario.layout, index);
    const own = limits.filter(
      (each) => !each.temporary && each.fromMetres >= leg.fromMetres && each.fromMetres < leftMetres,
    );
    const rows = trackRows(scenario, { leg, fromMetres, toMetres }, own, leftMetres);
    if (index + 1 < legs.length) rows.push(linkRow(leg, legs[index + 1]));
    const track = index === 0 ? scenario.line.parallel_track : undefined;
    if (track === undefined) return rows;
    const parallel = { ...leg, track, shape: leg.shape && beside(leg.shape, TRACK_SPACING_METRES) };
    return [...rows, ...trackRows(scenario, { leg: parallel, fromMetres, toMetres }, [], leftMetres)];
  });
}

export function restrictionRowsOf({ layout }: Scenario): RestrictionRow[] {
  const legs = new Stretches(layout.legs);
  const timeOf = (ms?: number): string | undefined => (ms === undefined ? undefined : new Date(ms).toISOString());
  return layout.limits
    .filter(({ temporary }) => temporary)
    .map(({ fromMetres, toMetres, kmh, name, fromMs, untilMs }) => {
      const leg = legs.at(fromMetres);
      const [from_km, to_km] = [kmOn(leg, fromMetres), kmOn(leg, toMetres)];
      return { track: leg.track, from_km, to_km, kmh, from: timeOf(fromMs), until: timeOf(untilMs), name };
    });
}

/** The map that the scenario's unit is given, if any. */
export function mapOf(scenario: Scenario): TrackMap | undefined {
  if (!scenario.line.mapped) return undefined;
  if (scenario.map) return scenario.map;
  const map = buildMap(mapRowsOf(scenario), "the scenario's line");
  return scenario.line.restrictions.length > 0 ? withRestrictions(map, restrictionRowsOf(scenario)) : map;
}

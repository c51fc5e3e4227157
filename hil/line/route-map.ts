import { buildMap, type MapRow } from "../../host/formats/map/read-map.js";
import type { MapItem, TrackMap } from "../../host/formats/map/track-map.js";
import type { Scenario } from "../scenarios/schema.js";
import { type Block, Route } from "./route.js";

/** The map reaches this far behind the start and past the last signal, which covers the longest train. */
const OVERLAP_METRES: number = 2000;

/** An item's value from one place on the route up to the next stretch of that item. */
interface Stretch {
  fromMetres: number;
  value: number;
  name?: string;
}

function limitStretches(route: Route, lineKmh: number): Stretch[] {
  const edges = new Set(route.limits.flatMap(({ fromMetres, toMetres }) => [fromMetres, toMetres]));
  return [-OVERLAP_METRES, ...edges]
    .sort((a, b) => a - b)
    .map((fromMetres) => {
      const inForce = route.limits.filter((limit) => limit.fromMetres <= fromMetres && fromMetres < limit.toMetres);
      const lowest = inForce.sort((a, b) => a.kmh - b.kmh).at(0);
      return { fromMetres, value: lowest?.kmh ?? lineKmh, name: lowest?.name };
    });
}

function blockStretches(route: Route, describe: (block: Block) => Omit<Stretch, "fromMetres">): Stretch[] {
  return route.blocks.map((block) => ({ fromMetres: block.fromMetres || -OVERLAP_METRES, ...describe(block) }));
}

/** A map's row holds toward higher kilometres, so on a route that runs the other way it stands at a stretch's far end. */
function stretchRows(route: Route, item: MapItem, stretches: readonly Stretch[]): Omit<MapRow, "track">[] {
  const changes = stretches.filter(
    ({ value, name }, index) =>
      index === 0 || value !== stretches[index - 1].value || name !== stretches[index - 1].name,
  );
  return changes.map(({ fromMetres, value, name }, index) => {
    const toMetres = changes.at(index + 1)?.fromMetres ?? route.lengthMetres + OVERLAP_METRES;
    return { km: route.kmAt(route.sense > 0 ? fromMetres : toMetres), item, value, name };
  });
}

/** The rows of a map of a scenario's line, as a survey of it would give. */
export function mapRowsOf(scenario: Scenario): MapRow[] {
  const route = new Route(scenario);
  const { track = "", direction, line_speed_kmh } = scenario.config.train;
  const byBlock = (item: MapItem, describe: (block: Block) => Omit<Stretch, "fromMetres">): Omit<MapRow, "track">[] =>
    stretchRows(route, item, blockStretches(route, describe));
  const highestKm = route.kmAt(route.sense > 0 ? route.lengthMetres + OVERLAP_METRES : -OVERLAP_METRES);
  const rows: Omit<MapRow, "track">[] = [
    ...stretchRows(route, "limit", limitStretches(route, line_speed_kmh)),
    ...byBlock("gradient", ({ gradient }) => ({ value: gradient * route.sense + 0 })),
    ...byBlock("station", ({ station }) => ({ value: station === undefined ? 0 : 1, name: station })),
    ...byBlock("uncoded", ({ uncoded }) => ({ value: uncoded ? 1 : 0 })),
    ...byBlock("carrier", ({ carrierHz }) => ({ value: carrierHz })),
    ...route.blocks.map(({ toMetres, passingKmh, signal }) => ({
      km: route.kmAt(toMetres),
      item: "signal" as const,
      value: passingKmh,
      name: signal,
      direction,
    })),
    { km: highestKm, item: "gradient", value: 0 },
  ];
  return rows.sort((a, b) => a.km - b.km).map((row) => ({ track, ...row }));
}

export function mapOf(scenario: Scenario): TrackMap {
  return buildMap(mapRowsOf(scenario), "the scenario's line");
}

// MAP-8: puts a satellite fix into the core's inputs, with the place on the map that is nearest to it. That place is
// recorded like any input, so a replay does no geometry. Whether to believe it is for the core to decide.
import { Fix, In, Placing, Size } from "../../../assembly/layout.js";
import { axisOf, legAt, postOf, type Route } from "../../formats/map/route.js";
import { runsBeside } from "../../formats/map/selection.js";
import { hasShapeAt, type Projection, Shape } from "../../formats/map/shape.js";
import type { SatelliteFix } from "../../formats/satellite/nmea.js";
import type { Whereabouts } from "./navigator.js";

/** A fix near a link may fall this far past its leg's end. */
const OVERLAP_METRES: number = 30;
/** Where the shape runs on this far to each side of the cab, a fix that is near no track is off it. */
const SHAPE_AROUND_METRES: number = 100;
const FAR_METRES: number = 9999;

function isOnRoute(route: Route, { track, metres }: Projection): boolean {
  return route.some((leg) => {
    const at = axisOf(leg, metres);
    return leg.track === track && leg.fromMetres - OVERLAP_METRES <= at && at <= leg.toMetres + OVERLAP_METRES;
  });
}

/**
 * A fix never chooses between tracks that lie side by side. It is laid on the route, or with no position on the
 * selected track. Failing that it may be laid on another, if that is the only one near and is not the selected one's
 * neighbour.
 */
function project({ map, route, placing, cabMetres }: Whereabouts, lat: number, lon: number): Projection | undefined {
  const near = Shape.of(map.tracks).near(lat, lon);
  const leg = legAt(route, cabMetres);
  if (placing !== Placing.Known && placing !== Placing.TooVague) {
    const [nearest] = near;
    const alone = nearest !== undefined && near.every(({ track }) => track === nearest.track);
    const elsewhere = alone && !runsBeside(map, leg, nearest.track, axisOf(leg, nearest.metres));
    const found = near.find(({ track }) => track === leg.track) ?? (elsewhere ? nearest : undefined);
    if (found) return found;
  } else {
    const found = near.find((projection) => isOnRoute(route, projection));
    if (found) return found;
  }
  const track = map.tracks[leg.track];
  const metres = postOf(leg, cabMetres);
  const shaped = track && [-SHAPE_AROUND_METRES, SHAPE_AROUND_METRES].every((step) => hasShapeAt(track, metres + step));
  return shaped ? { track: leg.track, metres, asideMetres: FAR_METRES } : undefined;
}

/** The slots that describe a position keep their values until the next one, which records in fewer bytes. */
export function encodeFix(fix: SatelliteFix, whereabouts: Whereabouts | undefined, slots: Int32Array): void {
  const { lat = Number.NaN, lon = Number.NaN, dilution = 0, ageSeconds = 0 } = fix;
  const placed = Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
  slots[In.Fix] = placed ? Fix.Position : Fix.NoPosition;
  if (!placed) return;
  const projection = whereabouts && project(whereabouts, lat, lon);
  slots[In.FixAgeTicks] = Math.min(Math.round(ageSeconds * Size.TicksPerSecond), 1e6);
  slots[In.FixLatitude] = Math.round(lat * 1e7);
  slots[In.FixLongitude] = Math.round(lon * 1e7);
  slots[In.FixDilution] = Math.min(Math.round(dilution * 10), 1000);
  slots[In.FixTrack] = projection?.track ?? -1;
  slots[In.FixDecimetres] = Math.round((projection?.metres ?? 0) * 10);
  slots[In.FixAsideMetres] = Math.round(projection?.asideMetres ?? 0);
}

// Lays out the line that a scenario describes block by block.
import type { Config } from "../../../host/formats/config/schema.js";
import { parseTime } from "../../../host/formats/text/time.js";
import { blocksOf, type Line } from "../line.js";
import {
  type Block,
  type Layout,
  type Leg,
  legWith,
  metresOn,
  type Section,
  type SpeedLimit,
  senseOf,
} from "./layout.js";
import { drawTrack } from "./shape.js";

/** A track reaches this far behind the start, past the last signal and past a junction: the longest train's length. */
export const OVERLAP_METRES: number = 2000;

/** The positions on the route at which a leg's track begins, is left by the route, and ends. */
export function extentOf({ legs, blocks }: Pick<Layout, "legs" | "blocks">, index: number): [number, number, number] {
  const next = legs.at(index + 1);
  const leftMetres = next?.fromMetres ?? blocks[blocks.length - 1].toMetres;
  const toMetres = leftMetres + (next && !next.junction ? 0 : OVERLAP_METRES);
  return [index === 0 ? -OVERLAP_METRES : legs[index].fromMetres, leftMetres, toMetres];
}

function legsOf(line: Line, { track = "", direction }: Config["train"], startKm: number): Leg[] {
  const legs: Leg[] = [
    { fromMetres: 0, track, trackMetres: Math.round(startKm * 1000), sense: senseOf(direction), junction: false },
  ];
  for (const link of line.links) {
    legs.push({
      fromMetres: metresOn(legs[legs.length - 1], link.at_km),
      track: link.to_track,
      trackMetres: Math.round(link.to_km * 1000),
      sense: senseOf(link.direction),
      junction: link.junction,
    });
  }
  return legs;
}

/** `shaped`: its tracks are given a place on the earth. */
export function plannedLayout(line: Line, train: Config["train"], startKm: number, shaped: boolean): Layout {
  const blocks: Block[] = [];
  const sections: Section[] = [];
  let fromMetres = 0;
  for (const { length_m, count, signal, passing_kmh, wear, gradient, station, uncoded, carrier } of blocksOf(line)) {
    for (let copy = 1; copy <= count; copy++) {
      const name = (signal && count > 1 ? `${signal}-${copy}` : signal) || String(blocks.length + 1);
      blocks.push({ fromMetres, toMetres: fromMetres + length_m, signal: name, passingKmh: passing_kmh, wear });
      sections.push({ fromMetres, gradient, station, uncoded, carrierHz: carrier ?? line.carrier });
      fromMetres += length_m;
    }
  }
  const legs = legsOf(line, train, startKm);
  for (const [index, leg] of shaped ? legs.entries() : []) {
    const [from, left, to] = extentOf({ legs, blocks }, index);
    const joint = legs[index - 1]?.shape?.find(({ fromMetres }) => fromMetres === from);
    // A link that is out of place is refused later, and must not cost a long drawing first.
    if (to <= fromMetres + OVERLAP_METRES && from >= -OVERLAP_METRES)
      leg.shape = drawTrack(joint ?? from, index + 1 < legs.length ? left : to, to);
  }
  const place = ({ track, from_km, to_km, kmh, name }: Line["limits"][number]): SpeedLimit => {
    const leg = legWith({ legs, blocks }, [from_km, to_km], track) ?? legs[0];
    const ends = [metresOn(leg, from_km), metresOn(leg, to_km)];
    return { fromMetres: Math.min(...ends), toMetres: Math.max(...ends), kmh, name };
  };
  const restrictions = line.restrictions.map((each) => ({
    ...place(each),
    fromMs: parseTime(each.from ?? ""),
    untilMs: parseTime(each.until ?? ""),
    temporary: true,
  }));
  return { legs, blocks, sections, limits: [...line.limits.map(place), ...restrictions] };
}

// DEP-4, FAIL §44 and §45: what the code failures of all trips say about each place on the line.
import { LONGEST_BLOCK_METRES } from "../../../assembly/rules.js";
import { kmAndPicket } from "../../formats/map/track-map.js";
import type { Block, BlockPart } from "../blocks.js";
import { vehicleName } from "../trip.js";
import { DAY_MS, isDated, msOf, type Sighting } from "./summary.js";

const REPEAT_MS: number = 3 * DAY_MS;

/** Worst first. */
export const PLACE_TYPES = ["trackside-fault", "repeated", "pending", "one-off"] as const;

/** The failures in one block, each within three days of the one before. Its place is that of the first. */
export interface PlaceVerdict {
  type: (typeof PLACE_TYPES)[number];
  track: string;
  km: number;
  picket: number;
  signal?: string;
  block: Block;
  /** Their numbers. */
  vehicles: string[];
  failures: Sighting[];
}

interface Episode {
  failures: Sighting[];
  lastMs: number;
  lowKm: number;
  highKm: number;
}

function trackOf({ site_track, track }: Sighting): string {
  return site_track ?? track;
}

/** Whether one failure's block, on any of the tracks that it runs over, holds another's site. */
function holds(failed: Sighting, other: Sighting): boolean {
  const within = (track: string, { from_km, to_km }: Omit<BlockPart, "track">): boolean =>
    track === trackOf(other) && other.site_km >= from_km && other.site_km <= to_km;
  return (
    within(trackOf(failed), failed.block) || (failed.block.beyond?.some((part) => within(part.track, part)) ?? false)
  );
}

/** A block from a map outweighs a presumed one. */
function inOneBlock(a: Sighting, b: Sighting): boolean {
  if (a.block.mapped !== b.block.mapped) return a.block.mapped ? holds(a, b) : holds(b, a);
  return holds(a, b) || holds(b, a);
}

function belongs(failed: Sighting, { failures, lowKm, highKm }: Episode): boolean {
  const { block, site_km } = failed;
  // Kilometres on the two sides of a link cannot be compared, so there the first failure's block decides.
  if (block.beyond || failures[0].block.beyond) return inOneBlock(failed, failures[0]);
  // Presumed blocks overlap, and must not add up to a whole line.
  const longestKm = Math.max(LONGEST_BLOCK_METRES / 1000, block.to_km - block.from_km);
  if (Math.max(highKm, site_km) - Math.min(lowKm, site_km) > longestKm || trackOf(failures[0]) !== trackOf(failed))
    return false;
  return failures.some((other) => inOneBlock(failed, other));
}

function episodesOf(failures: readonly Sighting[]): Episode[] {
  const episodes: Episode[] = [];
  let open: Episode[] = [];
  for (const failed of failures.toSorted((a, b) => msOf(a) - msOf(b))) {
    const [ms, km] = [msOf(failed), failed.site_km];
    open = open.filter(({ lastMs }) => ms - lastMs <= REPEAT_MS);
    // With no date, nothing is known to lie within three days.
    const episode = open.findLast(
      (other) => belongs(failed, other) && (isDated(ms) || other.failures[0].trip === failed.trip),
    );
    if (episode) {
      episode.failures.push(failed);
      Object.assign(episode, { lastMs: ms, lowKm: Math.min(episode.lowKm, km), highKm: Math.max(episode.highKm, km) });
    } else {
      episodes.push({ failures: [failed], lastMs: ms, lowKm: km, highKm: km });
      open.push(episodes[episodes.length - 1]);
    }
  }
  return episodes;
}

/** The lamp may flicker several times as one train passes. That is one failure, and no repeat. */
function typeOf({ failures, lastMs }: Episode, vehicles: number, newestMs: number): PlaceVerdict["type"] {
  if (vehicles > 1) return "trackside-fault";
  if (failures.some(({ trip }) => trip !== failures[0].trip)) return "repeated";
  return isDated(lastMs) && newestMs - lastMs >= REPEAT_MS ? "one-off" : "pending";
}

/** Worst first, and the newest first among equals. */
export function placeVerdicts(failures: readonly Sighting[], newestMs: number): PlaceVerdict[] {
  const episodes = episodesOf(failures.filter(({ kind }) => kind === "code-failure"));
  const verdicts = episodes
    .sort((a, b) => b.lastMs - a.lastMs)
    .map((episode): PlaceVerdict => {
      const { failures } = episode;
      const numbered = failures.filter(({ vehicle }) => vehicle !== "");
      const vehicles = [...new Map(numbered.map((failed) => [vehicleName(failed), failed.vehicle])).values()].sort();
      const [{ signal, block, site_track, ...first }] = failures;
      const [track, km] = site_track === undefined ? [first.track, first.km] : [site_track, first.site_km];
      const { picket } = kmAndPicket(km);
      return { type: typeOf(episode, vehicles.length, newestMs), track, km, picket, signal, block, vehicles, failures };
    });
  return verdicts.sort((a, b) => PLACE_TYPES.indexOf(a.type) - PLACE_TYPES.indexOf(b.type));
}

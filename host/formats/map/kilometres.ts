// Whether two tracks count the same kilometres. Tracks that lie side by side do, and a train can change between them
// anywhere. A branch with kilometres of its own does not. The links tell which is which.
import type { Track } from "./track-map.js";

/** A track's kilometres, as those of the first track of its network would run on over the links. */
interface Count {
  network: number;
  direction: number;
  offsetMetres: number;
}

/** A crossover is a little longer than the track beside it. */
const SAME_WITHIN_METRES: number = 15;

const counted: WeakMap<readonly Track[], Count[]> = new WeakMap();

function countsOf(tracks: readonly Track[]): Count[] {
  let counts = counted.get(tracks);
  if (counts) return counts;
  counts = new Array(tracks.length);
  for (let network = 0; network < tracks.length; network++) {
    if (counts[network]) continue;
    counts[network] = { network, direction: 1, offsetMetres: 0 };
    const reached = [network];
    for (const index of reached) {
      const from = counts[index];
      for (const { metres, toTrack, toMetres, reversed } of tracks[index].links ?? []) {
        if (counts[toTrack]) continue;
        const direction = reversed ? -from.direction : from.direction;
        const offsetMetres = from.direction * metres + from.offsetMetres - direction * toMetres;
        counts[toTrack] = { network, direction, offsetMetres };
        reached.push(toTrack);
      }
    }
  }
  counted.set(tracks, counts);
  return counts;
}

/** Does the work for a map ahead of time, so that no tick has to. */
export function countKilometres(tracks: readonly Track[]): void {
  countsOf(tracks);
}

/** True unless links show that the two count differently. */
export function shareKilometres(tracks: readonly Track[], one: number, other: number): boolean {
  const counts = countsOf(tracks);
  const [a, b] = [counts[one], counts[other]];
  if (!a || !b || a.network !== b.network) return true;
  return a.direction === b.direction && Math.abs(a.offsetMetres - b.offsetMetres) <= SAME_WITHIN_METRES;
}

// Blocks whose entry current is near the minimum, to be mended before they fail.
import { quantile } from "../numbers.js";
import { type Entry, entriesOf, minimumAmps } from "../rail-current.js";
import { type Identity, identityOf, isoTime, type Trip } from "../trip.js";

/** A block is judged on the median of its latest passes, so that neither one vehicle's coils nor a mended fault counts. */
const LATEST_PASSES: number = 5;
const NEAR_MINIMUM: number = 1.1;
/** With no map, trips that place a joint this close together mean the same one. */
const SAME_JOINT_KM: number = 0.3;

export interface Pass extends Identity {
  time: string;
  amps: number;
  trip: string;
  path: string;
}

type Entrance = Omit<Entry, "amps" | "t"> & { passes: Pass[] };

export type WeakEntry = { type: "weak-entry"; amps: number; minimum_amps: number } & Entrance;

/** The latest passes of every block. Its size follows the network, and not the number of trips. */
export class EntryCurrents {
  private readonly byLine: Map<string, Entrance[]> = new Map();

  add({ recording: { header, name: path }, stretches }: Trip): void {
    const source = { ...identityOf(header.setup.config), trip: header.tripId, path };
    for (const { t, amps, ...place } of stretches.flatMap(entriesOf)) {
      const { passes } = this.entrance(place);
      if (passes.some(({ trip }) => trip === source.trip)) continue;
      passes.push({ time: isoTime(header, t), amps, ...source });
      passes.sort((a, b) => a.time.localeCompare(b.time));
      if (passes.length > LATEST_PASSES) passes.shift();
    }
  }

  /** The weakest first. */
  weak(): WeakEntry[] {
    return [...this.byLine.values()]
      .flat()
      .map(({ passes, ...place }): WeakEntry => {
        const amps = quantile(
          passes.map((pass) => pass.amps),
          0.5,
        );
        return { type: "weak-entry", ...place, amps, minimum_amps: minimumAmps(place.carrier_hz), passes };
      })
      .filter(({ amps, minimum_amps }) => amps < minimum_amps * NEAR_MINIMUM)
      .sort((a, b) => a.amps / a.minimum_amps - b.amps / b.minimum_amps);
  }

  private entrance(place: Omit<Entrance, "passes">): Entrance {
    const line = `${place.direction} ${place.track}`;
    const entrances = this.byLine.get(line) ?? [];
    this.byLine.set(line, entrances);
    const same = ({ km, signal }: Entrance): boolean =>
      Math.abs(km - place.km) <= (signal && place.signal ? 0 : SAME_JOINT_KM);
    if (!entrances.some(same)) entrances.push({ ...place, passes: [] });
    return entrances.find(same) as Entrance;
  }
}

// Blocks whose entry current is near the minimum, to be mended before they fail.
import type { TripHeader } from "../../formats/recording/trip.js";
import type { Blocks } from "../blocks.js";
import { quantile } from "../numbers.js";
import { type Entry, entriesOf, minimumAmps } from "../rail-current.js";
import { type Identity, msAt } from "../trip.js";

/** A block is judged on the median of its latest passes, so that neither one vehicle's coils nor a mended fault counts. */
const LATEST_PASSES: number = 5;
const NEAR_MINIMUM: number = 1.1;
/** With no map, trips that place a joint this close together mean the same one. */
const SAME_JOINT_KM: number = 0.3;

/** The blocks that one trip entered on one track, one way. A long trip has hundreds, so each is kept short. */
export interface EnteredLine extends Pick<Entry, "track" | "direction"> {
  blocks: [msIntoTrip: number, km: number, amps: number, carrierHz: number, signal: string][];
}

/** The trip that some passes were made on. */
interface Source {
  id: string;
  path: string;
  startMs: number;
  identity: Identity;
}

export interface Pass extends Identity {
  time: string;
  amps: number;
  trip: string;
  path: string;
}

type Place = Omit<Entry, "amps" | "t">;

interface Entrance {
  place: Place;
  /** The oldest first. */
  passes: { ms: number; amps: number; source: Source }[];
}

/** A line's entrances, and which of them each kilometre turned out to mean, with a signal's name and without. */
interface Line {
  entrances: Entrance[];
  named: Map<number, Entrance>;
  unnamed: Map<number, Entrance>;
}

export type WeakEntry = { type: "weak-entry"; amps: number; minimum_amps: number; passes: Pass[] } & Place;

export function enteredLines(header: TripHeader, stretches: readonly Blocks[]): EnteredLine[] {
  const lines: EnteredLine[] = [];
  for (const { t, track, direction, km, amps, carrier_hz, signal = "" } of stretches.flatMap(entriesOf)) {
    if (lines.at(-1)?.track !== track || lines.at(-1)?.direction !== direction)
      lines.push({ track, direction, blocks: [] });
    lines[lines.length - 1].blocks.push([msAt(header, t) - header.startMs, km, amps, carrier_hz, signal]);
  }
  return lines;
}

function entranceOn(line: Line, place: Place): Entrance {
  const same = ({ place: { km, signal } }: Entrance): boolean =>
    Math.abs(km - place.km) <= (signal && place.signal ? 0 : SAME_JOINT_KM);
  const entrance = line.entrances.find(same) ?? line.entrances[line.entrances.push({ place, passes: [] }) - 1];
  (place.signal ? line.named : line.unnamed).set(place.km, entrance);
  return entrance;
}

/** The latest passes of every block. Its size follows the network, and not the number of trips. */
export class EntryCurrents {
  private readonly lines: Map<string, Line> = new Map();

  add(source: Source, entered: readonly EnteredLine[]): void {
    for (const { track, direction, blocks } of entered) {
      const name = `${direction} ${track}`;
      const line: Line = this.lines.get(name) ?? { entrances: [], named: new Map(), unnamed: new Map() };
      this.lines.set(name, line);
      for (const [msIntoTrip, km, amps, carrier_hz, signal] of blocks) {
        const { passes } =
          (signal ? line.named : line.unnamed).get(km) ??
          entranceOn(line, { track, km, direction, signal: signal || undefined, carrier_hz });
        const ms = source.startMs + msIntoTrip;
        if (passes.length === LATEST_PASSES && ms < passes[0].ms) continue;
        if (passes.some((pass) => pass.source.id === source.id)) continue;
        passes.splice(passes.findLastIndex((pass) => pass.ms <= ms) + 1, 0, { ms, amps, source });
        if (passes.length > LATEST_PASSES) passes.shift();
      }
    }
  }

  /** The weakest first. */
  weak(): WeakEntry[] {
    const weak: WeakEntry[] = [];
    for (const { place, passes: latest } of [...this.lines.values()].flatMap((line) => line.entrances)) {
      const [amps, minimum_amps] = [
        quantile(
          latest.map((pass) => pass.amps),
          0.5,
        ),
        minimumAmps(place.carrier_hz),
      ];
      if (amps >= minimum_amps * NEAR_MINIMUM) continue;
      const passes = latest.map(({ ms, amps, source }): Pass => {
        return { time: new Date(ms).toISOString(), amps, ...source.identity, trip: source.id, path: source.path };
      });
      weak.push({ type: "weak-entry", ...place, amps, minimum_amps, passes });
    }
    return weak.sort((a, b) => a.amps / a.minimum_amps - b.amps / b.minimum_amps);
  }
}

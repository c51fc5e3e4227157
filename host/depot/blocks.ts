import { LONGEST_BLOCK_METRES } from "../../assembly/rules.js";
import type { MapItem, MapSpan, Track } from "../formats/map/track-map.js";
import type { CycleEvent } from "../unit/core/events.js";
import { countUpTo } from "./numbers.js";
import type { Stretch } from "./stretch.js";

/** SCB §8.25. */
export const SHORTEST_BLOCK_METRES: number = 1000;
/** The lamp follows the rail by this much, give or take LAMP_DOUBT_SECONDS (LMP-4). */
export const LAMP_DELAY_SECONDS: number = 5.5;
const LAMP_DOUBT_SECONDS: number = 1.5;
const SIGNAL_DOUBT_METRES: number = 20;
/** How far into a failure its block is looked up, at most, to get clear of the signal at which it began. */
const RUN_IN_METRES: number = 250;
/** With no map and no joint in sight, this much to each side of a place is taken for its block. */
const PRESUMED_METRES: number = 600;
/** Where the code is gone for longer between two transmitters, the joint may lie anywhere in that time. */
const SHARP_JOINT_SECONDS: number = 10;

/** A block, lower kilometre first. */
export interface Block {
  from_km: number;
  to_km: number;
  /** Its ends are from the map. Otherwise they are changes of transmitter, or presumed. */
  mapped: boolean;
}

/** Where something lay in the rails. */
export interface Site {
  /** A place just inside it, with the lamp's delay taken off. */
  site_km: number;
  block: Block;
}

/** A signal for this train. `ahead` is its position in metres, counted the way the cab faces. */
export interface Signal {
  ahead: number;
  km: number;
  name: string;
}

/** A block joint, at the earliest time that the train can have crossed it. */
export interface Joint {
  t: number;
  sharp: boolean;
}

/** The times at which one transmitter gave way to the other, which happens only at a block joint. */
function jointsOf(cycles: readonly CycleEvent[]): Joint[] {
  const joints: Joint[] = [];
  let settled: CycleEvent | undefined;
  for (const [index, cycle] of cycles.entries()) {
    const changed = cycle.transmitter !== settled?.transmitter;
    if (changed && cycles[index + 1]?.transmitter !== cycle.transmitter) continue;
    if (changed && settled) {
      joints.push({ t: Math.min(settled.t + 1, cycle.t), sharp: cycle.t - settled.t <= SHARP_JOINT_SECONDS });
    }
    settled = cycle;
  }
  return joints;
}

type Ends = [entry: number, exit: number];

/** The nearest place on each side of `here`, or infinity. */
function endsAround(places: readonly number[], here: number): Ends {
  return [Math.max(...places.filter((place) => place <= here)), Math.min(...places.filter((place) => place > here))];
}

/** What is known of the blocks along a stretch: from the map's signals, or else from the changes of transmitter. */
export class Blocks {
  readonly cycles: readonly CycleEvent[];
  readonly joints: readonly Joint[];
  private readonly heading: number;
  private readonly spans: Map<string, MapSpan[]> = new Map();
  private readonly signalLists: Map<Track, Signal[]> = new Map();

  constructor(readonly stretch: Stretch) {
    this.cycles = stretch.eventsOf("cycle");
    this.joints = jointsOf(this.cycles);
    this.heading = stretch.setup.config.train.direction === "increasing" ? 1 : -1;
  }

  /** The train's position in the measure of `Signal.ahead`. */
  ahead(t: number): number {
    return this.stretch.at(t, "km") * 1000 * this.heading;
  }

  /** The track of the map that the train is on. Undefined with no map, and off it. */
  track(t: number): Track | undefined {
    const { track: name, km } = this.stretch.row(t);
    const track = this.stretch.setup.map?.tracks.find((other) => other.name === name);
    return track && km * 1000 >= track.fromMetres && km * 1000 <= track.toMetres ? track : undefined;
  }

  /** The map's span of that kind in which the train is, at least `depthMetres` from both its ends. */
  inside(item: MapItem, t: number, depthMetres: number = 0): MapSpan | undefined {
    const metres = this.stretch.at(t, "km") * 1000;
    return this.spansOf(item, t).find(
      (span) => metres >= span.fromMetres + depthMetres && metres <= span.toMetres - depthMetres,
    );
  }

  /** The signals of the train's track, in the order in which it meets them. */
  signals(t: number): readonly Signal[] {
    const track = this.track(t);
    if (!track) return [];
    const signals =
      this.signalLists.get(track) ??
      this.spansOf("signal", t)
        .map(({ fromMetres, name }) => ({ ahead: fromMetres * this.heading, km: fromMetres / 1000, name }))
        .sort((a, b) => a.ahead - b.ahead);
    this.signalLists.set(track, signals);
    return signals;
  }

  /** How far from its reckoned place a change in the rail may have been, odometry aside. */
  doubtMetres(t: number): number {
    return SIGNAL_DOUBT_METRES + (Math.abs(this.stretch.row(t).speedKmh) / 3.6) * LAMP_DOUBT_SECONDS;
  }

  /** The same, with the error of odometry. */
  errorMetres(t: number): number {
    return this.doubtMetres(t) + this.stretch.row(t).positionErrorMetres;
  }

  /** The first signals beyond the train's place at `t`, moved on by `metres`. */
  signalsAhead(t: number, count: number, metres: number = 0): (Signal | undefined)[] {
    const signals = this.signals(t);
    const first = countUpTo(signals, (signal) => signal.ahead, this.ahead(t) + metres);
    return signals.slice(first, first + count);
  }

  /** The signal that the train may have been passing at `t`. */
  signalAt(t: number, reachMetres: number = this.errorMetres(t)): Signal | undefined {
    const away = (signal: Signal): number => Math.abs(signal.ahead - this.ahead(t));
    const near = this.signals(t).filter((signal) => away(signal) <= reachMetres);
    return near.sort((a, b) => away(a) - away(b))[0];
  }

  jointIn(from: number, to: number): boolean {
    return this.joints.some(({ t }) => t >= from && t <= to);
  }

  /**
   * FAIL §4.4: whether something that held in the rail between two times began in one block and lasted through the
   * next. It must be longer than that next block too, so that one dead block never counts, however odometry drifts.
   */
  throughNextBlock(from: number, to: number): boolean {
    const metres = this.stretch.metresRun(from, to);
    const start = this.ahead(from);
    const doubt = this.doubtMetres(from);
    const [entry, exit] = this.signalsAhead(from, 2, doubt);
    if (!entry || !exit) return metres > LONGEST_BLOCK_METRES + doubt + (entry ? entry.ahead - start : 0);
    return start + metres >= exit.ahead - this.doubtMetres(to) && metres > exit.ahead - entry.ahead + doubt;
  }

  /** The site of something that held in the rail between two times, and the signal at its block's end. */
  siteOf(from: number, to: number): Site & { signal?: string } {
    const runIn = Math.min(this.stretch.metresRun(from, to) / 2, this.errorMetres(from), RUN_IN_METRES);
    const here = this.ahead(from) + runIn;
    const mapped = this.mappedEnds(from, here);
    const [entry, exit] = mapped ?? this.presumedEnds(here);
    const km = (ahead: number): number => Math.round(ahead * this.heading) / 1000;
    const [from_km, to_km] = [km(entry), km(exit)].sort((a, b) => a - b);
    const signal = this.signalsAhead(from, 1, runIn)[0]?.name || undefined;
    return { site_km: km(here), block: { from_km, to_km, mapped: mapped !== undefined }, signal };
  }

  /** Before the map's first signal and after its last, a block is taken to be as long as the track and the rule allow. */
  private mappedEnds(t: number, here: number): Ends | undefined {
    const track = this.track(t);
    if (!track) return undefined;
    const [entry, exit] = endsAround(
      this.signals(t).map((signal) => signal.ahead),
      here,
    );
    if (Number.isFinite(exit - entry)) return [entry, exit];
    if (Math.min(here - entry, exit - here) > LONGEST_BLOCK_METRES) return undefined;
    const [first, last] = [track.fromMetres * this.heading, track.toMetres * this.heading].sort((a, b) => a - b);
    if (Number.isFinite(exit)) return [Math.max(first, exit - LONGEST_BLOCK_METRES), exit];
    return [entry, Math.min(last, entry + LONGEST_BLOCK_METRES)];
  }

  private presumedEnds(here: number): Ends {
    const [entry, exit] = endsAround(
      this.joints.filter((joint) => joint.sharp).map((joint) => this.ahead(joint.t)),
      here,
    );
    if (exit - entry <= LONGEST_BLOCK_METRES) return [entry, exit];
    return [Math.max(entry, here - PRESUMED_METRES), Math.min(exit, here + PRESUMED_METRES)];
  }

  private spansOf(item: MapItem, t: number): MapSpan[] {
    const track = this.track(t);
    if (!track) return [];
    const key = `${item} ${track.name}`;
    const { direction } = this.stretch.setup.config.train;
    const spans =
      this.spans.get(key) ??
      track.spans.filter((span) => span.item === item && (span.direction ?? direction) === direction);
    this.spans.set(key, spans);
    return spans;
  }
}

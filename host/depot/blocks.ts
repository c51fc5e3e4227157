import { LONGEST_BLOCK_METRES } from "../../assembly/rules.js";
import { axisOf, postOf } from "../formats/map/route.js";
import type { Direction, MapItem, MapSpan, Track } from "../formats/map/track-map.js";
import type { RoleName } from "../formats/names.js";
import type { CycleEvent } from "../unit/core/events.js";
import { Course, type Leg } from "./course.js";
import { countUpTo } from "./numbers.js";
import { roleSpells } from "./spells.js";
import type { Spell, Stretch } from "./stretch.js";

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
  /** Its other parts, if it runs through a link. */
  beyond?: BlockPart[];
}

export interface BlockPart {
  track: string;
  from_km: number;
  to_km: number;
}

/** Where something lay in the rails. */
export interface Site {
  /** A place just inside it, with the lamp's delay taken off. */
  site_km: number;
  /** The track of that place and of its block, if a link lay between it and the change of the lamp. */
  site_track?: string;
  block: Block;
}

/** A signal for this train. `ahead` is its place on the course's axis. */
export interface Signal {
  ahead: number;
  leg: Leg;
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

export function directionOf(leg: Leg): Direction {
  return leg.direction > 0 ? "increasing" : "decreasing";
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
  readonly course: Course;
  private readonly roles: readonly Spell<RoleName>[];
  private readonly spans: Map<string, MapSpan[]> = new Map();
  private readonly signalLists: Map<readonly Leg[], Signal[]> = new Map();

  constructor(readonly stretch: Stretch) {
    this.cycles = stretch.eventsOf("cycle");
    this.joints = jointsOf(this.cycles);
    this.course = new Course(stretch);
    this.roles = roleSpells(stretch);
  }

  /** The train's position in the measure of `Signal.ahead`. */
  ahead(t: number): number {
    return this.course.ahead(t);
  }

  /** A cab that does not lead reads no code of its own, and may have its key off (SPD-15). */
  leads(t: number): boolean {
    return (this.roles.findLast((spell) => spell.from <= t) ?? this.roles[0]).value === "leading";
  }

  /** The track of the map that the train is on. Undefined with no map, off it, and while the position is unknown. */
  track(t: number): Track | undefined {
    const leg = this.course.legAt(t);
    const track = leg.known ? this.stretch.setup.map?.tracks[leg.track] : undefined;
    const metres = this.course.km(t) * 1000;
    return track && metres >= track.fromMetres && metres <= track.toMetres ? track : undefined;
  }

  /** The map's span of that kind in which the train is, at least `depthMetres` from both its ends. */
  inside(item: MapItem, t: number, depthMetres: number = 0): MapSpan | undefined {
    if (!this.track(t)) return undefined;
    const metres = this.course.km(t) * 1000;
    return this.spansOf(item, this.course.legAt(t)).find(
      (span) => metres >= span.fromMetres + depthMetres && metres <= span.toMetres - depthMetres,
    );
  }

  /** The signals along the train's route, through its links, in the order in which it meets them. */
  signals(t: number): readonly Signal[] {
    if (!this.track(t)) return [];
    const { route } = this.course.legAt(t);
    const signals =
      this.signalLists.get(route) ??
      route
        .flatMap((leg) =>
          this.spansOf("signal", leg)
            .map(
              ({ fromMetres, name }): Signal => ({ ahead: axisOf(leg, fromMetres), leg, km: fromMetres / 1000, name }),
            )
            .filter(({ ahead }) => ahead >= leg.fromMetres && ahead <= leg.toMetres),
        )
        .sort((a, b) => a.ahead - b.ahead)
        // A signal that stands on a link may be written on both its tracks.
        .filter((signal, index, all) => signal.ahead !== all[index - 1]?.ahead);
    this.signalLists.set(route, signals);
    return signals;
  }

  /** How far from its reckoned place a change in the rail may have been, odometry aside. */
  doubtMetres(t: number): number {
    return SIGNAL_DOUBT_METRES + (Math.abs(this.stretch.row(t).speedKmh) / 3.6) * LAMP_DOUBT_SECONDS;
  }

  /** The same, with the error of odometry. */
  errorMetres(t: number): number {
    const { positionErrorMetres } = this.stretch.row(t);
    // While the position is unknown the map is not used, so there is nothing to be in error against.
    return this.doubtMetres(t) + (Number.isFinite(positionErrorMetres) ? positionErrorMetres : 0);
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
    const { route } = this.course.legAt(from);
    const leg = route.findLast((each) => each.fromMetres <= here) ?? route[0];
    const partOn = (on: Leg): BlockPart => {
      const ends = [Math.max(entry, on.fromMetres), Math.min(exit, on.toMetres)];
      const [from_km, to_km] = ends.map((ahead) => Math.round(postOf(on, ahead)) / 1000).sort((a, b) => a - b);
      return { track: on.name, from_km, to_km };
    };
    const { from_km, to_km } = partOn(leg);
    const beyond = route.filter((each) => each !== leg && each.fromMetres < exit && each.toMetres > entry).map(partOn);
    return {
      site_km: Math.round(postOf(leg, here)) / 1000,
      ...(leg !== this.course.legAt(from + LAMP_DELAY_SECONDS) && { site_track: leg.name }),
      block: { from_km, to_km, mapped: mapped !== undefined, ...(beyond.length > 0 && { beyond }) },
      signal: this.signalsAhead(from, 1, runIn)[0]?.name || undefined,
    };
  }

  /** Before the map's first signal and after its last, a block is taken to be as long as the track and the rule allow. */
  private mappedEnds(t: number, here: number): Ends | undefined {
    if (!this.track(t)) return undefined;
    const [entry, exit] = endsAround(
      this.signals(t).map((signal) => signal.ahead),
      here,
    );
    if (Number.isFinite(exit - entry)) return [entry, exit];
    if (Math.min(here - entry, exit - here) > LONGEST_BLOCK_METRES) return undefined;
    const { route } = this.course.legAt(t);
    const [first, last] = [Math.min(...this.trackEnds(route[0])), Math.max(...this.trackEnds(route[route.length - 1]))];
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

  private trackEnds(leg: Leg): number[] {
    const track = this.stretch.setup.map?.tracks[leg.track];
    return track ? [axisOf(leg, track.fromMetres), axisOf(leg, track.toMetres)] : [-Infinity, Infinity];
  }

  private spansOf(item: MapItem, leg: Leg): MapSpan[] {
    const direction = directionOf(leg);
    const key = `${item} ${direction} ${leg.track}`;
    const spans =
      this.spans.get(key) ??
      (this.stretch.setup.map?.tracks[leg.track]?.spans ?? []).filter(
        (span) => span.item === item && (span.direction ?? direction) === direction,
      );
    this.spans.set(key, spans);
    return spans;
  }
}

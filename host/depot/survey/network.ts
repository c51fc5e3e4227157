// Lays the passes onto tracks. The first pass draws a track. Each later one is matched to the tracks that are there, and
// what is left of it lengthens a track or draws a new one, with a link where it parts. A track's shape is the mean of its
// passes. Satellites cannot tell parallel tracks apart, so a double line becomes one track.
import { between, runsOf } from "./numbers.js";
import type { Pass, Post } from "./pass.js";
import { distanceOf, type Mark, offsetOf, type Place, STEP_METRES } from "./trace.js";

/** A track's place at a whole number of steps. */
export interface Node extends Place {
  line: Line;
  metres: number;
  passes: number;
  /** A metre toward higher kilometres. */
  east: number;
  north: number;
}

export interface Line {
  name: string;
  fromMetres: number;
  toMetres: number;
  /** By step. */
  nodes: Map<number, Node>;
  legs: Leg[];
}

/** The part of a pass that lies on one track: places by its wheels, and the same places by the track's kilometres. */
export interface Leg {
  pass: Pass;
  line: Line;
  /** 1 toward higher kilometres, else -1. */
  sense: number;
  runMetres: number[];
  metres: number[];
}

/** A pass went straight from one leg into the other. */
export interface Crossing {
  from: Leg;
  to: Leg;
}

const ASIDE_METRES: number = 20;
const CELL_DEGREES: number = 0.001;
/** The cosine of the widest angle between a pass and the track that it is on. */
const PARALLEL: number = 0.9;
const LEAST_LEG_METRES: number = 150;
const LEAST_TRACK_METRES: number = 300;
/** A pass that leaves a track this close to its end runs on beyond it. */
const END_METRES: number = 3 * STEP_METRES;
/** Wheels that agree this well with the ground keep their kilometres, which are those of the trips' reports. */
const TRUE_WHEELS: number = 0.004;

const last = <Item>(items: readonly Item[]): Item => items[items.length - 1];

function isUnbroken(a: { runMetres: number }, b: { runMetres: number }): boolean {
  return b.runMetres - a.runMetres < 1.5 * STEP_METRES;
}

/** Whether the wheels, give or take their wear, ran as far as the kilometres say. */
function inStep(runMetres: number, trackMetres: number): boolean {
  return Math.abs(trackMetres - runMetres) <= ASIDE_METRES + 0.05 * runMetres;
}

function headingAt(trace: readonly Mark[], at: number): { east: number; north: number } {
  const before = at > 0 && isUnbroken(trace[at - 1], trace[at]) ? at - 1 : at;
  const after = at + 1 < trace.length && isUnbroken(trace[at], trace[at + 1]) ? at + 1 : at;
  const { east, north } = offsetOf(trace[before], trace[after]);
  const length = Math.hypot(east, north) || 1;
  return { east: east / length, north: north / length };
}

/** The metres on the ground from the first mark to each. The wheels bridge the gaps. */
function lengthsOf(marks: readonly Mark[]): number[] {
  const steps = marks.slice(1).map((mark, at) => ({
    wheels: mark.runMetres - marks[at].runMetres,
    ground: isUnbroken(marks[at], mark) ? distanceOf(marks[at], mark) : undefined,
  }));
  const seen = steps.filter(({ ground }) => ground !== undefined);
  const ratio = seen.reduce((sum, { ground = 0 }) => sum + ground, 0) / (seen.length * STEP_METRES) || 1;
  const lengths = [0];
  for (const { wheels, ground } of steps) {
    lengths.push(last(lengths) + (Math.abs(ratio - 1) < TRUE_WHEELS ? wheels : (ground ?? wheels * ratio)));
  }
  return lengths;
}

export class Network {
  readonly lines: Line[] = [];
  readonly crossings: Crossing[] = [];

  private readonly cells: Map<number, Node[]> = new Map();

  /** Places a pass by its trace on the ground. */
  addByGround(pass: Pass): void {
    const matched = this.match(pass);
    const legs: Leg[] = [];
    for (let at = 0; at <= matched.length; at++) {
      const [before, after] = [at > 0 ? last(legs) : undefined, matched.at(at)];
      const from = before ? last(before.runMetres) : Number.NEGATIVE_INFINITY;
      const to = after?.runMetres[0] ?? Number.POSITIVE_INFINITY;
      const marks = pass.trace.filter(({ runMetres }) => runMetres >= from && runMetres <= to);
      legs.push(...this.placeRest(pass, marks, before, after), ...(after ? [after] : []));
    }
    for (const leg of legs) this.draw(leg);
    this.keep(legs);
  }

  /** Places a pass by the unit's own kilometres, where no pass has fixes. */
  addByPosts(pass: Pass): void {
    const together = (a: Post, b: Post): boolean =>
      a.track === b.track && Math.abs(Math.abs(b.metres - a.metres) - (b.runMetres - a.runMetres)) < LEAST_LEG_METRES;
    const runs = runsOf(pass.posts, together).filter(
      (run) => last(run).runMetres - run[0].runMetres >= LEAST_LEG_METRES,
    );
    const legs = runs.map((posts): Leg => {
      const name = posts[0].track || "1";
      const line = this.lines.find((other) => other.name === name) ?? this.addLine(name);
      const [runMetres, metres] = [posts.map((post) => post.runMetres), posts.map((post) => post.metres)];
      return { pass, line, sense: Math.sign(last(metres) - metres[0]) || 1, runMetres, metres };
    });
    this.keep(legs);
  }

  private keep(legs: readonly Leg[]): void {
    for (const [at, leg] of legs.entries()) {
      const { line, metres, runMetres } = leg;
      line.legs.push(leg);
      line.fromMetres = Math.min(line.fromMetres, metres[0], last(metres));
      line.toMetres = Math.max(line.toMetres, metres[0], last(metres));
      const from = legs[at - 1];
      if (from && from.line !== line && runMetres[0] - last(from.runMetres) <= LEAST_TRACK_METRES) {
        this.crossings.push({ from, to: leg });
      }
    }
  }

  private addLine(wanted: string): Line {
    const taken = (name: string): boolean => this.lines.some((line) => line.name.toLowerCase() === name.toLowerCase());
    let name = wanted;
    for (let number = 1; name === "" || taken(name); number++) name = wanted ? `${wanted}-${number + 1}` : `${number}`;
    const line = { name, fromMetres: Infinity, toMetres: -Infinity, nodes: new Map(), legs: [] };
    this.lines.push(line);
    return line;
  }

  private cellOf({ lat, lon }: Place, north: number = 0, east: number = 0): number {
    return (Math.floor(lat / CELL_DEGREES) + north) * 1e6 + Math.floor(lon / CELL_DEGREES) + east;
  }

  /** The track that a mark lies on. At a junction a pass stays on the track that it came by, for as long as it can. */
  private nearest(
    trace: readonly Mark[],
    at: number,
    cameBy?: Line,
  ): { line: Line; metres: number; sense: number } | undefined {
    const [mark, heading] = [trace[at], headingAt(trace, at)];
    let [least, best]: [number, ReturnType<Network["nearest"]>] = [Number.POSITIVE_INFINITY, undefined];
    for (let cell = 0; cell < 9; cell++) {
      for (const node of this.cells.get(this.cellOf(mark, Math.floor(cell / 3) - 1, (cell % 3) - 1)) ?? []) {
        const { east, north } = offsetOf(node, mark);
        const [along, aside] = [east * node.east + north * node.north, Math.abs(east * node.north - north * node.east)];
        const facing = heading.east * node.east + heading.north * node.north;
        if (Math.abs(along) > 0.7 * STEP_METRES || aside > ASIDE_METRES || Math.abs(facing) < PARALLEL) continue;
        const cost = Math.hypot(along, aside) - (node.line === cameBy ? ASIDE_METRES : 0);
        if (cost < least)
          [least, best] = [cost, { line: node.line, metres: node.metres + along, sense: Math.sign(facing) }];
      }
    }
    return best;
  }

  /** The legs of a pass on the tracks that are there. A leg goes on across a gap where the wheels bear that out. */
  private match(pass: Pass): Leg[] {
    const legs: Leg[] = [];
    const isLong = (leg: Leg): boolean => leg.runMetres.length * STEP_METRES >= LEAST_LEG_METRES;
    for (const [at, { runMetres }] of pass.trace.entries()) {
      const found = this.nearest(pass.trace, at, legs.at(-1)?.line);
      if (!found) continue;
      const goesOn = (leg: Leg): boolean =>
        leg.line === found.line &&
        leg.sense === found.sense &&
        inStep(runMetres - last(leg.runMetres), (found.metres - last(leg.metres)) * leg.sense);
      while (legs.length > 0 && !goesOn(last(legs)) && !isLong(last(legs))) legs.pop();
      if (legs.length === 0 || !goesOn(last(legs))) legs.push({ pass, ...found, runMetres: [], metres: [] });
      last(legs).runMetres.push(runMetres);
      last(legs).metres.push(found.metres);
    }
    return legs.filter(isLong);
  }

  /** Gives a track to the marks from the end of one leg to the start of the next. Returns any leg that this makes. */
  private placeRest(pass: Pass, marks: readonly Mark[], before?: Leg, after?: Leg): Leg[] {
    if (marks.length <= Number(before !== undefined) + Number(after !== undefined)) return [];
    const [runMetres, lengths] = [marks.map((mark) => mark.runMetres), lengthsOf(marks)];
    const atEnd = ({ line }: Leg, metres: number, way: number): boolean =>
      Math.abs(metres - (way > 0 ? line.toMetres : line.fromMetres)) <= END_METRES;
    const own = (values: readonly number[]): number[] => values.slice(before ? 1 : 0, after ? -1 : undefined);
    if (before && atEnd(before, last(before.metres), before.sense)) {
      const start = last(before.metres);
      before.runMetres = before.runMetres.concat(own(runMetres));
      before.metres = before.metres.concat(own(lengths).map((length) => start + before.sense * length));
    } else if (after && atEnd(after, after.metres[0], -after.sense)) {
      const start = after.metres[0] - after.sense * last(lengths);
      after.runMetres = own(runMetres).concat(after.runMetres);
      after.metres = own(lengths)
        .map((length) => start + after.sense * length)
        .concat(after.metres);
    } else if (own(runMetres).length * STEP_METRES >= LEAST_TRACK_METRES)
      return [this.newLeg(pass, runMetres, lengths)];
    return [];
  }

  /** A new track takes its name and kilometres from the unit, where that knew them. */
  private newLeg(pass: Pass, runMetres: number[], lengths: readonly number[]): Leg {
    const posts = pass.posts.filter((post) => post.runMetres >= runMetres[0] && post.runMetres <= last(runMetres));
    const [first, second] = posts;
    const sense = second && second.metres < first.metres ? -1 : 1;
    const start = first ? first.metres - sense * between(runMetres, lengths, first.runMetres) : 0;
    return {
      pass,
      line: this.addLine(first?.track ?? ""),
      sense,
      runMetres,
      metres: lengths.map((length) => start + sense * length),
    };
  }

  /** Adds a leg's trace to its track's shape. */
  private draw({ pass: { trace }, line, sense, runMetres, metres }: Leg): void {
    for (let at = 1; at < trace.length; at++) {
      const [a, b] = [trace[at - 1], trace[at]];
      if (a.runMetres < runMetres[0] || b.runMetres > last(runMetres) || !isUnbroken(a, b)) continue;
      const [from, to] = [a, b].map((mark) => between(runMetres, metres, mark.runMetres));
      for (let step = Math.ceil(Math.min(from, to) / STEP_METRES); step * STEP_METRES < Math.max(from, to); step++) {
        const share = (step * STEP_METRES - from) / (to - from);
        const place = { lat: a.lat + share * (b.lat - a.lat), lon: a.lon + share * (b.lon - a.lon) };
        const node = line.nodes.get(step);
        if (!node) this.addNode(line, step, place, headingAt(trace, at), sense);
        else if (distanceOf(node, place) <= ASIDE_METRES) {
          node.passes++;
          node.lat += (place.lat - node.lat) / node.passes;
          node.lon += (place.lon - node.lon) / node.passes;
        }
      }
    }
  }

  private addNode(
    line: Line,
    step: number,
    place: Place,
    { east, north }: ReturnType<typeof headingAt>,
    sense: number,
  ): void {
    const node = { ...place, line, metres: step * STEP_METRES, passes: 1, east: east * sense, north: north * sense };
    line.nodes.set(step, node);
    const cell = this.cellOf(node);
    if (this.cells.get(cell)?.push(node) === undefined) this.cells.set(cell, [node]);
  }
}

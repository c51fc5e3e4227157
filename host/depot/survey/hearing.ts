// What one pass heard from the rails: where a code was, on which carrier, and where its transmitter changed.
//
// Neighbouring blocks usually have transmitters of different types, so such a change is a block joint, and a signal stands
// at it. Recognised cycles place the joint only within some seconds, which at line speed is over 100 m. The waveform
// does better: up to the joint it repeats itself from cycle to cycle, and at the joint it stops doing so.
import type { CycleEvent } from "../../formats/event-lines.js";
import { cycleSeconds } from "../../formats/signal/codes.js";
import { BASEBAND_DELAY_SECONDS, BASEBAND_HZ, baseband, envelope } from "../diagnosis/baseband.js";
import type { Recording } from "../recordings/recording.js";
import { between, runsOf } from "./numbers.js";

/** Wheels and time, a second apart. */
export interface Motion {
  seconds: number[];
  runMetres: number[];
}

/** In metres run by the wheels. */
export interface Reach {
  fromMetres: number;
  toMetres: number;
}

export interface Hearing {
  /** Each transmitter change lies within its reach. */
  joints: Reach[];
  /** Where a code was heard with no long break, so that a joint would have shown. */
  coded: Reach[];
  carriers: (Reach & { hz: number })[];
  /** Where there was no code, and no red signal to explain it. */
  silent: Reach[];
}

type Span = readonly [fromSeconds: number, toSeconds: number];

/** A receiver needs up to this long to find the next block's code. */
const LONGEST_BREAK_SECONDS: number = 9;
/** One cycle alone may be misread. */
const LEAST_CYCLES: number = 2;
/** DEC-3, with some room. */
const TEMPO_OFF: number = 0.09;
/** A pulse is on above this share of its block's level. */
const ON_SHARE: number = 0.5;
/** In points of the envelope: how far an edge may stray from one cycle to the next, and how long a change must last. */
const EDGE_POINTS: number = 4;
const LASTING_POINTS: number = 5;

/** The lag, near `points`, at which the level's first two cycles are most alike. */
function periodOf(level: Float64Array, points: number): number {
  let [best, least] = [0, Number.POSITIVE_INFINITY];
  for (let lag = Math.floor(points * (1 - TEMPO_OFF)); lag <= points * (1 + TEMPO_OFF); lag++) {
    let difference = 0;
    for (let at = 0; at < points; at++) difference += Math.abs(level[at + lag] - level[at]);
    if (difference < least) [best, least] = [lag, difference];
  }
  return best;
}

/** The last point at which a pulse was where the cycle before had it, and the first at which the two differ. */
function breakOf(level: Float64Array, cyclePoints: number): readonly [number, number] | undefined {
  const start = Math.ceil(cyclePoints * (2 + TEMPO_OFF));
  if (level.length <= start) return undefined;
  const period = periodOf(level, cyclePoints);
  const before = level.subarray(start - period, start).toSorted();
  // A current that was there all along is no part of the code.
  const [floor, top] = [0.1, 0.92].map((share) => before[Math.floor(share * before.length)]);
  const on = Array.from(level, (amps) => amps > floor + ON_SHARE * (top - floor));
  for (let at = start - Math.floor(period / 2), kept = at, differing = 0; at < level.length; at++) {
    const expected = on.slice(at - period - EDGE_POINTS, at - period + EDGE_POINTS + 1);
    differing = expected.includes(on[at]) ? 0 : differing + 1;
    if (on[at] && differing === 0) kept = at;
    if (differing === LASTING_POINTS) return [Math.min(kept, at - LASTING_POINTS), at - LASTING_POINTS];
  }
  return undefined;
}

/** When the code of `cycle` ended (`way` 1) or began (-1), if the waveform shows it before `limitSeconds`. */
function edgeOf(recording: Recording, cycle: CycleEvent, way: number, limitSeconds: number): Span | undefined {
  const seconds = cycleSeconds(cycle.transmitter);
  // A cycle is recognised at its end, and the last one of a block may have been cut short.
  const inside = cycle.t - way * (way > 0 ? 2.6 : 1.8) * seconds;
  const from = Math.max(0, Math.min(inside, limitSeconds));
  const coil = recording.coil(from, Math.max(inside, limitSeconds));
  if (!coil) return undefined;
  const level = envelope(baseband(coil, cycle.carrier_hz));
  const points = breakOf(way > 0 ? level : level.reverse(), seconds * BASEBAND_HZ);
  const timeOf = (at: number): number =>
    from + BASEBAND_DELAY_SECONDS + (way > 0 ? at : level.length - 1 - at) / BASEBAND_HZ;
  return points && (way > 0 ? [timeOf(points[0]), timeOf(points[1])] : [timeOf(points[1]), timeOf(points[0])]);
}

function endOf(recording: Recording, last: CycleEvent, next?: CycleEvent): Span {
  const seconds = cycleSeconds(last.transmitter);
  const latest = Math.min(last.t + 2 * seconds, next?.t ?? Number.POSITIVE_INFINITY);
  const byCycles: Span = [
    last.t - seconds / 3,
    Math.max(last.t - seconds / 3, Math.min(last.t + seconds / 2, latest - seconds)),
  ];
  return edgeOf(recording, last, 1, latest) ?? byCycles;
}

function beginningOf(recording: Recording, first: CycleEvent): Span {
  const seconds = cycleSeconds(first.transmitter);
  return edgeOf(recording, first, -1, first.t - 4 * seconds) ?? [first.t - 2 * seconds, first.t - seconds];
}

/** The next block's first cycle can fall on this block's beat by chance, after a lost one, and be given its name. */
function withoutStraggler(run: readonly CycleEvent[]): readonly CycleEvent[] {
  const [before, last] = run.slice(-2);
  return last.t - before.t > 1.5 * cycleSeconds(last.transmitter) ? run.slice(0, -1) : run;
}

export function hearingOf(cycles: readonly CycleEvent[], motion: Motion, recording: Recording): Hearing {
  const reach = ([from, to]: Span): Reach => ({
    fromMetres: between(motion.seconds, motion.runMetres, from),
    toMetres: between(motion.seconds, motion.runMetres, to),
  });
  const close = (a: CycleEvent, b: CycleEvent): boolean => b.t - a.t <= LONGEST_BREAK_SECONDS;
  const oneBlock = (a: CycleEvent, b: CycleEvent): boolean => close(a, b) && a.transmitter === b.transmitter;
  const sure = runsOf(cycles, oneBlock).flatMap((run) => (run.length >= LEAST_CYCLES ? withoutStraggler(run) : []));
  const hearing: Hearing = { joints: [], coded: [], carriers: [], silent: [] };
  let silentFrom: number | undefined = motion.seconds[0];
  for (const run of runsOf(sure, close)) {
    const last = run[run.length - 1];
    let [from] = beginningOf(recording, run[0]);
    const [, to] = endOf(recording, last);
    if (silentFrom !== undefined && from > silentFrom) hearing.silent.push(reach([silentFrom, from]));
    silentFrom = last.code === "red-yellow" ? undefined : to;
    hearing.coded.push(reach([run[0].t, last.t]));
    for (const [at, cycle] of run.entries()) {
      const next = run.at(at + 1);
      if (next?.transmitter === cycle.transmitter && next.carrier_hz === cycle.carrier_hz) continue;
      const joint = next && next.transmitter !== cycle.transmitter ? endOf(recording, cycle, next) : undefined;
      if (joint) hearing.joints.push(reach(joint));
      const end = joint ? (joint[0] + joint[1]) / 2 : next ? cycle.t : to;
      hearing.carriers.push({ ...reach([from, end]), hz: cycle.carrier_hz });
      from = end;
    }
  }
  const end = motion.seconds[motion.seconds.length - 1];
  if (silentFrom !== undefined && end > silentFrom) hearing.silent.push(reach([silentFrom, end]));
  return hearing;
}

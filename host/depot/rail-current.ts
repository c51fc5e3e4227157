import type { Direction } from "../formats/map/track-map.js";
import { type Blocks, directionOf } from "./blocks.js";
import type { Leg } from "./course.js";
import { countUpTo, quantile, rounded } from "./numbers.js";

/** The current with which one train entered one block. */
export interface Entry {
  t: number;
  track: string;
  /** Where the block begins, for that train. */
  km: number;
  direction: Direction;
  /** The signal at its entry, if the map names it. */
  signal?: string;
  amps: number;
  carrier_hz: number;
}

export interface Passing {
  t: number;
  leg: Leg;
  km: number;
  name: string;
}

/** The entry is looked for this far into the block, beyond the doubt about where the block begins. */
const ENTRY_METRES: number = 200;
const FURTHEST_METRES: number = 500;
/** The current grows along a block, so a fall by this factor is a joint. */
const JOINT_FALL: number = 2;
/** The growth is measured over this many cycles. A factor of more than this in a cycle is a step, and no growth. */
const GROWTH_CYCLES: number = 5;
const MOST_GROWTH: number = 1.15;
/** On average, the middle one of a block's first three whole cycles is read this long after the joint. */
const CYCLES_FROM_JOINT: number = 1.8;
/** On average, the first is read this long after the last cycle of the block before. */
const CYCLES_OVER_JOINT: number = 1.65;

/** 292/LG §7: the least current that the track must give. 25 Hz is held to the value for electrified lines. */
export function minimumAmps(carrierHz: number): number {
  return carrierHz === 50 ? 1.2 : 1.4;
}

/** When the train passed each signal of the map. */
export function signalsPassed(blocks: Blocks): Passing[] {
  const passed: Passing[] = [];
  for (const { t } of blocks.stretch.setup.map ? blocks.stretch.rows : []) {
    const [from, to] = [blocks.ahead(t), blocks.ahead(t + 1)];
    const [signal] = blocks.signalsAhead(t, 1);
    // A correction of the position can carry the train past one signal twice.
    if (!signal || signal.ahead > to || (signal.km === passed.at(-1)?.km && signal.leg === passed.at(-1)?.leg))
      continue;
    passed.push({ t: t + (signal.ahead - from) / (to - from), leg: signal.leg, km: signal.km, name: signal.name });
  }
  return passed;
}

function jointsPassed({ cycles, joints, stretch, course }: Blocks): Passing[] {
  const beforeFalls = cycles.filter((cycle, index) => cycle.amps > JOINT_FALL * cycles[index + 1]?.amps);
  return [...joints.filter((joint) => joint.sharp).map((joint) => joint.t), ...beforeFalls.map((cycle) => cycle.t + 1)]
    .sort((a, b) => a - b)
    .filter((t, index, times) => index === 0 || stretch.metresRun(times[index - 1], t) > FURTHEST_METRES)
    .map((t) => ({ t, leg: course.legAt(t), km: rounded(course.km(t), 1), name: "" }))
    .filter(({ leg }) => leg.known);
}

/** The median current of three cycles running. */
function levelAt({ cycles }: Blocks, first: number): number {
  return quantile(
    cycles.slice(first, first + 3).map((cycle) => cycle.amps),
    0.5,
  );
}

/** A cycle beside a joint may have no event. That shows as a longer wait, half of which lies after the joint. */
function unreportedCycles({ cycles }: Blocks, first: number): number {
  if (first === 0) return 0;
  const cycleSeconds = cycles[first + 1].t - cycles[first].t;
  const waited = (cycles[first].t - cycles[first - 1].t) / cycleSeconds;
  return Math.min(Math.max((waited - CYCLES_OVER_JOINT) / 2, 0), 1);
}

/** The current at the joint. It has grown by the time that it is read, so its growth is traced back. */
function ampsAtJoint(blocks: Blocks, first: number): number {
  const level = levelAt(blocks, first);
  if (first + GROWTH_CYCLES + 3 > blocks.cycles.length) return level;
  const growth = (levelAt(blocks, first + GROWTH_CYCLES) / level) ** (1 / GROWTH_CYCLES);
  const grown = growth ** (CYCLES_FROM_JOINT + unreportedCycles(blocks, first));
  return growth > 1 && growth < MOST_GROWTH ? rounded(level / grown, 2) : level;
}

/** For each block entered, the current where it is lowest near the entry. */
export function entriesOf(blocks: Blocks): Entry[] {
  const { stretch, cycles } = blocks;
  const signals = signalsPassed(blocks);
  return (signals.length > 0 ? signals : jointsPassed(blocks)).flatMap(({ t, leg, km, name }): Entry[] => {
    const reach = Math.min(ENTRY_METRES + blocks.errorMetres(t), FURTHEST_METRES);
    const from = countUpTo(cycles, (cycle) => cycle.t, t);
    const to = countUpTo(cycles, (cycle) => stretch.metresRun(t, cycle.t), reach);
    if (to - from < 3 || !blocks.leads(t)) return [];
    let lowest = from;
    for (let at = from; at + 3 <= to; at++) if (levelAt(blocks, at) <= levelAt(blocks, lowest)) lowest = at;
    const { carrier_hz } = cycles[to - 1];
    const amps = ampsAtJoint(blocks, lowest);
    return [{ t, track: leg.name, km, direction: directionOf(leg), signal: name || undefined, amps, carrier_hz }];
  });
}

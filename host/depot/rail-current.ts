import type { Direction } from "../map/track-map.js";
import type { Blocks } from "./blocks.js";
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
  km: number;
  name: string;
}

/** The entry is looked for this far into the block, beyond the doubt about where the block begins. */
const ENTRY_METRES: number = 200;
const FURTHEST_METRES: number = 500;
/** The current grows along a block, so a fall by this factor is a joint. */
const JOINT_FALL: number = 2;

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
    if (!signal || signal.ahead > to || signal.km === passed.at(-1)?.km) continue;
    passed.push({ t: t + (signal.ahead - from) / (to - from), km: signal.km, name: signal.name });
  }
  return passed;
}

function jointsPassed({ cycles, joints, stretch }: Blocks): Passing[] {
  const beforeFalls = cycles.filter((cycle, index) => cycle.amps > JOINT_FALL * cycles[index + 1]?.amps);
  return [...joints.filter((joint) => joint.sharp).map((joint) => joint.t), ...beforeFalls.map((cycle) => cycle.t + 1)]
    .sort((a, b) => a - b)
    .filter((t, index, times) => index === 0 || stretch.metresRun(times[index - 1], t) > FURTHEST_METRES)
    .map((t) => ({ t, km: rounded(stretch.at(t, "km"), 1), name: "" }));
}

/** For each block entered, the lowest current of three cycles running near its entry. */
export function entriesOf(blocks: Blocks): Entry[] {
  const { stretch, cycles } = blocks;
  const { direction } = stretch.setup.config.train;
  const signals = signalsPassed(blocks);
  return (signals.length > 0 ? signals : jointsPassed(blocks)).flatMap(({ t, km, name }): Entry[] => {
    const reach = Math.min(ENTRY_METRES + blocks.errorMetres(t), FURTHEST_METRES);
    const near = cycles.slice(
      countUpTo(cycles, (cycle) => cycle.t, t),
      countUpTo(cycles, (cycle) => stretch.metresRun(t, cycle.t), reach),
    );
    const medians = near.slice(2).map((_, index) =>
      quantile(
        near.slice(index, index + 3).map((cycle) => cycle.amps),
        0.5,
      ),
    );
    if (medians.length === 0) return [];
    const { carrier_hz } = near[near.length - 1];
    return [
      {
        t,
        track: stretch.row(t).track,
        km,
        direction,
        signal: name || undefined,
        amps: quantile(medians, 0),
        carrier_hz,
      },
    ];
  });
}

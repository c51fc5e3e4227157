// DRV-3: the line ahead, cut down to what fits the cab's screen. It is for planning only: the core supervises by its
// own page of the map, with margins, so its target lies a little short of the places given here.
import { Out } from "../../../assembly/layout.js";
import type { Unit } from "../core/unit.js";

export interface LimitAhead {
  kmh: number;
  metres: number;
  name: string;
  temporary: boolean;
}

export interface Ahead {
  signal?: { name: string; metres: number };
  /** The name of the signal or the limit that the core's target stands for. */
  targetName?: string;
  /** Each change of the limit, nearest first. */
  limitsAhead: LimitAhead[];
}

const REACH_METRES: number = 8000;
const MOST_LIMITS: number = 4;
const LONGEST_NAME: number = 40;

function thingsAhead({ setup, track, outputs }: Unit): { item: string; name: string; value: number; metres: number }[] {
  const way = outputs.slots[Out.Direction] < 0 ? -1 : 1;
  const spans = setup.map?.tracks.find(({ name }) => name === track)?.spans ?? [];
  return spans
    .filter(({ direction }) => direction !== (way < 0 ? "increasing" : "decreasing"))
    .map((span) => ({ ...span, metres: way * ((way < 0 ? span.toMetres : span.fromMetres) - outputs.km * 1000) }))
    .filter(({ metres }) => metres > 0 && metres < REACH_METRES)
    .sort((a, b) => a.metres - b.metres);
}

export function lookAhead(unit: Unit): Ahead {
  const things = thingsAhead(unit).map((thing) => ({ ...thing, name: thing.name.slice(0, LONGEST_NAME) }));
  const signal = things.find(({ item }) => item === "signal");
  const limits = things.filter(({ item }) => item === "limit" || item === "restriction");
  const { target } = unit.outputs;
  const aimedAt =
    target && (limits.find(({ value, metres }) => value === target.kmh && metres >= target.metres) ?? signal);
  return {
    signal: signal && { name: signal.name, metres: Math.round(signal.metres) },
    targetName: aimedAt?.name,
    limitsAhead: limits.slice(0, MOST_LIMITS).map(({ item, name, value, metres }) => ({
      kmh: value,
      metres: Math.round(metres),
      name,
      temporary: item === "restriction",
    })),
  };
}

// DRV-3: the line ahead, cut down to what fits the cab's screen. It is for planning only: the core supervises by its
// own page of the map, with margins, so its target lies a little short of the places given here.
import type { Unit } from "../core/unit.js";
import type { ItemAhead } from "../position/line-ahead.js";

export interface LimitAhead {
  kmh: number;
  metres: number;
  name: string;
  temporary: boolean;
}

export interface Ahead {
  signal?: { name: string; metres: number };
  /** The signal or the limit that the core's target stands for. */
  aimedAt?: { name: string; isSignal: boolean };
  /** Nearest first. */
  limitsAhead: LimitAhead[];
}

const REACH_METRES: number = 8000;
const MOST_LIMITS: number = 4;
const LONGEST_NAME: number = 40;
/** How much further than the position's error a limit may lie behind its target. */
const TARGET_SLACK_METRES: number = 50;

/** Every restriction ahead, and each line limit that makes a difference to a train with this top speed. */
function limitsThatMatter(items: readonly ItemAhead[], topKmh: number): ItemAhead[] {
  let lineKmh = topKmh;
  return items.filter(({ item, value, metres }) => {
    if (item !== "limit") return item === "restriction" && metres > 0;
    const beforeKmh = lineKmh;
    lineKmh = Math.min(value, topKmh);
    return metres > 0 && lineKmh !== beforeKmh;
  });
}

function targetOf({ outputs }: Unit, items: readonly ItemAhead[]): ItemAhead | undefined {
  const { target, positionErrorMetres } = outputs;
  if (!target) return undefined;
  const beyond = items.filter(({ metres }) => metres > 0 && metres >= target.metres - 1);
  const reachMetres = target.metres + positionErrorMetres + TARGET_SLACK_METRES;
  const limit = beyond.find(({ item, value }) => item !== "station" && value === target.kmh);
  return limit && limit.metres <= reachMetres ? limit : beyond.find(({ item }) => item === "signal");
}

export function lookAhead(unit: Unit): Ahead {
  const { vehicle, train } = unit.setup.config;
  const items = unit.ahead(REACH_METRES);
  const signal = items.find(({ item }) => item === "signal");
  const target = targetOf(unit, items);
  const limits = limitsThatMatter(items, Math.min(vehicle.max_speed_kmh, train.line_speed_kmh));
  return {
    signal: signal && { name: signal.name.slice(0, LONGEST_NAME), metres: Math.round(signal.metres) },
    aimedAt: target && { name: target.name.slice(0, LONGEST_NAME), isSignal: target.item === "signal" },
    limitsAhead: limits.slice(0, MOST_LIMITS).map(({ item, name, value, metres }) => ({
      kmh: value,
      metres: Math.round(metres),
      name: name.slice(0, LONGEST_NAME),
      temporary: item === "restriction",
    })),
  };
}

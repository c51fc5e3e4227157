// The times between which a restriction holds. A spreadsheet's date cell has no time zone, and people often leave it
// out of text too. Such a time may be UTC or Baltic, so it is read in the way that makes the restriction hold longer.
import { DAY_MS, readTime } from "../text/time.js";

/** Baltic summer time is the furthest ahead of UTC. */
const BALTIC_AHEAD_MS: number = 3 * 3_600_000;

export interface PeriodEdge {
  /** Since 1970. */
  ms: number;
  /** The text named its time zone. */
  zoned: boolean;
}

/** A date alone means the whole day: its start for `from`, and its end for `until`. */
export function parsePeriodEdge(text: string, edge: "from" | "until"): PeriodEdge | undefined {
  const time = readTime(text);
  if (!time) return undefined;
  const { ms, hasTimeOfDay, zoned } = time;
  if (edge === "from") return { ms: zoned ? ms : ms - BALTIC_AHEAD_MS, zoned };
  return { ms: hasTimeOfDay ? ms : ms + DAY_MS, zoned };
}

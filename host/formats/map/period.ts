// The times between which a restriction holds. A spreadsheet's date cell has no time zone, and people often leave it
// out of text too. Such a time may be UTC or Baltic, so it is read in the way that makes the restriction hold longer.

/** Year first, as in ISO 8601 and in Lithuania; or day first with points, as in Latvia. */
const DATE: RegExp = /^(?:(?<y>\d{4})[-./](?<m>\d\d?)[-./](?<d>\d\d?)|(?<d2>\d\d?)\.(?<m2>\d\d?)\.(?<y2>\d{4}))\.?/;
const TIME: RegExp = /^(?:[T ] *(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)? *(Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?$/i;
const HOUR_MS: number = 3_600_000;
/** Baltic summer time is the furthest ahead of UTC. */
const BALTIC_AHEAD_MS: number = 3 * HOUR_MS;

export interface PeriodEdge {
  /** Since 1970. */
  ms: number;
  /** The text named its time zone. */
  zoned: boolean;
}

/** The start of a day in UTC, if there is such a day. */
function dayMs(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() : undefined;
}

/** A date alone means the whole day: its start for `from`, and its end for `until`. */
export function parsePeriodEdge(text: string, edge: "from" | "until"): PeriodEdge | undefined {
  const date = DATE.exec(text);
  const time = date && TIME.exec(text.slice(date[0].length));
  if (!date?.groups || !time) return undefined;
  const { y, m, d, y2, m2, d2 } = date.groups;
  const [, hours = edge === "from" ? 0 : 24, minutes = 0, seconds = 0, zone, sign, zoneHours = 0, zoneMinutes = 0] =
    time;
  const startMs = dayMs(Number(y ?? y2), Number(m ?? m2), Number(d ?? d2));
  const intoDayMs = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  const real = intoDayMs <= 24 * HOUR_MS && Number(minutes) < 60 && Number(seconds) < 60 && Number(zoneHours) <= 14;
  if (startMs === undefined || !real) return undefined;
  if (!zone) return { ms: startMs + intoDayMs - (edge === "from" ? BALTIC_AHEAD_MS : 0), zoned: false };
  const aheadMs = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? -60_000 : 60_000);
  return { ms: startMs + intoDayMs - aheadMs, zoned: true };
}

// The one reader of the dates and times that people type into options and files.

/** Year first, as in ISO 8601 and in Lithuania; or day first with points, as in Latvia. */
const DATE: RegExp = /^(?:(?<y>\d{4})[-./](?<m>\d\d?)[-./](?<d>\d\d?)|(?<d2>\d\d?)\.(?<m2>\d\d?)\.(?<y2>\d{4}))\.?/;
const TIME: RegExp = /^(?:[T ] *(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)? *(Z|UTC|([+-])(\d\d)(?::?([0-5]\d))?)?$/i;
export const DAY_MS: number = 86_400_000;

export const TIME_WANTED: string = "an ISO 8601 time from 1970 on, such as 2026-03-01T08:00:00Z";

/** A time, and how much of it was typed. */
export interface TypedTime {
  /** Since 1970. A missing time of day is taken as 00:00, and a missing zone as UTC. */
  ms: number;
  hasTimeOfDay: boolean;
  zoned: boolean;
}

/** The start of a day in UTC, if there is such a day. */
function dayMs(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? date.getTime() : undefined;
}

export function readTime(text: string): TypedTime | undefined {
  const date = DATE.exec(text);
  const time = date && TIME.exec(text.slice(date[0].length));
  if (!date?.groups || !time) return undefined;
  const { y, m, d, y2, m2, d2 } = date.groups;
  const [, hours, minutes = 0, seconds = 0, zone, sign, zoneHours = 0, zoneMinutes = 0] = time;
  const startMs = dayMs(Number(y ?? y2), Number(m ?? m2), Number(d ?? d2));
  const intoDayMs = Math.round((Number(hours ?? 0) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);
  const real = intoDayMs <= DAY_MS && Number(minutes) < 60 && Number(seconds) < 60 && Number(zoneHours) < 24;
  if (startMs === undefined || !real) return undefined;
  const aheadMs = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? -60_000 : 60_000);
  return { ms: startMs + intoDayMs - aheadMs, hasTimeOfDay: hours !== undefined, zoned: zone !== undefined };
}

/** In ms since 1970, or undefined if it is no time. One with no zone is UTC, so that it means the same everywhere. */
export function parseTime(text: string): number | undefined {
  const ms = readTime(text)?.ms;
  return ms !== undefined && ms >= 0 && ms < Date.UTC(9000, 0) ? ms : undefined;
}

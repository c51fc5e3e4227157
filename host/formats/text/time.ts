// The one reader of the dates and times that people type into options and files.

const ISO_TIME: RegExp = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d(?::?\d\d)?)?$/i;

export const TIME_WANTED: string = "an ISO 8601 time from 1970 on, such as 2026-03-01T08:00:00Z";

/** In ms since 1970, or undefined if it is no time. One with no zone is UTC, so that it means the same everywhere. */
export function parseTime(text: string): number | undefined {
  const [, day, time = "00:00", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  const ms = Date.parse(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone}`);
  const isRealDay = ms >= 0 && day < "9000" && new Date(`${day}T00:00Z`).toISOString().startsWith(day);
  return isRealDay ? ms : undefined;
}

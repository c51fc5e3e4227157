// Recordings keep UTC, and people read the clock on the wall. This turns one into the other, in Node and in a page.

/** Lithuania and Latvia keep the same time, summer time included. */
export const RAILWAY_ZONES = { lt: "Europe/Vilnius", lv: "Europe/Riga" } as const;

const MINUTE_MS: number = 60_000;
const HALF_DAY_MS: number = 43_200_000;

/** The wall clock of one time zone. */
export class LocalTime {
  private readonly offsets: Intl.DateTimeFormat;
  private readonly names: Intl.DateTimeFormat;

  /** Throws a RangeError for a zone that the time zone database does not know. */
  constructor(readonly zone: string) {
    this.offsets = new Intl.DateTimeFormat("en-GB", { timeZone: zone, timeZoneName: "longOffset" });
    this.names = new Intl.DateTimeFormat("en-GB", { timeZone: zone, timeZoneName: "short" });
  }

  /** How far the wall clock is ahead of UTC at a moment. */
  offsetMs(ms: number): number {
    const [, sign, hours = "0", minutes = "0"] = /([+−-])(\d\d):(\d\d)/.exec(this.offsets.format(ms)) ?? [];
    return (sign === "+" ? 1 : -1) * (60 * Number(hours) + Number(minutes)) * MINUTE_MS;
  }

  /** Such as `2026-05-04 09:30:00`. */
  dateAndTime(ms: number): string {
    return new Date(ms + this.offsetMs(ms)).toISOString().replace("T", " ").slice(0, -5);
  }

  /** Such as `EEST (UTC+3)`. A zone with no short name has only its offset. */
  label(ms: number): string {
    const offsetMs = this.offsetMs(ms);
    const clock = new Date(Math.abs(offsetMs))
      .toISOString()
      .slice(11, 16)
      .replace(/^0|:00$/g, "");
    const offset = offsetMs === 0 ? "UTC" : `UTC${offsetMs > 0 ? "+" : "-"}${clock}`;
    const name = this.names.format(ms).split(" ").at(-1) ?? "";
    return /^(GMT|UTC)/.test(name) ? offset : `${name} (${offset})`;
  }

  /** The moment at which the wall clock read `wallMs`. Of an hour that came twice, the first. */
  momentOf(wallMs: number): number {
    const [before, after] = [-HALF_DAY_MS, HALF_DAY_MS].map((shift) => wallMs - this.offsetMs(wallMs + shift));
    return before + this.offsetMs(before) === wallMs ? before : after;
  }
}

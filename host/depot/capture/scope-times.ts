// The time of a row, as instruments write it: a number, a number with its unit, or the time of day.
import { parseNumber } from "../../formats/text/values.js";
import { secondsOf } from "./scope-units.js";

/** The column that counts time or samples. */
export interface ScopeAxis {
  column: number;
  /** The seconds in a unit of it, if the file says. */
  seconds: number | undefined;
  form: "number" | "with-unit" | "clock";
  /** Some loggers write the clock's milliseconds in a column of their own. */
  msColumn?: number;
}

/** Any date, then `9:00:00.001`, `09:00:00,001`, `09:00:00:001` or a spreadsheet's `00:00.001`, and any zone. */
const CLOCK: RegExp =
  /^(?:\S{6,11}[T\s_]+)?(?:(\d+):(?=\d\d?:))?(\d\d?):(\d\d?)(?:[.,:](\d+))?\s*(?:([ap])m|z|utc|[+-]\d\d:?\d\d)?$/i;
const HOUR_SECONDS: number = 3600;

export interface ClockTime {
  seconds: number;
  /** The figures after the whole seconds. */
  fraction: string;
  /** When the clock starts again from 0. */
  turnSeconds: number;
}

export function parseClock(text: string): ClockTime | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, seconds, fraction = "", half] = match;
  const hour = half ? (Number(hours ?? 0) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours ?? 0);
  return {
    seconds: hour * HOUR_SECONDS + Number(minutes) * 60 + Number(`${seconds}.${fraction}`),
    fraction,
    turnSeconds: hours === undefined ? HOUR_SECONDS : 24 * HOUR_SECONDS,
  };
}

/** Reads the times of one row after another. A clock that passes midnight counts on. */
export class TimeReader {
  private passedSeconds: number = 0;
  private lastSeconds: number = 0;

  constructor(private readonly axis: ScopeAxis) {}

  /** In the column's unit. */
  read(cells: readonly string[]): number | undefined {
    const { column, form, msColumn } = this.axis;
    const text = cells[column] ?? "";
    if (form === "number") return parseNumber(text);
    if (form === "with-unit") return secondsOf(text) ?? (parseNumber(text) === 0 ? 0 : undefined);
    const clock = parseClock(text);
    const ms = msColumn === undefined ? 0 : parseNumber(cells[msColumn] ?? "");
    if (!clock || ms === undefined) return undefined;
    if (this.lastSeconds - clock.seconds > clock.turnSeconds / 2) this.passedSeconds += clock.turnSeconds;
    this.lastSeconds = clock.seconds;
    return this.passedSeconds + clock.seconds + ms / 1000;
  }

  /** The value of the last digit of a time, in the column's unit: 0.001 for `1.234` and for `12.34e-1`. */
  lastDigit(text: string): number {
    const { form, msColumn } = this.axis;
    if (form === "clock") return msColumn === undefined ? 10 ** -(parseClock(text)?.fraction.length ?? 0) : 0.001;
    const [, decimals = "", exponent = "0", unit] = /(?:[.,](\d*))?(?:e([+-]?\d+))?(\s*\p{L}*)$/iu.exec(text) ?? [];
    return 10 ** (Number(exponent) - decimals.length) * (secondsOf(`1${unit}`) ?? 1);
  }
}

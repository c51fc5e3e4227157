import type { InputError } from "../../formats/errors.js";
import type { ByteStream } from "../../formats/text/byte-stream.js";
import { quoted } from "../../formats/text/printable.js";
import { errorAt } from "../../formats/text/source.js";
import { MAX_TITLE_LINES } from "../../formats/text/table.js";
import { parseNumber } from "../../formats/text/values.js";
import { type Capture, type CaptureOptions, channelIndexes, checkStatedRate, LARGEST_VALUE } from "./capture.js";
import { ScopeClock, type TimeStamp } from "./scope-clock.js";
import { findLayout, notANumber, type ScopeChannel, type ScopeLayout } from "./scope-layout.js";
import { LAYOUT_LINES, ScopeLines, splitScopeLine } from "./scope-lines.js";
import { TimeReader } from "./scope-times.js";
import { baseUnitsIn, baseUnitsOf } from "./scope-units.js";

/** The rate is fitted to this many rows, or to fewer if they already span FIT_SECONDS. */
const FIT_ROWS: number = 20_000;
const FIT_SECONDS: number = 2;
/** A fitted rate this close to a whole number is that number. */
const WHOLE_RATE_ERROR: number = 1e-4;
const NO_RATE: string =
  "it states no sample interval, and has no column of times finer than a second. Give the rate with --rate.";

/** In volts or amperes, or NaN. */
function sampleOf(cells: readonly string[], { column, scale, unitBeside }: ScopeChannel): number {
  const value = parseNumber(cells[column] ?? "");
  if (value === undefined) return baseUnitsOf(cells[column] ?? "") ?? Number.NaN;
  if (Math.abs(value) > LARGEST_VALUE) return Number.NaN;
  return value * (unitBeside ? (baseUnitsIn(cells[column + 1] ?? "") ?? Number.NaN) : scale);
}

/** An oscilloscope's CSV, read as it arrives. */
export class ScopeCapture implements Capture {
  readonly format: string = "oscilloscope CSV";
  readonly rateHz: number;
  readonly channels: number;
  rateGiven: boolean = false;
  readonly fullScaleAmps: number = 1;
  readonly clippedSamples: number = 0;
  readonly notes: string[] = [];

  private readonly source: string;
  private readonly lines: ScopeLines;
  private readonly layout: ScopeLayout;
  /** The channel to read, and any to subtract from it. */
  private readonly chosen: readonly ScopeChannel[];
  private readonly times: TimeReader | undefined;
  private readonly firstStamps: TimeStamp[] = [];
  private clock: ScopeClock | undefined;
  private values: number[] = [];
  /** A line that is no sample. It is an error if samples follow it, and a footer if none do. */
  private stray: InputError | undefined;
  /** Lines since the last sample that are not empty, and the first of them. */
  private unreadLines: number = 0;
  private firstUnreadLine: number = 0;

  constructor(stream: ByteStream, options: CaptureOptions) {
    this.lines = new ScopeLines(stream);
    this.source = this.lines.source;
    this.layout = findLayout(this.lines);
    const { axis, channels, firstRow } = this.layout;
    this.channels = channels.length;
    this.chosen = channelIndexes(options, this.channels, stream.source).map((index) => channels[index]);
    this.times = axis && new TimeReader(axis);
    this.take(this.lines.head.splice(0).slice(firstRow));
    while (this.layout.axis && this.fitRows() === undefined && this.takeMore());
    const rateHz = this.findRate(options);
    this.rateHz = Math.abs(Math.round(rateHz) / rateHz - 1) < WHOLE_RATE_ERROR ? Math.round(rateHz) : rateHz;
  }

  *blocks(): Generator<Float64Array> {
    do {
      yield Float64Array.from(this.values);
      this.values = [];
    } while (this.takeMore());
    if (this.unreadLines > 0)
      this.notes.push(`its samples end before line ${this.firstUnreadLine}. The rest was not read.`);
  }

  /** How many rows to fit the rate to, once that many are read. It does not depend on how the bytes arrived. */
  private fitRows(): number | undefined {
    const stamps = this.firstStamps;
    const span = FIT_SECONDS / (this.layout.axis?.seconds ?? 1);
    const rows = stamps.findIndex(
      ({ time }, row) => row >= FIT_ROWS || (row >= LAYOUT_LINES && time - stamps[0].time >= span),
    );
    return rows < 0 ? undefined : rows;
  }

  private findRate(options: CaptureOptions): number {
    const { axis, statedHz } = this.layout;
    const step = axis ? this.startClock(axis.seconds ?? 1) : 1;
    const countsSamples = axis?.seconds === undefined && Math.abs(step - 1) < WHOLE_RATE_ERROR;
    const ownHz = countsSamples ? statedHz() : 1 / (step * (axis?.seconds ?? 1));
    if (ownHz !== undefined) checkStatedRate(ownHz, options, this.source);
    this.rateGiven = ownHz === undefined;
    const rateHz = ownHz ?? options.rateHz;
    if (rateHz === undefined) throw errorAt(this.source, undefined, NO_RATE);
    return rateHz;
  }

  private startClock(unitSeconds: number): number {
    const rows = this.fitRows() ?? this.firstStamps.length;
    if (rows < 2) throw errorAt(this.source, undefined, "it is too short to hold a code. Capture 10 s or more.");
    const stamps = this.firstStamps.splice(0);
    this.clock = new ScopeClock(
      stamps.slice(0, rows),
      unitSeconds,
      this.source,
      (text) => this.times?.lastDigit(text) ?? 0,
    );
    for (const stamp of stamps.slice(rows)) this.clock.check(stamp);
    return this.clock.step;
  }

  private takeMore(): boolean {
    const lines = this.lines.next();
    if (lines) this.take(lines);
    return lines !== undefined;
  }

  /** Takes the lines that the stream gave last. */
  private take(lines: readonly string[]): void {
    const firstLine = this.lines.count - lines.length + 1;
    for (let index = 0; index < lines.length; index++) {
      const cells = splitScopeLine(lines[index], this.layout.delimiter);
      this.takeRow(cells, firstLine + index);
    }
  }

  private takeRow(cells: readonly string[], line: number): void {
    const { axis } = this.layout;
    const [channel, other] = this.chosen;
    const minus = other ? sampleOf(cells, other) : 0;
    const value = sampleOf(cells, channel) - minus;
    const valueText = cells[(Number.isNaN(minus) ? other : channel).column] ?? "";
    const text = axis ? (cells[axis.column] ?? "") : valueText;
    const time = this.times ? this.times.read(cells) : Number.isNaN(value) ? parseNumber(text) : 0;
    // A row with a time and no value is passed over: between two samples, the clock sees the gap.
    if (valueText === "" || (this.lines.unfinished && line === this.lines.count && Number.isNaN(value))) {
      if (cells.some(Boolean)) this.passOver(line);
    } else if (time === undefined) {
      this.stray ??= notANumber(text, this.source, line);
      this.passOver(line);
    } else if (this.stray) throw this.stray;
    else if (Math.abs(value) <= LARGEST_VALUE) {
      if (this.clock) this.clock.check({ line, time, text });
      else if (axis) this.firstStamps.push({ line, time, text });
      this.values.push(value);
      this.unreadLines = 0;
    } else {
      const advice = "If the channel was over its range, capture again on a wider one.";
      throw errorAt(this.source, line, `the value ${quoted(valueText)} is no measurement. ${advice}`);
    }
  }

  private passOver(line: number): void {
    if (this.unreadLines++ === 0) this.firstUnreadLine = line;
    if (this.stray && this.unreadLines > MAX_TITLE_LINES) throw this.stray;
  }
}

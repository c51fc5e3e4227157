import type { TickSink } from "../../unit/cab.js";
import type { CabEvent } from "../../unit/core/events.js";
import type { Unit } from "../../unit/core/unit.js";
import { LineWriter } from "../../unit/terminal/lines.js";
import { Timeline } from "../../unit/terminal/timeline.js";
import { Summary } from "./summary.js";

export interface PrinterOptions {
  /** Event lines, instead of the timeline and summary for people. */
  json?: boolean;
  /** Write each line at once, and never hold up the caller. */
  live?: boolean;
  /** Print these events only. */
  types?: readonly CabEvent["type"][];
}

/** Prints a trip on standard output, as a sink of the cab loop or from a list of events. */
export class Printer implements TickSink {
  private readonly out: LineWriter;
  private readonly timeline: Timeline = new Timeline((line) => this.out.write(line));
  private readonly summary: Summary = new Summary();
  private readonly endFields: object = {};

  constructor(private readonly options: PrinterOptions = {}) {
    this.out = new LineWriter(options.live);
  }

  /** The reader has gone. The printer stays silent, so that a recording or a live run can carry on. */
  get closed(): boolean {
    return this.out.closed;
  }

  print(events: Iterable<CabEvent>): void {
    const { json, types } = this.options;
    for (const event of events) {
      if (types && !types.includes(event.type)) continue;
      if (json) this.out.write(JSON.stringify(event));
      else {
        this.timeline.add(event);
        this.summary.add(event);
      }
    }
  }

  /** A line of the caller's own, in its place among the events. */
  line(text: string): void {
    this.out.write(text);
  }

  /** A line of the caller's own, at the head of the summary. */
  describe(label: string, text: string): void {
    this.summary.describe(label, text);
  }

  /** The caller's own findings: lines at the foot of the summary, and fields for the `end` line. */
  conclude(label: string, lines: readonly string[], fields: object): void {
    this.summary.conclude(label, lines);
    Object.assign(this.endFields, fields);
  }

  tick(_unit: Unit, events: readonly CabEvent[]): void {
    if (events.length > 0) this.print(events);
  }

  drain(): Promise<void> {
    return this.out.drain();
  }

  end(_unit: Unit, event: CabEvent): Promise<void> {
    this.print([{ ...event, ...this.endFields }]);
    return this.finish();
  }

  /** Adds the summary for people, and resolves when all is written. */
  finish(): Promise<void> {
    if (!this.options.json) for (const line of ["", ...this.summary.lines()]) this.out.write(line);
    return this.out.flush();
  }
}

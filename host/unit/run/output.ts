import type { TickSink } from "../cab.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";
import { LineWriter } from "../terminal/lines.js";
import { Timeline } from "../terminal/timeline.js";
import { StatusTerminal, statusText } from "./status.js";

const TICKS_PER_STATUS: number = 10;
/** How long a stop waits for a reader of standard output. */
const FLUSH_MS: number = 1000;

/** What `run` prints: event lines, or a timeline, which in a terminal has a live status below it. */
export class RunOutput implements TickSink {
  private readonly status: StatusTerminal | undefined;
  private readonly out: LineWriter;
  private timeline: Timeline | undefined;

  constructor(
    json: boolean,
    private readonly connected: () => boolean,
  ) {
    this.status = !json && process.stdout.isTTY ? new StatusTerminal() : undefined;
    this.out = new LineWriter(true, this.status);
    this.timeline = json ? undefined : this.newTimeline();
  }

  tick(unit: Unit, events: readonly CabEvent[]): void {
    for (const event of events) this.print(event);
    if (this.status && unit.ticks % TICKS_PER_STATUS === 0) this.status.show(statusText(unit, this.connected()));
  }

  /** Time starts again from 0 after this line. */
  beginTrip(unit: Unit): void {
    const [driver, train] = [unit.setup.config.driver.id, unit.setup.config.train.number];
    const line = { t: unit.seconds, type: "trip", driver, train };
    this.out.write(this.timeline ? `New trip: driver "${driver}", train "${train}"` : JSON.stringify(line));
    this.timeline &&= this.newTimeline();
  }

  async end(_unit: Unit, event: CabEvent): Promise<void> {
    this.status?.show("");
    this.print(event);
    await Promise.race([this.out.flush(), new Promise((resolve) => setTimeout(resolve, FLUSH_MS).unref())]);
  }

  private print(event: CabEvent): void {
    if (this.timeline) this.timeline.add(event);
    else this.out.write(JSON.stringify(event));
  }

  private newTimeline(): Timeline {
    return new Timeline((line) => this.out.write(line));
  }
}

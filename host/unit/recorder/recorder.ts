import type { KeyObject } from "node:crypto";
import { basename } from "node:path";
import { fileError } from "../../formats/errors.js";
import { beginsTrip } from "../../formats/event-lines.js";
import { TICKS_PER_SECOND } from "../../formats/recording/block.js";
import type { TickSink } from "../cab.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";
import { OpenTrip, type TripPlan } from "./open-trip.js";
import { folderStore, type TripStore } from "./trip-file.js";

/** How the recording of one trip ended. */
export interface TripOutcome {
  /** Undefined if no file could be made. */
  path: string | undefined;
  seconds: number;
  /** Seconds left out as marked gaps. */
  lostSeconds: number;
  /** The closing record reached the disk. */
  closed: boolean;
  /** Files that were taken away while the trip ran, with all of it before `seconds`. The last went on in `path`. */
  takenAway?: { paths: string[]; seconds: number };
}

export interface RecorderOptions {
  folder: string;
  /** The unit's private Ed25519 key. */
  key: KeyObject;
  /** The time of the first tick in ms since 1970. Without it, the wall clock's. */
  startMs?: number;
  /** False leaves out the coil and all else that only a replay needs. */
  waveform?: boolean;
  quotaBytes?: number;
  /** Ticks come in real time and `drain` is never awaited: each second is flushed, and a slow disk is a fault. */
  realTime?: boolean;
  /** Told of trouble with the disk, and of its end. */
  onWarning?(text: string): void;
  onTripEnd?(outcome: TripOutcome): void;
  /** @internal Makes the files in place of `folder`. */
  store?: TripStore;
}

/** Records a unit's ticks, one file a trip (REC-1 to REC-6). A bad disk never throws: it shows in `failing`. */
export class Recorder implements TickSink {
  private trip: OpenTrip;
  private readonly plan: TripPlan;
  private earlierTrips: Promise<unknown> = Promise.resolve();
  private warned: boolean = false;
  /** An entry began this trip, and the unit's events run on unbroken: its first tick must still say all that is on. */
  private opening: boolean = false;

  constructor(
    unit: Unit,
    private readonly options: RecorderOptions,
  ) {
    const { folder, key, quotaBytes, waveform = true, realTime = false } = options;
    const startMs = options.startMs ?? (realTime ? undefined : Date.now());
    const warn = (text: string): void => options.onWarning?.(text);
    const store = options.store ?? folderStore(folder, quotaBytes, warn);
    this.plan = { store, key, startMs, waveform, realTime, continued: false, warn };
    this.trip = new OpenTrip(unit, this.plan);
  }

  get failing(): boolean {
    return this.trip.writer.failing;
  }

  /** The file being written, once it exists. */
  get fileName(): string | undefined {
    const { file } = this.trip.writer;
    return file && basename(file.path);
  }

  tick(unit: Unit, events: readonly CabEvent[]): void {
    this.trip.tick(unit, this.opening ? unit.openingEvents(events) : events);
    this.opening = events.some(beginsTrip);
    if (this.opening) this.nextTrip(unit);
    if (this.failing === this.warned) return;
    this.warned = !this.warned;
    const seconds = Math.floor(this.trip.ticks / TICKS_PER_SECOND);
    const news = this.warned ? `${this.trouble(this.trip)} Supervision goes on.` : "the disk works again.";
    this.options.onWarning?.(`recorder at ${seconds} s: ${news}`);
  }

  drain(): Promise<void> {
    return this.trip.writer.drain();
  }

  /** Between two ticks: closes the trip, and begins another under the unit's present labels. It waits for nothing. */
  nextTrip(unit: Unit): void {
    this.earlierTrips = Promise.all([this.earlierTrips, this.close(this.trip, unit)]);
    if (this.plan.startMs !== undefined) this.plan.startMs += (1000 * this.trip.ticks) / TICKS_PER_SECOND;
    // One file at a time: numbers stay in order, and a stalled disk holds one thread and not one for each trip.
    const { finished } = this.trip.writer;
    const store: TripStore = async (tripId, startMs) => {
      await finished;
      return this.plan.store(tripId, startMs);
    };
    this.trip = new OpenTrip(unit, { ...this.plan, store, continued: true });
  }

  async end(unit: Unit): Promise<void> {
    await Promise.all([this.earlierTrips, this.close(this.trip, unit)]);
  }

  private async close(trip: OpenTrip, unit: Unit): Promise<void> {
    trip.end(unit);
    const closed = await trip.writer.close();
    if (!closed && !this.warned) this.options.onWarning?.(`recorder: ${this.trouble(trip)}`);
    const { takenAway: paths, takenTicks } = trip.writer;
    this.options.onTripEnd?.({
      path: trip.writer.file?.path,
      seconds: trip.ticks / TICKS_PER_SECOND,
      lostSeconds: trip.lostTicks / TICKS_PER_SECOND,
      closed,
      ...(paths.length > 0 && { takenAway: { paths, seconds: takenTicks / TICKS_PER_SECOND } }),
    });
  }

  private trouble({ writer }: OpenTrip): string {
    const path = writer.file?.path ?? this.options.folder;
    if (writer.error === undefined) return `the disk under ${path} does not answer.`;
    return (fileError(writer.error, "write", path) as Error).message.replace(/\.?$/, ".");
  }
}

import { type KeyObject, randomBytes } from "node:crypto";
import { basename } from "node:path";
import { Chain, packRecords, RecordType, TICKS_PER_SECOND, TRIP_ID_BYTES } from "../../formats/recording/block.js";
import { ByteWriter } from "../../formats/recording/bytes.js";
import { StartClock, withinCalendar } from "../../formats/recording/clock.js";
import { writeEvent } from "../../formats/recording/events.js";
import { publicBytes } from "../../formats/recording/keys.js";
import { deflate, encodeMap, type TripRecord } from "../../formats/recording/setup.js";
import type { CabEvent } from "../core/events.js";
import type { Unit } from "../core/unit.js";
import { OpenSecond } from "./second.js";
import type { TripFile, TripStore } from "./trip-file.js";
import { type Draft, TripWriter } from "./writer.js";

export interface TripPlan {
  store: TripStore;
  key: KeyObject;
  waveform: boolean;
  realTime: boolean;
  /** Undefined to follow the wall clock. */
  startMs: number | undefined;
  continued: boolean;
  warn(text: string): void;
}

/** The header is written again after these seconds, and at every checkpoint, so that damage cannot take them all. */
const HEADER_SECONDS: readonly number[] = [1, 10, 100];
/** A checkpoint holds the core's state, from which a replay can go on after damage. */
const CHECKPOINT_SECONDS: number = 900;

function describeTrip(unit: Unit, plan: TripPlan): Omit<TripRecord, "number"> {
  const { config, map, seed, pulsesPerTurn, startHeld, kept } = unit.setup;
  return {
    core_sha256: unit.build.sha256,
    waveform: plan.waveform,
    continued: plan.continued,
    has_map: map !== undefined,
    seed,
    pulses_per_turn: pulsesPerTurn,
    start_held: startHeld,
    kept,
    config: { ...structuredClone(config) },
  };
}

function note(tick: number, records: Draft["records"]): Draft {
  return { tick, ticks: 0, records };
}

function gapRecord(ticks: number): Buffer {
  return packRecords([[RecordType.Gap, new ByteWriter().unsigned(ticks).take()]]);
}

function driftRecord(ms: number): Buffer {
  return packRecords([[RecordType.Drift, new ByteWriter().signed(ms).take()]]);
}

function mapRecord(map: Promise<Buffer>): Draft["records"] {
  return async () => packRecords([[RecordType.Map, await map]]);
}

/** One trip being recorded: decides which blocks to make, and hands them to its writer. */
export class OpenTrip {
  readonly writer: TripWriter;
  ticks: number = 0;
  /** Ticks that found the queue full. */
  lostTicks: number = 0;

  private readonly second: OpenSecond;
  private readonly description: Omit<TripRecord, "number">;
  private readonly map: Promise<Buffer> | undefined;
  private startMs: number;
  private clock: StartClock | undefined;
  private gapTicks: number = 0;
  /** The core's state before the open second, if that second is to begin with one. */
  private snapshot: Uint8Array | undefined;
  /** A new file has begun, and cannot be replayed until it has a snapshot. */
  private resumed: boolean = false;

  constructor(
    unit: Unit,
    private readonly plan: TripPlan,
  ) {
    this.startMs = withinCalendar(plan.startMs ?? Date.now());
    this.second = new OpenSecond(plan.waveform);
    this.description = describeTrip(unit, plan);
    this.map = unit.setup.map && encodeMap(unit.setup.map);
    this.writer = new TripWriter(
      { create: () => this.createFile(), resume: (tick) => this.resume(tick) },
      plan.realTime,
      plan.warn,
    );
    this.addHeader(0);
    this.addMap();
    if (plan.continued && plan.waveform) this.snapshot = unit.snapshot();
  }

  tick(unit: Unit, events: readonly CabEvent[]): void {
    if (this.ticks++ === 0 && this.plan.realTime && this.plan.startMs === undefined) {
      this.clock = new StartClock();
      this.startMs = this.clock.startMs;
    }
    this.second.add(unit, events);
    if (this.second.ticks === TICKS_PER_SECOND) this.endSecond(unit);
  }

  /** Queues what is left and the closing record, however full the queue is. */
  end(unit: Unit): void {
    if (this.second.ticks > 0) this.addSecond();
    this.addGap(this.ticks);
    this.addClockJump();
    this.addHeader(this.ticks);
    this.addMap();
    const end = new ByteWriter();
    writeEvent(end, { t: 0, type: "end" }, 0, unit);
    this.note(this.ticks, packRecords([[RecordType.End, end.take()]]));
  }

  private endSecond(unit: Unit): void {
    const seconds = this.ticks / TICKS_PER_SECOND;
    const checkpoint = seconds % CHECKPOINT_SECONDS === 0;
    if (this.writer.full) {
      this.second.take();
      this.gapTicks += TICKS_PER_SECOND;
      this.lostTicks += TICKS_PER_SECOND;
    } else {
      this.addSecond();
      if (this.addClockJump() || checkpoint || HEADER_SECONDS.includes(seconds)) this.addHeader(this.ticks);
      this.addDrift();
    }
    if (this.plan.waveform && (checkpoint || this.gapTicks > 0 || this.resumed)) this.snapshot = unit.snapshot();
    this.resumed = false;
  }

  /** Each file has an id of its own, so that no block of one can pass for a block of another. */
  private async createFile(): Promise<{ file: TripFile; chain: Chain }> {
    const tripId = randomBytes(TRIP_ID_BYTES);
    return {
      file: await this.plan.store(tripId.toString("hex"), this.startMs),
      chain: new Chain(tripId, this.plan.key),
    };
  }

  /** REC-8: the next file keeps the trip's start and its count of ticks, and marks all before `tick` as a gap. */
  private resume(tick: number): Draft[] {
    this.resumed = true;
    const earlier = this.writer.takenAway.at(-1);
    this.description.resumes = earlier && basename(earlier);
    const drafts = [note(0, this.header()), ...(this.map ? [note(0, mapRecord(this.map))] : [])];
    if (tick > 0) drafts.push(note(tick, gapRecord(tick)));
    if (this.clock?.driftMs) drafts.push(note(tick, driftRecord(this.clock.driftMs)));
    return drafts;
  }

  private addSecond(): void {
    const { snapshot } = this;
    const { ticks } = this.second;
    const tick = this.ticks - ticks;
    this.addGap(tick);
    if (snapshot) this.note(tick, async () => packRecords([[RecordType.Snapshot, await deflate(snapshot)]]));
    this.snapshot = undefined;
    this.writer.add({ tick, ticks, records: this.second.take() });
  }

  private addGap(tick: number): void {
    if (this.gapTicks === 0) return;
    this.note(tick, gapRecord(this.gapTicks));
    this.gapTicks = 0;
  }

  private addClockJump(): boolean {
    const jumpMs = this.clock?.check();
    if (!this.clock || !jumpMs) return false;
    this.startMs = this.clock.startMs;
    this.note(this.ticks, packRecords([[RecordType.ClockJump, new ByteWriter().signed(jumpMs).take()]]));
    return true;
  }

  private addDrift(): void {
    if (this.clock?.followTicks(this.ticks)) this.note(this.ticks, driftRecord(this.clock.driftMs));
  }

  private addHeader(tick: number): void {
    this.note(tick, this.header());
  }

  private header(): Draft["records"] {
    return async ({ number }) =>
      packRecords([
        [RecordType.Key, publicBytes(this.plan.key)],
        [RecordType.Start, new ByteWriter().unsigned(this.startMs).take()],
        [RecordType.Trip, await deflate(JSON.stringify({ number, ...this.description }))],
      ]);
  }

  private addMap(): void {
    if (this.map) this.note(this.ticks, mapRecord(this.map));
  }

  private note(tick: number, records: Draft["records"]): void {
    this.writer.add(note(tick, records));
  }
}

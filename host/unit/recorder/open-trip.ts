import { type KeyObject, randomBytes } from "node:crypto";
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
}

/** The header is written again after these seconds, and at every checkpoint, so that damage cannot take them all. */
const HEADER_SECONDS: readonly number[] = [1, 10, 100];
/** A checkpoint holds the core's state, from which a replay can go on after damage. */
const CHECKPOINT_SECONDS: number = 900;

function describeTrip(unit: Unit, plan: TripPlan): Omit<TripRecord, "number"> {
  const { config, map, seed, pulsesPerTurn, startHeld } = unit.setup;
  return {
    core_sha256: unit.build.sha256,
    waveform: plan.waveform,
    continued: plan.continued,
    has_map: map !== undefined,
    seed,
    pulses_per_turn: pulsesPerTurn,
    start_held: startHeld,
    config: { ...structuredClone(config) },
  };
}

/** One trip being recorded: decides which blocks to make, and hands them to its writer. */
export class OpenTrip {
  readonly writer: TripWriter;
  ticks: number = 0;
  /** Ticks that found the queue full. */
  lostTicks: number = 0;

  private readonly second: OpenSecond;
  private readonly description: Omit<TripRecord, "number">;
  private startMs: number;
  private clock: StartClock | undefined;
  private gapTicks: number = 0;
  /** The core's state before the open second, if that second is to begin with one. */
  private snapshot: Uint8Array | undefined;

  constructor(
    unit: Unit,
    private readonly plan: TripPlan,
  ) {
    const tripId = randomBytes(TRIP_ID_BYTES);
    this.startMs = withinCalendar(plan.startMs ?? Date.now());
    this.second = new OpenSecond(plan.waveform);
    this.description = describeTrip(unit, plan);
    const createFile = (): Promise<TripFile> => plan.store(tripId.toString("hex"), this.startMs);
    this.writer = new TripWriter(new Chain(tripId, plan.key), createFile, plan.realTime);
    this.addHeader(0);
    this.addMap(unit);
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
    this.addMap(unit);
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
    }
    if (this.plan.waveform && (checkpoint || this.gapTicks > 0)) this.snapshot = unit.snapshot();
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
    this.note(tick, packRecords([[RecordType.Gap, new ByteWriter().unsigned(this.gapTicks).take()]]));
    this.gapTicks = 0;
  }

  private addClockJump(): boolean {
    const jumpMs = this.clock?.check();
    if (!this.clock || !jumpMs) return false;
    this.startMs = this.clock.startMs;
    this.note(this.ticks, packRecords([[RecordType.ClockJump, new ByteWriter().signed(jumpMs).take()]]));
    return true;
  }

  private addHeader(tick: number): void {
    this.note(tick, async ({ number }) =>
      packRecords([
        [RecordType.Key, publicBytes(this.plan.key)],
        [RecordType.Start, new ByteWriter().unsigned(this.startMs).take()],
        [RecordType.Trip, await deflate(JSON.stringify({ number, ...this.description }))],
      ]),
    );
  }

  private addMap({ setup }: Unit): void {
    const map = setup.map && encodeMap(setup.map);
    if (map) this.note(this.ticks, async () => packRecords([[RecordType.Map, await map]]));
  }

  private note(tick: number, records: Draft["records"]): void {
    this.writer.add({ tick, ticks: 0, records });
  }
}

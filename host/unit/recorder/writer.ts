import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../formats/errors.js";
import { type Chain, TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { TakenAway, type TripFile } from "./trip-file.js";

/** A block that waits to be sealed and written. Records that are slow to make are made when their turn comes. */
export interface Draft {
  tick: number;
  ticks: number;
  records: Buffer | ((file: TripFile) => Promise<Buffer>);
}

/** What a writer needs of its trip to begin a file: the first, or another when that one is taken away (REC-8). */
export interface FileStart {
  create(): Promise<{ file: TripFile; chain: Chain }>;
  /** The blocks that must open a file which holds nothing before `tick`. */
  resume(tick: number): Draft[];
}

/** The bound of the queue: a disk that is away for longer leaves a gap. */
const QUEUE_TICKS: number = 30 * TICKS_PER_SECOND;
/** In real time, a disk this far behind has stalled. */
const STALL_TICKS: number = 3 * TICKS_PER_SECOND;
const RETRY_MS: number = 500;
const SYNC_MS: number = 500;
/** In real time, how long the end of a trip waits for a stalled disk. */
const CLOSE_MS: number = 5000;

/** The queue between the ticks and one trip's file. One disk operation runs at a time, and no caller waits for it. */
export class TripWriter {
  /** The latest file. */
  file: TripFile | undefined;
  /** The paths of the files that were taken away, and the tick at which the last of them ends. */
  readonly takenAway: string[] = [];
  takenTicks: number = 0;
  /** Why the last attempt to write failed. Undefined once one succeeds. */
  error: unknown;
  /** Set by `close`. It resolves when the disk has answered for the last time, however late that is. */
  finished: Promise<boolean> | undefined;

  /** Undefined while there is no file to write to. */
  private target: { file: TripFile; chain: Chain } | undefined;
  private drafts: Draft[] = [];
  /** Sealed, but not yet flushed. If the file is taken away, they go into the next. */
  private unflushed: Draft[] = [];
  private flushedTick: number = 0;
  /** Sealed blocks that the disk has not taken yet. A write that failed halfway goes on where it stopped. */
  private sealed: Buffer = Buffer.alloc(0);
  private sealedTicks: number = 0;
  private waitingTicks: number = 0;
  private working: Promise<void> | undefined;
  private retry: NodeJS.Timeout | undefined;
  private syncTimer: NodeJS.Timeout | undefined;
  private syncDue: boolean = false;
  private everFlushed: boolean = false;
  private closed: boolean = false;

  constructor(
    private readonly start: FileStart,
    private readonly realTime: boolean,
    private readonly warn: (text: string) => void,
  ) {}

  get failing(): boolean {
    return this.error !== undefined || (this.realTime && this.waitingTicks >= STALL_TICKS);
  }

  /** A batch run on a sound disk is never full: it waits in `drain` instead. */
  get full(): boolean {
    return this.failing && this.waitingTicks >= QUEUE_TICKS;
  }

  add(draft: Draft): void {
    this.drafts.push(draft);
    this.waitingTicks += draft.ticks;
    if (!this.retry) this.work();
  }

  async drain(): Promise<void> {
    await this.working;
    // A run that never lets the event loop turn would never see its retry timer.
    if (this.retry) await new Promise(setImmediate);
  }

  /** Makes a last attempt at what is left. True if all of it is on the disk. */
  async close(): Promise<boolean> {
    this.finished = this.finish();
    if (!this.realTime) return this.finished;
    const patience = new AbortController();
    const done = await Promise.race([this.finished, sleep(CLOSE_MS, false, patience).catch(() => false)]);
    patience.abort();
    return done;
  }

  private async finish(): Promise<boolean> {
    while (this.working) await this.working;
    this.syncDue = true;
    await this.work();
    this.closed = true;
    await this.file?.close().catch((error: unknown) => (this.error ??= error));
    return this.error === undefined;
  }

  private work(): Promise<void> | undefined {
    if (this.closed) return undefined;
    clearTimeout(this.retry);
    this.retry = undefined;
    this.working ??= this.writeAll();
    return this.working;
  }

  private async writeAll(): Promise<void> {
    try {
      do await this.writeSome().catch((error: unknown) => this.resumeAfter(error));
      while (this.drafts.length > 0 || this.syncDue);
      this.error = undefined;
    } catch (error) {
      this.error = error;
      this.retry = setTimeout(() => this.work(), RETRY_MS).unref();
    }
    this.working = undefined;
  }

  private resumeAfter(error: unknown): void {
    if (!(error instanceof TakenAway && this.target)) throw error;
    this.takenAway.push(this.target.file.path);
    this.takenTicks = this.flushedTick;
    this.drafts = [...this.start.resume(this.flushedTick), ...this.unflushed, ...this.drafts];
    [this.target, this.unflushed, this.sealed, this.sealedTicks] = [undefined, [], Buffer.alloc(0), 0];
    this.waitingTicks = this.drafts.reduce((sum, { ticks }) => sum + ticks, 0);
    this.syncDue = true;
    // A disk that loses every new file at once is a failing disk, and is tried again later.
    if (!this.everFlushed) throw new InputError(`${this.takenAway.pop()} vanished as soon as it was made.`);
    this.warn(`${this.takenAway.at(-1)} was taken away. The trip goes on in a new file, after a marked gap.`);
  }

  private async writeSome(): Promise<void> {
    if (!this.target) [this.target, this.everFlushed] = [await this.start.create(), false];
    const { file, chain } = this.target;
    this.file = file;
    await this.seal(file, chain);
    const wrote = this.sealed.length > 0;
    while (this.sealed.length > 0) this.sealed = this.sealed.subarray(await file.append(this.sealed));
    if (this.realTime || this.syncDue) {
      this.syncDue = false;
      await file.sync();
      const last = this.unflushed.splice(0).at(-1);
      if (last) this.flushedTick = last.tick + last.ticks;
      this.everFlushed = true;
    } else if (wrote) {
      this.syncTimer ??= setTimeout(() => this.syncSoon(), SYNC_MS).unref();
    }
    this.waitingTicks -= this.sealedTicks;
    this.sealedTicks = 0;
  }

  private syncSoon(): void {
    this.syncTimer = undefined;
    this.syncDue = true;
    this.work();
  }

  private async seal(file: TripFile, chain: Chain): Promise<void> {
    const blocks = [this.sealed];
    for (const draft of this.drafts.splice(0)) {
      const { tick, ticks, records } = draft;
      this.unflushed.push(draft);
      blocks.push(chain.seal(tick, ticks, Buffer.isBuffer(records) ? records : await records(file)));
      this.sealedTicks += ticks;
    }
    this.sealed = Buffer.concat(blocks);
  }
}

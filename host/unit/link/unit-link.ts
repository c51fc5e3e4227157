import { randomInt } from "node:crypto";
import { FrameParser } from "../../formats/link/framing.js";
import {
  ahead,
  blankReadings,
  EXPIRY_MS,
  EXPIRY_TICKS,
  type Header,
  helloFrame,
  Kind,
  MAX_BODY_BYTES,
  outputsFrame,
  type Readings,
  readHeader,
  readReadings,
  SAFE_TERMINALS,
  type Terminals,
  TICK_MS,
} from "../../formats/link/messages.js";

/** What the link paces: one call of `tick` or `tickMissing` for every 10 ms, never two. */
export interface Paced {
  /** `reconnected` is true on the first tick of every connection but the first. */
  tick(readings: Readings, reconnected: boolean): void;
  tickMissing(): void;
  /** The answer to the latest tick. */
  terminals(): Readonly<Terminals>;
}

/** Frames that were not ticks, by cause. */
export interface LinkCounts {
  lost: number;
  damaged: number;
  /** Whole, but repeated, out of order, stale or foreign. */
  refused: number;
  /** Connections ended because the board's clock disagreed with the host's. */
  clockErrors: number;
}

/** How long a unit that has just started waits for its board before time begins without it. */
const FIRST_WAIT_MS: number = 1000;
/** The send times kept: far more than can be sent within EXPIRY_MS. */
const SENT_TIMES: number = 256;
/** The board's clock may differ from the host's by this share for ever, and beyond that by MAX_DRIFT_MS in all. */
const CLOCK_TOLERANCE: number = 0.01;
const MAX_DRIFT_MS: number = 2 * EXPIRY_MS;
/** After a long stall the missing ticks are run in slices, so that the rest of the process gets its turns. */
const MAX_TICKS_AT_ONCE: number = 1000;

/**
 * The unit's end of the link. It has no port and no clock of its own: the caller brings bytes and the time.
 *
 * Time comes from one source at a time. While connected, it is the board's sequence number, so frames that are only
 * late cost nothing. After EXPIRY_MS with no valid frame the connection is over for good, and the host's clock takes
 * over from the last valid frame on.
 */
export class UnitLink {
  private readonly parser: FrameParser = new FrameParser(MAX_BODY_BYTES, (body) => this.take(body));
  private readonly readings: Readings = blankReadings();
  private readonly sentAtMs: Float64Array = new Float64Array(SENT_TIMES).fill(Number.NEGATIVE_INFINITY);
  private readonly tally: LinkCounts = { lost: 0, damaged: 0, refused: 0, clockErrors: 0 };
  private sequence: number = 0;
  /** The header of the connection's last valid frame. */
  private board: Header | undefined;
  /** The frame to answer once the chunk in hand is used up: a backlog gets one answer, to its newest frame. */
  private unanswered: Header | undefined;
  private everConnected: boolean = false;
  /** The host's time up to which ticks have been run. */
  private tickedToMs: number;
  /** The host's time less the board's, beyond the tolerance. */
  private driftMs: number = 0;

  constructor(
    private readonly paced: Paced,
    private readonly send: (frame: Buffer) => void,
    private nowMs: number,
    private readonly id: number = randomInt(1, 2 ** 32),
  ) {
    this.tickedToMs = nowMs + FIRST_WAIT_MS;
  }

  get connected(): boolean {
    return this.board !== undefined;
  }

  get counts(): LinkCounts {
    return { ...this.tally, damaged: this.parser.damaged };
  }

  receive(chunk: Uint8Array, nowMs: number): void {
    if (this.advance(nowMs) <= 0) return;
    this.parser.push(chunk);
    if (!this.unanswered) return;
    const header = this.answerTo(this.unanswered);
    this.unanswered = undefined;
    this.send(this.board ? outputsFrame(header, this.paced.terminals()) : helloFrame(header));
  }

  /** Runs the ticks that silence has made due. Returns the milliseconds until it must be called again. */
  advance(nowMs: number): number {
    this.nowMs = nowMs;
    if (this.board && nowMs - this.tickedToMs < EXPIRY_MS) return this.tickedToMs + EXPIRY_MS - nowMs;
    this.board = undefined;
    for (let i = 0; i < MAX_TICKS_AT_ONCE && this.tickedToMs + TICK_MS <= nowMs; i++) {
      this.tickedToMs += TICK_MS;
      this.paced.tickMissing();
    }
    return Math.min(this.tickedToMs + TICK_MS - nowMs, EXPIRY_MS);
  }

  /** Makes the board's outputs safe now, without waiting for its watchdog. Call nothing after it. */
  stop(): void {
    if (this.board) this.send(outputsFrame(this.answerTo(this.board), SAFE_TERMINALS));
  }

  private answerTo(board: Header): Header {
    this.sequence = (this.sequence + 1) >>> 0;
    this.sentAtMs[this.sequence % SENT_TIMES] = this.nowMs;
    return { sender: this.id, sequence: this.sequence, peer: board.sender, echo: board.sequence };
  }

  private take(body: Buffer): void {
    const header = readHeader(body, Kind.Inputs);
    if (header && this.isFresh(header) && this.follows(header)) this.accept(header, body);
    else if (header && !this.board) this.unanswered = header;
    else this.tally.refused++;
  }

  /** The frame was made after one of ours that left less than EXPIRY_MS ago. */
  private isFresh({ peer, echo }: Header): boolean {
    const back = ahead(this.sequence, echo);
    if (peer !== this.id || back < 0 || back >= SENT_TIMES) return false;
    return this.nowMs - this.sentAtMs[echo % SENT_TIMES] < EXPIRY_MS;
  }

  /** The frame opens a connection, or comes next in the present one. */
  private follows({ sender, sequence }: Header): boolean {
    if (!this.board) return true;
    const ticks = ahead(sequence, this.board.sequence);
    return sender === this.board.sender && ticks > 0 && ticks <= EXPIRY_TICKS && Math.abs(this.driftMs) <= MAX_DRIFT_MS;
  }

  private accept(header: Header, body: Buffer): void {
    const reconnected = this.everConnected && !this.board;
    if (this.board) this.bridge(ahead(header.sequence, this.board.sequence));
    else this.driftMs = 0;
    this.board = header;
    this.unanswered = header;
    this.everConnected = true;
    this.tickedToMs = this.nowMs;
    readReadings(body, this.readings);
    this.paced.tick(this.readings, reconnected);
  }

  /** Runs a tick for each frame lost in a step of `ticks`, and holds the board's clock against the host's. */
  private bridge(ticks: number): void {
    for (let lost = 1; lost < ticks; lost++) this.paced.tickMissing();
    this.tally.lost += ticks - 1;
    const driftMs = this.driftMs + (this.nowMs - this.tickedToMs) - ticks * TICK_MS;
    this.driftMs = Math.sign(driftMs) * Math.max(Math.abs(driftMs) - ticks * TICK_MS * CLOCK_TOLERANCE, 0);
    if (Math.abs(this.driftMs) > MAX_DRIFT_MS) this.tally.clockErrors++;
  }
}

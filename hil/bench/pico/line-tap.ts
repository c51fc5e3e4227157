// Listens to both directions of an emulated board's line, as a protocol analyser would. The bench learns all that it
// knows of the firmware's state from here, and never from its memory.
import { FrameParser } from "../../../host/formats/link/framing.js";
import {
  ahead,
  blankReadings,
  EXPIRY_TICKS,
  type Header,
  Kind,
  MAX_BODY_BYTES,
  type Readings,
  readHeader,
  readReadings,
} from "../../../host/formats/link/messages.js";
import type { OnAnswer } from "../board-end.js";

export class LineTap {
  /** Of the board's last frame. */
  header: Header = { sender: 0, sequence: 0, peer: 0, echo: 0 };
  readonly readings: Readings = blankReadings();
  private readonly boardFrames: FrameParser = new FrameParser(MAX_BODY_BYTES, (body) => this.hearBoard(body));
  private readonly unitFrames: FrameParser = new FrameParser(MAX_BODY_BYTES, (body) => this.hearUnit(body));
  private readonly sent: number[] = [];
  /** How many of those bytes make whole frames. */
  private wholeBytes: number = 0;
  private answered: number = 0;

  constructor(private readonly onAnswer: OnAnswer) {}

  fromBoard(byte: number): void {
    if (byte === 0 && this.sent.length > this.wholeBytes + 1) this.wholeBytes = this.sent.length + 1;
    this.sent.push(byte);
  }

  fromUnit(chunk: Uint8Array): void {
    this.unitFrames.push(chunk);
  }

  /** The frames that the board has finished since the last call. */
  takeFrames(): Buffer {
    const frames = Buffer.from(this.sent.splice(0, this.wholeBytes));
    this.wholeBytes = 0;
    this.boardFrames.push(frames);
    return frames;
  }

  private hearBoard(body: Buffer): void {
    const header = readHeader(body, Kind.Inputs);
    if (!header) return;
    this.header = header;
    readReadings(body, this.readings);
  }

  private hearUnit(body: Buffer): void {
    const header = readHeader(body, body[0]);
    if (header?.peer !== this.header.sender) return;
    const covered = ahead(header.echo, this.answered);
    if (body[0] !== Kind.Hello && covered > 0 && covered < EXPIRY_TICKS) this.onAnswer(this.answered, header.echo);
    this.answered = header.echo;
  }
}

import { randomInt } from "node:crypto";
import { FrameParser } from "../../host/formats/link/framing.js";
import {
  ALL_LAMPS,
  ahead,
  EXPIRY_TICKS,
  type Header,
  inputsFrame,
  Kind,
  MAX_BODY_BYTES,
  type Readings,
  readHeader,
  readTerminals,
  SAFE_TERMINALS,
  type Terminals,
} from "../../host/formats/link/messages.js";
import { ASPECTS } from "../../host/formats/names.js";

/** LMP-1: the lamps start on white. The valves start unpowered. */
const POWER_UP_TERMINALS: Readonly<Terminals> = { ...SAFE_TERMINALS, aspect: "white" };

/** The board's end of the link, as its firmware would have it. It has no port, and its clock is `tick`. */
export class BoardLink {
  terminals: Readonly<Terminals> = POWER_UP_TERMINALS;
  /** The number of the last frame made. */
  sequence: number = 0;
  private readonly parser: FrameParser = new FrameParser(MAX_BODY_BYTES, (body) => this.take(body));
  /** The header of the last frame taken from the unit. */
  private unit: Header | undefined;

  /** `onAnswer` is told which frames an answer covers: those after `from`, up to `to`. */
  constructor(
    private readonly onAnswer: (from: number, to: number) => void,
    private id: number = randomInt(1, 2 ** 32),
  ) {}

  get connected(): boolean {
    return this.unit !== undefined;
  }

  /** The lamps that draw current, by Aspect. */
  get lampsLit(): number {
    return this.terminals.lampTest ? ALL_LAMPS : 1 << ASPECTS.indexOf(this.terminals.aspect);
  }

  receive(chunk: Uint8Array): void {
    this.parser.push(chunk);
  }

  /** 10 ms have passed: runs the watchdog, and returns the frame to send. */
  tick(readings: Readings): Buffer {
    this.sequence = (this.sequence + 1) >>> 0;
    if (this.unit && !this.isFresh(this.unit)) this.endConnection();
    const { sender = 0, sequence = 0 } = this.unit ?? {};
    return inputsFrame({ sender: this.id, sequence: this.sequence, peer: sender, echo: sequence }, readings);
  }

  /** The new identifier voids every answer still on its way, and tells the unit that the outputs were dropped. */
  private endConnection(): void {
    this.terminals = SAFE_TERMINALS;
    this.unit = undefined;
    this.id = (this.id % 0xffff_ffff) + 1;
  }

  private isFresh({ peer, echo }: Header): boolean {
    const ageTicks = ahead(this.sequence, echo);
    return peer === this.id && ageTicks >= 0 && ageTicks < EXPIRY_TICKS;
  }

  private take(body: Buffer): void {
    const last = this.unit;
    const header = readHeader(body, last ? Kind.Outputs : Kind.Hello);
    if (!header || !this.isFresh(header)) return;
    if (!last) {
      this.unit = header;
      return;
    }
    const terminals = readTerminals(body);
    const follows = ahead(header.sequence, last.sequence) > 0 && ahead(header.echo, last.echo) >= 0;
    if (!terminals || header.sender !== last.sender || !follows) return;
    this.unit = header;
    this.terminals = terminals;
    this.onAnswer(last.echo, header.echo);
  }
}

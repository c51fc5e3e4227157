// The board's end of the link, by the board's rules in docs/link-protocol.md. It takes orders only from frames that
// answer one of its own recent ones, and cancels them when such frames stop.
import { FrameReader, FrameWriter } from "./framing";
import { Aspect, Orders } from "./orders";

enum Kind {
  Inputs = 0x11,
  Hello = 0x12,
  Outputs = 0x13,
  BriefedOutputs = 0x14,
}

const HELLO_BYTES: i32 = 17;
const OUTPUTS_BYTES: i32 = 23;
const BRIEFED_OUTPUTS_BYTES: i32 = 28;
/** BRD-2: the protocol allows 30. The relays take the rest of the 0.3 s to open. */
const EXPIRY_TICKS: u32 = 28;

export class Link {
  readonly orders: Orders = new Orders();
  readonly writer: FrameWriter = new FrameWriter();
  private readonly reader: FrameReader = new FrameReader();
  private id: u32 = 1;
  private sequence: u32 = 0;
  /** The header of the last frame taken from the unit. With no connection, `unit` and `unitSequence` are 0. */
  private unit: u32 = 0;
  private unitSequence: u32 = 0;
  private unitEcho: u32 = 0;

  /** An identifier is never 0. */
  identify(id: u32): void {
    this.id = id == 0 ? 1 : id;
  }

  /** 10 ms have passed: ends a stale connection, and writes the header of the next frame. */
  beginFrame(): void {
    this.sequence++;
    if (this.unit != 0 && !this.isRecent(this.unitEcho)) {
      this.orders.cancel();
      this.unit = 0;
      this.unitSequence = 0;
      this.identify(this.id + 1);
    }
    const writer = this.writer;
    writer.put(Kind.Inputs, 1);
    writer.put(this.id, 4);
    writer.put(this.sequence, 4);
    writer.put(this.unit, 4);
    writer.put(this.unitSequence, 4);
  }

  receive(byte: i32): void {
    const length = this.reader.push(byte);
    if (length >= HELLO_BYTES) this.take(length);
  }

  private isRecent(echo: u32): bool {
    return this.sequence - echo < EXPIRY_TICKS;
  }

  private take(length: i32): void {
    const frame = this.reader;
    const kind = i32(frame.get(0, 1));
    const sender = frame.get(1, 4);
    const sequence = frame.get(5, 4);
    const echo = frame.get(13, 4);
    if (sender == 0 || frame.get(9, 4) != this.id || !this.isRecent(echo)) return;
    if (this.unit == 0) {
      if (kind != Kind.Hello || length != HELLO_BYTES) return;
    } else {
      const follows = sender == this.unit && i32(sequence - this.unitSequence) > 0 && i32(echo - this.unitEcho) >= 0;
      if (!follows || !this.takeOrders(kind, length)) return;
    }
    this.unit = sender;
    this.unitSequence = sequence;
    this.unitEcho = echo;
  }

  private takeOrders(kind: i32, length: i32): bool {
    const frame = this.reader;
    const orders = this.orders;
    const briefed = kind == Kind.BriefedOutputs && length == BRIEFED_OUTPUTS_BYTES;
    const plain = kind == Kind.Outputs && length == OUTPUTS_BYTES;
    const aspect = i32(frame.get(17, 1));
    if (!(briefed || plain) || aspect > Aspect.Green) return false;
    orders.live = true;
    orders.aspect = aspect;
    orders.flags = frame.get(18, 1);
    orders.speedTenthKmh = frame.get(19, 2);
    orders.permittedKmh = frame.get(21, 2);
    if (briefed) {
      orders.countHundredthMm = frame.get(23, 2);
      orders.coilFullScaleAmps = frame.get(25, 2);
      orders.hauled = (frame.get(27, 1) & 1) != 0;
    }
    return true;
  }
}

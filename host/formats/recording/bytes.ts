/** Bytes that do not follow the format. */
export class Malformed extends Error {}

/** Bytes of seven bits in the longest number: 49 bits, which a double holds exactly. */
const LONGEST_VARINT: number = 7;

/** Appends the format's whole numbers and texts to a growing buffer. */
export class ByteWriter {
  private buffer: Buffer = Buffer.allocUnsafe(256);
  length: number = 0;

  unsigned(value: number): this {
    this.reserve(LONGEST_VARINT);
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.buffer[this.length++] = 0x80 | (rest % 0x80);
    this.buffer[this.length++] = rest;
    return this;
  }

  signed(value: number): this {
    return this.unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** A length, then that many bytes. */
  counted(bytes: Uint8Array): this {
    this.unsigned(bytes.length).reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  text(text: string): this {
    return this.counted(Buffer.from(text));
  }

  /** A copy of what was written. The writer is empty again. */
  take(): Buffer {
    const bytes = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return bytes;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer], 2 * (this.length + bytes));
  }
}

/** Reads what ByteWriter writes, and trusts no length. */
export class ByteReader {
  private at: number = 0;

  constructor(private readonly buffer: Buffer) {}

  get done(): boolean {
    return this.at >= this.buffer.length;
  }

  unsigned(): number {
    let value = 0;
    for (let count = 0, weight = 1; count < LONGEST_VARINT && !this.done; count++, weight *= 0x80) {
      const byte = this.buffer[this.at++];
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    throw new Malformed("a number does not end");
  }

  signed(): number {
    const value = this.unsigned();
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }

  counted(): Buffer {
    const from = this.skipCounted();
    return this.buffer.subarray(from, this.at);
  }

  text(): string {
    const from = this.skipCounted();
    return this.buffer.toString("utf8", from, this.at);
  }

  /** Steps over a length and its bytes, and returns where they begin. */
  skipCounted(): number {
    const length = this.unsigned();
    if (length > this.buffer.length - this.at) throw new Malformed("a length points past the end");
    this.at += length;
    return this.at - length;
  }
}

/** The result of `read`, or undefined if it met malformed bytes. */
export function unlessMalformed<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

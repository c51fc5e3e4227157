import { Malformed } from "./bytes.js";

/** A Rice code with this many leading zeros is an escape: 32 plain bits follow. */
const ESCAPE_ZEROS: number = 16;
/** The most bits that one Rice code takes. */
export const LONGEST_RICE_BITS: number = ESCAPE_ZEROS + 32;
export const RICE_PARAMETER_BITS: number = 4;

/** 0, -1, 1, -2… as 0, 1, 2, 3…, wrapping at 32 bits. */
export function fold(value: number): number {
  return ((value << 1) ^ (value >> 31)) >>> 0;
}

export function unfold(value: number): number {
  return (value >>> 1) ^ -(value & 1);
}

/** The Rice parameter that suits values of this mean. */
export function riceParameter(mean: number): number {
  return Math.min(2 ** RICE_PARAMETER_BITS - 1, 31 - Math.clz32(Math.max(1, Math.min(mean, 2 ** 30))));
}

/** Writes bits, most significant first, into a buffer that the caller has made large enough. */
export class BitWriter {
  private readonly buffer: Buffer;
  private length: number = 0;
  private pending: number = 0;
  private pendingBits: number = 0;

  constructor(capacityBits: number) {
    this.buffer = Buffer.allocUnsafe(Math.ceil(capacityBits / 8));
  }

  /** The low `count` bits of `value`, at most 24. */
  bits(value: number, count: number): void {
    this.pending = (this.pending << count) | (value & ((1 << count) - 1));
    this.pendingBits += count;
    while (this.pendingBits >= 8) {
      this.pendingBits -= 8;
      this.buffer[this.length++] = this.pending >>> this.pendingBits;
    }
  }

  rice(value: number, parameter: number): void {
    const zeros = value >>> parameter;
    if (zeros < ESCAPE_ZEROS) {
      this.bits(1, zeros + 1);
      this.bits(value, parameter);
    } else {
      this.bits(0, ESCAPE_ZEROS);
      this.bits(value >>> 16, 16);
      this.bits(value, 16);
    }
  }

  /** A signed 32-bit number of any size, in at most 41 bits: its count of 4-bit digits, then the digits. */
  number(value: number): void {
    const folded = fold(value);
    const digits = (35 - Math.clz32(folded)) >> 2;
    this.rice(digits, 0);
    for (let digit = digits - 1; digit >= 0; digit--) this.bits(folded >>> (4 * digit), 4);
  }

  /** The bytes so far, padded with zeros. They are valid until the next write, which starts afresh. */
  take(): Buffer {
    if (this.pendingBits) this.bits(0, 8 - this.pendingBits);
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}

/** Reads what BitWriter writes. Past the end it reads zeros, and `finish` throws. */
export class BitReader {
  private position: number = 0;

  constructor(private readonly buffer: Uint8Array) {}

  bits(count: number): number {
    if (count === 0) return 0;
    const value = this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  rice(parameter: number): number {
    const zeros = Math.clz32(this.peek());
    if (zeros < ESCAPE_ZEROS) {
      this.position += zeros + 1;
      return (zeros << parameter) | this.bits(parameter);
    }
    this.position += ESCAPE_ZEROS;
    return ((this.bits(16) << 16) | this.bits(16)) >>> 0;
  }

  number(): number {
    const digits = this.rice(0);
    if (digits > 8) throw new Malformed("a number is too long");
    let folded = 0;
    for (let digit = 0; digit < digits; digit++) folded = (folded << 4) | this.bits(4);
    return unfold(folded);
  }

  finish(): void {
    if (this.position > 8 * this.buffer.length) throw new Malformed("coded values end early");
  }

  /** At least the next 25 bits, at the top of a word. */
  private peek(): number {
    const { buffer } = this;
    const at = this.position >> 3;
    let word = 0;
    if (at + 4 <= buffer.length) {
      word = (buffer[at] << 24) | (buffer[at + 1] << 16) | (buffer[at + 2] << 8) | buffer[at + 3];
    } else {
      for (let i = at; i < buffer.length; i++) word |= buffer[i] << (24 - 8 * (i - at));
    }
    return word << (this.position & 7);
  }
}

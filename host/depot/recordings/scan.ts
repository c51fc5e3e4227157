import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { fileError, InputError } from "../../formats/errors.js";
import { Block, claimedBytes, HEAD_BYTES, MARKER } from "../../formats/recording/block.js";

const WINDOW_BYTES: number = 256 * 1024;
/** Bytes that may be checksummed in vain, besides twice those passed, before false markers are treated with care. */
const FREE_VAIN_BYTES: number = 32 * 2 ** 20;

/** A recording's file, read through a window of fixed size. A block that it gives is valid until the next read. */
export class BlockFile {
  readonly bytes: number;
  private readonly descriptor: number;
  private buffer: Buffer;
  private window: Buffer = Buffer.alloc(0);
  private windowAt: number = 0;

  constructor(private readonly path: string) {
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw fileError(error, "read", path);
    }
    this.bytes = fstatSync(this.descriptor).size;
    this.buffer = Buffer.allocUnsafe(Math.min(WINDOW_BYTES, this.bytes));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** Bytes that lie inside the file. */
  read(offset: number, length: number): Buffer {
    if (offset < this.windowAt || offset + length > this.windowAt + this.window.length) this.slide(offset, length);
    return this.window.subarray(offset - this.windowAt, offset - this.windowAt + length);
  }

  /** The block that an earlier scan found here. */
  blockAt(offset: number): Block {
    return new Block(this.read(offset, claimedBytes(this.read(offset, HEAD_BYTES))), offset);
  }

  /** Every block that passes its checksum, in the file's order. After damage it goes on at the next marker. */
  *blocks(fromOffset: number = 0): Generator<Block> {
    let vainBytes = 0;
    for (let offset = this.findMarker(fromOffset); offset + HEAD_BYTES <= this.bytes; ) {
      const length = claimedBytes(this.read(offset, HEAD_BYTES));
      // A file full of false markers would cost time by the square of its size, if they were all followed up.
      const wary = vainBytes > FREE_VAIN_BYTES + 2 * offset;
      if (offset + length <= (wary ? this.findMarker(offset + 1) : this.bytes)) {
        const block = this.blockAt(offset);
        if (block.passesChecksum()) {
          yield block;
          offset = this.findMarker(offset + length);
          continue;
        }
        vainBytes += length;
      }
      offset = this.findMarker(offset + 1);
    }
  }

  /** The first marker at or after `from`, or the file's end. */
  private findMarker(from: number): number {
    for (let offset = from; offset + MARKER.length <= this.bytes; ) {
      this.read(offset, MARKER.length);
      const found = this.window.indexOf(MARKER, offset - this.windowAt);
      if (found >= 0) return this.windowAt + found;
      offset = this.windowAt + this.window.length - MARKER.length + 1;
    }
    return this.bytes;
  }

  private slide(offset: number, length: number): void {
    if (offset + length > this.bytes) throw this.changed();
    if (length > this.buffer.length) this.buffer = Buffer.allocUnsafe(length);
    const wanted = Math.min(Math.max(length, WINDOW_BYTES), this.buffer.length, this.bytes - offset);
    for (let got = 0; got < wanted; ) {
      const more = this.readSome(got, wanted - got, offset + got);
      if (more === 0) throw this.changed();
      got += more;
    }
    this.window = this.buffer.subarray(0, wanted);
    this.windowAt = offset;
  }

  private readSome(at: number, length: number, offset: number): number {
    try {
      return readSync(this.descriptor, this.buffer, at, length, offset);
    } catch (error) {
      throw fileError(error, "read", this.path);
    }
  }

  private changed(): InputError {
    return new InputError(`${this.path} changed while it was being read. Try again.`);
  }
}

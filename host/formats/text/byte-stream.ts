import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { fileError } from "../errors.js";
import { STANDARD_STREAM, sourceName, whenReady } from "./source.js";

/** Holds the largest WAV frame twice over. */
const BUFFER_BYTES: number = 1 << 17;
/** With less than this in hand, a reader's next step is likely to need more. */
const LOW_BYTES: number = 64;

/** A file, a pipe or standard input, read forwards through one buffer. What it hands out lasts until the next call. */
export class ByteStream {
  readonly source: string;
  /** Undefined for a pipe. */
  readonly totalBytes: number | undefined;
  /** Bytes taken so far. */
  position: number = 0;

  private readonly fd: number;
  private readonly buffer: Buffer = Buffer.alloc(BUFFER_BYTES);
  private start: number = 0;
  private end: number = 0;
  private ended: boolean = false;

  constructor(path: string) {
    this.source = sourceName(path);
    try {
      this.fd = path === STANDARD_STREAM ? 0 : openSync(path, "r");
      const stats = fstatSync(this.fd);
      this.totalBytes = stats.isFile() ? stats.size : undefined;
    } catch (error) {
      throw fileError(error, "read", this.source);
    }
  }

  /** All that has arrived, and at least `bytes` of it unless the stream ends first. It waits for no more than that. */
  peek(bytes: number): Buffer {
    if (this.end - this.start < bytes) this.fill(bytes);
    return this.buffer.subarray(this.start, this.end);
  }

  /** Passes over `bytes`, or to the end of the stream. */
  skip(bytes: number): void {
    for (let left = bytes; left > 0; ) {
      const step = Math.min(left, this.peek(1).length);
      if (step === 0) return;
      this.start += step;
      this.position += step;
      left -= step;
    }
  }

  /** Waits for more bytes if few are left, with the event loop running: a silent pipe must not hold up Ctrl-C. */
  async arrival(stop?: AbortSignal): Promise<void> {
    if (this.ended || this.end - this.start >= LOW_BYTES || stop?.aborted) return;
    this.makeRoom();
    let wake = (): void => {};
    await new Promise<void>((resolve) => {
      wake = resolve;
      stop?.addEventListener("abort", wake);
      read(this.fd, this.buffer, this.end, BUFFER_BYTES - this.end, null, (error, length) => {
        // The next `peek` meets an error again, and reports it.
        if (!error) this.received(length);
        resolve();
      });
    });
    stop?.removeEventListener("abort", wake);
  }

  close(): void {
    if (this.fd !== 0) closeSync(this.fd);
  }

  private makeRoom(): void {
    this.buffer.copyWithin(0, this.start, this.end);
    this.end -= this.start;
    this.start = 0;
  }

  private received(length: number): void {
    this.ended = length === 0;
    this.end += length;
  }

  private fill(bytes: number): void {
    this.makeRoom();
    try {
      while (this.end < bytes && !this.ended) {
        this.received(whenReady(() => readSync(this.fd, this.buffer, this.end, BUFFER_BYTES - this.end, null)));
      }
    } catch (error) {
      throw fileError(error, "read", this.source);
    }
  }
}

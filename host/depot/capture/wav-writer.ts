import { closeSync, fstatSync, openSync, writeSync } from "node:fs";
import { fileError } from "../../formats/errors.js";
import { printable } from "../../formats/text/printable.js";
import { STANDARD_STREAM, whenReady } from "../../formats/text/source.js";

const HEADER_BYTES: number = 44;
const BUFFER_SAMPLES: number = 1 << 15;
/** The length that tells a reader to go on to the end of the file. */
const OPEN_LENGTH: number = 0xffff_ffff;

function header(rateHz: number, samples: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.write("RIFF....WAVEfmt ", 0, "latin1");
  bytes.writeUInt32LE(Math.min(OPEN_LENGTH, HEADER_BYTES - 8 + 2 * samples), 4);
  bytes.writeUInt32LE(16, 16); // length of the format chunk
  bytes.writeUInt16LE(1, 20); // PCM
  bytes.writeUInt16LE(1, 22); // channels
  bytes.writeUInt32LE(rateHz, 24);
  bytes.writeUInt32LE(2 * rateHz, 28); // bytes a second
  bytes.writeUInt16LE(2, 32); // bytes a frame
  bytes.writeUInt16LE(16, 34); // bits a sample
  bytes.write("data", 36, "latin1");
  bytes.writeUInt32LE(Math.min(OPEN_LENGTH, 2 * samples), 40);
  return bytes;
}

/**
 * Writes mono 16-bit WAV as it comes, to a file or to standard output. Until `close`, on a pipe and past 4 GiB, the
 * header says "to the end of the file", so what was written can always be read.
 */
export class WavWriter {
  /** The reader of the pipe has gone. Whatever is written now is dropped. */
  closed: boolean = false;

  private readonly fd: number;
  private readonly buffer: Buffer = Buffer.alloc(2 * BUFFER_SAMPLES);
  private buffered: number = 0;
  private samples: number = 0;

  /** `expectedSamples` gives a pipe's header its true length. */
  constructor(
    private readonly path: string,
    private readonly rateHz: number,
    expectedSamples: number = Number.POSITIVE_INFINITY,
  ) {
    try {
      this.fd = path === STANDARD_STREAM ? 1 : openSync(path, "w");
    } catch (error) {
      throw this.failure(error);
    }
    this.put(header(rateHz, expectedSamples));
  }

  write(samples: Int16Array): void {
    for (let at = 0; at < samples.length; at++) {
      this.buffer[this.buffered++] = samples[at];
      this.buffer[this.buffered++] = samples[at] >> 8;
      if (this.buffered === this.buffer.length) this.flush();
    }
    this.samples += samples.length;
  }

  close(): void {
    this.flush();
    if (this.path === STANDARD_STREAM) return;
    if (fstatSync(this.fd).isFile()) this.put(header(this.rateHz, this.samples), 0);
    closeSync(this.fd);
  }

  private flush(): void {
    this.put(this.buffer.subarray(0, this.buffered));
    this.buffered = 0;
  }

  private put(bytes: Buffer, position?: number): void {
    try {
      for (let done = 0; done < bytes.length && !this.closed; ) {
        done += whenReady(() => writeSync(this.fd, bytes, done, bytes.length - done, position));
      }
    } catch (error) {
      this.closed = (error as NodeJS.ErrnoException).code === "EPIPE";
      if (!this.closed) throw this.failure(error);
    }
  }

  private failure(error: unknown): unknown {
    return fileError(error, "write", this.path === STANDARD_STREAM ? "standard output" : printable(this.path));
  }
}

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { fileError, InputError } from "../errors.js";
import { printable } from "./printable.js";

/** The path that means standard input, or standard output. */
export const STANDARD_STREAM: string = "-";
export const MIB: number = 1 << 20;

const CHUNK_BYTES: number = 1 << 16;
const RETRY_MS: number = 5;

/** What messages call the file at a path. */
export function sourceName(path: string): string {
  return path === STANDARD_STREAM ? "standard input" : printable(path);
}

/** An error at one line of a file. */
export function errorAt(source: string, line: number | undefined, message: string): InputError {
  return new InputError(`${source}${line === undefined ? "" : `, line ${line}`}: ${message}`);
}

/** Runs a read or a write, and waits out a pipe that was left in non-blocking mode. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

function readUpTo(fd: number, maxBytes: number): Buffer | undefined {
  const { size } = fstatSync(fd);
  if (size > maxBytes) return undefined;
  // A file fits the first buffer. A pipe has no size, and doubles it as it goes.
  let bytes = Buffer.allocUnsafe(size + CHUNK_BYTES);
  for (let total = 0; total <= maxBytes; ) {
    if (total === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * total, maxBytes + 1));
    const length = whenReady(() => readSync(fd, bytes.subarray(total)));
    if (length === 0) return bytes.subarray(0, total);
    total += length;
  }
  return undefined;
}

/** A whole file, pipe or standard input. It stops reading as soon as there is more than `maxBytes`. */
export function readBytes(path: string, maxBytes: number): Buffer {
  let fd = 0;
  try {
    if (path !== STANDARD_STREAM) fd = openSync(path, "r");
    const bytes = readUpTo(fd, maxBytes);
    if (bytes) return bytes;
  } catch (error) {
    throw fileError(error, "read", sourceName(path));
  } finally {
    if (fd !== 0) closeSync(fd);
  }
  throw new InputError(
    `${sourceName(path)}: it is larger than ${maxBytes / MIB} MiB, the limit for this kind of file. ` +
      "Check that it is the right file, or split it.",
  );
}

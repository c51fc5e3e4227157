import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { fileError, InputError } from "../errors.js";
import { isRecordingName, type ListedRecording, listRecordings, markDownloaded } from "./folder.js";

/** A unit's recordings, as the depot reaches them. Nothing here can change or remove one. */
export interface RecordingSource {
  list(): Promise<ListedRecording[]>;
  /** Up to `length` bytes. None means that the file ends at `offset`. */
  read(name: string, offset: number, length: number): Promise<Uint8Array>;
  /** The SHA-256 of the first `bytes` bytes, in hex. */
  sha256(name: string, bytes: number): Promise<string>;
  /** Tells the unit that the depot has these bytes, so that its quota removes this trip before others. */
  markDownloaded(name: string, bytes: number): Promise<void>;
  close?(): Promise<void>;
}

const MOST_READ_BYTES: number = 2 ** 20;

export async function sha256OfFile(path: string, bytes: number): Promise<string> {
  const hash = createHash("sha256");
  if (bytes > 0) for await (const chunk of createReadStream(path, { end: bytes - 1 })) hash.update(chunk);
  return hash.digest("hex");
}

async function readRange(path: string, offset: number, length: number): Promise<Uint8Array> {
  const handle = await open(path, "r");
  try {
    const buffer = Buffer.alloc(Math.min(length, MOST_READ_BYTES));
    return buffer.subarray(0, (await handle.read(buffer, 0, buffer.length, offset)).bytesRead);
  } finally {
    await handle.close();
  }
}

/** The recordings directly in a folder: a unit's own, or its disk mounted at the depot. */
export function folderSource(folder: string): RecordingSource {
  const using = async <Value>(name: string, verb: string, use: (path: string) => Promise<Value>): Promise<Value> => {
    if (!isRecordingName(name)) throw new InputError(`${JSON.stringify(name)} is not the name of a recording.`);
    const path = join(folder, name);
    return use(path).catch((error: unknown) => Promise.reject(fileError(error, verb, path)));
  };
  return {
    list: () => listRecordings(folder).catch((error: unknown) => Promise.reject(fileError(error, "read", folder))),
    read: (name, offset, length) => using(name, "read", (path) => readRange(path, offset, length)),
    sha256: (name, bytes) => using(name, "read", (path) => sha256OfFile(path, bytes)),
    markDownloaded: (name, bytes) => using(name, "mark", () => markDownloaded(folder, name, bytes)),
  };
}

import { mkdir, open } from "node:fs/promises";
import { join } from "node:path";
import { applyQuota, nextTripNumber, syncFolder, tripFileName } from "../../formats/recording/folder.js";

/** A new file that is only ever appended to. */
export interface TripFile {
  readonly path: string;
  /** The trip's number on this unit. */
  readonly number: number;
  /** Appends some or all of the bytes, and says how many. */
  append(bytes: Buffer): Promise<number>;
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** Makes the file for a trip. */
export type TripStore = (tripId: string, startMs: number) => Promise<TripFile>;

/** How much a trip that fills the quota alone may grow before the folder is looked at again. */
const OVER_QUOTA_BYTES: number = 2 ** 20;

/** Trips as files in a folder. An existing file is never opened, so a restart cannot change one. */
export function folderStore(folder: string, quotaBytes: number | undefined, warn: (text: string) => void): TripStore {
  return async (tripId: string, startMs: number): Promise<TripFile> => {
    await mkdir(folder, { recursive: true });
    const number = await nextTripNumber(folder);
    const name = tripFileName(number, startMs, tripId);
    const path = join(folder, name);
    const handle = await open(path, "ax");
    await syncFolder(folder);
    let room = 0;
    let warned = false;

    const makeRoom = async (quota: number, bytes: number): Promise<void> => {
      room = bytes + (await applyQuota(folder, quota - bytes, name).catch(() => -1));
      if (room >= bytes) return;
      room = bytes + OVER_QUOTA_BYTES;
      if (!warned) warn(`${folder} is over its quota, and no other trip can be removed. Recording goes on.`);
      warned = true;
    };
    const append = async (bytes: Buffer): Promise<number> => {
      if (quotaBytes !== undefined && bytes.length > room) await makeRoom(quotaBytes, bytes.length);
      const { bytesWritten } = await handle.write(bytes);
      room -= bytesWritten;
      return bytesWritten;
    };
    return { path, number, append, sync: () => handle.datasync(), close: () => handle.close() };
  };
}

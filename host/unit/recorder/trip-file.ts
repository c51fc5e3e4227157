// A trip's file in a folder, on a disk that may be pulled out and put back, and from which people take files.
// An open descriptor notices neither, so every write first checks that the file's name still leads to these bytes.
import { type FileHandle, mkdir, open, realpath, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../formats/errors.js";
import { applyQuota, nextTripNumber, syncFolder, tripFileName } from "../../formats/recording/folder.js";

/** A new file that is only ever appended to. Any call may throw `TakenAway`. */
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

/** The disk is there, and the file is not, or not whole. Nothing more can be added to it. */
export class TakenAway extends Error {}

/** How much a trip that fills the quota alone may grow before the folder is looked at again. */
const OVER_QUOTA_BYTES: number = 2 ** 20;
/** How long a folder that has vanished is given to come back, before it is made anew. The queue holds more. */
const FOLDER_PATIENCE_MS: number = 10_000;

function isAbsent(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "ENOENT";
}

/** False if it is absent. Any other trouble is thrown. */
function exists(path: string): Promise<boolean> {
  return stat(path).then(
    () => true,
    (error: unknown) => (isAbsent(error) ? false : Promise.reject(error)),
  );
}

async function isMountPoint(path: string): Promise<boolean> {
  if (dirname(path) === path) return true;
  return (await exists(path)) && (await stat(path)).dev !== (await stat(dirname(path))).dev;
}

/** The recordings folder, with its quota and the disk that it was first found on. */
class TripFolder {
  private mountPoint: string | undefined;
  private lastNumber: number = 0;
  private room: number = 0;
  private warned: boolean = false;

  constructor(
    readonly path: string,
    private readonly quotaBytes: number | undefined,
    private readonly warn: (text: string) => void,
  ) {}

  /** An existing file is never opened, so a restart cannot change one. */
  async create(tripId: string, startMs: number): Promise<TripFile> {
    await this.checkMounted();
    await mkdir(this.path, { recursive: true });
    this.mountPoint ??= await this.findMountPoint();
    const number = Math.max(await nextTripNumber(this.path), this.lastNumber + 1);
    const name = tripFileName(number, startMs, tripId);
    const handle = await open(join(this.path, name), "wx");
    await syncFolder(this.path);
    [this.lastNumber, this.room, this.warned] = [number, 0, false];
    return new FolderFile(this, name, number, handle);
  }

  /** What is written under an empty mount point is hidden when the disk comes back. */
  async checkMounted(): Promise<void> {
    if (this.mountPoint === undefined || (await isMountPoint(this.mountPoint))) return;
    throw new InputError(`the disk at ${this.mountPoint} is gone. Mount it again.`);
  }

  async makeRoom(bytes: number, current: string): Promise<void> {
    this.room -= bytes;
    if (this.quotaBytes === undefined || this.room >= 0) return;
    this.room = await applyQuota(this.path, this.quotaBytes - bytes, current).catch(() => -1);
    if (this.room >= 0) return;
    this.room = OVER_QUOTA_BYTES;
    if (!this.warned) this.warn(`${this.path} is over its quota, and no other trip can be removed. Recording goes on.`);
    this.warned = true;
  }

  private async findMountPoint(): Promise<string> {
    let path = await realpath(this.path);
    while (!(await isMountPoint(path))) path = dirname(path);
    return path;
  }
}

class FolderFile implements TripFile {
  readonly path: string;
  private flushedBytes: number = 0;
  private writtenBytes: number = 0;
  /** What a disk that fails now may never have stored. */
  private unflushed: Buffer[] = [];
  private folderGoneAtMs: number | undefined;

  constructor(
    private readonly folder: TripFolder,
    private readonly name: string,
    readonly number: number,
    private handle: FileHandle | undefined,
  ) {
    this.path = join(folder.path, name);
  }

  async append(bytes: Buffer): Promise<number> {
    await this.checkName();
    return this.onDisk(async (handle) => {
      await this.folder.makeRoom(bytes.length, this.name);
      const { bytesWritten } = await handle.write(bytes, 0, bytes.length, this.writtenBytes);
      this.unflushed.push(bytes.subarray(0, bytesWritten));
      this.writtenBytes += bytesWritten;
      return bytesWritten;
    });
  }

  async sync(): Promise<void> {
    await this.checkName();
    await this.onDisk((handle) => handle.datasync());
    this.flushedBytes = this.writtenBytes;
    this.unflushed = [];
  }

  async close(): Promise<void> {
    await this.handle?.close();
  }

  /** A descriptor that has failed once may be dead for good, so the next attempt opens the file by its name. */
  private async onDisk<Result>(work: (handle: FileHandle) => Promise<Result>): Promise<Result> {
    try {
      return await work(this.handle ?? (await this.reopen()));
    } catch (error) {
      await this.drop();
      throw error;
    }
  }

  private async drop(): Promise<void> {
    await this.handle?.close().catch(() => undefined);
    this.handle = undefined;
  }

  /** Lets go of a descriptor whose file has been moved, removed or emptied. */
  private async checkName(): Promise<void> {
    const [named, open] = await Promise.all([stat(this.path), this.handle?.stat()]).catch(() => []);
    const same = named && open && named.dev === open.dev && named.ino === open.ino;
    if (!same || open.size < this.writtenBytes) await this.drop();
  }

  private async reopen(): Promise<FileHandle> {
    await this.folder.checkMounted();
    await this.awaitFolder();
    const handle = await open(this.path, "r+").catch((error: unknown): never => {
      throw isAbsent(error) ? new TakenAway() : error;
    });
    this.handle = handle;
    if ((await handle.stat()).size < this.flushedBytes) throw new TakenAway();
    const rest = Buffer.concat(this.unflushed);
    for (let at = 0; at < rest.length; ) {
      at += (await handle.write(rest, at, rest.length - at, this.flushedBytes + at)).bytesWritten;
    }
    return handle;
  }

  private async awaitFolder(): Promise<void> {
    this.folderGoneAtMs = (await exists(this.folder.path)) ? undefined : (this.folderGoneAtMs ?? performance.now());
    if (this.folderGoneAtMs === undefined || performance.now() - this.folderGoneAtMs >= FOLDER_PATIENCE_MS) return;
    throw new InputError(`the folder ${this.folder.path} is gone.`);
  }
}

/** Trips as files in a folder. */
export function folderStore(path: string, quotaBytes: number | undefined, warn: (text: string) => void): TripStore {
  const folder = new TripFolder(path, quotaBytes, warn);
  return (tripId, startMs) => folder.create(tripId, startMs);
}

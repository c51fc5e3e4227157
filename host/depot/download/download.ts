import { copyFile, open, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileError, InputError } from "../../formats/errors.js";
import { isRecordingName, type ListedRecording, syncFolder } from "../../formats/recording/folder.js";
import { type RecordingSource, sha256OfFile } from "../../formats/recording/source.js";

export interface Download {
  path: string;
  /** `extended`: the depot had an earlier, shorter copy of a trip that was still being recorded. */
  result: "copied" | "extended" | "skipped";
  /** A different file has the recording's own name, so it has another here. */
  renamed: boolean;
}

const READ_BYTES: number = 2 ** 20;
const ATTEMPTS: number = 2;
const RENAME_ATTEMPTS: number = 8;
const RENAME_WAIT_MS: number = 100;
/** Windows takes these for devices, or for a hidden stream of another file. */
const NO_WINDOWS_NAME: RegExp = /[<>:"|?*]|^(CON|PRN|AUX|NUL|COM\d|LPT\d) *\./i;

async function sizeOf(path: string): Promise<number | undefined> {
  try {
    return (await stat(path)).size;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** On Windows a virus scanner holds a new file open for a moment, and it cannot be renamed until then. */
async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = ["EPERM", "EBUSY", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!held || attempt === RENAME_ATTEMPTS) throw error;
      await setTimeout(attempt * RENAME_WAIT_MS);
    }
  }
}

/** One recording on its way from a unit into a folder. */
class Transfer {
  private readonly partial: string;

  constructor(
    private readonly source: RecordingSource,
    private readonly listed: ListedRecording,
    private readonly folder: string,
    private readonly onProgress: (bytes: number) => void,
  ) {
    this.partial = join(folder, `.${listed.name}.part`);
  }

  async run(): Promise<Download> {
    const { name, bytes } = this.listed;
    for (let copy = 1; ; copy++) {
      const renamed = copy > 1;
      const path = join(this.folder, renamed ? name.replace(/\.alsn$/i, `.${copy}.alsn`) : name);
      const had = await sizeOf(path);
      if (had !== undefined && !(await this.agrees(path, Math.min(had, bytes)))) continue;
      if (had !== undefined && had >= bytes) return { path, result: "skipped", renamed };
      if (had && had > ((await sizeOf(this.partial)) ?? 0)) await copyFile(path, this.partial);
      await this.fetch();
      await renameWhenFree(this.partial, path);
      await syncFolder(this.folder);
      return { path, result: had === undefined ? "copied" : "extended", renamed };
    }
  }

  /** Whether a file here and the unit's begin with the same bytes. */
  private async agrees(path: string, bytes: number): Promise<boolean> {
    return (await sha256OfFile(path, bytes)) === (await this.source.sha256(this.listed.name, bytes));
  }

  /** Completes the partial copy and proves it. An interruption leaves it for the next download to go on from. */
  private async fetch(): Promise<void> {
    const { name, bytes } = this.listed;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      await this.appendRest();
      if ((await sizeOf(this.partial)) === bytes && (await this.agrees(this.partial, bytes))) return;
      await rm(this.partial);
    }
    throw new InputError(`the copy of ${name} differs from the unit's. Check the cable and the disks, and try again.`);
  }

  private async appendRest(): Promise<void> {
    const { name, bytes } = this.listed;
    const handle = await open(this.partial, "a");
    try {
      for (let offset = (await handle.stat()).size; offset < bytes; ) {
        const piece = await this.source.read(name, offset, Math.min(READ_BYTES, bytes - offset));
        if (piece.length === 0) break;
        await handle.appendFile(piece);
        offset += piece.length;
        this.onProgress(offset);
      }
      await handle.datasync();
    } finally {
      await handle.close();
    }
  }
}

/** Copies one recording into a folder that exists. It never loses a byte that the folder already holds. */
export async function downloadRecording(
  source: RecordingSource,
  listed: ListedRecording,
  folder: string,
  onProgress: (bytes: number) => void = () => {},
): Promise<Download> {
  if (!isRecordingName(listed.name)) {
    throw new InputError(`the unit lists ${JSON.stringify(listed.name)}, which is not the name of a recording.`);
  }
  if (process.platform === "win32" && NO_WINDOWS_NAME.test(listed.name)) {
    throw new InputError(`Windows cannot hold a file named ${JSON.stringify(listed.name)}. Rename it on the unit.`);
  }
  try {
    return await new Transfer(source, listed, folder, onProgress).run();
  } catch (error) {
    throw fileError(error, "write", join(folder, listed.name));
  }
}

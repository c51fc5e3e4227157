// DRV-2: one small file that must be whole whenever the power goes. A new state is written beside it, flushed, and
// renamed over it, so a cut at any byte leaves the old state or the new. A checksum shows any other damage.
import { createHash } from "node:crypto";
import { type FileHandle, mkdir, open, readFile, realpath, rename, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../../formats/errors.js";
import { syncFolder } from "../../formats/recording/folder.js";

const FORMAT: number = 1;
/** Far more than any state. */
const MOST_BYTES: number = 1 << 16;

export type Stored =
  | { found: "whole"; state: unknown }
  /** `never` was written here, as far as the folder shows. */
  | { found: "never" | "missing" | "damaged" };

function checksum(state: unknown): string {
  return createHash("sha256")
    .update(`${JSON.stringify(state)}`)
    .digest("hex");
}

export function encodeState(state: object): string {
  return `${JSON.stringify({ alsn_state: FORMAT, state, sha256: checksum(state) })}\n`;
}

export function decodeState(text: string): Stored {
  try {
    const { alsn_state, state, sha256 } = JSON.parse(text);
    if (alsn_state === FORMAT && sha256 === checksum(state)) return { found: "whole", state };
  } catch {
    // Reported below.
  }
  return { found: "damaged" };
}

function absentAsUndefined(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
  return undefined;
}

async function writeFlushed(handle: FileHandle, text: string): Promise<void> {
  try {
    await handle.writeFile(text);
    await handle.truncate(Buffer.byteLength(text));
    await handle.datasync();
  } finally {
    await handle.close();
  }
}

export class StateFile {
  /** The empty file `PATH.used` stands beside the state, to tell a state that is lost from a first start. */
  private marked: boolean = false;

  constructor(readonly path: string) {}

  async read(): Promise<Stored> {
    const { path, bytes } = await this.locate();
    this.marked = (await stat(`${this.path}.used`).catch(absentAsUndefined)) !== undefined;
    if (bytes === undefined) return { found: this.marked ? "missing" : "never" };
    return bytes > MOST_BYTES ? { found: "damaged" } : decodeState(await readFile(path, "utf8"));
  }

  /** Keeps a file that is of no use as a state, which may be another file that was named by mistake. */
  async setAside(): Promise<string> {
    const { path } = await this.locate();
    await this.mark();
    let aside = `${path}.damaged`;
    for (let n = 2; await stat(aside).catch(absentAsUndefined); n++) aside = `${path}.damaged.${n}`;
    await rename(path, aside);
    return aside;
  }

  async write(state: object): Promise<void> {
    const { path, bytes } = await this.locate();
    const text = encodeState(state);
    if (bytes === undefined) await mkdir(dirname(path), { recursive: true });
    try {
      await writeFlushed(await open(`${path}.new`, "w"), text);
      await rename(`${path}.new`, path);
    } catch (error) {
      // A disk that recordings have filled has room in the old state's own block. A stale state would be worse.
      if ((error as NodeJS.ErrnoException).code !== "ENOSPC" || bytes === undefined) throw error;
      return writeFlushed(await open(path, "r+"), text);
    }
    await syncFolder(dirname(path));
    await this.mark();
  }

  private async mark(): Promise<void> {
    if (!this.marked) await writeFile(`${this.path}.used`, "");
    this.marked = true;
  }

  /** The file behind any link, and its size if it exists. A device or a pipe is never opened, and never replaced. */
  private async locate(): Promise<{ path: string; bytes?: number }> {
    const stats = await stat(this.path).catch(absentAsUndefined);
    if (!stats) return { path: this.path };
    if (!stats.isFile()) throw new InputError(`${this.path} is not an ordinary file. Name one for --state.`);
    return { path: await realpath(this.path), bytes: stats.size };
  }
}

// Keeps each trip's summary from one run to the next, so that only new trips are read. The summaries lie in the user's
// own cache, and not beside the trips: that folder may be read-only, and whoever can write to it must not be able to
// hide a fault. Each is a file named by its stamp, with a checksum, so a stale or torn one is never used.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { digest } from "./stamps.js";

const DIGEST_LENGTH: number = 32;
const OWN_NAME: RegExp = /^[0-9a-f]{32}\.summary$/;

export function defaultCacheFolder(): string {
  const { ALSN_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const caches = (process.platform === "win32" && LOCALAPPDATA) || XDG_CACHE_HOME || join(homedir(), ".cache");
  return ALSN_CACHE || join(caches, "alsn", "summaries");
}

/** Whatever goes wrong with the cache only costs time. */
function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The summaries of one folder of recordings: those that were there, and those that this run asked for. */
interface Shelf {
  folder: string;
  present: Set<string>;
  wanted: Set<string>;
}

export class SummaryStore {
  private readonly shelves: Map<string, Shelf> = new Map();

  constructor(readonly folder: string) {}

  /** Where the summary of a recording with this stamp belongs, and whether one lies there. */
  place(recording: string, stamp: string): { file: string; present: boolean } {
    const [{ folder, present, wanted }, name] = [this.shelfOf(dirname(recording)), `${stamp}.summary`];
    wanted.add(name);
    return { file: join(folder, name), present: present.has(name) };
  }

  read(file: string): string | undefined {
    const text = attempt(() => readFileSync(file, "utf8")) ?? "";
    const summary = text.slice(DIGEST_LENGTH);
    return text.startsWith(digest(basename(file), summary)) ? summary : undefined;
  }

  /** False if it could not be kept. */
  write(file: string, summary: string): boolean {
    const kept = attempt(() => {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      writeFileSync(file, digest(basename(file), summary) + summary);
      return true;
    });
    return kept === true;
  }

  /** Removes the summaries of trips that have changed or gone. Only for a run that was given whole folders. */
  prune(): void {
    for (const { folder, present, wanted } of this.shelves.values()) {
      for (const name of present) if (!wanted.has(name)) attempt(() => rmSync(join(folder, name)));
    }
  }

  private shelfOf(recordings: string): Shelf {
    const key = resolve(recordings);
    let shelf = this.shelves.get(key);
    if (!shelf) {
      const folder = join(this.folder, digest(key));
      const present = new Set(attempt(() => readdirSync(folder).filter((name) => OWN_NAME.test(name))));
      shelf = { folder, present, wanted: new Set() };
      this.shelves.set(key, shelf);
    }
    return shelf;
  }
}

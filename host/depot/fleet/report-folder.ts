// The folder of `fleet --reports`. Each page ends with the stamp of what it was made from, so a page that is still true
// is left alone, and one that was cut short is written again.
import { closeSync, fstatSync, openSync, readSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { makeFolder, writeOutput } from "../output-file.js";
import type { ReportStyle } from "./read-one.js";
import { digest } from "./stamps.js";

function endsWith(file: string, ending: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const tail = Buffer.alloc(ending.length);
    readSync(descriptor, tail, 0, tail.length, Math.max(0, fstatSync(descriptor).size - tail.length));
    return tail.toString() === ending;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export class ReportFolder {
  /** Each recording's page. */
  readonly files: Map<string, string> = new Map();
  /** The recordings whose pages this run wrote. */
  readonly written: Set<string> = new Set();

  /** A page has its recording's name. Where that is taken, in any case of letters, or is `fleetPage`, a number is added. */
  constructor(
    readonly folder: string,
    readonly style: ReportStyle,
    recordings: readonly string[],
    fleetPage: string = "",
  ) {
    makeFolder(folder);
    const taken = new Set([basename(fleetPage).toLowerCase()]);
    const copies = new Map<string, number>();
    for (const path of recordings) {
      const stem = basename(path).replace(/\.alsn$/i, "");
      let name = `${stem}.html`;
      while (taken.has(name.toLowerCase())) {
        copies.set(stem, (copies.get(stem) ?? 1) + 1);
        name = `${stem}-${copies.get(stem)}.html`;
      }
      taken.add(name.toLowerCase());
      this.files.set(path, join(folder, name));
    }
  }

  isCurrent(path: string, stamp: string, origin: string): boolean {
    return endsWith(this.fileOf(path), this.ending(stamp, origin));
  }

  write(path: string, page: string, stamp: string, origin: string): void {
    writeOutput(this.fileOf(path), page + this.ending(stamp, origin));
    this.written.add(path);
  }

  /** Takes back the pages that were written for what turned out to be second copies. */
  keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.written) {
      if (paths.has(path)) continue;
      rmSync(this.fileOf(path), { force: true });
      this.written.delete(path);
    }
  }

  private fileOf(path: string): string {
    return this.files.get(path) as string;
  }

  private ending(stamp: string, origin: string): string {
    return `<!-- ${digest(stamp, origin, this.style.language, this.style.zone ?? "")} -->\n`;
  }
}

// A kept summary or report may be used only while the file that it came from, and the program that read it, are the
// same. A stamp is a short text that changes whenever either does.
import { createHash } from "node:crypto";
import { type BigIntStats, readdirSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { packagePath } from "../../formats/paths.js";
import { sha256OfFile } from "../../formats/recording/source.js";

/** FAT and exFAT count time in steps of this or more, and keep no time of change that a program cannot set back. */
const COARSE_NS: bigint = 10_000_000n;
/** A file changed this lately could change again within one step of the system's clock. */
const UNSETTLED_MS: number = 50;

export function digest(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, 32);
}

/** The code itself, and not its version number: a rebuilt program may judge differently under the same number. */
export function programStamp(): string {
  const built = ["dist", "dist/pages"].flatMap((folder) =>
    readdirSync(packagePath(folder))
      .filter((name) => /\.(js|css)$/.test(name))
      .map((name) => `${folder}/${name}`),
  );
  return digest(process.version, ...["package.json", ...built.sort()].map((name) => readFileSync(packagePath(name))));
}

/** Whether any change to the file is sure to move its time of change, which the system sets and no editor can. */
export function changeTimeTells({ ctimeNs, ctimeMs }: BigIntStats, nowMs: number): boolean {
  return ctimeNs % COARSE_NS !== 0n && Math.abs(nowMs - Number(ctimeMs)) > UNSETTLED_MS;
}

/** By the file's times where they tell, and else by all its bytes. Undefined if the file cannot be read. */
export async function fileStamp(path: string): Promise<{ stamp: string; bytes: number } | undefined> {
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) return undefined;
    const { size, ino, mtimeNs, ctimeNs } = stats;
    const bytes = Number(size);
    const state = changeTimeTells(stats, Date.now()) ? `${ino} ${mtimeNs} ${ctimeNs}` : await sha256OfFile(path, bytes);
    return { stamp: `${resolve(path)} ${size} ${state}`, bytes };
  } catch {
    return undefined;
  }
}

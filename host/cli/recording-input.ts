// What the commands that read recordings share: PATH, the exit code, and the words for what is wrong.
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setFlagsFromString } from "node:v8";
import { findRecordings } from "../depot/recordings/find.js";
import { type ReadOptions, Recording } from "../depot/recordings/recording.js";
import { fileError, InputError } from "../formats/errors.js";
import type { LostSpan } from "../formats/recording/trip.js";
import { STANDARD_STREAM, sourceName } from "../formats/text/source.js";
import { Exit } from "../unit/command/command.js";
import { warn } from "../unit/terminal/lines.js";
import { startProgress } from "../unit/terminal/progress.js";

const CAUSES: Readonly<Record<LostSpan["cause"], string>> = {
  damaged: "damaged",
  altered: "altered",
  missing: "missing from its place",
  "not-recorded": "not recorded",
};

/** Streaming makes only short-lived garbage, for which V8 would go on enlarging its nursery by some 40 MB. */
export function keepMemoryFlat(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
}

/** Of several exit codes, the highest stands. */
export function raiseExit(exit: Exit): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), exit);
}

/** Reports bad input that concerns one recording of several, so that the others are still dealt with. */
export function passOver(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  warn(error.message);
  raiseExit(Exit.BadInput);
}

/** A recording is read twice, so one that comes through a pipe is kept in a file until the program ends. */
async function spool(input: Readable, name: string): Promise<string> {
  try {
    const folder = mkdtempSync(join(tmpdir(), "alsn-"));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
    await pipeline(input, createWriteStream(join(folder, "input.alsn")));
    return join(folder, "input.alsn");
  } catch (error) {
    throw fileError(error, "read", name);
  }
}

async function openRecording(path: string, options: ReadOptions): Promise<Recording> {
  const name = sourceName(path);
  if (path === STANDARD_STREAM) {
    if (process.stdin.isTTY) throw new InputError("standard input is a terminal. Pipe a recording in, or name a file.");
    return new Recording(await spool(process.stdin, name), { ...options, name });
  }
  if (!(await stat(path).catch(() => undefined))?.isFIFO()) return new Recording(path, options);
  return new Recording(await spool(createReadStream(path), name), { ...options, name });
}

/** The recordings that the PATHs of a command line stand for. A subfolder that cannot be read is named and passed over. */
export function filesOf(paths: readonly string[]): string[] {
  return findRecordings(paths, (_, error) => passOver(error));
}

/** Gives `use` each of these recordings. A file that is none sets exit code 2, and one that is not whole 3. */
export async function eachRecording(
  files: readonly string[],
  use: (recording: Recording) => Promise<void> | void,
  options: ReadOptions = {},
): Promise<void> {
  const bar = startProgress("Reading", files.length);
  try {
    for (const [index, file] of files.entries()) {
      bar.update(index);
      const recording = await openRecording(file, options).catch(passOver);
      if (!recording) continue;
      await use(recording);
      if (!recording.verdict.whole) raiseExit(Exit.Damaged);
    }
  } finally {
    bar.stop();
  }
}

/** What is wrong with a recording and what that costs, a sentence a line. */
export function damageLines({ verdict, seconds }: Pick<Recording, "verdict" | "seconds">): string[] {
  const spans = verdict.lost.map(
    (span) => `Lost: ${span.fromSeconds} s to ${span.toSeconds} s (${CAUSES[span.cause]}).`,
  );
  return [...verdict.problems, ...spans, ...(verdict.cutShort ? [`Lost: whatever came after ${seconds} s.`] : [])];
}

/** Lists a recording's problems and lost spans on standard error, if it has any, and sets exit code 3. */
export function warnOfDamage(recording: Pick<Recording, "name" | "verdict" | "seconds">): void {
  if (recording.verdict.whole) return;
  warn(`${recording.name} is not whole.`);
  for (const line of damageLines(recording)) process.stderr.write(`  ${line}\n`);
  raiseExit(Exit.Damaged);
}

import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { type Download, downloadRecording } from "../depot/download/download.js";
import { makeFolder } from "../depot/output-file.js";
import { findRecordings } from "../depot/recordings/find.js";
import { type ReadOptions, Recording } from "../depot/recordings/recording.js";
import { InputError } from "../formats/errors.js";
import type { ListedRecording } from "../formats/recording/folder.js";
import { readPublicKeys } from "../formats/recording/keys.js";
import { folderSource, type RecordingSource } from "../formats/recording/source.js";
import { Exit } from "../unit/command/command.js";
import { LineWriter, warn } from "../unit/terminal/lines.js";
import { startProgress } from "../unit/terminal/progress.js";
import { passOver, raiseExit } from "./recording-input.js";
import { verdictFields, verdictLines } from "./verify.js";

export interface DownloadFlags {
  json?: boolean;
  from?: string;
  port?: string;
  baud?: number;
  to: string;
  key?: string;
}

/** One unreadable file must not hold up the others. This many in a row mean a broken line or a full disk. */
const MOST_FAILURES_IN_A_ROW: number = 3;

async function openSource({ from, port, baud }: DownloadFlags): Promise<RecordingSource> {
  if (from !== undefined && /\.alsn$/i.test(from) && existsSync(from) && statSync(from).isFile()) {
    throw new InputError(`--from takes a folder, and ${from} is a file. Give --from ${dirname(from)}.`);
  }
  if (from !== undefined) return folderSource(from);
  if (port !== undefined) return (await import("../depot/download/serial-source.js")).openSerialSource(port, baud);
  throw new InputError("download needs a unit to read. Give --from DIR or --port PATH.");
}

function makeDepotFolder({ from, to }: DownloadFlags): void {
  makeFolder(to);
  if (from !== undefined && realpathSync(from) === realpathSync(to)) {
    throw new InputError(`--from and --to are both ${to}. Name another folder to copy into.`);
  }
}

/** Verifies what was copied, and returns the lines to print. */
function outcomeLines({ path, result }: Download, json: boolean, options: ReadOptions): string[] {
  if (result === "skipped") {
    return [json ? JSON.stringify({ type: "download", result, path }) : `${path}: skipped, already here`];
  }
  const recording = new Recording(path, options);
  if (!recording.verdict.whole) raiseExit(Exit.Damaged);
  if (json) return [JSON.stringify({ type: "download", result, ...verdictFields(recording) })];
  return verdictLines(recording, `${result}, `);
}

async function fetchOne(
  source: RecordingSource,
  listed: ListedRecording,
  to: string,
  label: string,
): Promise<Download> {
  const bar = startProgress(label, listed.bytes);
  const done = await downloadRecording(source, listed, to, (bytes) => bar.update(bytes)).finally(() => bar.stop());
  if (done.renamed) warn(`a different ${listed.name} is already here. It is kept, and the unit's is ${done.path}.`);
  await source.markDownloaded(listed.name, listed.bytes).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    if (done.result !== "skipped") warn(`the unit will not know that ${listed.name} was downloaded: ${error.message}`);
  });
  return done;
}

/** A stick's root is often named where a folder on it was meant. */
function pointToSubfolder(from: string): void {
  try {
    const [first] = findRecordings([from], () => {});
    warn(`no recording lies directly in ${from}, but some do in ${dirname(first)}. Name that folder with --from.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

async function downloadAll(source: RecordingSource, flags: DownloadFlags, options: ReadOptions): Promise<void> {
  const listing = await source.list();
  if (listing.length === 0 && flags.from !== undefined) pointToSubfolder(flags.from);
  makeDepotFolder(flags);
  const out = new LineWriter();
  const counts = { copied: 0, extended: 0, skipped: 0 };
  let failures = 0;
  for (const [index, listed] of listing.entries()) {
    try {
      const done = await fetchOne(source, listed, flags.to, `Copying ${index + 1} of ${listing.length}`);
      counts[done.result]++;
      failures = 0;
      for (const line of outcomeLines(done, flags.json === true, options)) out.write(line);
      await out.flush();
    } catch (error) {
      passOver(error);
      if (++failures === MOST_FAILURES_IN_A_ROW) break;
    }
  }
  const copied = counts.copied + counts.extended;
  process.stderr.write(
    `Recordings on the unit: ${listing.length}. Copied: ${copied}. Already here: ${counts.skipped}.\n`,
  );
}

export async function download(flags: DownloadFlags): Promise<void> {
  const publicKeys = flags.key === undefined ? undefined : readPublicKeys(flags.key);
  const source = await openSource(flags);
  try {
    await downloadAll(source, flags, { publicKeys });
  } finally {
    await source.close?.();
  }
}

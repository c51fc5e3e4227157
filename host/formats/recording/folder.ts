// Folders of recordings: names, order, download marks and the quota. None of it trusts a clock (REC-6).
import { open, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";

export interface ListedRecording {
  name: string;
  bytes: number;
}

const OWN_NAME: RegExp = /^(\d{6,15})-\d{8}T\d{6}Z-[0-9a-f]{8}\.alsn$/;
const NAME_ORDER: Intl.Collator = new Intl.Collator("en", { numeric: true });

/** A plain file name that ends in `.alsn`: no folder, no control character, and not hidden. */
export function isRecordingName(name: string): boolean {
  return /^[^./\\\p{Cc}][^/\\\p{Cc}]*\.alsn$/iu.test(name);
}

/** The number comes first and orders the files. The time is a label, and the id keeps units apart at the depot. */
export function tripFileName(number: number, startMs: number, tripId: string): string {
  const time = new Date(startMs).toISOString().replace(/[-:]|\.\d+/g, "");
  return `${String(number).padStart(6, "0")}-${time.slice(-16)}-${tripId.slice(0, 8)}.alsn`;
}

/** The number in the name of a file that a recorder made, else 0. */
function tripNumber(name: string): number {
  return Number(OWN_NAME.exec(name)?.[1] ?? 0);
}

export async function nextTripNumber(folder: string): Promise<number> {
  return (await readdir(folder)).reduce((highest, name) => Math.max(highest, tripNumber(name)), 0) + 1;
}

/** The recordings directly in a folder, in order. */
export async function listRecordings(folder: string): Promise<ListedRecording[]> {
  const listed: ListedRecording[] = [];
  for (const name of (await readdir(folder)).filter(isRecordingName).sort(NAME_ORDER.compare)) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats?.isFile()) listed.push({ name, bytes: stats.size });
  }
  return listed;
}

/** Makes a new name survive a power cut. Some systems cannot, and the file's own flushes must do. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

function markPath(folder: string, name: string): string {
  return join(folder, `.${name.slice(0, -".alsn".length)}.downloaded`);
}

/** Notes beside a recording how much of it the depot has. The recording itself is never touched. */
export async function markDownloaded(folder: string, name: string, bytes: number): Promise<void> {
  await writeFile(markPath(folder, name), `${bytes}\n`);
}

async function isDownloaded(folder: string, { name, bytes }: ListedRecording): Promise<boolean> {
  return (await readFile(markPath(folder, name), "utf8").catch(() => "")) === `${bytes}\n`;
}

/**
 * Removes trips until the folder's recordings fit in `bytes`: downloaded ones first, and the oldest first among equals.
 * It removes only what a recorder made, and never `current`. Returns the room left, which may be negative.
 */
export async function applyQuota(folder: string, bytes: number, current: string): Promise<number> {
  const listed = await listRecordings(folder);
  let room = listed.reduce((left, recording) => left - recording.bytes, bytes);
  if (room >= 0) return room;
  const downloaded: ListedRecording[] = [];
  const others: ListedRecording[] = [];
  for (const recording of listed.filter(({ name }) => name !== current && tripNumber(name) > 0)) {
    ((await isDownloaded(folder, recording)) ? downloaded : others).push(recording);
  }
  for (const recording of [...downloaded, ...others]) {
    if (room >= 0) break;
    await rm(join(folder, recording.name), { force: true });
    await rm(markPath(folder, recording.name), { force: true });
    room += recording.bytes;
  }
  return room;
}

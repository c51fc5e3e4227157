import { InputError } from "../formats/errors.js";
import { RecordType } from "../formats/recording/block.js";
import { unlessMalformed } from "../formats/recording/bytes.js";
import { TripNotes } from "./recordings/notes.js";
import { BlockFile } from "./recordings/scan.js";

const FIRST_TAIL_BYTES: number = 1 << 16;

/** A unit writes its header again after every correction of its clock, so the last one in the file has the best start. */
function lastHeader(file: BlockFile): TripNotes {
  for (let tail = FIRST_TAIL_BYTES; ; tail *= 4) {
    const notes = new TripNotes();
    for (const block of file.blocks(Math.max(0, file.bytes - tail))) {
      if (block.ticks === 0 && unlessMalformed(() => block.record(RecordType.Start))) notes.add(block);
    }
    if (notes.trip || tail >= file.bytes) return notes;
  }
}

/** When a file says that its trip began. It reads the file's end and checks no signature, so a large folder costs little. */
function claimedStartMs(path: string): number {
  let file: BlockFile | undefined;
  try {
    file = new BlockFile(path);
    const notes = lastHeader(file);
    return notes.trip ? notes.header("").startMs : -1;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return -1;
  } finally {
    file?.close();
  }
}

/** The recording whose trip began last. Of equals, the last in the list. */
export function newestOf(paths: readonly string[]): string {
  const starts = paths.map(claimedStartMs);
  return paths[starts.lastIndexOf(starts.reduce((latest, ms) => Math.max(latest, ms)))];
}

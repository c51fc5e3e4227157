import { InputError } from "../formats/errors.js";
import { TripNotes } from "./recordings/notes.js";
import { BlockFile } from "./recordings/scan.js";

/** When a file says that its trip began. It reads the header and checks no signature, so a large folder costs little. */
function claimedStartMs(path: string): number {
  const notes = new TripNotes();
  let file: BlockFile | undefined;
  try {
    file = new BlockFile(path);
    for (const block of file.blocks()) {
      if (block.ticks === 0) notes.add(block);
      if (notes.trip) break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  } finally {
    file?.close();
  }
  return notes.trip ? notes.header("").startMs : -1;
}

/** The recording whose trip began last. Of equals, the last in the list. */
export function newestOf(paths: readonly string[]): string {
  const starts = paths.map(claimedStartMs);
  return paths[starts.lastIndexOf(starts.reduce((latest, ms) => Math.max(latest, ms)))];
}

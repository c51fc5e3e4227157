// Reads the unit's files again, on a thread of its own: a slow disk or a large map holds up only this thread.
import { parentPort, workerData } from "node:worker_threads";
import { readConfigNoting } from "../../formats/config/config.js";
import type { Config } from "../../formats/config/schema.js";
import { InputError } from "../../formats/errors.js";
import { loadMap } from "../../formats/map/read-map.js";
import { encodeMap } from "../../formats/recording/setup.js";
import { STANDARD_STREAM } from "../../formats/text/source.js";
import { packMap } from "./map-pieces.js";

export interface UnitFiles {
  config?: string;
  map?: string;
  restrictions?: string;
}

export interface FilesRead {
  config?: Config;
  /** With its restrictions. `encoded` is the form that a recording holds. */
  map?: { pieces: Uint8Array[]; encoded: Uint8Array };
  notes: string[];
  /** Why a file could not be used. */
  refusals: string[];
}

const { config, map, restrictions }: UnitFiles = workerData;
const read: FilesRead = { notes: [], refusals: [] };

/** One file's fault does not hold back the other: a slip in the configuration must not keep a restriction out. */
async function attempt(paths: readonly (string | undefined)[], load: () => Promise<void>): Promise<void> {
  try {
    if (paths.includes(STANDARD_STREAM)) throw new InputError("standard input cannot be read again.");
    await load();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    read.refusals.push(error.message);
  }
}

await attempt([config], async () => {
  if (config === undefined) return;
  // An empty file may be one that an editor is just saving.
  read.config = readConfigNoting(config, () => {
    throw new InputError(`${config} is empty.`);
  });
});
await attempt([map, restrictions], async () => {
  if (map === undefined) return;
  const loaded = await loadMap(map, { restrictions, onNote: (note) => read.notes.push(note) });
  read.map = { pieces: packMap(loaded), encoded: await encodeMap(loaded) };
});
parentPort?.postMessage(
  read,
  read.map?.pieces.map(({ buffer }) => buffer as ArrayBuffer),
);

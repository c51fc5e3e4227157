// From the paths on a command line to the recordings that they stand for. A path may be a whole USB stick, so the
// folders that operating systems keep there are passed over: a deleted trip is no trip.
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError, InputError } from "../../formats/errors.js";
import { isRecordingName } from "../../formats/recording/folder.js";
import { STANDARD_STREAM } from "../../formats/text/source.js";

/** Told of a subfolder that cannot be read. */
export type OnUnreadable = (folder: string, error: InputError) => void;

/** Hidden folders, and the bins and bookkeeping of Windows, Linux and file servers. */
const SYSTEM_FOLDER: RegExp =
  /^(\..*|\$RECYCLE\.BIN|RECYCLE[RD]|System Volume Information|FOUND\.\d+|lost\+found|[#@]recycle|@eaDir|__MACOSX)$/i;
const NAME_ORDER: Intl.Collator = new Intl.Collator("en", { numeric: true });

function leadsToFolder(entry: Dirent, path: string): boolean {
  return entry.isDirectory() || (entry.isSymbolicLink() && existsSync(path) && statSync(path).isDirectory());
}

/** `walked` holds the real paths of the folders so far, so that links cannot lead round in a circle. */
function recordingsUnder(folder: string, walked: Set<string>, onUnreadable: OnUnreadable): string[] {
  const realPath = realpathSync(folder);
  if (walked.has(realPath)) return [];
  walked.add(realPath);
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => NAME_ORDER.compare(a.name, b.name));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!leadsToFolder(entry, path)) return isRecordingName(entry.name) ? [path] : [];
    try {
      return SYSTEM_FOLDER.test(entry.name) ? [] : recordingsUnder(path, walked, onUnreadable);
    } catch (error) {
      const refusal = fileError(error, "read", path);
      if (!(refusal instanceof InputError)) throw error;
      onUnreadable(path, refusal);
      return [];
    }
  });
}

/** Windows' shells leave `*` and `?` to the program, and turn the end of `"D:\trips\"` into a quote. */
function asMeant(path: string): string[] {
  if (path === STANDARD_STREAM || existsSync(path)) return [path];
  if (path.endsWith('"')) return asMeant(path.slice(0, -1));
  const [folder, name] = [dirname(path), basename(path)];
  if (!/[*?]/.test(name) || !existsSync(folder)) return [path];
  const source = name
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const pattern = new RegExp(`^${source}$`, "i");
  const matches = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => pattern.test(entry.name) && !SYSTEM_FOLDER.test(entry.name))
    .filter((entry) => entry.isDirectory() || isRecordingName(entry.name))
    .map((entry) => join(folder, entry.name));
  return matches.length > 0 ? matches.sort(NAME_ORDER.compare) : [path];
}

function refuseUnreadable(_: string, error: InputError): never {
  throw error;
}

/** Each file itself, and every `.alsn` file under each folder in order of their names. None comes twice. */
export function findRecordings(paths: readonly string[], onUnreadable: OnUnreadable = refuseUnreadable): string[] {
  const walked = new Set<string>();
  const found = new Map<string, string>();
  for (const [index, given] of paths.entries()) {
    if (index > 0 && /\.(html?|csv|jsonl|pdf)$/i.test(given) && !existsSync(given)) {
      throw new InputError(
        `${given} is taken for a recording to read, and is not there. To write it, put -o before it.`,
      );
    }
    try {
      for (const path of asMeant(given)) {
        const isFolder = path !== STANDARD_STREAM && statSync(path).isDirectory();
        for (const file of isFolder ? recordingsUnder(path, walked, onUnreadable) : [path]) {
          if (!found.has(resolve(file))) found.set(resolve(file), file);
        }
      }
    } catch (error) {
      throw fileError(error, "read", given);
    }
  }
  if (found.size > 0) return [...found.values()];
  const holder = paths.length > 1 ? `${paths.join(", ")} hold` : `${paths[0]} holds`;
  throw new InputError(`${holder} no recording. Name a .alsn file, or a folder of them.`);
}

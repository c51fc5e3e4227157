// The files that commands write. A name must not promise a format that its file will not have, and must not be one of
// the command's inputs. Both are checked before the work begins. A folder that is missing is made.
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { fileError, InputError } from "../formats/errors.js";

/** A format that a command writes. */
export interface FileKind {
  name: string;
  /** The endings, of those that name a format, that it may have. */
  endings: readonly string[];
  /** What to do about any other. */
  advice: string;
}

export const PAGE_FILE: FileKind = {
  name: "HTML",
  endings: [".html", ".htm"],
  advice: "Name an .html file. For a PDF, open that in a browser and print it.",
};

/** Endings by which a system or a person picks the program to open a file with. Any other says nothing, and is let be. */
const FORMAT_ENDING: RegExp =
  /^\.(html?|xml|pdf|docx?|odt|rtf|md|xls[xmb]?|ods|[ct]sv|json|jsonl|ndjson|ya?ml|png|jpe?g|svg|wav|mp3|m4a|flac|ogg|zip|gz)$/;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Refuses a name that cannot hold a file of this kind. It changes nothing on the disk. */
export function checkOutput(path: string, { name, endings, advice }: FileKind): void {
  if (path === "") throw new InputError(`the name of the ${name} file is empty. ${advice}`);
  if (isFolder(path) || /[\\/]$/.test(path)) throw new InputError(`cannot write ${path}: it is a folder. Name a file.`);
  const ending = extname(path).toLowerCase();
  if (FORMAT_ENDING.test(ending) && !endings.includes(ending)) {
    throw new InputError(`cannot write ${path}: it would hold ${name}, which is not what ${ending} says. ${advice}`);
  }
}

/** Some Windows shares give every file the number 0, which then tells nothing. */
function fileIdentity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Refuses an output that is named like a recording, or is one of the files being read under any name. */
export function refuseToOverwrite(path: string, recordingPaths: readonly string[], keyPath?: string): void {
  const identity = fileIdentity(path);
  const isSame = (other: string): boolean => identity !== undefined && fileIdentity(other) === identity;
  if (/\.alsn$/i.test(path) || recordingPaths.some(isSame)) {
    throw new InputError(`${path} names a recording, and alsn never writes over one. Choose another name.`);
  }
  if (keyPath !== undefined && isSame(keyPath)) throw new InputError(`${path} is the key file. Choose another name.`);
}

export function makeFolder(folder: string): void {
  try {
    // Windows refuses to make the root of a drive, even one that is there.
    if (!isFolder(folder)) mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(error, "make the folder", folder);
  }
}

export function makeFolderFor(path: string): void {
  makeFolder(dirname(path));
}

export function writeOutput(path: string, text: string): void {
  makeFolderFor(path);
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

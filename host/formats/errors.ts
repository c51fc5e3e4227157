/** Bad usage or unreadable input. Its message names the file, the place, the cause and what to do. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path.",
  EACCES: "permission is denied. Check its owner and mode.",
  EPERM: "permission is denied. Check that it is not read-only, or open in another program.",
  EBUSY: "another program has it open. Close it there.",
  EISDIR: "it is a folder. Name a file.",
  ENOTDIR: "a part of the path is a file, not a folder. Check the path.",
  EEXIST: "a file of that name is in the way. Choose another name.",
  ENOSPC: "the disk is full. Free some space.",
  EROFS: "the disk is read-only. Choose another place.",
  ENAMETOOLONG: "the name is too long. Choose a shorter one.",
  ELOOP: "its links go round in a loop. Check the path.",
};

/** Turns the system's refusal to `read` or `write` a path into an InputError. Any other error passes through. */
export function fileError(error: unknown, verb: string, path: string): unknown {
  if (!(error instanceof Error) || !("syscall" in error) || !("code" in error)) return error;
  return new InputError(`cannot ${verb} ${path}: ${SYSTEM_CAUSES[String(error.code)] ?? error.message}`);
}

import { fileURLToPath } from "node:url";

/** The path of a file that ships in the package. This module lies one folder deep, as source and when bundled. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

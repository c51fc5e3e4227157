import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The package finds itself by its own name, which works alike for the source and for the bundles in `dist/`. */
const ROOT: string = dirname(createRequire(import.meta.url).resolve("alsn/package.json"));

/** The path of a file that ships in the package. */
export function packagePath(relative: string): string {
  return join(ROOT, relative);
}

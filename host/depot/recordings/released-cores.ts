// A recording replays exactly only on the core that made it (REC-7). So the package keeps every released core in
// `cores/`, named by its SHA-256 as recordings name it. `npm version` adds the core that is being released.
import { existsSync, readFileSync } from "node:fs";
import { packagePath } from "../../formats/paths.js";
import { builtInCore, type CoreBuild, compileCore } from "../../unit/core/build.js";

export const RELEASED_CORES: string = "host/depot/recordings/cores";

const compiled: Map<string, CoreBuild> = new Map();

/** The core with this SHA-256 if it was ever released, and otherwise this package's own. */
export function coreFor(sha256: string): CoreBuild {
  const path = packagePath(`${RELEASED_CORES}/${sha256}.wasm`);
  if (!compiled.has(sha256) && existsSync(path)) compiled.set(sha256, compileCore(readFileSync(path)));
  return compiled.get(sha256) ?? builtInCore();
}

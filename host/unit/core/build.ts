import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { packagePath } from "../../formats/paths.js";

/** A compiled core, named by the SHA-256 of its `.wasm`. */
export interface CoreBuild {
  /** A `WebAssembly.Module`, which only the DOM's types have a name for. */
  readonly module: object;
  readonly sha256: string;
}

export function compileCore(wasm: Uint8Array): CoreBuild {
  return {
    module: new WebAssembly.Module(new Uint8Array(wasm)),
    sha256: createHash("sha256").update(wasm).digest("hex"),
  };
}

let builtIn: CoreBuild | undefined;

/** The core that ships in this package. */
export function builtInCore(): CoreBuild {
  builtIn ??= compileCore(readFileSync(packagePath("dist/core.wasm")));
  return builtIn;
}

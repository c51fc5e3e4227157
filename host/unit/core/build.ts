import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { packagePath } from "../../formats/paths.js";

/** A compiled core, named by the SHA-256 of its `.wasm`. */
export interface CoreBuild {
  /** A `WebAssembly.Module`, which only the DOM's types have a name for. */
  readonly module: object;
  readonly sha256: string;
}

function sha256Of(wasm: Uint8Array): string {
  return createHash("sha256").update(wasm).digest("hex");
}

export function compileCore(wasm: Uint8Array): CoreBuild {
  return {
    module: new WebAssembly.Module(new Uint8Array(wasm)),
    sha256: sha256Of(wasm),
  };
}

function builtInWasm(): Uint8Array {
  return readFileSync(packagePath("dist/core.wasm"));
}

/** Needs no compiling, and so works on a computer that cannot run the core. */
export function builtInSha256(): string {
  return sha256Of(builtInWasm());
}

let builtIn: CoreBuild | undefined;

/** The core that ships in this package. */
export function builtInCore(): CoreBuild {
  builtIn ??= compileCore(builtInWasm());
  return builtIn;
}

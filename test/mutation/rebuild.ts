import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { packagePath } from "../../host/formats/paths.js";

/** The optimiser takes four fifths of a build's time, and changes no result. */
export const UNOPTIMISED = ["--optimizeLevel", "0"];

/** The release build of `sources`, by their paths under assembly/. Undefined if they do not compile. */
export async function rebuild(sources, options = []) {
  const byPath = new Map([...sources].map(([file, text]) => [packagePath(`assembly/${file}`), text]));
  let wasm: Uint8Array | undefined;
  const { error } = await asc.main(["--target", "release", "--baseDir", packagePath(""), ...options], {
    readFile(name, folder) {
      const path = resolve(folder, name);
      return byPath.get(path) ?? (existsSync(path) ? readFileSync(path, "utf8") : null);
    },
    writeFile(name, bytes) {
      if (name.endsWith(".wasm")) wasm = bytes as Uint8Array;
    },
  });
  return error ? undefined : wasm;
}

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { packagePath } from "../../host/paths.js";

/** The release build of `sources`, by their paths under assembly/. Undefined if they do not compile. */
export async function rebuild(sources) {
  const byPath = new Map([...sources].map(([file, text]) => [packagePath(`assembly/${file}`), text]));
  let wasm: Uint8Array | undefined;
  const { error } = await asc.main(["--target", "release", "--baseDir", packagePath("")], {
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

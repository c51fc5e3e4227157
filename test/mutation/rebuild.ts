// Compiles changed sources of the core.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { packagePath } from "../../host/formats/paths.js";

/** The optimiser takes four fifths of a build's time, and changes no result. */
export const UNOPTIMISED = ["--optimizeLevel", "0", "--shrinkLevel", "0"];
export const OPTIMISED = ["--shrinkLevel", "0"];

/**
 * The build of `texts`, by their paths under assembly/, or undefined if they do not compile. `prelude` is a file that
 * runs before them all.
 */
export async function rebuild({ texts, prelude = "" }, options) {
  const files = [...texts, ["prelude.ts", prelude], ["index.ts", `import "./prelude";${texts.get("index.ts")}`]];
  const byPath = new Map(files.map(([file, text]) => [packagePath(`assembly/${file}`), text]));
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
  return error ? undefined : new WebAssembly.Module(wasm);
}

async function compiling(mutants, weave) {
  if (mutants.length === 0 || (await rebuild(weave(mutants), UNOPTIMISED))) return mutants;
  if (mutants.length === 1) return [];
  const half = mutants.length >> 1;
  return [...(await compiling(mutants.slice(0, half), weave)), ...(await compiling(mutants.slice(half), weave))];
}

/** One build of `weave(mutants)`, with those `held` in it. Any that keep it from compiling are left out. */
export async function rebuildWith(mutants, weave) {
  const whole = await rebuild(weave(mutants), OPTIMISED);
  const held = whole ? mutants : await compiling(mutants, weave);
  const module = whole ?? (await rebuild(weave(held), OPTIMISED));
  if (!module) throw new Error("The core must compile before it is mutated.");
  return { module, held: new Set(held) };
}

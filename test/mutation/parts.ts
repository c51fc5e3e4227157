// The parts of the core that are mutated, each with the tests that guard it and the share that they must kill.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { packagePath } from "../../host/formats/paths.js";
import { mutantsOf } from "./mutants.js";

export const PARTS = [
  { name: "lamps", files: /^lamps\//, tests: "core", floor: 1 },
  { name: "speed", files: /^speed\//, tests: "core", floor: 1 },
  { name: "modes", files: /^modes\//, tests: "core", floor: 1 },
  { name: "vigilance", files: /^vigilance\//, tests: "core", floor: 1 },
  { name: "brake", files: /^(brake\/|core\.ts)/, tests: "core", floor: 1 },
  { name: "rule values", files: /^rules\.ts/, tests: "core", floor: 1 },
  { name: "map", files: /^map\//, tests: "core", floor: 0.9 },
  { name: "motion", files: /^motion\//, tests: "core", floor: 0.9 },
  {
    name: "entries, kept state, I/O",
    files: /^(driver\/|kept\.ts|controls\.ts|outputs\.ts)/,
    tests: "core",
    floor: 0.9,
  },
  { name: "receiver", files: /^receiver\//, tests: "core/receiver", floor: 0.9 },
];

const read = (path) => readFileSync(packagePath(path), "utf8");
const filesIn = (folder) => readdirSync(packagePath(folder), { recursive: true }).sort();

/** The core's parsed files. AssemblyScript parses as TypeScript. */
export function coreSources() {
  return filesIn("assembly")
    .filter((file) => file.endsWith(".ts") && !file.startsWith("__tests__"))
    .map((file) => ts.createSourceFile(file, read(`assembly/${file}`), ts.ScriptTarget.Latest, true));
}

/** The quick tests under a part's folder, without those that are another part's. */
export function testFiles(folder) {
  const inner = PARTS.map(({ tests }) => `test/${tests}/`).filter((path) => path.startsWith(`test/${folder}/`));
  return filesIn(`test/${folder}`)
    .filter((file) => /^[^.]+\.test\.ts$/.test(file))
    .map((file) => `test/${folder}/${file}`)
    .filter((path) => inner.every((other) => other === `test/${folder}/` || !path.startsWith(other)));
}

/** Defaults and ceilings stand among the rule values too, but only the host reads them. */
function isInCore(mutant, sources) {
  if (mutant.file !== "rules.ts") return true;
  const name = /const (\w+)/.exec(mutant.change)[1];
  return sources.some(({ fileName, text }) => fileName !== "rules.ts" && text.includes(name));
}

/** The mutants of the files whose paths start with one of `paths`, part by part. */
export function mutantsUnder(paths, sources) {
  const chosen = sources.filter(({ fileName }) => paths.some((path) => fileName.startsWith(path)));
  return PARTS.flatMap((part) =>
    chosen
      .filter(({ fileName }) => part.files.test(fileName))
      .flatMap(mutantsOf)
      .filter((mutant) => isInCore(mutant, sources))
      .map((mutant) => ({ ...mutant, part })),
  );
}

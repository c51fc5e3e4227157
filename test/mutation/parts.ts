// The parts of the core that are mutated, each with the tests that guard it and the share that they must kill.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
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

export function coreSources() {
  const files = readdirSync(packagePath("assembly"), { recursive: true });
  return new Map(
    files
      .filter((file) => file.endsWith(".ts") && !file.startsWith("__tests__"))
      .sort()
      .map((file) => [file, read(`assembly/${file}`)]),
  );
}

/** Defaults and ceilings stand among the rule values too, but only the host reads them. */
function isInCore(mutant, sources) {
  if (mutant.file !== "rules.ts") return true;
  const name = /const (\w+)/.exec(mutant.change)[1];
  return [...sources].some(([file, text]) => file !== "rules.ts" && text.includes(name));
}

/** By file, then by changed line: why that change alters nothing that the core can do. */
function equivalents() {
  return parse(read("test/mutation/equivalents.yaml")) ?? {};
}

export function allMutants(sources) {
  const known = equivalents();
  return [...sources].flatMap(([file, text]) => {
    const part = PARTS.find(({ files }) => files.test(file));
    const mutants = part ? mutantsOf(file, text).filter((mutant) => isInCore(mutant, sources)) : [];
    return mutants.map((mutant) => ({ ...mutant, part, equivalent: known[file]?.[mutant.change] !== undefined }));
  });
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../host/formats/paths.js";

const FOLDER: string = packagePath("hil/scenarios");
const SUFFIX: string = ".yaml";

export const DEMONSTRATION: string = "demo";

/** The names of the scenarios that ship in the package. */
export function scenarioNames(): string[] {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(SUFFIX));
  return files.map((file) => file.slice(0, -SUFFIX.length)).sort();
}

export function scenarioPath(name: string): string {
  return join(FOLDER, name + SUFFIX);
}

/** Their list for `--help`. Each file opens with its description on one line, so this needs no YAML reader. */
export function scenarioHelp(): string {
  const lines = scenarioNames().map((name) => {
    const [, description] = /^description: (.*)/.exec(readFileSync(scenarioPath(name), "utf8")) ?? [];
    return `  ${name.padEnd(18)}${description}`;
  });
  return `\nScenarios:\n${lines.join("\n")}\nTheir files, to copy from, are in ${FOLDER}`;
}

import { existsSync } from "node:fs";
import { closest } from "fastest-levenshtein";
import { InputError } from "../../host/errors.js";
import { quoted } from "../../host/files/printable.js";
import { readYaml } from "../../host/files/yaml.js";
import { DEMONSTRATION, scenarioNames, scenarioPath } from "./catalogue.js";
import { type Scenario, scenarioSchema } from "./schema.js";

/** Reads a scenario that ships in the package, by its name, or else a YAML file. `-` is standard input. */
export function loadScenario(nameOrPath: string = DEMONSTRATION): Scenario {
  const names = scenarioNames();
  if (names.includes(nameOrPath)) return readYaml(scenarioPath(nameOrPath), scenarioSchema);
  if (nameOrPath !== "-" && !/[./\\]/.test(nameOrPath) && !existsSync(nameOrPath)) {
    throw new InputError(
      `there is no scenario or file named ${quoted(nameOrPath)}. Did you mean "${closest(nameOrPath, names)}"? ` +
        "`alsn simulate --help` lists the scenarios.",
    );
  }
  return readYaml(nameOrPath, scenarioSchema);
}

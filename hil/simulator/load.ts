import { existsSync } from "node:fs";
import { closest } from "fastest-levenshtein";
import { z } from "zod";
import { InputError } from "../../host/formats/errors.js";
import type { TrackMap } from "../../host/formats/map/track-map.js";
import { checkValue } from "../../host/formats/text/check.js";
import { quoted } from "../../host/formats/text/printable.js";
import { readYaml } from "../../host/formats/text/yaml.js";
import { DEMONSTRATION, scenarioNames, scenarioPath } from "../scenarios/catalogue.js";
import { complete } from "../scenarios/complete.js";
import { type Scenario, type ScenarioFile, scenarioFileSchema } from "../scenarios/schema.js";
import { findFlaws } from "./flaws.js";

function scenarioSchema(map?: TrackMap): z.ZodType<Scenario, ScenarioFile> {
  return scenarioFileSchema.transform((file, context) => {
    const scenario = complete(file, context, map);
    if (!scenario) return z.NEVER;
    for (const flaw of findFlaws(scenario)) context.addIssue({ code: "custom", ...flaw });
    return scenario;
  });
}

/** Checks a scenario given as an object, and fills in its defaults. With `map`, its line is that map's. */
export function makeScenario(file: ScenarioFile = {}, map?: TrackMap): Scenario {
  return checkValue(file, "scenario", scenarioSchema(map));
}

/** Reads a scenario that ships in the package, by its name, or else a YAML file. `-` is standard input. */
export function loadScenario(nameOrPath: string = DEMONSTRATION, map?: TrackMap): Scenario {
  const names = scenarioNames();
  if (names.includes(nameOrPath)) return readYaml(scenarioPath(nameOrPath), scenarioSchema(map));
  if (nameOrPath !== "-" && !/[./\\]/.test(nameOrPath) && !existsSync(nameOrPath)) {
    throw new InputError(
      `there is no scenario or file named ${quoted(nameOrPath)}. Did you mean "${closest(nameOrPath, names)}"? ` +
        "`alsn simulate --help` lists the scenarios.",
    );
  }
  return readYaml(nameOrPath, scenarioSchema(map));
}

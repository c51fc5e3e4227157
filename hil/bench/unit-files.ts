import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify as toCsv } from "csv-stringify/sync";
import { stringify as toYaml } from "yaml";
import { fileError } from "../../host/formats/errors.js";
import { mapRowsOf } from "../line/route-map.js";
import type { Scenario } from "../scenarios/schema.js";

const MAP_COLUMNS: string[] = ["track", "km", "item", "value", "name", "direction"];

/** Writes a scenario's configuration and map for a unit, and returns the options that give them to `alsn run`. */
export function writeUnitFiles(scenario: Scenario, folder: string): string[] {
  const [config, map] = [join(folder, "config.yaml"), join(folder, "map.csv")];
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(config, toYaml(scenario.config));
    if (!scenario.line.mapped) return ["--config", config];
    writeFileSync(map, toCsv(mapRowsOf(scenario), { header: true, columns: MAP_COLUMNS }));
    return ["--config", config, "--map", map];
  } catch (error) {
    throw fileError(error, "write into", folder);
  }
}

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify as toCsv } from "csv-stringify/sync";
import { stringify as toYaml } from "yaml";
import { fileError } from "../../host/formats/errors.js";
import { mapRowsOf, restrictionRowsOf } from "../line/route-map.js";
import type { Scenario } from "../scenarios/schema.js";

const MAP_COLUMNS: string[] = ["track", "km", "item", "value", "name", "direction", "to_track", "to_km", "lat", "lon"];
const RESTRICTION_COLUMNS: string[] = ["track", "from_km", "to_km", "kmh", "from", "until", "name"];

/** Writes a scenario's configuration and map for a unit, and returns the options that give them to `alsn run`. */
export function writeUnitFiles(scenario: Scenario, folder: string): string[] {
  const [config, map, restrictions] = ["config.yaml", "map.csv", "restrictions.csv"].map((name) => join(folder, name));
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(config, toYaml(scenario.config));
    if (!scenario.line.mapped) return ["--config", config];
    const rows = mapRowsOf(scenario).map((row) => ({ ...row, value: row.reversed ? "reversed" : row.value }));
    writeFileSync(map, toCsv(rows, { header: true, columns: MAP_COLUMNS }));
    if (scenario.line.restrictions.length === 0) return ["--config", config, "--map", map];
    writeFileSync(restrictions, toCsv(restrictionRowsOf(scenario), { header: true, columns: RESTRICTION_COLUMNS }));
    return ["--config", config, "--map", map, "--restrictions", restrictions];
  } catch (error) {
    throw fileError(error, "write into", folder);
  }
}

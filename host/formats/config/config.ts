import { checkValue } from "../text/check.js";
import { readYaml } from "../text/yaml.js";
import { type Config, type ConfigFile, configSchema } from "./schema.js";

/** Checks a configuration given as an object, and fills in its defaults. */
export function makeConfig(file: ConfigFile = {}): Config {
  return checkValue(file, "configuration", configSchema);
}

/** Reads and checks a configuration file. With no path it gives the defaults. */
export function readConfig(path?: string): Config {
  return path === undefined ? makeConfig() : readYaml(path, configSchema);
}

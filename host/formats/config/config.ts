import { checkValue } from "../text/check.js";
import { sourceName } from "../text/source.js";
import { readYaml } from "../text/yaml.js";
import { type Config, type ConfigFile, configSchema } from "./schema.js";

/** Checks a configuration given as an object, and fills in its defaults. */
export function makeConfig(file: ConfigFile = {}): Config {
  return checkValue(file, "configuration", configSchema);
}

/** Reads and checks a configuration file. With no path it gives the defaults. */
export function readConfig(path?: string): Config {
  return readConfigNoting(path, () => undefined);
}

/** The same, with a word about an empty file. It gives the defaults too, but a power cut may be what emptied it. */
export function readConfigNoting(path: string | undefined, onNote: (text: string) => void): Config {
  if (path === undefined) return makeConfig();
  return readYaml(path, configSchema, () =>
    onNote(`${sourceName(path)} is empty, so the defaults hold: a passenger train on a 120 km/h line. Check the file.`),
  );
}

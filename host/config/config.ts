import { InputError } from "../errors.js";
import { type Config, type ConfigFile, configSchema } from "./schema.js";

/** Checks a configuration given as an object, and fills in its defaults. */
export function makeConfig(file: ConfigFile = {}): Config {
  const result = configSchema.safeParse(file);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new InputError(`configuration: ${issue.path.join(".")}: ${issue.message}`);
}

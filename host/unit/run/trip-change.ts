// A change of driver or train while the unit runs.
import { readFile } from "node:fs/promises";
import { readConfig } from "../../formats/config/config.js";
import type { Config } from "../../formats/config/schema.js";
import { fileError, InputError } from "../../formats/errors.js";

/** The keys that only label a trip. The core never sees them. */
const LABEL_KEYS: readonly string[] = ["driver.id", "driver.name", "train.number"];

function differingKeys(one: unknown, other: unknown, path: readonly string[] = []): string[] {
  if (!(one instanceof Object && other instanceof Object)) return one === other ? [] : [path.join(".")];
  return Object.keys({ ...one, ...other }).flatMap((key) =>
    differingKeys(Reflect.get(one, key), Reflect.get(other, key), [...path, key]),
  );
}

/** The configuration that the file has now. It is refused unless it differs from `running` in its labels alone. */
export async function readNextTrip(path: string | undefined, running: Config): Promise<Config> {
  if (path === undefined || path === "-") throw new InputError("there is no file to read again. Start with --config.");
  // This read waits for a slow disk off the main thread. The reader's own then comes from the cache.
  await readFile(path).catch((error: unknown) => Promise.reject(fileError(error, "read", path)));
  const config = readConfig(path);
  const changed = differingKeys(running, config);
  if (changed.length === 0) throw new InputError(`${path} names the same driver and train.`);
  const others = changed.filter((key) => !LABEL_KEYS.includes(key));
  if (others.length === 0) return config;
  throw new InputError(`${path}: ${others.join(", ")} cannot change while the unit runs. Restart it at standstill.`);
}

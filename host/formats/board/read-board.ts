import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../errors.js";
import { packagePath } from "../paths.js";
import { quoted } from "../text/printable.js";
import { readYaml } from "../text/yaml.js";
import { type Board, boardSchema } from "./schema.js";

/** The profile of a board that ships in the package, or of a user's own file. */
export function readBoard(nameOrPath: string): Board {
  const shipped = readdirSync(packagePath("boards"))
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => basename(file, ".yaml"));
  if (shipped.includes(nameOrPath)) return readYaml(packagePath(`boards/${nameOrPath}.yaml`), boardSchema);
  if (nameOrPath === "-" || existsSync(nameOrPath)) return readYaml(nameOrPath, boardSchema);
  throw new InputError(
    `there is no board or file ${quoted(nameOrPath)}. Give --board ${shipped.join(", ")}, or the path of a profile.`,
  );
}

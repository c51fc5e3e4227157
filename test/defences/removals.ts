import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { packagePath } from "../../host/formats/paths.js";

export const REMOVALS = parse(readFileSync(packagePath("test/defences/removals.yaml"), "utf8"));

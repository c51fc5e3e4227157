// `npm run build:circuit` writes the files that are made from the circuit.
import { writeFileSync } from "node:fs";
import { packagePath } from "../../../host/formats/paths.js";
import { circuitFiles } from "./circuit-files.js";

for (const [path, text] of Object.entries(circuitFiles())) writeFileSync(packagePath(path), text);

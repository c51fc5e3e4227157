// A step of the build: writes the JSON Schemas that let an editor complete and check the YAML files.
import { mkdirSync, writeFileSync } from "node:fs";
import { z } from "zod";
import { boardFileSchema } from "../host/formats/board/schema.js";
import { configFileSchema } from "../host/formats/config/schema.js";
import { packagePath } from "../host/formats/paths.js";
import { scenarioFileSchema } from "./scenarios/schema.js";

const SCHEMAS: Readonly<Record<string, z.ZodType>> = {
  config: configFileSchema,
  scenario: scenarioFileSchema,
  board: boardFileSchema,
};

mkdirSync(packagePath("dist/schemas"), { recursive: true });
for (const [name, schema] of Object.entries(SCHEMAS)) {
  const json = { title: `alsn ${name}`, ...z.toJSONSchema(schema, { io: "input", target: "draft-7" }) };
  writeFileSync(packagePath(`dist/schemas/${name}.schema.json`), `${JSON.stringify(json, null, 2)}\n`);
}

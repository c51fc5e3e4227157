import type { z } from "zod";
import { checkValue } from "./check.js";
import { conform } from "./conform.js";
import { MIB, sourceName } from "./source.js";
import { readText, tidy } from "./text.js";
import { lineOf, readTree } from "./yaml-tree.js";

const MAX_YAML_BYTES: number = MIB;

/** Reads YAML text as people type it, and checks it against a schema. `source` names it in messages. */
export function parseYaml<Output>(text: string, source: string, schema: z.ZodType<Output>): Output {
  // Text copied from a web page or a PDF has no-break spaces where YAML needs plain ones.
  const tree = readTree(tidy(text).replaceAll("\u00a0", " "), source);
  return checkValue(conform(tree, schema) ?? {}, source, schema, (path) => lineOf(tree, path));
}

export function readYaml<Output>(path: string, schema: z.ZodType<Output>): Output {
  return parseYaml(readText(path, MAX_YAML_BYTES), sourceName(path), schema);
}

import type { z } from "zod";
import { checkValue } from "./check.js";
import { conform } from "./conform.js";
import { MIB, sourceName } from "./source.js";
import { readText, tidy } from "./text.js";
import { lineOf, readTree } from "./yaml-tree.js";

const MAX_YAML_BYTES: number = MIB;

/** YAML forbids tabs in indentation because their width is unknown. It does not matter if no line begins with a space. */
function withoutTabIndents(text: string): string {
  return /^ +[^\s#]/m.test(text) ? text : text.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
}

/** Reads YAML text as people type it, and checks it against a schema. `source` names it in messages. */
export function parseYaml<Output>(
  text: string,
  source: string,
  schema: z.ZodType<Output>,
  onEmpty?: () => void,
): Output {
  // Text copied from a web page or a PDF has no-break spaces where YAML needs plain ones.
  const tree = readTree(withoutTabIndents(tidy(text).replaceAll("\u00a0", " ")), source);
  if (tree.kind === "empty") onEmpty?.();
  return checkValue(conform(tree, schema) ?? {}, source, schema, (path) => lineOf(tree, path));
}

export function readYaml<Output>(path: string, schema: z.ZodType<Output>, onEmpty?: () => void): Output {
  return parseYaml(readText(path, MAX_YAML_BYTES), sourceName(path), schema, onEmpty);
}

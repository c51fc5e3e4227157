// Gives each scalar of a YAML tree the type that a schema wants in its place. Checking is left to the schema.
import { z } from "zod";
import { parseKm, parseNumber, parseSwitch } from "./values.js";
import { fold, matchWord } from "./words.js";
import type { Tree } from "./yaml-tree.js";

type Schema = z.core.$ZodType;
export type Definition = z.core.$ZodTypes["_zod"]["def"];

const POSITION_KEY: RegExp = /(?:^|_)km$/;

/** What a schema takes in, under its defaults and transforms. */
export function definitionOf(schema: Schema): Definition {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  if ("innerType" in definition) return definitionOf(definition.innerType);
  if (definition.type === "pipe") return definitionOf(definition.in);
  return definition.type === "lazy" ? definitionOf(definition.getter()) : definition;
}

function conformChoice(text: string, choices: readonly unknown[]): unknown {
  const readings: unknown[] = [parseNumber(text), parseSwitch(text)];
  const words = choices.filter((choice) => typeof choice === "string");
  return matchWord(text, words) ?? choices.find((choice) => readings.includes(choice)) ?? text;
}

function conformText(text: string, definition: Definition, key: string): unknown {
  switch (definition.type) {
    case "number":
      return (POSITION_KEY.test(key) ? parseKm(text) : parseNumber(text)) ?? text;
    case "boolean":
      return parseSwitch(text) ?? text;
    case "enum":
      return conformChoice(text, Object.values(definition.entries));
    case "literal":
      return conformChoice(text, definition.values);
    default:
      return text.trim();
  }
}

/** How badly a value fits a schema. Being of the wrong kind altogether is worse than any slip inside. */
export function misfit(issues: readonly z.core.$ZodIssue[]): number {
  const weight = (issue: z.core.$ZodIssue): number => {
    if (issue.code === "unrecognized_keys") return issue.keys.length;
    if (issue.code === "invalid_value") return issue.path.length === 0 ? 500 : 10;
    return issue.code === "invalid_type" && issue.path.length === 0 ? 1000 : 1;
  };
  return issues.reduce((sum, issue) => sum + weight(issue), 0);
}

/** The reading that fits best. Text without quotes is taken as text last, so that `5` is a number where it may be. */
function conformUnion(tree: Tree, options: readonly Schema[], key: string): unknown {
  const plain = tree.kind === "text" && tree.plain;
  let best = { value: undefined as unknown, misfit: Number.POSITIVE_INFINITY };
  for (const option of options) {
    const value = conform(tree, option, key);
    const lastResort = plain === (definitionOf(option).type === "string") ? 0.5 : 0;
    const score = misfit(z.safeParse(option, value).error?.issues ?? []) + lastResort;
    if (score < best.misfit) best = { value, misfit: score };
  }
  return best.value;
}

function conformKeys(tree: Tree & { kind: "keys" }, definition: Definition): Record<string, unknown> {
  const pairs = [...tree.entries.values()].map(({ key, value }): [string, unknown] => {
    if (definition.type === "record") {
      const name = String(conformText(key, definitionOf(definition.keyType), ""));
      return [name, conform(value, definition.valueType, fold(name))];
    }
    const shape = definition.type === "object" ? definition.shape : {};
    const name = matchWord(key, Object.keys(shape));
    if (name !== undefined) return [name, conform(value, shape[name], name)];
    return [key, conform(value, (definition.type === "object" && definition.catchall) || z.unknown(), key) ?? null];
  });
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

function itemSchema(definition: Definition, index: number): Schema {
  if (definition.type === "array") return definition.element;
  return (definition.type === "tuple" && (definition.items[index] ?? definition.rest)) || z.unknown();
}

/**
 * The plain value of a tree. An empty section or label counts as absent. Any other empty value is null, which the
 * schema refuses: a limit that someone forgot to fill in must not become the default.
 */
export function conform(tree: Tree, schema: Schema, key: string = ""): unknown {
  const definition = definitionOf(schema);
  if (definition.type === "union") return conformUnion(tree, definition.options, key);
  switch (tree.kind) {
    case "empty":
      return ["object", "record", "array", "string"].includes(definition.type) ? undefined : null;
    case "text":
      return conformText(tree.text, definition, key);
    case "list":
      return tree.items.map((item, index) => conform(item, itemSchema(definition, index), key));
    case "keys":
      return conformKeys(tree, definition);
  }
}

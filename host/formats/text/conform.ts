// Gives each scalar of a YAML tree the type that a schema wants in its place. Checking is left to the schema.
import { z } from "zod";
import { parseKm, parseNumber, parseSwitch } from "./values.js";
import { fold, matchWord } from "./words.js";
import type { Tree } from "./yaml-tree.js";

type Schema = z.core.$ZodType;

const POSITION_KEY: RegExp = /(?:^|_)km$/;

/** What a schema takes in, under its defaults and transforms. */
export function bare(schema: Schema): z.ZodType {
  if (schema instanceof z.ZodPipe) return bare(schema.in);
  // A list unwraps to its item, and so is no wrapper.
  const isWrapper = "unwrap" in schema && !(schema instanceof z.ZodArray);
  return isWrapper ? bare((schema as z.ZodOptional).unwrap()) : (schema as z.ZodType);
}

function conformChoice(text: string, choices: readonly unknown[]): unknown {
  const readings: unknown[] = [parseNumber(text), parseSwitch(text)];
  const words = choices.filter((choice) => typeof choice === "string");
  return matchWord(text, words) ?? choices.find((choice) => readings.includes(choice)) ?? text;
}

function conformText(text: string, schema: z.ZodType, key: string): unknown {
  if (schema.type === "number") return (POSITION_KEY.test(key) ? parseKm(text) : parseNumber(text)) ?? text;
  if (schema.type === "boolean") return parseSwitch(text) ?? text;
  if (schema instanceof z.ZodEnum) return conformChoice(text, schema.options);
  return schema instanceof z.ZodLiteral ? conformChoice(text, [...schema.values]) : text.trim();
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
    const lastResort = plain === (bare(option).type === "string") ? 0.5 : 0;
    const score = misfit(z.safeParse(option, value).error?.issues ?? []) + lastResort;
    if (score < best.misfit) best = { value, misfit: score };
  }
  return best.value;
}

function conformKeys(tree: Tree & { kind: "keys" }, schema: z.ZodType): Record<string, unknown> {
  const pairs = [...tree.entries.values()].map(({ key, value }): [string, unknown] => {
    if (schema instanceof z.ZodRecord) {
      const name = String(conformText(key, bare(schema.keyType), ""));
      return [name, conform(value, schema.valueType, fold(name))];
    }
    const shape = schema instanceof z.ZodObject ? schema.shape : {};
    const name = matchWord(key, Object.keys(shape));
    if (name !== undefined) return [name, conform(value, shape[name], name)];
    return [key, conform(value, (schema instanceof z.ZodObject && schema.def.catchall) || z.unknown(), key) ?? null];
  });
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

function itemSchema(schema: z.ZodType, index: number): Schema {
  if (schema instanceof z.ZodArray) return schema.element;
  return (schema instanceof z.ZodTuple && (schema.def.items[index] ?? schema.def.rest)) || z.unknown();
}

/**
 * The plain value of a tree. An empty section or label counts as absent. Any other empty value is null, which the
 * schema refuses: a limit that someone forgot to fill in must not become the default.
 */
export function conform(tree: Tree, schema: Schema, key: string = ""): unknown {
  const wanted = bare(schema);
  if (wanted instanceof z.ZodUnion) return conformUnion(tree, wanted.options, key);
  switch (tree.kind) {
    case "empty":
      return ["object", "record", "array", "string"].includes(wanted.type) ? undefined : null;
    case "text":
      return conformText(tree.text, wanted, key);
    case "list":
      return tree.items.map((item, index) => conform(item, itemSchema(wanted, index), key));
    case "keys":
      return conformKeys(tree, wanted);
  }
}
